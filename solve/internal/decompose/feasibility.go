package decompose

import (
	"context"
	"math"
	"slices"

	"intertie/model/lp"
	"intertie/solve/bundle"
)

const (
	// A block's first call crosses one cut, and each later one crossingGrowth times as
	// many, up to mostCrossings. So a run that soon hands over to the finish pays little.
	crossingGrowth, mostCrossings = 4, 64
	// overshoot and clearance, a distance in scales, take each step clear of each cut.
	overshoot, clearance = 1.05, 1e-6
)

// crossCuts steps across a feasibility cut and solves again, until it is inside the domain.
// A ray names one shortage of perhaps many, and each of the others would cost an
// iteration; here it costs a few pivots, and the last solve gives a cut on the value.
func (o *oracle) crossCuts(ctx context.Context, s []float64, violated bundle.Cut) []bundle.Cut {
	var cuts []bundle.Cut
	s = slices.Clone(s)
	o.crossings = min(max(crossingGrowth*o.crossings, 1), mostCrossings, len(s))
	for len(cuts) < o.crossings && violated.Feasibility && (o.interior == nil || o.warm) {
		steepness := 0.0
		for k, g := range violated.Slope {
			steepness += g * g * o.scale[k] * o.scale[k]
		}
		length := overshoot*max(violated.At(s), 0)/steepness + clearance/math.Sqrt(steepness)
		if steepness == 0 || math.IsInf(length, 0) {
			break
		}
		for k, g := range violated.Slope {
			s[k] -= length * g * o.scale[k] * o.scale[k]
		}
		answer, err := o.solve(ctx, s)
		if err != nil || answer.Status == lp.Unbounded { // the reply stands without further cuts
			break
		}
		violated = o.cut(answer, s)
		cuts = append(cuts, violated)
	}
	return cuts
}
