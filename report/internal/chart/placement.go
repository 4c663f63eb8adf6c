package chart

import (
	"math"
	"math/rand/v2"
	"slices"
)

// positions returns where the nodes lie, at any scale: by their coordinates if every node that
// is not a hub has some, or else so that linked nodes are near each other.
func (m FlowMap) positions() []point {
	if slices.ContainsFunc(m.Nodes, func(n Node) bool { return !n.Located && !n.Hub }) {
		return levelled(relax(m.distances()))
	}
	places, centre, located := make([]point, len(m.Nodes)), point{}, 0.0
	for i, n := range m.Nodes {
		if n.Located {
			// Longitudes are measured from the first node's, so a map can span the date line.
			places[i] = point{math.Remainder(n.Longitude-m.Nodes[0].Longitude, 360), -n.Latitude}
			centre, located = centre.plus(places[i]), located+1
		}
	}
	centre = centre.times(1 / located)
	for i, n := range m.Nodes {
		if n.Hub {
			places[i] = centre
		}
		places[i].x *= max(math.Cos(centre.y*math.Pi/180), 0.2)
	}
	return places
}

// distances are the fewest links between nodes; parts that are not linked lie a little apart.
func (m FlowMap) distances() [][]float64 {
	neighbours := make([][]int, len(m.Nodes))
	for _, a := range m.Arrows {
		neighbours[a.From], neighbours[a.To] = append(neighbours[a.From], a.To), append(neighbours[a.To], a.From)
	}
	distances, farthest := make([][]float64, len(m.Nodes)), 1.0
	for start := range distances {
		d := make([]float64, len(m.Nodes))
		for queue := []int{start}; len(queue) > 0; queue = queue[1:] {
			for _, next := range neighbours[queue[0]] {
				if next != start && d[next] == 0 {
					d[next], queue = d[queue[0]]+1, append(queue, next)
				}
			}
		}
		distances[start], farthest = d, max(farthest, slices.Max(d))
	}
	for i, d := range distances {
		for j := range d {
			if d[j] == 0 && i != j {
				d[j] = 0.7*farthest + 0.5
			}
		}
	}
	return distances
}

// relax places points so as to lower the stress Σ (|p_i - p_j| / d_ij - 1)², by majorisation
// (Gansner, Koren and North, 2004) from a few fixed starts, and returns the best.
func relax(distances [][]float64) []point {
	const starts, sweeps = 6, 80
	n := len(distances)
	var best []point
	least := math.Inf(1)
	random := rand.New(rand.NewPCG(1, 1))
	for start := range min(starts, 1+2000/(n*n/8+1)) {
		places := make([]point, n)
		for i := range places {
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(n))
			places[i] = point{-cos, -sin}
			if start > 0 {
				places[i] = point{random.Float64(), random.Float64()}
			}
		}
		stress := 0.0
		for range sweeps {
			stress = sweep(places, distances)
		}
		if stress < 0.98*least {
			best, least = places, stress
		}
	}
	return best
}

// sweep moves each point to the weighted mean of where the others would have it.
func sweep(places []point, distances [][]float64) (stress float64) {
	for i := range places {
		sum, weights := point{}, 0.0
		for j, d := range distances[i] {
			if j != i {
				apart := places[i].minus(places[j])
				length := max(math.Sqrt(apart.x*apart.x+apart.y*apart.y), 1e-9)
				sum, weights = sum.plus(places[j].plus(apart.times(d/length)).times(1/(d*d))), weights+1/(d*d)
				stress += (length/d - 1) * (length/d - 1)
			}
		}
		if weights > 0 {
			places[i] = sum.times(1 / weights)
		}
	}
	return stress
}

// levelled turns points so that their longest direction runs across the page.
func levelled(places []point) []point {
	var mean point
	for _, p := range places {
		mean = mean.plus(p.times(1 / float64(len(places))))
	}
	xx, xy, yy := 0.0, 0.0, 0.0
	for _, p := range places {
		p = p.minus(mean)
		xx, xy, yy = xx+p.x*p.x, xy+p.x*p.y, yy+p.y*p.y
	}
	sin, cos := math.Sincos(math.Atan2(2*xy, xx-yy) / 2)
	for i, p := range places {
		places[i] = point{p.x*cos + p.y*sin, p.y*cos - p.x*sin}
	}
	return places
}

func bounds(places []point) (x, y extent) {
	x, y = nothing(), nothing()
	for _, p := range places {
		x.add(p.x)
		y.add(p.y)
	}
	return x, y
}

// spread fits places into an area, stretching one direction at most by half more than the other.
func spread(places []point, area box) []point {
	const stretch = 1.5
	x, y := bounds(places)
	kx, ky := area.width()/max(x.high-x.low, 1e-9), area.height()/max(y.high-y.low, 1e-9)
	kx, ky = min(kx, stretch*ky), min(ky, stretch*kx)
	fitted := make([]point, len(places))
	for i, p := range places {
		fitted[i] = area.centre().plus(point{(p.x - (x.low+x.high)/2) * kx, (p.y - (y.low+y.high)/2) * ky})
	}
	return fitted
}

// separate pushes boxes apart until there is room for an arrow between any two, or it gives up.
func separate(boxes []box, room float64, area box) {
	shift := func(b *box, by point) {
		by.x = min(max(by.x, area.left-b.left), area.right-b.right)
		by.y = min(max(by.y, area.top-b.top), area.bottom-b.bottom)
		*b = box{b.left + by.x, b.top + by.y, b.right + by.x, b.bottom + by.y}
	}
	for round, moved := 0, true; moved && round < 200; round++ {
		moved = false
		for i := range boxes {
			for j := range i {
				if !boxes[i].grown(room).meets(boxes[j]) {
					continue
				}
				sin, cos := math.Sincos(float64(i + j)) // parts boxes that share a centre
				away := boxes[i].centre().minus(boxes[j].centre()).plus(point{cos, sin})
				away = away.times(1.5 / max(away.length(), 1e-9))
				shift(&boxes[i], away)
				shift(&boxes[j], away.times(-1))
				moved = true
			}
		}
	}
}
