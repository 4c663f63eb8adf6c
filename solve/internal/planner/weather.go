package planner

import (
	"context"
	"fmt"

	"intertie/internal/ledger"
	"intertie/model"
	"intertie/model/lp"
	"intertie/solve/internal/blocklp"
	"intertie/solve/internal/diagnose"
	"intertie/solve/internal/formulate"
	"intertie/solve/internal/weather"
)

// readYears sets the plan of a result from one of the whole LP of several weather years.
func readYears(result *model.Result, whole *weather.Whole, answer *blocklp.Answer, threads int) {
	operations := whole.Split(answer.X, answer.Dual)
	weather.Read(result, whole.Scenario, threads, func(w int) (*ledger.Ledger, weather.Operation) { return whole.Years[w].Ledger, operations[w] })
}

// explainYears names the first weather year that has no plan by itself. If each has one, they conflict in what
// they share: the capacities, or a limit on average.
func explainYears(ctx context.Context, s *model.Scenario, options blocklp.Options) *model.Diagnosis {
	quietly := blocklp.Options{Method: blocklp.Auto, Engine: options.Engine, Gap: options.Gap, Threads: options.Threads}
	for w, year := range s.Weather.Years {
		l := formulate.Year(s, w)
		clear(l.LP.Problem.Cost)
		answer, err := blocklp.Solve(ctx, l.LP, quietly)
		if err != nil || answer.Status != lp.Infeasible {
			continue
		}
		d := diagnose.Whole(ctx, options.Engine, l)
		if d == nil {
			d = diagnose.Infeasible(ctx, options.Engine, formulate.YearInFull(s, w))
		}
		d.Summary = fmt.Sprintf("In weather year %s: %s", year.Name, d.Summary)
		return d
	}
	d := diagnose.Whole(ctx, options.Engine, weather.Join(s).Ledger)
	if d == nil {
		d = diagnose.Infeasible(ctx, options.Engine, weather.JoinInFull(s).Ledger)
	}
	if ctx.Err() == nil {
		d.Summary += " Each weather year has a plan by itself, but none serves them all."
	}
	return d
}
