package bundle

import (
	"context"
	"errors"
	"math"

	"intertie/model/lp"
	"intertie/solve/bundle/internal/qp"
)

// proximal solves (5.22) in ℓ2: the model plus Ψ‖d‖², where Ψ is the inverse of the radius.
type proximal struct {
	// box turns the quadratic program's interior point into one that meets the rows exactly.
	box *master
	// unit is the cost in which Ψ is measured: the typical slope at the first centre.
	unit float64
}

const (
	// settleShare and settleFloor give the box, beside the step and in scales, in which
	// the interior point settles on the rows.
	settleShare, settleFloor = 1e-4, 1e-7
	// usedMultiplier is the least multiplier of a cut in use; an interior point has none at zero.
	usedMultiplier = 1e-6
)

func (p *proximal) solve(ctx context.Context, centre *point, radius, sigmaCost float64) (*solution, error) {
	interior, err := p.minimise(ctx, centre, radius, sigmaCost)
	if errors.Is(err, qp.ErrStalled) { // the LP tells whether there is an optimum at all
		return p.box.boxed(ctx, centre, radius, sigmaCost)
	}
	if err != nil {
		return nil, err
	}
	width := settleShare*p.box.distance(interior.s, centre.s) + settleFloor
	settled, err := p.box.boxed(ctx, &point{s: interior.s, size: centre.size}, width, sigmaCost)
	if err != nil || settled.status != lp.Optimal {
		return p.box.boxed(ctx, centre, radius, sigmaCost)
	}
	interior.y, interior.s, interior.value, interior.sigma = settled.y, settled.s, settled.value, settled.sigma
	return interior, nil
}

// minimise solves the quadratic program.
func (p *proximal) minimise(ctx context.Context, centre *point, radius, sigmaCost float64) (*solution, error) {
	f := newLayout(p.box.model, centre)
	if p.unit == 0 {
		p.unit = f.unit
	}
	b := f.begin(true)
	var cuts []*cut
	for _, t := range f.terms {
		for _, c := range t.cuts {
			b.AddRow(f.row(c))
			cuts = append(cuts, c)
		}
	}
	problem := b.Problem()
	if sigmaCost > 0 {
		problem.Cost[f.sigmaCol()], problem.ColUpper[f.sigmaCol()] = sigmaCost, math.Inf(1)
	}
	weight := p.unit / radius // Ψ
	curvature, from := make([]float64, problem.NumCols()), make([]float64, problem.NumCols())
	copy(from, centre.y)
	for k, scale := range f.scale {
		curvature[f.argumentCol(k)], from[f.argumentCol(k)] = 2*weight/f.unit, centre.s[k]/scale
	}
	x, dual, err := qp.Solve(ctx, problem, curvature, from)
	if err != nil {
		return nil, err
	}
	for i := len(dual) - len(cuts); i < len(dual); i++ {
		if dual[i] < usedMultiplier {
			dual[i] = 0
		}
	}
	s := f.read(&lp.Solution{Status: lp.Optimal, X: x, Dual: dual}, cuts)
	for k, scale := range f.scale { // the predicted decrease is α̃ + 2Ψ‖d‖²
		move := (s.s[k] - centre.s[k]) / scale
		s.pull += 2 * weight * move * move / radius
	}
	return s, nil
}
