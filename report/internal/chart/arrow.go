package chart

import (
	"math"
	"slices"

	"gonum.org/v1/plot/vg/draw"

	"intertie/report/internal/table"
)

// routeStep is the distance between the points of a route.
const routeStep = 2

// route returns the points of an arrow from box to box, offset to its right. It bends as
// little as will take it around the other boxes, and both ways of a link bend alike.
func route(boxes []box, a Arrow, offset float64, area box) []point {
	from, to := boxes[a.From].centre(), boxes[a.To].centre()
	side, length := to.minus(from).normal(), to.minus(from).length()
	curve := func(bend, offset float64) []point {
		if a.From > a.To {
			bend = -bend
		}
		points := make([]point, int(length/routeStep)+2)
		for i := range points {
			t := float64(i) / float64(len(points)-1)
			points[i] = from.times(1 - t).plus(to.times(t)).plus(side.times(offset + 4*t*(1-t)*bend*length))
		}
		return points
	}
	best, fewest := 0.0, math.MaxInt
	for _, bend := range []float64{0, 0.08, -0.08, 0.16, -0.16, 0.25, -0.25} {
		if hits := obstacles(curve(bend, 0), boxes, a, area); hits < fewest {
			best, fewest = bend, hits
		}
		if fewest == 0 {
			break
		}
	}
	return slices.DeleteFunc(curve(best, offset), func(q point) bool {
		return boxes[a.From].grown(2).holds(q) || boxes[a.To].grown(3).holds(q)
	})
}

// obstacles counts the points that lie on a box other than the arrow's ends, or off the map.
func obstacles(points []point, boxes []box, a Arrow, area box) (hits int) {
	for _, q := range points {
		if !area.holds(q) {
			hits++
		}
		for i, b := range boxes {
			if i != a.From && i != a.To && b.grown(b.height()/3).holds(q) {
				hits++
			}
		}
	}
	return hits
}

// headLength and headReach are the size of the head of an arrow of some width, along it and to either side.
func headLength(width float64) float64 { return 6 + 0.8*width }
func headReach(width float64) float64  { return 0.75*width + 2.8 }

// clearHeads shortens arrows until no head touches another arrow, but by no more than two fifths.
// The widest come first, and so give way: theirs are the heads that cover others.
func clearHeads(routes [][]point, widths []float64) {
	// touches says whether a disc meets arrow k, which is wider at its head.
	touches := func(centre point, radius float64, k int) bool {
		for _, q := range routes[k] {
			reach := widths[k] / 2
			if back := routes[k][len(routes[k])-1].minus(q).squared(); back < math.Pow(headLength(widths[k]), 2) {
				reach = headReach(widths[k]) * math.Sqrt(back) / headLength(widths[k])
			}
			if centre.minus(q).squared() < (radius+reach)*(radius+reach) {
				return true
			}
		}
		return false
	}
	for i, points := range routes {
		length, reach := int(headLength(widths[i])/routeStep), headReach(widths[i])
		for end := len(points); end > max(3*len(points)/5, length+1); end -= 2 {
			clear := true
			for k := range routes {
				neck, tip := points[end-1-length], points[end-1]
				clear = clear && (k == i || widths[k] == 0 || !touches(neck, 0.9*reach, k) && !touches(tip, 1, k))
			}
			if clear {
				routes[i] = points[:end]
				break
			}
		}
	}
}

func drawArrow(p *pen, c Color, width float64, points []point) {
	if len(points) < 2 {
		return
	}
	tip, neck := points[len(points)-1], len(points)-2
	for neck > 0 && tip.minus(points[neck]).length() < headLength(width) {
		neck--
	}
	// The outline goes out along one side of the shaft, round the head and back.
	var out, back []point
	side := tip.minus(points[neck]).normal()
	for i := 0; i < neck; i += 4 {
		across := points[i+1].minus(points[i]).normal().times(width / 2)
		out, back = append(out, points[i].plus(across)), append(back, points[i].minus(across))
	}
	for _, reach := range []float64{width / 2, headReach(width)} {
		out, back = append(out, points[neck].plus(side.times(reach))), append(back, points[neck].minus(side.times(reach)))
	}
	slices.Reverse(back)
	outline := slices.Concat(out, []point{tip}, back)
	p.stroke(White, 1.2, outline...)
	p.fill(c, outline...)
}

// labelArrows writes each value by its arrow, as near the middle as it finds room: on a long
// arrow, or beside one that it would hide. The largest come first.
func labelArrows(p *pen, arrows []Arrow, routes [][]point, taken []box, width func(float64) float64) {
	const longEnough = 90
	onOther := func(b box, own int) bool {
		for i, points := range routes {
			if i != own && slices.ContainsFunc(points, b.grown(width(arrows[i].Value)/2).holds) {
				return true
			}
		}
		return false
	}
	for i, a := range arrows {
		points := routes[i]
		if a.Value == 0 || len(points) < 2 {
			continue
		}
		format := table.Suiting(arrows[0].Value)
		if format.Text(a.Value) == format.Text(0) {
			format = table.Format{Decimals: roundDecimals(a.Value)}
		}
		text, span := format.Text(a.Value), points[len(points)-1].minus(points[0])
		size, side := point{labelStyle.width(text) + 7, 13}, span.normal()
		beside := (math.Abs(side.x)*size.x+math.Abs(side.y)*size.y+width(a.Value))/2 + 2
		offsets := []float64{beside, -beside, 0}
		if span.length() > longEnough && width(a.Value) > 3 {
			offsets = []float64{0, beside, -beside}
		}
		onLabel := func(b box) bool { return slices.ContainsFunc(taken, b.grown(1).meets) }
		b, found := freeSpot(points, size, offsets, func(b box) bool { return onLabel(b) || onOther(b, i) })
		if !found {
			// Only on its own arrow can a label be near another and not be misread.
			b, found = freeSpot(points, size, []float64{0}, onLabel)
		}
		if found {
			p.rounded(White, b, 5)
			p.text(labelStyle, b.centre(), draw.XCenter, text)
			taken = append(taken, b)
		}
	}
}

// freeSpot looks along an arrow, at each offset to its right in turn, for a box that is not blocked.
func freeSpot(points []point, size point, offsets []float64, blocked func(box) bool) (box, bool) {
	side := points[len(points)-1].minus(points[0]).normal()
	for _, offset := range offsets {
		for _, along := range []float64{0.45, 0.3, 0.6, 0.2, 0.7} {
			b := around(points[int(along*float64(len(points)))].plus(side.times(offset)), size.x, size.y)
			if !blocked(b) {
				return b, true
			}
		}
	}
	return box{}, false
}
