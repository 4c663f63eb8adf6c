package solve

import (
	"context"
	"slices"
	"strings"

	"intertie/model"
	"intertie/model/lp"
	"intertie/solve/internal/coalition"
	"intertie/solve/internal/extract"
)

// standAlone solves the scenario without trade. That gives each region's cost alone and,
// under autarky, the baseline.
func (q *inquiry) standAlone(ctx context.Context) error {
	closed := q.system.Closed()
	x, err := q.parts.Plan(ctx, q.crew("regions alone"), closed)
	if err != nil {
		return err
	}
	// Without flows there is nothing to settle, so the accounts need no prices.
	plan := extract.Solution{Ledger: q.system.Ledger, X: x, Dual: make([]float64, len(q.system.Rows))}
	accounts := plan.Accounts()
	q.AutarkyCost = map[string]float64{}
	var failed []int
	for _, part := range closed {
		if _, status := q.parts.Cost(part); status != lp.Optimal {
			failed = append(failed, part.Regions.Members()...)
			continue
		}
		for _, i := range part.Regions.Members() {
			q.AutarkyCost[accounts[i].Region] = accounts[i].NetCost
		}
	}
	slices.Sort(failed)
	switch _, status := q.parts.Cost(closed...); {
	case status == lp.Stopped:
		q.Status = status
		q.note("The regions' costs alone were stopped before all were known.")
	case status != lp.Optimal && q.Baseline == model.Autarky:
		q.Status = status
		return q.explainStranded(ctx, failed, status)
	case status != lp.Optimal:
		q.note("No cost alone is given for %s: without trade the plan is %s.", strings.Join(q.names(failed), ", "), status)
	case q.Baseline == model.Autarky:
		q.before, q.game = accounts, q.parts
		q.system.Entitle(q.system, x)
		q.setGain(netCost(accounts))
	}
	return nil
}

// explainStranded finds which of some regions cannot stand alone, and why. If each could,
// the constraints that they share are what cannot be met without trade.
func (q *inquiry) explainStranded(ctx context.Context, suspects []int, status lp.Status) error {
	var stranded []int
	for k, i := range suspects {
		q.crew("regions diagnosed").Progress(k, len(suspects))
		_, _, alone, err := solveValid(ctx, q.system.Alone(i), q.quietly())
		switch {
		case err != nil:
			return err
		case alone.Status == lp.Stopped:
			q.Status = lp.Stopped
		case alone.Status == lp.Infeasible || alone.Status == lp.Unbounded && !q.system.SharesRules():
			stranded = append(stranded, i)
			q.Stranded = append(q.Stranded, model.Stranded{Region: q.scenario.Regions[i].Name, Diagnosis: alone.Diagnosis})
		}
	}
	const advice = "Give demand a shortage_cost, or measure from the status-quo baseline or from a case that closes the trades later."
	if len(stranded) > 0 {
		q.note("There are no dividends against autarky, because %s cannot stand alone. %s", strings.Join(q.names(stranded), ", "), advice)
		return nil
	}
	if q.Status == lp.Stopped {
		q.note("There are no dividends against autarky: without trade the scenario is %s. The search for the cause was stopped.", status)
		return nil
	}
	isolated := *q.scenario
	isolated.Trades, isolated.Pools = nil, nil
	diagnosis, err := explain(ctx, &isolated, status, q.options)
	if err == nil {
		q.note("There are no dividends against autarky: without trade the scenario, with the constraints that its regions share, is %s. %s %s",
			status, diagnosis.Summary, advice)
	}
	return err
}

// quietly returns the options of a solve on the side, which neither shows nor leaves a trace.
func (q *inquiry) quietly() Options {
	return Options{Method: "direct", Engine: q.options.Engine, ClpLibrary: q.options.ClpLibrary, TimeLimit: q.options.TimeLimit}
}

// solveBaseline solves the status quo or a case, and settles it at its own prices.
func (q *inquiry) solveBaseline(ctx context.Context) error {
	if q.Baseline == model.Autarky {
		return nil
	}
	baseline := q.sharing.Case
	if baseline == nil {
		baseline = coalition.StatusQuo(q.scenario)
	}
	// Prices need not be unique. Without the memory they are those that the baseline has when solved by itself.
	options := q.tight()
	options.Memory = nil
	l, answer, result, err := solveValid(ctx, baseline, options)
	if err != nil {
		return err
	}
	if result.Status != lp.Optimal {
		q.explainBaseline(result)
		return nil
	}
	q.noteInexact("baseline", answer)
	q.setGain(*result.TotalCost)
	if q.before = inOrderOf(q.result.Accounts, result.Accounts); q.before == nil {
		q.note("The gain is not shared out, because the baseline has other regions.")
		return nil
	}
	mix := coalition.NewMix(q.system, baseline)
	if mix == nil {
		q.note("The baseline differs in more than the terms of its trades and pools, so the market dividends are each region's whole change of net cost. " +
			"No coalition can bring such a change about, so there is no Shapley value, nucleolus or core.")
		return nil
	}
	q.system.Entitle(coalition.NewSystem(l), answer.X)
	q.game = coalition.NewTable(mix, *q.result.TotalCost, q.answer.Basis, q.answer.Dual)
	return nil
}

func (q *inquiry) explainBaseline(baseline *model.Result) {
	q.Status = baseline.Status
	text := "There are no dividends, because the baseline " + fate(baseline.Status) + "."
	if baseline.Diagnosis != nil {
		text += " " + baseline.Diagnosis.Summary
	}
	q.note("%s", text)
}

func (q *inquiry) setGain(baselineCost float64) {
	gain := q.clean(baselineCost - *q.result.TotalCost)
	q.TotalGain = &gain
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
