package chart

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/mds"

	"intertie/internal/lists"
)

// positions returns where the nodes lie, at any scale: by their coordinates if every node that
// is not a hub has some, or else so that linked nodes are near each other.
func (m FlowMap) positions() []point {
	if slices.ContainsFunc(m.Nodes, func(n Node) bool { return !n.Located && !n.Hub }) {
		return relax(m.distances())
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
func (m FlowMap) distances() *mat.SymDense {
	links, n := simple.NewUndirectedGraph(), len(m.Nodes)
	for _, a := range m.Arrows {
		if a.From != a.To {
			links.SetEdge(simple.Edge{F: simple.Node(a.From), T: simple.Node(a.To)})
		}
	}
	paths, d, reach := path.DijkstraAllPaths(links), make([]float64, n*n), extent{0, 1}
	for k := range d {
		d[k] = paths.Weight(int64(k/n), int64(k%n))
		reach.add(d[k])
	}
	for k := range d {
		if k/n == k%n {
			d[k] = 0
		} else if math.IsInf(d[k], 1) {
			d[k] = 0.7*reach.high + 0.5
		}
	}
	return mat.NewSymDense(n, d)
}

// relax starts from classical scaling, whose longest direction runs across the page. That puts
// the leaves of one node on one spot, so it goes on to lower the stress Σ (|p_i - p_j| / d_ij - 1)²
// by majorisation (Gansner, Koren and North, 2004): each point moves to the weighted mean of
// where the others would have it.
func relax(distances *mat.SymDense) []point {
	const sweeps, jitter = 80, 0.1
	var start mat.Dense
	dimensions, _ := mds.TorgersonScaling(&start, nil, distances)
	places := make([]point, distances.SymmetricDim())
	for i := range places {
		places[i] = point{math.Cos(float64(i)), math.Sin(float64(i))}.times(jitter)
		for k, axis := range []point{{1, 0}, {0, 1}}[:min(dimensions, 2)] {
			places[i] = places[i].plus(axis.times(start.At(i, k)))
		}
	}
	for turn := range sweeps * len(places) {
		i, sum, weights := turn%len(places), point{}, 0.0
		for j := range places {
			if d, apart := distances.At(i, j), places[i].minus(places[j]); j != i {
				sum, weights = sum.plus(places[j].plus(apart.times(d/max(apart.length(), 1e-9))).times(1/(d*d))), weights+1/(d*d)
			}
		}
		places[i] = sum.times(1 / max(weights, 1e-9))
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
	middle := point{(x.low + x.high) / 2, (y.low + y.high) / 2}
	return lists.Map(places, func(p point) point { return area.centre().plus(point{(p.x - middle.x) * kx, (p.y - middle.y) * ky}) })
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
