package dividends

import (
	"context"
	"slices"
	"time"

	"intertie/model"
	"intertie/model/lp"
	"intertie/solve/internal/dividends/coalition"
)

const (
	// keepEvery bounds the work that a kill can cost.
	keepEvery = 15 * time.Second
	// The time is forecast once this much of it has passed, and this many parts are solved.
	forecastAfter, forecastParts = 3 * time.Second, 8
	// hopelessOverrun is the multiple of the budget beyond which a forecast ends the work at once. An early
	// forecast can be out by a factor of two or so.
	hopelessOverrun = 4
)

func (a *analysis) withBudget(ctx context.Context) (context.Context, context.CancelFunc) {
	if a.sharing.Budget > 0 {
		return context.WithTimeout(ctx, a.sharing.Budget)
	}
	return context.WithCancel(ctx)
}

// handOverInterim gives the caller what is known before the long part of the work.
func (a *analysis) handOverInterim(context.Context) error {
	if a.sharing.Interim != nil && a.Market != nil && !a.sharing.SkipCoalitions {
		interim := *a.Dividends
		interim.Status = lp.Stopped
		interim.Notes = append(slices.Clone(a.Notes), "Only the market rule is known so far: the lines and the coalitions are yet to be solved.")
		a.sharing.Interim(a.result, &interim)
	}
	return nil
}

// solveCoalitions solves batches of parts within the budget, forecasts their time and hands over their costs.
// A rule needs all of them, or if they are orders the first few.
func (a *analysis) solveCoalitions(ctx context.Context, batches [][]coalition.Part) error {
	ctx, cancel := a.withBudget(ctx)
	defer cancel()
	began := time.Now()
	total, work := a.game.Pending(batches)
	secondsFor := func(some [][]coalition.Part) float64 {
		_, left := a.game.Pending(batches)
		_, asked := a.game.Pending(some)
		return time.Since(began).Seconds() * asked / max(1, work-left)
	}
	solver, kept, forecast := a.solver("coalitions"), began, false
	show := solver.Progress
	solver.Progress = func(done, total int) {
		show(done, total)
		if time.Since(kept) >= keepEvery {
			a.keep(lp.Stopped)
			kept = time.Now()
		}
		if forecast || done < forecastParts || time.Since(began) < forecastAfter {
			return
		}
		if forecast = true; a.sharing.Forecast != nil {
			a.sharing.Forecast(model.Remaining{Done: done, Total: total, Seconds: secondsFor(batches)})
		}
		if budget := a.sharing.Budget.Seconds(); budget > 0 && secondsFor(batches[:min(len(batches), 1+fewestOrders)]) > hopelessOverrun*budget {
			cancel()
		}
	}
	err := a.game.Solve(ctx, solver, batches...)
	switch left, _ := a.game.Pending(batches); left {
	case total:
	case 0:
		a.keep(lp.Optimal)
	default:
		a.Remaining = &model.Remaining{Done: total - left, Total: total, Seconds: secondsFor(batches)}
		a.keep(lp.Stopped)
	}
	return err
}

func (a *analysis) keep(status lp.Status) {
	if a.sharing.Keep != nil {
		a.sharing.Keep(&Costs{
			Format: coalitionCostsFormat, Status: status, Problem: a.game.Fingerprint(), Costs: a.game.Export(a.game.Known()), Appraisals: a.assessed,
		})
	}
}
