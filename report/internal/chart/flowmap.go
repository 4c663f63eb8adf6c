package chart

import (
	"cmp"
	"slices"

	"gonum.org/v1/plot/vg/draw"

	"intertie/report/internal/table"
)

// FlowMap shows places, and arrows between them whose width is in proportion to their value.
type FlowMap struct {
	Nodes  []Node
	Arrows []Arrow
	Unit   string
}

// Node is a place on a FlowMap.
type Node struct {
	// Note is a second line, which a crowded map leaves out.
	Name, Note string
	Color      Color
	// Hub marks a node that is no place, such as a pool.
	Hub                 bool
	Located             bool
	Latitude, Longitude float64
}

// Arrow runs between two nodes, given by index. One of value 0 is an idle link.
type Arrow struct {
	From, To int
	Value    float64
}

const (
	// roomyNodes is how many nodes a map can show at full size and in their colours.
	roomyNodes = 7
	// labelledArrows is how many arrows can have their values written on them.
	labelledArrows = 24
)

const mapKeyBand = 26

func (m FlowMap) keys() []key { return nil }

func (m FlowMap) crowded() bool { return len(m.Nodes) > roomyNodes }

func (m FlowMap) height(width float64) float64 {
	x, y := bounds(m.positions())
	tallest := min(250+16*float64(len(m.Nodes)), 720)
	if m.crowded() {
		width *= 1.5 // a crowded map may stretch downward for room
	}
	fitting := 120 + 0.8*width*(y.high-y.low)/max(x.high-x.low, 1e-9)
	return min(max(fitting, 14*float64(len(m.Nodes))), tallest) + mapKeyBand
}

func (m FlowMap) nameStyle() style {
	if m.crowded() {
		return style{9, true, Ink}
	}
	return style{11, true, Ink}
}

func (m FlowMap) caption(n Node) (name, note string) {
	if m.crowded() {
		return m.nameStyle().shorten(n.Name, 70), ""
	}
	return m.nameStyle().shorten(n.Name, 130), tickStyle.shorten(n.Note, 130)
}

func (m FlowMap) boxes(area box) []box {
	sizes, largest := make([]point, len(m.Nodes)), point{}
	for i, n := range m.Nodes {
		name, note := m.caption(n)
		sizes[i] = point{max(m.nameStyle().width(name), tickStyle.width(note)) + 20, 38}
		if m.crowded() {
			sizes[i] = point{sizes[i].x - 8, 19}
		}
		largest = point{max(largest.x, sizes[i].x), max(largest.y, sizes[i].y)}
	}
	boxes := make([]box, len(m.Nodes))
	for i, centre := range spread(m.positions(), around(area.centre(), 0.94*area.width()-largest.x, area.height()-largest.y-16)) {
		boxes[i] = around(centre, sizes[i].x, sizes[i].y)
	}
	separate(boxes, min(60, 900/float64(len(m.Nodes)+6)), area)
	return boxes
}

func (m FlowMap) draw(p *pen, area box) {
	area.bottom -= mapKeyBand
	boxes := m.boxes(area)
	arrows := slices.SortedStableFunc(slices.Values(m.Arrows), func(a, b Arrow) int { return cmp.Compare(b.Value, a.Value) })
	largest, thickest := 0.0, min(max(200/float64(len(m.Nodes)+6), 8), 18)
	if len(arrows) > 0 {
		largest = arrows[0].Value
	}
	width := func(value float64) float64 { return max(thickest*value/max(largest, 1e-300), 0.8) }
	routes, widths := make([][]point, len(arrows)), make([]float64, len(arrows))
	for i, a := range arrows {
		// The two ways of a link lie far enough apart for either's head to clear the other's shaft.
		offset := 0.0
		if back := slices.IndexFunc(arrows, func(b Arrow) bool { return b.From == a.To && b.To == a.From }); back >= 0 {
			wide, thin := width(max(a.Value, arrows[back].Value)), width(min(a.Value, arrows[back].Value))
			offset = (headReach(wide) + thin/2 + 2) * width(arrows[back].Value) / (wide + thin)
		}
		if routes[i] = route(boxes, a, offset, area); a.Value == 0 {
			p.stroke(Rule, 1.2, routes[i]...)
		} else {
			widths[i] = width(a.Value)
		}
	}
	clearHeads(routes, widths)
	for i, a := range arrows {
		if a.Value > 0 {
			drawArrow(p, m.arrowColor(a), width(a.Value), routes[i])
		}
	}
	for i, n := range m.Nodes {
		m.drawNode(p, n, boxes[i])
	}
	if len(arrows) <= labelledArrows {
		labelArrows(p, arrows, routes, boxes, width)
	}
	m.drawKey(p, point{area.left, area.bottom + mapKeyBand/2 + 2}, largest, width)
}

// arrowColor is the sender's, as long as there are few enough to tell apart.
func (m FlowMap) arrowColor(a Arrow) Color {
	if m.crowded() || m.Nodes[a.From].Hub {
		return Slate.mix(White, 0.15)
	}
	return m.Nodes[a.From].Color.mix(White, 0.2)
}

func (m FlowMap) drawNode(p *pen, n Node, b box) {
	name, note := m.caption(n)
	edge := n.Color
	if m.crowded() || n.Hub {
		edge = Slate
	}
	p.rounded(edge, b, 7)
	p.rounded(edge.mix(White, 0.9), b.grown(-1.3), 5.7)
	if note == "" {
		p.text(m.nameStyle(), b.centre(), draw.XCenter, name)
		return
	}
	p.text(m.nameStyle(), b.centre().plus(point{0, -6.5}), draw.XCenter, name)
	p.text(tickStyle, b.centre().plus(point{0, 7.5}), draw.XCenter, note)
}

func (m FlowMap) drawKey(p *pen, at point, largest float64, width func(float64) float64) {
	const length = 36
	if largest > 0 {
		value := roundStep(largest / 2.5)
		var points []point
		for x := 0.0; x <= length; x += 2 {
			points = append(points, at.plus(point{x, 0}))
		}
		drawArrow(p, Slate.mix(White, 0.15), width(value), points)
		label := table.Format{Decimals: roundDecimals(value), Millions: largest >= table.Many}.Text(value) + " " + m.Unit
		p.text(tickStyle, at.plus(point{length + 6, 0}), draw.XLeft, label)
		at.x += length + tickStyle.width(label) + 24
	}
	if slices.ContainsFunc(m.Arrows, func(a Arrow) bool { return a.Value == 0 }) {
		p.stroke(Rule, 1.2, at, at.plus(point{length, 0}))
		p.text(tickStyle, at.plus(point{length + 6, 0}), draw.XLeft, "carries nothing")
	}
}
