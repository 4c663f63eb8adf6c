package bundle

import (
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"intertie/model/lp"
	"intertie/solve/bundle/internal/qp"
	"intertie/solve/internal/lpedit"
)

// level is the level method of Lemaréchal, Nemirovskii and Nesterov. It proposes the point
// nearest the centre, in ℓ2, at which the model has fallen by a share of the most that it can.
// That most is taken within the trust region, so that a poor bound does not send the first
// steps far away.
type level struct {
	box *master
	// share is that part of the model's greatest fall.
	share float64
	// length is that of the last step, in scales. The next projection measures distances in it.
	length float64
}

func (l *level) solve(ctx context.Context, centre *point, radius, sigmaCost float64) (*solution, error) {
	lowest, err := l.box.boxed(ctx, centre, radius, sigmaCost)
	if err != nil || lowest.status != lp.Optimal || lowest.sigma > 0 || !l.box.complete() {
		return lowest, err
	}
	top := l.box.valueAt(centre.y, centre.s)
	fall := l.share * (top - lowest.value)
	reach := l.share * l.box.distance(lowest.s, centre.s)
	if fall <= roundingShare*centre.size || reach == 0 {
		return lowest, nil
	}
	if l.length == 0 || l.length > reach {
		l.length = reach
	}
	y, err := l.project(ctx, centre, fall)
	if err == nil && !l.box.admits(y) {
		y, err = l.settle(ctx, centre, y)
	}
	switch {
	case errors.Is(err, qp.ErrStalled): // by convexity, the level is also reached on the way to the lowest point
		y = between(centre.y, lowest.y, l.share)
	case err != nil:
		return nil, err
	}
	lowest.aim = y
	l.length = l.box.distance(l.box.argumentsAt(y), centre.s)
	return lowest, nil
}

// project solves the quadratic program, in units in which the step and the fall are about 1.
func (l *level) project(ctx context.Context, centre *point, fall float64) ([]float64, error) {
	magnified := *l.box.model
	magnified.scale = slices.Clone(magnified.scale)
	floats.Scale(l.length, magnified.scale)
	f := newLayout(&magnified, centre)
	f.unit = fall
	b := f.begin(true)
	var cuts []*cut
	for _, t := range f.terms {
		for _, c := range t.cuts {
			b.AddRow(f.row(c))
			cuts = append(cuts, c)
		}
	}
	problem := b.Problem()

	curvature, from := make([]float64, problem.NumCols()), make([]float64, problem.NumCols())
	copy(from, centre.y)
	for k, scale := range f.scale {
		curvature[f.argumentCol(k)], from[f.argumentCol(k)] = 1, centre.s[k]/scale
	}
	for i, t := range f.terms {
		_, value := t.highest(centre.s)
		from[f.thetaCol(i)] = (value - f.level[i] - dot(t.part(f.reference), t.part(centre.s))) / fall
	}
	x, dual, err := qp.Solve(ctx, objectiveAsRow(problem, problem.Objective(from)-1), curvature, from)
	if err != nil {
		return nil, err
	}
	dual = dual[:len(dual)-1]
	for i := len(dual) - len(cuts); i < len(dual); i++ {
		if dual[i] < usedMultiplier {
			dual[i] = 0
		}
	}
	return f.read(&lp.Solution{Status: lp.Optimal, X: x, Dual: dual}, cuts).y, nil
}

// settle moves an interior point, which meets the rows only nearly, onto them.
func (l *level) settle(ctx context.Context, centre *point, y []float64) ([]float64, error) {
	s := l.box.argumentsAt(y)
	settled, err := l.box.boxed(ctx, &point{s: s, size: centre.size}, settleShare*l.box.distance(s, centre.s)+settleFloor, 0)
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case err != nil || settled.status != lp.Optimal:
		return nil, qp.ErrStalled
	}
	return settled.y, nil
}

// objectiveAsRow gives p a last row that keeps its objective at or below a limit, and no objective.
func objectiveAsRow(p *lp.Problem, limit float64) *lp.Problem {
	row := lp.Row{Lower: math.Inf(-1), Upper: limit}
	for j, cost := range p.Cost {
		if cost != 0 {
			row.Index, row.Value = append(row.Index, int32(j)), append(row.Value, cost)
		}
	}
	lpedit.AddRows(p, []lp.Row{row})
	clear(p.Cost)
	return p
}

// between returns the point at a share of the way from a to b.
func between(a, b []float64, share float64) []float64 {
	y := make([]float64, len(a))
	for j, from := range a {
		y[j] = from + share*(b[j]-from)
	}
	return y
}
