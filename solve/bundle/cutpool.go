package bundle

import (
	"math"
	"slices"
)

// idleLimit is the number of iterations for which DropIdle keeps a cut that no master uses.
const idleLimit = 40

// bundleGrowth is how many more cuts a term may hold after each aggregation. With a fixed
// number the method converges only in the limit, and proves no bound.
const bundleGrowth = 2

// cutPool decides which cuts stay in the bundle: step 6 of §6.2.
type cutPool struct {
	options Options
	size    int     // the cuts that a term may hold under Aggregation
	since   int     // iterations since the last selection
	lowest  float64 // the master's value at the last thinning
	moved   bool    // the centre has moved since then
}

func newCutPool(o Options) cutPool {
	return cutPool{options: o, size: o.BundleSize, lowest: math.Inf(-1)}
}

// thin drops or merges cuts, in a way that leaves the master's last solution optimal.
// It waits until that solution's value has risen or the centre has moved: a master
// that is an LP has ties, among which it could otherwise cycle.
func (p *cutPool) thin(m *model, step outcome) {
	p.since++
	p.moved = p.moved || step.descent
	for _, t := range m.terms {
		for _, c := range t.cuts {
			c.idle++
		}
	}
	if !p.moved && step.proposal.value <= p.lowest+roundingShare*step.centre.size {
		return
	}
	switch p.options.CutRule {
	case DropIdle:
		for _, t := range m.terms {
			t.drop(func(c *cut) bool { return c.idle > idleLimit })
		}
	case Selection:
		if p.since < p.options.SelectionInterval {
			return
		}
		p.selectCuts(m, step)
	case Aggregation:
		if !p.aggregate(m, step.proposal) {
			return
		}
	}
	p.since, p.moved, p.lowest = 0, false, step.proposal.value
}

// selectCuts keeps the cuts of (5.44), and those within the threshold of binding (§7.5.2).
func (p *cutPool) selectCuts(m *model, step outcome) {
	at := step.proposal.s
	threshold := p.options.SelectionThreshold*(step.centre.value-step.proposal.value) + roundingShare*step.centre.size
	for _, t := range m.terms {
		_, top := t.highest(at)
		t.drop(func(c *cut) bool {
			if c.idle <= 1 {
				return false
			}
			if c.Feasibility { // whose slack is a distance
				return c.At(t.part(at)) < -p.options.SelectionThreshold*m.distance(at, step.centre.s)-roundingShare
			}
			return top-c.At(t.part(at)) > threshold
		})
	}
}

// aggregate replaces the older cuts of each term that holds too many by the aggregates
// (5.54), and reports whether there was such a term.
func (p *cutPool) aggregate(m *model, proposal *solution) bool {
	merged := false
	for i, t := range m.terms {
		if len(t.cuts) < p.size {
			continue
		}
		firstKept := t.cuts[len(t.cuts)-(p.size+1)/2].serial
		t.drop(func(c *cut) bool { return c.serial < firstKept })
		for _, feasibility := range []bool{false, true} {
			if sum, ok := proposal.aggregate(i, feasibility); ok {
				m.add(i, sum)
			}
		}
		merged = true
	}
	if merged {
		p.size += bundleGrowth
	}
	return merged
}

// aggregate returns the mean of a term's cuts of one kind, weighted by their multipliers.
func (s *solution) aggregate(term int, feasibility bool) (Cut, bool) {
	weights, total := slices.Clone(s.weights), 0.0
	for k, c := range s.used {
		if c.term != term || c.Feasibility != feasibility {
			weights[k] = 0
		}
		total += weights[k]
	}
	sum := Cut{Feasibility: feasibility}
	for k, c := range s.used {
		if weights[k] > 0 {
			sum.addScaled(weights[k]/total, c.Cut)
		}
	}
	return sum, total > 0
}
