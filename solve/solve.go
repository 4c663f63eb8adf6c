package solve

import (
	"context"

	"intertie/model"
	"intertie/model/lp"
	"intertie/solve/internal/blocklp"
	"intertie/solve/internal/formulate"
	"intertie/solve/internal/planner"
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
	_, _, result, err := planner.Solve(ctx, s, resolved)
	return result, err
}

// Formulate returns a scenario's linear program, with a block for each region and with
// rows and columns named as kind(region,item,year,slice).
func Formulate(s *model.Scenario) (*lp.Blocks, error) {
	if err := s.Validate(); err != nil {
		return nil, err
	}
	l := formulate.Build(s)
	l.LP.Problem.RowNames, l.LP.Problem.ColNames = l.Names(l.Rows), l.Names(l.Cols)
	return l.LP, nil
}

// Answer is the outcome of solving an LP: its Status; the best plan X with its Objective, the proved
// LowerBound and their Gap; a price for each row in Dual and an optimal Basis; a Farkas or Ray
// proof if there is no optimum; and how it was solved, in fields named as model.Result's.
type Answer = blocklp.Answer

// Blocks solves a block-angular LP. When ctx is done or a limit is reached, the
// answer is Stopped and holds the best plan so far.
func Blocks(ctx context.Context, blocks *lp.Blocks, options Options) (*Answer, error) {
	resolved, err := options.resolved()
	if err != nil {
		return nil, err
	}
	return blocklp.Solve(ctx, blocks, resolved)
}
