package dividends

import (
	"context"
	"slices"

	"intertie/model"
	"intertie/model/lp"
	"intertie/solve/internal/dividends/coalition"
	"intertie/solve/internal/planner"
)

// solveBaseline solves the status quo or a case, and settles it at its own prices.
func (a *analysis) solveBaseline(ctx context.Context) error {
	if a.Baseline == model.Autarky {
		return nil
	}
	baseline := a.sharing.Case
	if baseline == nil {
		baseline = a.system.StatusQuo()
	}
	mix := coalition.NewMix(a.system, baseline)
	if mix != nil && mix.Unchanged() {
		a.system.Entitle(a.after.plan, true)
		a.before, a.game, a.TotalGain = settle(a.after.plan), coalition.NewTable(mix, a.after.plan), new(0.0)
		return nil
	}
	// Prices need not be unique. Without the memory they are those that the baseline has when solved by itself.
	options := a.exactOptions()
	options.Memory = nil
	solved, err := planner.Find(ctx, baseline, options)
	if err != nil {
		return err
	}
	answer, result := solved.Answer, solved.Result
	if result.Status != lp.Optimal {
		a.explainBaseline(result)
		return nil
	}
	a.noteInexact("baseline", answer)
	a.setGain(*result.TotalCost)
	if !sameRegions(a.scenario, baseline) {
		a.note("The gain is not shared out, because the baseline has other regions.")
		return nil
	}
	system := coalition.NewSystem(baseline, solved.Whole, a.system.Players)
	if a.solver("baseline").FillRivers(ctx, system, answer); answer.Status == lp.Stopped {
		a.TotalGain = nil
		a.explainBaseline(&model.Result{Status: lp.Stopped})
		return nil
	}
	plan := system.Read(answer, solved.Years)
	system.Entitle(plan, mix != nil)
	a.system.Entitle(plan, mix != nil)
	if a.before = settle(plan); mix == nil {
		a.note("The baseline differs in more than the terms of its trades and pools, so the market dividends are each region's whole change of net cost. " +
			"No coalition can bring such a change about, so there is no Shapley value, nucleolus or core.")
		return nil
	}
	a.game = coalition.NewTable(mix, a.after.plan)
	a.game.Enter(mix.PutIn(nil)[0], plan)
	return nil
}

func (a *analysis) explainBaseline(baseline *model.Result) {
	a.Status = baseline.Status
	text := "There are no dividends, because the baseline " + describeStatus(baseline.Status) + "."
	if baseline.Diagnosis != nil {
		text += " " + baseline.Diagnosis.Summary
	}
	a.note("%s", text)
}

func (a *analysis) setGain(baselineCost float64) {
	a.TotalGain = new(a.clean(baselineCost - *a.result.TotalCost))
}

func sameRegions(a, b *model.Scenario) bool {
	return len(a.Regions) == len(b.Regions) && !slices.ContainsFunc(a.Regions, func(r model.Region) bool {
		return !slices.ContainsFunc(b.Regions, func(other model.Region) bool { return other.Name == r.Name })
	})
}
