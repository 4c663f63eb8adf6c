package chart

import (
	"math"
	"slices"

	"gonum.org/v1/plot/vg/draw"
)

// System is a reference energy system. Each commodity is an upright line, and each process a box
// on a level one, with a dot where it takes from a commodity and an arrow where it gives to one.
type System struct {
	Commodities []Carrier
	Processes   []Process
}

// Carrier is a commodity of a System.
type Carrier struct {
	Name  string
	Color Color
}

// Process is a technology, a storage, a trade or a demand. In and Out index the commodities.
type Process struct {
	Name    string
	Color   Color
	In, Out []int
}

const (
	systemRow      = 21
	systemLine     = 17
	longestProcess = 170
	longestCarrier = 130
)

func (s System) keys() []key { return nil }

// converts says whether a process makes a commodity from others, and does not just hold or move it.
func (p Process) converts(commodity int) bool {
	return slices.Contains(p.Out, commodity) && !slices.Contains(p.In, commodity)
}

// depths returns the length of the longest chain that leads to each commodity. A loop is cut where it closes.
func (s System) depths() []int {
	depths, seen := slices.Repeat([]int{-1}, len(s.Commodities)), make([]bool, len(s.Commodities))
	var depth func(c int) int
	depth = func(c int) int {
		if !seen[c] {
			seen[c] = true
			longest := 0
			for _, p := range s.Processes {
				for _, in := range p.In {
					if p.converts(c) {
						longest = max(longest, depth(in)+1)
					}
				}
			}
			depths[c] = longest
		}
		return depths[c]
	}
	// Starting from the demands cuts a loop on its way back from what is wanted.
	for _, p := range s.Processes {
		if len(p.Out) == 0 && len(p.In) > 0 {
			depth(p.In[0])
		}
	}
	for c := range depths {
		depth(c)
	}
	return depths
}

// systemLayout is where the lines and boxes lie, from the top left of the panel.
type systemLayout struct {
	lines []float64
	boxes []box
	// spans are the level lines through the boxes.
	spans []extent
	head  float64
	size  point
}

// layout puts each process just before the first commodity that it makes, or else after what it
// takes, and in the first row in which it meets no other.
func (s System) layout() systemLayout {
	depths, columns := s.depths(), make([]int, len(s.Processes))
	l := systemLayout{lines: make([]float64, len(depths)), boxes: make([]box, len(columns)), spans: make([]extent, len(columns))}
	widths := make([]float64, slices.Max(append(depths, 0))+2)
	for i, p := range s.Processes {
		made := slices.DeleteFunc(slices.Clone(p.Out), func(c int) bool { return !p.converts(c) })
		for _, c := range p.In {
			columns[i] = max(columns[i], depths[c]+1)
		}
		if len(made) > 0 {
			columns[i] = depths[slices.MinFunc(made, func(a, b int) int { return depths[a] - depths[b] })]
		}
		widths[columns[i]] = max(widths[columns[i]], min(labelStyle.width(p.Name), longestProcess)+14)
	}
	lefts := make([]float64, len(widths))
	for column, width := range widths {
		lefts[column], l.size.x = l.size.x, l.size.x+width+systemLine
		for c, depth := range depths {
			if depth == column {
				l.lines[c], l.size.x = l.size.x, l.size.x+systemLine
				l.head = max(l.head, min(headingStyle.width(s.Commodities[c].Name), longestCarrier)+6)
			}
		}
	}
	var rows [][]extent
	for i, p := range s.Processes {
		left := lefts[columns[i]]
		span := extent{left, left + widths[columns[i]]}
		for _, c := range slices.Concat(p.In, p.Out) {
			span.add(l.lines[c])
		}
		row := slices.IndexFunc(rows, func(taken []extent) bool {
			return !slices.ContainsFunc(taken, func(other extent) bool { return other.low <= span.high && span.low <= other.high })
		})
		if row < 0 {
			row, rows = len(rows), append(rows, nil)
		}
		top := l.head + 6 + float64(row)*systemRow
		rows[row], l.spans[i], l.boxes[i] = append(rows[row], span), span, box{left, top, left + widths[columns[i]], top + systemRow - 5}
	}
	l.size.y = l.head + 6 + float64(len(rows))*systemRow
	return l
}

// Width is what the panel needs.
func (s System) Width() float64 { return s.layout().size.x }

func (s System) height(float64) float64 { return s.layout().size.y }

func (s System) draw(p *pen, area box) {
	l, origin := s.layout(), point{area.left, area.top}
	for c, carrier := range s.Commodities {
		top, name := origin.plus(point{l.lines[c], l.head}), headingStyle.at(draw.XLeft, draw.YCenter)
		name.Rotation = math.Pi / 2
		p.FillText(name, p.at(top.plus(point{0, -4}))[0], headingStyle.shorten(carrier.Name, longestCarrier))
		p.stroke(carrier.Color, 2, top, origin.plus(point{l.lines[c], l.size.y}))
	}
	for i, process := range s.Processes {
		b := around(origin.plus(l.boxes[i].centre()), l.boxes[i].width(), l.boxes[i].height())
		on := func(x float64) point { return point{origin.x + x, b.centre().y} }
		p.stroke(Muted, 0.8, on(l.spans[i].low), on(l.spans[i].high))
		for _, c := range process.In {
			p.DrawGlyphNoClip(markers(Ink, 0, nil).GlyphStyle, p.at(on(l.lines[c]))[0])
		}
		for _, c := range process.Out {
			back := point{math.Copysign(4, b.left-on(l.lines[c]).x), 0}
			tip := on(l.lines[c]).plus(back.times(0.4))
			p.fill(Ink, tip, tip.plus(back.times(2)).plus(point{0, 3.5}), tip.plus(back.times(2)).plus(point{0, -3.5}))
		}
		p.rounded(process.Color, b, 4)
		p.rounded(process.Color.mix(White, 0.85), b.grown(-1), 3)
		p.text(labelStyle, b.centre(), draw.XCenter, labelStyle.shorten(process.Name, longestProcess))
	}
}
