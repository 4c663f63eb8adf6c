package solve

import (
	"context"
	"fmt"

	"intertie/model"
	"intertie/model/lp"
	"intertie/solve/internal/blocklp"
	"intertie/solve/internal/planner"
	"intertie/solve/internal/weather"
)

// Scenario solves one scenario. An infeasible or unbounded one is no error: its result
// has that status, and a diagnosis. When ctx is done or a limit is reached, the result is
// stopped and holds the best plan so far. The scenario's own Solver settings are not applied;
// pass them to Options.Set.
func Scenario(ctx context.Context, s *model.Scenario, options Options) (*model.Result, error) {
	if err := s.Validate(); err != nil {
		return nil, err
	}
	resolved, err := options.resolved()
	if err != nil {
		return nil, err
	}
	solved, err := planner.Find(ctx, s, resolved)
	if err != nil {
		return nil, err
	}
	return solved.Result, nil
}

// Formulate returns a scenario's linear program, with a block for each region and with
// rows and columns named as kind(region,item,year,slice,weather year).
func Formulate(s *model.Scenario) (*lp.Blocks, error) {
	if err := s.Validate(); err != nil {
		return nil, err
	}
	l := weather.Join(s)
	l.LP.Problem.RowNames, l.LP.Problem.ColNames = l.Names(l.Rows), l.Names(l.Cols)
	return l.LP, nil
}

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

// Blocks solves a block-angular LP. When ctx is done or a limit is reached, the
// answer is Stopped and holds the best plan so far.
func Blocks(ctx context.Context, blocks *lp.Blocks, options Options) (*Answer, error) {
	resolved, err := options.resolved()
	if err != nil {
		return nil, err
	}
	if options.Split == blocklp.ByTime || options.Split == blocklp.ByWeek {
		return nil, fmt.Errorf("split %s needs a scenario: an LP has only the blocks that come with it", options.Split)
	}
	answer, err := blocklp.Solve(ctx, blocks, resolved)
	return (*Answer)(answer), err
}
