package decompose

import (
	"cmp"
	"math"
	"slices"

	"intertie/solve/internal/certify"
)

// guessSizes returns a size for each row of the whole LP, for the idle linking rows that have no busy
// neighbour. It is what the block's own columns could put through the row. A row with no such columns
// takes the least of those sizes, else the median of the known ones in its own unit, else that unit.
// Rows of emissions must not be sized as rows of energy: the leeway would exceed their data.
func (s *system) guessSizes(known []float64) []float64 {
	guess, _, _ := certify.Units(s.whole)
	var busy, potentials []float64
	for i, size := range known {
		if size > 0 {
			busy = append(busy, size/guess[i])
		}
	}
	usual := 1.0
	if slices.Sort(busy); len(busy) > 0 {
		usual = busy[len(busy)/2]
	}
	own := make([]float64, len(guess))
	for _, o := range s.oracles {
		potential := o.potential()
		for _, row := range o.links {
			if i := o.rows[row]; known[i] == 0 && potential[row] > 0 {
				own[i], potentials = potential[row], append(potentials, potential[row])
			}
		}
	}
	least := 0.0
	if len(potentials) > 0 {
		least = slices.Min(potentials)
	}
	for i, unit := range guess {
		guess[i] = cmp.Or(own[i], least, usual*unit)
	}
	return guess
}

// potential returns for each row the most that one column would put through it,
// if that column filled the smallest of its busy rows.
func (o *oracle) potential() []float64 {
	p, through := o.problem, o.throughput()
	potential := make([]float64, p.NumRows())
	for j := range p.NumCols() {
		rows, values := p.A.Column(j)
		move := math.Inf(1)
		for e, i := range rows {
			if through[i] > 0 && values[e] != 0 {
				move = min(move, through[i]/math.Abs(values[e]))
			}
		}
		for e := 0; move < math.Inf(1) && e < len(rows); e++ {
			potential[rows[e]] = max(potential[rows[e]], move*math.Abs(values[e]))
		}
	}
	return potential
}
