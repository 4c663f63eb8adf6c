package dividends

import (
	"context"
	"slices"

	"intertie/internal/words"
	"intertie/model"
	"intertie/model/lp"
	"intertie/solve/internal/blocklp"
	"intertie/solve/internal/dividends/coalition"
	"intertie/solve/internal/planner"
)

// standAlone solves the scenario without trade. That gives each player's cost alone and,
// under autarky, the baseline.
func (a *analysis) standAlone(ctx context.Context) error {
	closed := a.system.Closed()
	plan, err := a.parts.Autarky(ctx, a.solver("regions alone"))
	if err != nil {
		return err
	}
	a.system.Entitle(plan, true)
	alone := settle(plan)
	a.system.Entitle(nil, false)
	a.AutarkyCost = map[string]float64{}
	var failed []int
	for _, part := range closed {
		if _, status := a.parts.Cost(part); status != lp.Optimal {
			failed = append(failed, part.Players.Members()...)
			continue
		}
		for _, i := range part.Players.Members() {
			a.AutarkyCost[alone.accounts[i].Region] = alone.accounts[i].NetCost
		}
	}
	slices.Sort(failed)
	switch _, status := a.parts.Cost(closed...); {
	case status == lp.Stopped:
		a.Status = status
		a.note("The regions' costs alone were stopped before all were known.")
	case status != lp.Optimal && a.Baseline == model.Autarky:
		a.Status = status
		return a.explainStranded(ctx, failed, status)
	case status != lp.Optimal:
		a.note("No cost alone is given for %s: without trade the plan is %s.", words.List(a.names(failed)), status)
	case a.Baseline == model.Autarky:
		a.before, a.game = alone, a.parts
		a.system.Entitle(plan, true)
		a.setGain(alone.netCost())
	}
	return nil
}

// explainStranded finds which of some players cannot stand alone, and why. If each could,
// the constraints or rivers that they share are what cannot be met without trade.
func (a *analysis) explainStranded(ctx context.Context, suspects []int, status lp.Status) error {
	var stranded []int
	quietly := a.options
	quietly.Method, quietly.Progress, quietly.Memory = blocklp.Auto, nil, nil
	for k, i := range suspects {
		a.solver("regions diagnosed").Progress(k, len(suspects))
		if a.system.OnRiver(i) {
			continue
		}
		_, _, alone, err := planner.Solve(ctx, a.system.Isolated(coalition.SetOf(len(a.system.Players), func(k int) bool { return k == i })), quietly)
		switch {
		case err != nil:
			return err
		case alone.Status == lp.Stopped:
			a.Status = lp.Stopped
		case alone.Status == lp.Infeasible || alone.Status == lp.Unbounded && !a.system.SharesLimits():
			stranded = append(stranded, i)
			a.Stranded = append(a.Stranded, model.Stranded{Region: a.system.Players[i].Name, Diagnosis: alone.Diagnosis})
		}
	}
	const advice = "Give demand a shortage_cost, or measure from the status-quo baseline or from a case that closes the trades later."
	if len(stranded) > 0 {
		a.note("There are no dividends against autarky, because %s cannot stand alone. %s", words.List(a.names(stranded)), advice)
		return nil
	}
	if a.Status == lp.Stopped {
		a.note("There are no dividends against autarky: without trade the scenario is %s. The search for the cause was stopped.", status)
		return nil
	}
	isolated := a.system.Isolated(coalition.All(len(a.system.Players)))
	a.note("There are no dividends against autarky: without trade the scenario, with any natural flows and the constraints that its regions share, is %s. %s %s",
		status, planner.Explain(ctx, isolated, status, a.options).Summary, advice)
	return nil
}

// solveBaseline solves the status quo or a case, and settles it at its own prices.
func (a *analysis) solveBaseline(ctx context.Context) error {
	if a.Baseline == model.Autarky {
		return nil
	}
	baseline := a.sharing.Case
	if baseline == nil {
		baseline = a.system.StatusQuo()
	}
	// Prices need not be unique. Without the memory they are those that the baseline has when solved by itself.
	options := a.exactOptions()
	options.Memory = nil
	l, answer, result, err := planner.Solve(ctx, baseline, options)
	if err != nil {
		return err
	}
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
	system := coalition.NewSystem(l, a.system.Players)
	if a.solver("baseline").FillRivers(ctx, system, answer); answer.Status == lp.Stopped {
		a.TotalGain = nil
		a.explainBaseline(&model.Result{Status: lp.Stopped})
		return nil
	}
	plan, mix := planOf(system, answer), coalition.NewMix(a.system, baseline)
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
	gain := a.clean(baselineCost - *a.result.TotalCost)
	a.TotalGain = &gain
}

func sameRegions(a, b *model.Scenario) bool {
	return len(a.Regions) == len(b.Regions) && !slices.ContainsFunc(a.Regions, func(r model.Region) bool {
		return !slices.ContainsFunc(b.Regions, func(other model.Region) bool { return other.Name == r.Name })
	})
}
