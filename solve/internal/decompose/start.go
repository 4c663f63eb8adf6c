package decompose

import (
	"math"

	"intertie/model/lp"
)

// generousStart returns a first plan for the shared columns. Most start at the bound nearest
// to zero. Those that cost nothing and only loosen blocks' rows, such as quotas under a common
// cap, split the room in their shared rows evenly: at zero they would leave most blocks infeasible.
func generousStart(b *lp.Blocks) []float64 {
	p := b.Problem
	x, signs := make([]float64, p.NumCols()), make([]float64, p.NumCols())
	takers := make([]float64, p.NumRows())
	for j, block := range b.ColBlock {
		if block != lp.Shared {
			continue
		}
		x[j] = min(max(0, p.ColLower[j]), p.ColUpper[j])
		if signs[j] = looseningSign(b, j); signs[j] != 0 {
			rows, _ := p.A.Column(j)
			for _, i := range rows {
				takers[i]++
			}
		}
	}
	activities := p.Activities(x)
	for j, sign := range signs {
		if sign == 0 {
			continue
		}
		move := room(p.ColLower[j], x[j], p.ColUpper[j], sign)
		rows, values := p.A.Column(j)
		for k, i := range rows {
			move = min(move, room(p.RowLower[i], activities[i], p.RowUpper[i], sign*values[k])/takers[i])
		}
		if move > 0 && move < noLimit {
			x[j] += sign * move
		}
	}
	return x
}

// looseningSign returns the direction in which a shared column without cost loosens all the
// blocks' rows that it is in, or 0 if there is none.
func looseningSign(b *lp.Blocks, j int) float64 {
	p, up, down := b.Problem, true, true
	rows, values := p.A.Column(j)
	for k, i := range rows {
		if b.RowBlock[i] != lp.Shared {
			up = up && math.IsInf(room(p.RowLower[i], 0, p.RowUpper[i], values[k]), 1)
			down = down && math.IsInf(room(p.RowLower[i], 0, p.RowUpper[i], -values[k]), 1)
		}
	}
	switch {
	case p.Cost[j] != 0 || up == down:
		return 0
	case up:
		return 1
	}
	return -1
}

// room returns for how long a value can change at the given rate and stay within its bounds.
func room(lower, value, upper, rate float64) float64 {
	switch {
	case rate > 0:
		return (upper - value) / rate
	case rate < 0:
		return (lower - value) / rate
	}
	return math.Inf(1)
}
