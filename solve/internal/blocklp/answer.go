package blocklp

import (
	"math"

	"intertie/model"
	"intertie/model/lp"
)

// Answer is the outcome of solving an LP.
type Answer struct {
	Status lp.Status
	// Objective is the cost of X and LowerBound a proved bound on the least cost.
	// They are +Inf and -Inf where there is none, and Gap, their relative distance, is then +Inf.
	Objective, LowerBound, Gap float64
	// X is the best plan, checked against the rows and bounds, or nil if none was found.
	X []float64
	// Dual has a price for each row, signed as lp.Solution's. It is set whenever
	// X is, unless the problem is unbounded.
	Dual []float64
	// Basis is an optimal basis of the whole LP, or nil if no vertex was reached.
	Basis *lp.Basis
	// Farkas proves Infeasible and Ray proves Unbounded, as in lp.Solution.
	Farkas, Ray []float64

	Method, Engine string
	SolvedBy       string // as in model.Result
	Iterations     int    // of Method; the simplex method's are pivots
	Seconds        float64
	Phases         []model.Phase
	Steps          []model.Step
}

// IfFinite returns v for a result or JSON, where nil stands for an infinite value.
func IfFinite(v float64) *float64 {
	if math.IsInf(v, 0) || math.IsNaN(v) {
		return nil
	}
	return &v
}
