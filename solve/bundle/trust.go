package bundle

import (
	"context"
	"math"

	"intertie/model/lp"
	"intertie/solve/internal/lpedit"
)

// stabiliser minimises the model near a centre. sigmaCost is the cost of σ_D in cost
// units; zero makes the feasibility cuts hard.
type stabiliser func(ctx context.Context, centre *point, radius, sigmaCost float64) (*solution, error)

// boxed solves (5.16) in ℓ∞, where the trust region is a bound on each argument.
func (m *master) boxed(ctx context.Context, centre *point, radius, sigmaCost float64) (*solution, error) {
	s, answer, err := m.solve(ctx, centre, func() {
		for k, scale := range m.scale {
			m.solver.SetColBounds(m.argumentCol(k), centre.s[k]/scale-radius, centre.s[k]/scale+radius)
		}
		m.soften(sigmaCost)
	})
	if err == nil && s.status == lp.Optimal {
		for k := range m.scale {
			s.pull += math.Abs(answer.Reduced[m.argumentCol(k)]) * m.unit
		}
	}
	return s, err
}

// inDiamond solves (5.16) in ℓ1. The master must be extended by addDistance.
func (m *master) inDiamond(ctx context.Context, centre *point, radius, sigmaCost float64) (*solution, error) {
	width := math.Sqrt(float64(len(m.scale)))
	s, answer, err := m.solve(ctx, centre, func() {
		m.measureFrom(centre.s)
		m.solver.SetColBounds(m.distanceCol(), 0, radius*width)
		m.soften(sigmaCost)
	})
	if err == nil && s.status == lp.Optimal {
		s.pull = max(-answer.Reduced[m.distanceCol()], 0) * width * m.unit
	}
	return s, err
}

func (m *master) soften(sigmaCost float64) {
	if sigmaCost > 0 {
		m.solver.SetColBounds(m.sigmaCol(), 0, math.Inf(1))
		m.solver.SetCost(m.sigmaCol(), sigmaCost)
	}
}

// addDistance adds the rows s - d⁺ + d⁻ = centre, and a column equal to Σ d⁺ + d⁻.
func (m *master) addDistance(b *lpedit.Builder) {
	total := lp.Row{Index: []int32{b.AddCol(0, 0, math.Inf(1))}, Value: []float64{-1}}
	for k := range m.scale {
		up, down := b.AddCol(0, 0, math.Inf(1)), b.AddCol(0, 0, math.Inf(1))
		b.AddRow(lp.Row{Index: []int32{int32(m.argumentCol(k)), up, down}, Value: []float64{1, -1, 1}})
		total.Index, total.Value = append(total.Index, up, down), append(total.Value, 1, 1)
	}
	b.AddRow(total)
}

func (m *master) distanceCol() int { return m.sigmaCol() + 1 }

// measureFrom sets the centre in the rows of addDistance.
func (m *master) measureFrom(s []float64) {
	first := len(m.rows) + len(m.scale)
	for k, scale := range m.scale {
		m.solver.SetRowBounds(first+k, s[k]/scale, s[k]/scale)
	}
}
