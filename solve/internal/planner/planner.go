// Package planner solves a scenario: it writes the LP, has it solved, and reads the answer
// in the scenario's terms.
package planner

import (
	"context"
	"time"

	"intertie/internal/ledger"
	"intertie/model"
	"intertie/model/lp"
	"intertie/solve/internal/blocklp"
	"intertie/solve/internal/diagnose"
	"intertie/solve/internal/extract"
	"intertie/solve/internal/formulate"
	"intertie/solve/internal/weather"
)

// Solved is a result, and what it was read from.
type Solved struct {
	Result *model.Result
	Answer *blocklp.Answer
	// Whole is the LP whose plan Answer holds. After a split in time it is nil, and the plan, if there is one, is in Years.
	Whole *weather.Whole
	Years []weather.Operation
}

// Find solves a valid scenario, split by region or in time.
func Find(ctx context.Context, s *model.Scenario, options blocklp.Options) (*Solved, error) {
	start := time.Now()
	solved, err := split(ctx, s, options)
	if err != nil {
		return nil, err
	}
	solved.Result.Diagnosis = Explain(ctx, s, solved.Answer.Status, options)
	solved.Result.Seconds = time.Since(start).Seconds()
	return solved, nil
}

// byRegion solves the whole LP.
func byRegion(ctx context.Context, s *model.Scenario, options blocklp.Options) (*Solved, error) {
	l := weather.Join(s)
	answer, err := blocklp.Solve(ctx, l.LP, options)
	if err != nil {
		return nil, err
	}
	result := resultOf(answer, l.First(), extract.Size(l.Ledger))
	switch {
	case answer.X == nil || answer.Status == lp.Unbounded:
	case l.Years != nil:
		readYears(result, l, answer, options.Threads)
	default:
		readPlan(result, l.Ledger, answer.X, answer.Dual)
	}
	setBound(result, answer)
	return &Solved{Result: result, Answer: answer, Whole: l}, nil
}

// resultOf returns a result without its plan and bound, given the ledger of any weather year.
func resultOf(answer *blocklp.Answer, l *ledger.Ledger, size model.Size) *model.Result {
	result := &model.Result{
		Status: answer.Status, Method: answer.Method, SolvedBy: answer.SolvedBy, Engine: answer.Engine,
		Iterations: answer.Iterations, Seconds: answer.Seconds, Phases: answer.Phases, Convergence: answer.Steps, Size: size,
	}
	weather.Describe(result, l)
	result.Size.Integers = len(l.LP.Problem.Integers)
	return result
}

// readPlan sets the plan of a scenario without weather years.
func readPlan(result *model.Result, l *ledger.Ledger, x, dual []float64) {
	solution := extract.Read(l, x, dual)
	result.TotalCost, result.Plan, result.Accounts = new(solution.TotalCost()), solution.Plan(), solution.Accounts()
}

// setBound sets the bound and the gap, once any plan has been read.
func setBound(result *model.Result, answer *blocklp.Answer) {
	if answer.Status == lp.Infeasible || answer.Status == lp.Unbounded {
		return
	}
	bound := answer.LowerBound
	if result.TotalCost != nil {
		result.Gap, bound = blocklp.IfFinite(answer.Gap), min(bound, *result.TotalCost)
	}
	result.LowerBound = blocklp.IfFinite(bound)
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
