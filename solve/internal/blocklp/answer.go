package blocklp

import (
	"math"

	"intertie/model"
	"intertie/model/lp"
)

// Answer is the outcome of solving an LP. It converts to solve.Answer, which explains the fields.
type Answer struct {
	Status                     lp.Status
	Objective, LowerBound, Gap float64
	X, Dual                    []float64
	Basis                      *lp.Basis
	Farkas, Ray                []float64
	Method, Engine, SolvedBy   string
	Iterations                 int
	Seconds                    float64
	Phases                     []model.Phase
	Steps                      []model.Step
}

// IfFinite returns v for a result or JSON, where nil stands for an infinite value.
func IfFinite(v float64) *float64 {
	if math.IsInf(v, 0) || math.IsNaN(v) {
		return nil
	}
	return &v
}
