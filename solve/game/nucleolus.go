package game

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"intertie/internal/lists"
	"intertie/model/lp"
	"intertie/solve/internal/lpedit"
	"intertie/solve/internal/oneshot"
)

const (
	// leastMultiplier separates a positive dual from rounding noise. The duals of a round add up
	// to 1 and, being ratios of 0-1 determinants, do not depend on the gains or on noise in them.
	leastMultiplier = 1e-7
	// spanTolerance is the squared distance from a span under which a 0-1 vector lies in it.
	spanTolerance = 1e-10
	// stake is lent to each player while the LPs are solved, in units of the largest gain. That only shifts
	// the nucleolus, and keeps the engine from taking the noise in gains that should be zero for its data.
	stake = 2
)

// Nucleolus returns the sharing that makes the largest excess v(S) - x(S) least, then the next
// largest, and so on, among those that give each player at least its own gain. If the whole gain
// is too small for that, the condition is dropped, which gives the prenucleolus.
//
// Each round solves min t subject to x(S) + t ≥ v(S) for the coalitions that are still free. One
// with a positive dual has that excess in every optimum, so its x(S) is fixed; a coalition
// whose x(S) follows from those fixed is free no longer. Each round fixes a new direction,
// so there are fewer rounds than players, and no test of equality between gains is needed.
func (g Game) Nucleolus(ctx context.Context, engine lp.Engine) ([]float64, error) {
	if err := g.validate(); err != nil {
		return nil, err
	}
	n, scale := g.players(), floats.Norm(g, math.Inf(1))
	if n <= 1 || scale == 0 {
		return slices.Repeat([]float64{g[g.all()]}, n), nil
	}
	search := newSearch(floats.AddScaledTo(make([]float64, len(g)), sums(slices.Repeat([]float64{stake}, n)), 1/scale, g))
	var x []float64
	for len(search.fixed) < n {
		var err error
		if x, err = search.round(ctx, engine); err != nil {
			return nil, err
		}
	}
	floats.AddConst(-stake, x)
	floats.Scale(scale, x)
	return x, nil
}

// search is the set of sharings that are still candidates.
type search struct {
	Game
	least    []float64 // by player
	fixed    []int     // linearly independent coalitions
	received []float64 // x(S) of each
	span     span      // of the fixed coalitions
}

func newSearch(g Game) *search {
	s := &search{Game: g, least: lists.Make(g.players(), func(i int) float64 { return g[1<<i] })}
	if floats.Sum(s.least) > g[g.all()] {
		s.least = slices.Repeat([]float64{math.Inf(-1)}, len(s.least))
	}
	s.fix(g.all(), g[g.all()])
	return s
}

// fix holds a coalition's x(S), unless that already follows from the others.
func (s *search) fix(coalition int, received float64) {
	if direction := s.span.beyond(coalition, s.players()); direction != nil {
		s.span, s.fixed, s.received = append(s.span, direction), append(s.fixed, coalition), append(s.received, received)
	}
}

// round lowers the largest excess of the free coalitions, and fixes those that hold it up.
func (s *search) round(ctx context.Context, engine lp.Engine) ([]float64, error) {
	free := lists.Filter(lists.Indices(s.all()), func(coalition int) bool { return s.span.beyond(coalition, s.players()) != nil })
	solution, _, err := oneshot.Solve(ctx, engine, s.problem(free), lp.Basis{})
	switch {
	case err != nil:
		return nil, err
	case solution.Status == lp.Stopped:
		return nil, context.Cause(ctx)
	case solution.Status != lp.Optimal:
		return nil, fmt.Errorf("%w: a round of the nucleolus was %s", lp.ErrNumerical, solution.Status)
	}
	x, before := solution.X[:s.players()], len(s.fixed)
	received := sums(x)
	for row, coalition := range free {
		if solution.Dual[row] > leastMultiplier {
			s.fix(coalition, received[coalition])
		}
	}
	if len(s.fixed) == before {
		return nil, fmt.Errorf("%w: a round of the nucleolus fixed no coalition", lp.ErrNumerical)
	}
	for i := range x {
		s.least[i] = min(s.least[i], x[i]) // so that rounding cannot cut x off from the next round
	}
	return x, nil
}

// problem has a column for each player and then t, and a row for each free and then each fixed coalition.
func (s *search) problem(free []int) *lp.Problem {
	n, inf := s.players(), math.Inf(1)
	var b lpedit.Builder
	for _, least := range s.least {
		b.AddCol(0, least, inf)
	}
	b.AddCol(1, -inf, inf)
	addRow := func(columns int, lower, upper float64) {
		b.AddRow(lp.Row{Lower: lower, Upper: upper})
		for j := range int32(n + 1) {
			if columns>>j&1 == 1 {
				b.Extend(j, 1)
			}
		}
	}
	for _, coalition := range free {
		addRow(coalition|1<<n, s.Game[coalition], inf)
	}
	for k, coalition := range s.fixed {
		addRow(coalition, s.received[k], s.received[k])
	}
	return b.Problem()
}

// span is an orthonormal basis.
type span [][]float64

// beyond returns the unit vector by which a coalition leaves the span, or nil if it lies in it.
func (s span) beyond(coalition, players int) []float64 {
	v := lists.Make(players, func(i int) float64 { return float64(coalition >> i & 1) })
	for _, direction := range s {
		floats.AddScaled(v, -floats.Dot(v, direction), direction)
	}
	squared := floats.Dot(v, v)
	if squared < spanTolerance {
		return nil
	}
	floats.Scale(1/math.Sqrt(squared), v)
	return v
}
