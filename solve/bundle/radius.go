package bundle

import "math"

// radius is the size of the trust region, or the inverse of the proximal weight Ψ.
type radius struct {
	options Options
	value   float64
	// stretch widens the region beyond what the rule allows, for a while.
	stretch float64
	// run counts like steps in a row: descent steps above zero, null steps below.
	run int
	// straight counts the descent steps since the last null step.
	straight int
	// variation is ε_v of (6.6), an estimate of how far the cost can still fall.
	variation float64
}

func newRadius(o Options) radius {
	r := radius{options: o, value: o.Radius, stretch: 1, variation: math.Inf(1)}
	if o.Stabiliser == None {
		r.value, r.options.MaxRadius = bendersRadius, farthest
	}
	return r
}

// longestMarch is the number of descent steps in a row after which any region is
// stretched, so that a radius far too small cannot make the search endless.
const longestMarch = 200

// bendersRadius is the first box of Benders's method, in scales: wide enough not to stabilise.
const bendersRadius = 10

func (r *radius) inUse() float64 { return r.value * r.stretch }

// widen stretches the region, and reports whether there was room to.
func (r *radius) widen() bool {
	if r.inUse() > farthest {
		return false
	}
	r.stretch *= widening
	return true
}

// update is step 8 of §6.2.
func (r *radius) update(m *model, step outcome) {
	if r.straight++; !step.descent {
		r.straight = 0
	}
	switch {
	case r.options.Stabiliser == None:
		if step.descent && step.proposal.pull > 0 {
			r.value *= 2
		}
	case r.options.RadiusRule == ByRatio:
		if r.inUse() <= r.options.MaxRadius {
			r.value, r.stretch = r.inUse(), 1
		}
		r.byRatio(step)
	case r.options.RadiusRule == ByInertia:
		r.byInertia(m, step)
	}
	r.value = min(max(r.value, r.options.MinRadius), r.options.MaxRadius)
	switch {
	case r.straight >= longestMarch:
		r.stretch *= 2
	case step.descent:
		r.stretch = max(r.stretch/widening, 1)
	}
}

// byRatio doubles a region that held back a step which gave half of the predicted
// decrease, and shrinks one in which the cost rose. A guide learns more from such a step
// than a cut tells, and a smaller region would only hold it back.
func (r *radius) byRatio(step outcome) {
	const growth, shrinkage = 2, 1.3
	switch {
	case !step.trial.feasible():
	case step.decrease() >= step.predicted/2 && step.proposal.pull > 0:
		r.value *= growth
	case step.decrease() < 0 && !step.proposal.advised:
		r.value /= shrinkage
	}
}

// byInertia is the rule of §7.4.2. A null step counts only if it passes test (6.7): its
// cuts lie so far below the cost at the centre that the region must be too large.
func (r *radius) byInertia(m *model, step outcome) {
	if step.descent {
		r.run = max(r.run, 0) + 1
	} else {
		aggregateError := step.centre.value - step.proposal.value - r.inUse()*step.proposal.pull
		r.variation = min(r.variation, r.options.Radius*step.proposal.pull+max(aggregateError, 0))
		if step.trial.feasible() && linearisationError(m, step) > r.variation {
			r.run = min(r.run, 0) - 1
		} else {
			r.run = 0
		}
	}
	switch r.run {
	case r.options.Inertia:
		r.value, r.run = r.value*r.options.Theta, 0
	case -r.options.Inertia:
		r.value, r.run = r.value/r.options.Theta, 0
	}
}

// linearisationError returns α(x, y): how far the trial's cuts lie below the cost at the centre.
func linearisationError(m *model, step outcome) float64 {
	total := 0.0
	for i, t := range m.terms {
		for _, c := range step.trial.replies[i].Cuts {
			if !c.Feasibility {
				total += step.centre.replies[i].Value - c.At(t.part(step.centre.s))
				break
			}
		}
	}
	return total
}
