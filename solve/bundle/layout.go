package bundle

import (
	"math"
	"slices"

	"intertie/model/lp"
	"intertie/solve/internal/lpedit"
)

// layout is how the model is written as an LP. Its columns are y, the arguments in
// units of their scales, one θ for each term, and σ_D. Its rows are the linear part's,
// one that defines each argument, the stabiliser's, and the cuts.
//
// θ_i measures f_i from a reference plane, so a cut's row holds only the slopes in
// which it differs from that plane. Cuts taken near one another share most of theirs.
type layout struct {
	*model
	unit      float64   // of cost
	reference []float64 // the planes' slopes, over all arguments
	level     []float64 // their constants, by term
}

// flatLayout is a layout with no reference planes, for a master that ignores costs.
func flatLayout(m *model) layout {
	return layout{model: m, unit: 1, reference: make([]float64, len(m.scale)), level: make([]float64, len(m.terms))}
}

// clearance is how far a reference plane lies below the model, in cost units. It keeps
// the LP's optimum from being exactly zero, where an engine can check no relative error.
const clearance = math.Sqrt2

// newLayout fits the reference planes to the model near the point at.
func newLayout(m *model, at *point) layout {
	l := flatLayout(m)
	l.unit = costUnit(m, at)
	for i, t := range m.terms {
		if top, value := t.highest(at.s); top != nil {
			t.commonSlopes(t.part(l.reference))
			l.level[i] = value - dot(t.part(l.reference), t.part(at.s)) - clearance*l.unit
		}
	}
	return l
}

// commonSlopes finds for each argument the slope that most cuts share, if there is one,
// by Boyer and Moore's majority vote.
func (t *term) commonSlopes(slopes []float64) {
	votes := make([]int, len(slopes))
	for _, c := range t.cuts {
		if c.Feasibility {
			continue
		}
		for k, g := range c.Slope {
			switch {
			case votes[k] == 0:
				slopes[k], votes[k] = g, 1
			case same(g, slopes[k]):
				votes[k]++
			default:
				votes[k]--
			}
		}
	}
}

func same(a, b float64) bool { return math.Abs(a-b) <= sameTolerance*math.Abs(a) }

// costUnit returns the typical cost of moving one argument by its scale, so that the
// engine's absolute tolerances mean the same in any units.
func costUnit(m *model, at *point) float64 {
	var costs []float64
	for _, t := range m.terms {
		if top, _ := t.highest(at.s); top != nil {
			for k, g := range top.Slope {
				if g != 0 {
					costs = append(costs, math.Abs(g)*m.scale[t.from+k])
				}
			}
		}
	}
	// A unit that is not small beside the cost would let those tolerances hide a gap.
	const largestShare, smallestShare = 1e-2, 1e-5
	size, typical := at.size, 0.0
	if len(costs) > 0 {
		slices.Sort(costs)
		typical = costs[len(costs)*3/4]
	}
	switch {
	case size > 0 && finite(size) && size > roundingShare*typical:
		return min(max(typical, smallestShare*size), largestShare*size)
	case typical > 0:
		return typical * largestShare
	}
	return 1
}

func (l *layout) argumentCol(k int) int { return l.linear.NumCols() + k }
func (l *layout) thetaCol(i int) int    { return l.argumentCol(len(l.scale)) + i }
func (l *layout) sigmaCol() int         { return l.thetaCol(len(l.terms)) }

// offset is what the LP's objective leaves out, in the problem's own units.
func (l *layout) offset() float64 {
	total := l.linear.Offset
	for _, level := range l.level {
		total += level
	}
	return total
}

// begin writes every column, and the rows up to the stabiliser's. With priced false all costs are zero.
func (l *layout) begin(priced bool) *lpedit.Builder {
	b, weight := &lpedit.Builder{}, 0.0
	if priced {
		weight = 1
	}
	for j, cost := range l.linear.Cost {
		b.AddCol(weight*cost/l.unit, l.linear.ColLower[j], l.linear.ColUpper[j])
	}
	for k, scale := range l.scale {
		b.AddCol(l.reference[k]*scale/l.unit, math.Inf(-1), math.Inf(1))
	}
	for _, t := range l.terms {
		if priced && t.modelled() {
			b.AddCol(1, math.Inf(-1), math.Inf(1))
		} else {
			b.AddCol(0, 0, 0)
		}
	}
	b.AddCol(0, 0, 0)
	for _, row := range l.rows {
		b.AddRow(row)
	}
	for _, t := range l.terms {
		for k := t.from; k < t.to; k++ {
			b.AddRow(lp.Row{})
			b.Extend(int32(l.argumentCol(k)), -1)
			index, value := t.arguments.Column(k - t.from)
			for e, j := range index {
				b.Extend(j, value[e]/l.scale[k])
			}
		}
	}
	return b
}

// negligibleEntry is the size, in the layout's units, of a slope that is only rounding error.
const negligibleEntry = 1e-11

// row writes a cut as (5.16c) or (5.16d).
func (l *layout) row(c *cut) lp.Row {
	t := l.terms[c.term]
	row := lp.Row{Lower: c.Constant, Upper: math.Inf(1), Index: []int32{int32(l.sigmaCol())}, Value: []float64{1}}
	if !c.Feasibility {
		row.Lower, row.Index[0] = (c.Constant-l.level[c.term])/l.unit, int32(l.thetaCol(c.term))
	}
	for k := t.from; k < t.to; k++ {
		slope := c.Slope[k-t.from]
		if !c.Feasibility {
			if same(slope, l.reference[k]) {
				continue
			}
			slope = (slope - l.reference[k]) / l.unit
		}
		if entry := slope * l.scale[k]; math.Abs(entry) > negligibleEntry {
			row.Index, row.Value = append(row.Index, int32(l.argumentCol(k))), append(row.Value, -entry)
		}
	}
	return row
}

// solution is what a master problem proposes, with its multipliers.
type solution struct {
	status  lp.Status
	y, s    []float64
	aim     []float64 // where the level stabiliser would go instead of y
	ray     []float64 // in y, when unbounded
	value   float64   // the objective, without any proximal penalty
	sigma   float64
	advised bool // it comes from the guide
	// pull is the rate at which a larger radius would lower value: ‖p‖* of (5.55).
	pull    float64
	rows    []float64 // the multipliers of the linear part's rows
	used    []*cut    // the cuts with a positive multiplier
	weights []float64 // those multipliers
}

// read translates the answer of an LP whose last rows are the given cuts.
func (l *layout) read(answer *lp.Solution, cuts []*cut) *solution {
	s := &solution{status: answer.Status}
	n, duals := l.linear.NumCols(), answer.Dual
	switch answer.Status {
	case lp.Unbounded:
		s.y, s.ray = answer.X[:n:n], answer.Ray[:n:n]
		return s
	case lp.Infeasible:
		duals = answer.Farkas
	default:
		s.y, s.sigma, s.value = l.withinBounds(answer.X[:n]), answer.X[l.sigmaCol()], answer.Objective*l.unit+l.offset()
		s.s = l.argumentsAt(s.y)
	}
	s.rows = addScaled(nil, l.unit, duals[:len(l.rows)])
	for k, weight := range duals[len(duals)-len(cuts):] {
		if weight <= 0 {
			continue
		}
		if cuts[k].Feasibility {
			weight *= l.unit
		}
		cuts[k].idle = 0
		s.used, s.weights = append(s.used, cuts[k]), append(s.weights, weight)
	}
	return s
}
