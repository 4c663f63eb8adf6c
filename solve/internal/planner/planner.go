// Package planner solves a scenario: it writes the LP, has it solved, and reads the answer
// in the scenario's terms.
package planner

import (
	"context"
	"time"

	"intertie/exchange"
	"intertie/internal/ledger"
	"intertie/model"
	"intertie/model/lp"
	"intertie/solve/internal/blocklp"
	"intertie/solve/internal/diagnose"
	"intertie/solve/internal/extract"
	"intertie/solve/internal/formulate"
)

// Solve solves a valid scenario. It also returns what the result was read from.
func Solve(ctx context.Context, s *model.Scenario, options blocklp.Options) (*ledger.Ledger, *blocklp.Answer, *model.Result, error) {
	start := time.Now()
	l := formulate.Build(s)
	answer, err := blocklp.Solve(ctx, l.LP, options)
	if err != nil {
		return nil, nil, nil, err
	}
	result := resultOf(l, answer)
	result.Diagnosis = Explain(ctx, s, answer.Status, options)
	result.Seconds = time.Since(start).Seconds()
	return l, answer, result, nil
}

// resultOf reads an answer in the scenario's terms.
func resultOf(l *ledger.Ledger, answer *blocklp.Answer) *model.Result {
	result := &model.Result{
		Status: answer.Status, Method: answer.Method, SolvedBy: answer.SolvedBy, Engine: answer.Engine,
		Iterations: answer.Iterations, Seconds: answer.Seconds, Phases: answer.Phases, Convergence: answer.Steps,
		Problems: exchange.Problems(l), Size: extract.Size(l), Outline: extract.Outline(l),
	}
	result.Size.Integers = len(l.LP.Problem.Integers)
	if answer.Status == lp.Infeasible || answer.Status == lp.Unbounded {
		return result
	}
	bound := answer.LowerBound
	if answer.X != nil {
		solution := extract.Read(l, answer.X, answer.Dual)
		total := solution.TotalCost()
		result.TotalCost, result.Plan, result.Accounts = &total, solution.Plan(), solution.Accounts()
		result.Gap, bound = blocklp.IfFinite(answer.Gap), min(bound, total)
	}
	result.LowerBound = blocklp.IfFinite(bound)
	return result
}

// Explain returns the diagnosis of an infeasible or unbounded scenario, and nil for any other.
func Explain(ctx context.Context, s *model.Scenario, status lp.Status, options blocklp.Options) *model.Diagnosis {
	if status != lp.Infeasible && status != lp.Unbounded {
		return nil
	}
	ctx, cancel := options.WithTimeLimit(ctx)
	defer cancel()
	if status == lp.Unbounded {
		return diagnose.Unbounded(ctx, options.Engine, formulate.Build(s))
	}
	if d := diagnose.Whole(ctx, options.Engine, formulate.Build(s)); d != nil {
		return d
	}
	return diagnose.Infeasible(ctx, options.Engine, formulate.BuildInFull(s))
}
