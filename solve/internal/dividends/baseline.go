package dividends

import (
	"context"
	"slices"

	"intertie/internal/words"
	"intertie/model"
	"intertie/model/lp"
	"intertie/solve/internal/dividends/coalition"
	"intertie/solve/internal/extract"
	"intertie/solve/internal/planner"
)

// standAlone solves the scenario without trade. That gives each region's cost alone and,
// under autarky, the baseline.
func (a *analysis) standAlone(ctx context.Context) error {
	closed := a.system.Closed()
	x, err := a.parts.Plan(ctx, a.solver("regions alone"), closed)
	if err != nil {
		return err
	}
	// Without flows there is nothing to settle, so the accounts need no prices.
	plan := extract.Solution{Ledger: a.system.Ledger, X: x, Dual: make([]float64, len(a.system.Rows))}
	accounts := plan.Accounts()
	a.AutarkyCost = map[string]float64{}
	var failed []int
	for _, part := range closed {
		if _, status := a.parts.Cost(part); status != lp.Optimal {
			failed = append(failed, part.Regions.Members()...)
			continue
		}
		for _, i := range part.Regions.Members() {
			a.AutarkyCost[accounts[i].Region] = accounts[i].NetCost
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
		a.before, a.game = accounts, a.parts
		a.system.Entitle(a.system, x)
		a.setGain(netCost(accounts))
	}
	return nil
}

// explainStranded finds which of some regions cannot stand alone, and why. If each could,
// the constraints that they share are what cannot be met without trade.
func (a *analysis) explainStranded(ctx context.Context, suspects []int, status lp.Status) error {
	var stranded []int
	quietly := a.options
	quietly.Method, quietly.Progress, quietly.Memory = "direct", nil, nil
	for k, i := range suspects {
		a.solver("regions diagnosed").Progress(k, len(suspects))
		_, _, alone, err := planner.Solve(ctx, a.system.Alone(i), quietly)
		switch {
		case err != nil:
			return err
		case alone.Status == lp.Stopped:
			a.Status = lp.Stopped
		case alone.Status == lp.Infeasible || alone.Status == lp.Unbounded && !a.system.SharesRules():
			stranded = append(stranded, i)
			a.Stranded = append(a.Stranded, model.Stranded{Region: a.scenario.Regions[i].Name, Diagnosis: alone.Diagnosis})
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
	isolated := *a.scenario
	isolated.Trades, isolated.Pools = nil, nil
	a.note("There are no dividends against autarky: without trade the scenario, with the constraints that its regions share, is %s. %s %s",
		status, planner.Explain(ctx, &isolated, status, a.options).Summary, advice)
	return nil
}

// solveBaseline solves the status quo or a case, and settles it at its own prices.
func (a *analysis) solveBaseline(ctx context.Context) error {
	if a.Baseline == model.Autarky {
		return nil
	}
	baseline := a.sharing.Case
	if baseline == nil {
		baseline = coalition.StatusQuo(a.scenario)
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
	if a.before = inOrderOf(a.result.Accounts, result.Accounts); a.before == nil {
		a.note("The gain is not shared out, because the baseline has other regions.")
		return nil
	}
	mix := coalition.NewMix(a.system, baseline)
	if mix == nil {
		a.note("The baseline differs in more than the terms of its trades and pools, so the market dividends are each region's whole change of net cost. " +
			"No coalition can bring such a change about, so there is no Shapley value, nucleolus or core.")
		return nil
	}
	a.system.Entitle(coalition.NewSystem(l), answer.X)
	a.game = coalition.NewTable(mix, *a.result.TotalCost, a.answer.Basis, a.answer.Dual)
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

func netCost(accounts []model.Account) float64 {
	total := 0.0
	for _, a := range accounts {
		total += a.NetCost
	}
	return total
}

// inOrderOf returns the accounts in the order of others, or nil if they are of other regions.
func inOrderOf(order, accounts []model.Account) []model.Account {
	var sorted []model.Account
	for _, wanted := range order {
		if i := slices.IndexFunc(accounts, func(a model.Account) bool { return a.Region == wanted.Region }); i >= 0 {
			sorted = append(sorted, accounts[i])
		}
	}
	if len(sorted) != len(order) || len(sorted) != len(accounts) {
		return nil
	}
	return sorted
}
