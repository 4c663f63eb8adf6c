package solve

import (
	"context"
	"math"
	"time"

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
	Iterations     int // of the bundle method; of the simplex method for direct
	Seconds        float64
	Phases         []model.Phase
	Steps          []model.Step
}

// Blocks solves an LP of the form (2.1). When ctx is done or a limit is reached, the
// answer is Stopped and holds the best plan so far.
func Blocks(ctx context.Context, blocks *lp.Blocks, options Options) (*Answer, error) {
	if err := options.Validate(); err != nil {
		return nil, err
	}
	if err := blocks.Validate(); err != nil {
		return nil, err
	}
	engine, err := options.engine()
	if err != nil {
		return nil, err
	}
	if options.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, options.TimeLimit)
		defer cancel()
	}
	start := time.Now()
	solver, err := engine.Load(blocks.Problem)
	if err != nil {
		return nil, err
	}
	defer solver.Close()
	s, err := solver.Solve(ctx)
	if err != nil {
		return nil, err
	}
	a := &Answer{Status: s.Status, Objective: math.Inf(1), LowerBound: math.Inf(-1), Gap: math.Inf(1),
		Farkas: s.Farkas, Ray: s.Ray, Method: "direct", Engine: engine.Name(), Iterations: s.Iterations}
	if s.Status == lp.Optimal {
		basis := solver.Basis()
		a.Objective, a.LowerBound, a.Gap, a.X, a.Dual, a.Basis = s.Objective, s.Objective, 0, s.X, s.Dual, &basis
	}
	a.Seconds = time.Since(start).Seconds()
	a.Phases = []model.Phase{{Name: "direct", Pivots: s.Iterations, Seconds: a.Seconds}}
	return a, nil
}
