package decompose

import (
	"cmp"
	"context"
	"math"
	"slices"

	"intertie/model/lp"
	"intertie/solve/bundle"
)

// Enrichment is which extra cuts a block gives around each point (§7.4.5).
type Enrichment string

// The enrichments. Any other value means none.
const (
	Selective Enrichment = "selective" // one, where the cost falls most before the basis changes
	Massive   Enrichment = "massive"   // one on each side of each linking row
)

// pastLimit is how far beyond a ranging limit a cut is taken, in scales.
const pastLimit = 1e-4

// probe is a move of one argument.
type probe struct {
	argument int
	move     float64
	change   float64 // in the cost, as far as the ranging limit
}

// enrich returns cuts taken just past the limits of right-hand-side ranging.
func (o *oracle) enrich(ctx context.Context, s []float64, answer *lp.Solution) []bundle.Cut {
	if o.enrichment != Selective && o.enrichment != Massive {
		return nil
	}
	probes := o.probes(answer)
	if o.enrichment == Selective && len(probes) > 0 {
		probes = []probe{slices.MinFunc(probes, func(a, b probe) int { return cmp.Compare(a.change, b.change) })}
	}
	var cuts []bundle.Cut
	for _, p := range probes {
		moved := slices.Clone(s)
		moved[p.argument] += p.move
		past, err := o.solve(ctx, moved)
		if err != nil || past.Status == lp.Unbounded { // the reply stands without further cuts
			break
		}
		cuts = append(cuts, o.cut(past, moved))
	}
	return cuts
}

// farthestProbe, in scales, leaves out limits that are infinite but for rounding.
const farthestProbe = 1e3

func (o *oracle) probes(answer *lp.Solution) []probe {
	var probes []probe
	for k, row := range o.links {
		down, up := o.solver.RangeRow(row)
		for side, shift := range []float64{down, up} {
			if math.Abs(shift) < farthestProbe*o.scale[k] {
				beyond := shift + float64(2*side-1)*pastLimit*o.scale[k]
				probes = append(probes, probe{argument: k, move: -beyond, change: answer.Dual[row] * shift})
			}
		}
	}
	return probes
}
