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

// solveAutarky solves the baseline if that is autarky.
func (a *analysis) solveAutarky(ctx context.Context) error {
	if a.Baseline != model.Autarky {
		return nil
	}
	alone, failed, err := a.standAlone(ctx, a.system)
	if err != nil {
		return err
	}
	_, status := a.parts.Cost(a.system.Closed()...)
	if status == lp.Optimal {
		a.before, a.game = alone, a.parts
		a.setGain(alone.netCost())
		return nil
	}
	a.system.Entitle(nil, false)
	if a.Status = status; status == lp.Stopped {
		a.note("The regions' costs alone were stopped before all were known.")
		return nil
	}
	return a.explainStranded(ctx, failed, status)
}

// findCostsAlone gives them beside another baseline. Nothing depends on them, so their time is limited.
func (a *analysis) findCostsAlone(ctx context.Context) error {
	if a.Baseline == model.Autarky {
		return nil
	}
	limited, cancel := context.WithTimeout(ctx, a.sideLimit())
	defer cancel()
	_, failed, err := a.standAlone(limited, a.system.WithoutRights())
	switch _, status := a.parts.Cost(a.system.Closed()...); {
	case err != nil || status == lp.Optimal:
	case status != lp.Stopped:
		a.note("No cost alone is given for %s: without trade the plan is %s.", words.List(a.names(failed)), status)
	case ctx.Err() == nil && limited.Err() != nil:
		a.note("No cost alone is given for %s, because it would take much longer to find than the solve did.", words.List(a.names(failed)))
	default:
		a.Status = lp.Stopped
		a.note("The regions' costs alone were stopped before all were known.")
	}
	return err
}

// standAlone solves the scenario without trade, entitles the players of a system to that plan, and sets
// their costs in it. It also returns those whose cost is not known.
func (a *analysis) standAlone(ctx context.Context, system *coalition.System) (alone *statement, failed []int, err error) {
	plan, err := a.parts.Autarky(ctx, a.solver("regions alone"))
	if err != nil {
		return nil, nil, err
	}
	plan = plan.In(system)
	system.Entitle(plan, true)
	alone, a.AutarkyCost = settle(plan), map[string]float64{}
	for _, part := range system.Closed() {
		if _, status := a.parts.Cost(part); status != lp.Optimal {
			failed = append(failed, part.Players.Members()...)
			continue
		}
		for _, i := range part.Players.Members() {
			a.AutarkyCost[alone.accounts[i].Region] = alone.accounts[i].NetCost
		}
	}
	slices.Sort(failed)
	return alone, failed, nil
}

// explainStranded finds which of some players cannot stand alone, and why. If each could,
// the constraints or rivers that they share are what cannot be met without trade.
func (a *analysis) explainStranded(ctx context.Context, suspects []int, status lp.Status) error {
	var stranded []int
	quietly := a.options
	if quietly.Progress, quietly.Memory = nil, nil; a.system.Whole != nil {
		quietly.Method = blocklp.Auto
	}
	for k, i := range suspects {
		a.solver("regions diagnosed").Progress(k, len(suspects))
		if a.system.OnRiver(i) {
			continue
		}
		solved, err := planner.Find(ctx, a.system.Isolated(coalition.SetOf(len(a.system.Players), func(k int) bool { return k == i })), quietly)
		if err != nil {
			return err
		}
		switch alone := solved.Result; {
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
