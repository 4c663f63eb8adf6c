package simplex

import (
	"math"
	"slices"
)

// breakpoint is where a nonbasic variable's reduced cost changes sign along a dual edge.
type breakpoint struct {
	variable int32
	ratio    float64 // the length of the step to it
	size     float64 // of its entry in the pivot row
	drop     float64 // by how much flipping it lowers the slope of the dual objective
}

// chooseColumn is the bound-flipping ratio test with Harris's tolerance. The leaving variable is
// above its upper bound (sign 1) or below its lower (sign -1) by slope. The step passes breakpoints
// for as long as flipping their variables leaves the slope positive. It returns the
// entering variable with its entry in the pivot row, and lists those to flip.
func (t *tableau) chooseColumn(sign, slope float64) (entering int32, entry float64) {
	t.flips = t.flips[:0]
	points := t.findBreakpoints(sign, slope, zeroPivotTol)
	if len(points) == 0 {
		return none, 0
	}
	last, passed := 0, points[:0]
	if slices.ContainsFunc(points, func(p breakpoint) bool { return p.drop < slope }) {
		last = splitAtSlope(points, slope-t.primalTolerance)
		if last == len(points) {
			return none, 0
		}
		passed = points[:last]
	}
	chosen := t.largestPivot(passed, points[last:])
	for _, p := range passed {
		if p.variable != chosen.variable && p.ratio < chosen.ratio {
			t.flips = append(t.flips, p.variable)
		}
	}
	return chosen.variable, t.signedEntry(chosen, sign)
}

func (t *tableau) signedEntry(p breakpoint, sign float64) float64 {
	if t.states[p.variable] == free {
		return entryAt(t.pivotRow, p.variable)
	}
	return sign * t.states[p.variable].direction() * p.size
}

// tinyEntering looks among the entries that were too small for the ratio test, for one
// that could bring the leaving variable towards its bounds if it is not a rounding error.
func (t *tableau) tinyEntering(sign, slope float64) (entering int32, entry float64) {
	t.flips = t.flips[:0]
	best := breakpoint{variable: none}
	for _, p := range t.findBreakpoints(sign, infinity, zeroPivotTol/1000) {
		if p.size <= zeroPivotTol && p.size > best.size && p.drop > slope/1000 {
			best = p
		}
	}
	if best.variable == none {
		return none, 0
	}
	return best.variable, t.signedEntry(best, sign)
}

// findBreakpoints lists the breakpoints up to the first that cannot be passed, with the tolerance.
func (t *tableau) findBreakpoints(sign, slope, least float64) []breakpoint {
	points, limit := t.breakpoints[:0], infinity
	states, reduced := t.states, t.reduced
	for _, e := range t.pivotRow {
		s := states[e.Index]
		direction := s.direction()
		if s == free {
			direction = math.Copysign(1, sign*e.Value)
		}
		size, room := sign*direction*e.Value, direction*reduced[e.Index]
		if room > limit*math.Abs(size) || size <= least {
			continue
		}
		drop := size * (t.upper[e.Index] - t.lower[e.Index])
		if drop >= slope && room+t.dualTolerance < limit*size {
			limit = max(room+t.dualTolerance, 0) / size
		}
		points = append(points, breakpoint{e.Index, room / size, size, drop})
	}
	t.breakpoints = points
	kept := points[:0]
	for _, p := range points {
		if p.ratio <= limit {
			kept = append(kept, p)
		}
	}
	return kept
}

// splitAtSlope reorders the points so that those before the returned index come first along the edge,
// and are as many as can be passed with a positive slope. It is a weighted quickselect.
func splitAtSlope(points []breakpoint, slope float64) int {
	from, to := 0, len(points)
	for from < to {
		middle := points[(from+to)/2].ratio
		less, more, lessDrop := from, to, 0.0
		for k := from; k < more; {
			switch p := points[k]; {
			case p.ratio < middle:
				points[k], points[less] = points[less], p
				lessDrop += p.drop
				less++
				k++
			case p.ratio > middle:
				more--
				points[k], points[more] = points[more], p
			default:
				k++
			}
		}
		if lessDrop >= slope && less > from {
			to = less
			continue
		}
		slope -= lessDrop
		for from = less; from < more; from++ {
			if slope -= points[from].drop; slope <= 0 {
				return from
			}
		}
	}
	return from
}

// largestPivot returns the largest entry among the points ahead that the tolerance lets the step reach.
// If that is much smaller than one that was passed, it shortens the step to a larger one.
func (t *tableau) largestPivot(passed, ahead []breakpoint) breakpoint {
	limit := infinity
	for _, p := range ahead {
		if p.ratio < limit {
			limit = min(limit, max(p.ratio+t.dualTolerance/p.size, 0))
		}
	}
	var best breakpoint
	for _, p := range ahead {
		if p.ratio <= limit && p.size > best.size {
			best = p
		}
	}
	enough := 0.0
	for _, p := range passed {
		enough = max(enough, min(p.size/10, 1))
	}
	if best.size >= enough {
		return best
	}
	best.ratio = -infinity
	for _, p := range passed {
		if p.size >= enough && p.ratio > best.ratio {
			best = p
		}
	}
	return best
}
