package solve

import (
	"context"
	"math"
	"time"

	"intertie/exchange"
	"intertie/internal/ledger"
	"intertie/model"
	"intertie/model/lp"
	"intertie/solve/internal/diagnose"
	"intertie/solve/internal/extract"
	"intertie/solve/internal/formulate"
)

// Scenario solves one scenario. An infeasible or unbounded one is no error: its result
// has that status, and a diagnosis. When ctx is done or a limit is reached, the result is
// stopped and holds the best plan so far. The scenario's own Solver settings are not applied;
// pass them to Options.Set.
func Scenario(ctx context.Context, s *model.Scenario, options Options) (*model.Result, error) {
	if err := s.Validate(); err != nil {
		return nil, err
	}
	_, _, result, err := solveValid(ctx, s, options)
	return result, err
}

// solveValid is Scenario for one that has been checked. It also returns what the result was read from.
func solveValid(ctx context.Context, s *model.Scenario, options Options) (*ledger.Ledger, *Answer, *model.Result, error) {
	start := time.Now()
	l := formulate.Build(s)
	answer, err := Blocks(ctx, l.LP, options)
	if err != nil {
		return nil, nil, nil, err
	}
	result := resultOf(l, answer)
	if result.Diagnosis, err = explain(ctx, s, answer.Status, options); err != nil {
		return nil, nil, nil, err
	}
	result.Seconds = time.Since(start).Seconds()
	return l, answer, result, nil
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

// resultOf reads an answer in the scenario's terms.
func resultOf(l *ledger.Ledger, answer *Answer) *model.Result {
	result := &model.Result{
		Status: answer.Status, Method: answer.Method, SolvedBy: answer.SolvedBy, Engine: answer.Engine,
		Iterations: answer.Iterations, Seconds: answer.Seconds, Phases: answer.Phases, Convergence: answer.Steps,
		Problems: exchange.Problems(l), Size: extract.Size(l), Outline: extract.Outline(l),
	}
	if answer.Status == lp.Infeasible || answer.Status == lp.Unbounded {
		return result
	}
	bound := answer.LowerBound
	if answer.X != nil {
		solution := extract.Read(l, answer.X, answer.Dual)
		total := solution.TotalCost()
		result.TotalCost, result.Plan, result.Accounts = &total, solution.Plan(), solution.Accounts()
		result.Gap, bound = ifFinite(answer.Gap), min(bound, total)
	}
	result.LowerBound = ifFinite(bound)
	return result
}

func ifFinite(v float64) *float64 {
	if math.IsInf(v, 0) || math.IsNaN(v) {
		return nil
	}
	return &v
}

// explain returns the diagnosis of an infeasible or unbounded scenario, and nil for any other.
func explain(ctx context.Context, s *model.Scenario, status lp.Status, options Options) (*model.Diagnosis, error) {
	if status != lp.Infeasible && status != lp.Unbounded {
		return nil, nil
	}
	engine, err := options.engine()
	if err != nil {
		return nil, err
	}
	ctx, cancel := options.withTimeLimit(ctx)
	defer cancel()
	if status == lp.Unbounded {
		return diagnose.Unbounded(ctx, engine, formulate.Build(s)), nil
	}
	return diagnose.Infeasible(ctx, engine, formulate.BuildInFull(s)), nil
}
