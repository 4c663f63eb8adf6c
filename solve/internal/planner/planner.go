// Package planner solves a scenario: it writes the LP, has it solved, and reads the answer
// in the scenario's terms.
package planner

import (
	"context"
	"time"

	"intertie/model"
	"intertie/model/lp"
	"intertie/solve/internal/blocklp"
	"intertie/solve/internal/diagnose"
	"intertie/solve/internal/extract"
	"intertie/solve/internal/formulate"
	"intertie/solve/internal/weather"
)

// Solve solves a valid scenario. It also returns what the result was read from.
func Solve(ctx context.Context, s *model.Scenario, options blocklp.Options) (*weather.Whole, *blocklp.Answer, *model.Result, error) {
	start := time.Now()
	l := weather.Join(s)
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
func resultOf(l *weather.Whole, answer *blocklp.Answer) *model.Result {
	result := &model.Result{
		Status: answer.Status, Method: answer.Method, SolvedBy: answer.SolvedBy, Engine: answer.Engine,
		Iterations: answer.Iterations, Seconds: answer.Seconds, Phases: answer.Phases, Convergence: answer.Steps,
		Size: extract.Size(l.Ledger),
	}
	weather.Describe(result, l.First())
	result.Size.Integers = len(l.LP.Problem.Integers)
	if answer.Status == lp.Infeasible || answer.Status == lp.Unbounded {
		return result
	}
	bound := answer.LowerBound
	if answer.X != nil {
		if l.Years != nil {
			readYears(result, l, answer)
		} else {
			solution := extract.Read(l.Ledger, answer.X, answer.Dual)
			result.TotalCost, result.Plan, result.Accounts = new(solution.TotalCost()), solution.Plan(), solution.Accounts()
		}
		result.Gap, bound = blocklp.IfFinite(answer.Gap), min(bound, *result.TotalCost)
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
		return diagnose.Unbounded(ctx, options.Engine, weather.Join(s).Ledger)
	}
	if s.Weather != nil {
		return explainYears(ctx, s, options)
	}
	if d := diagnose.Whole(ctx, options.Engine, formulate.Build(s)); d != nil {
		return d
	}
	return diagnose.Infeasible(ctx, options.Engine, formulate.BuildInFull(s))
}
