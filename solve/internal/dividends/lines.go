package dividends

import (
	"cmp"
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"

	"intertie/internal/lists"
	"intertie/model"
	"intertie/model/lp"
	"intertie/solve/internal/dividends/coalition"
)

// valueLines appraises each project, and finds what the whole system would lose by closing each trade or pool.
func (a *analysis) valueLines(ctx context.Context) error {
	if a.sharing.SkipCoalitions {
		a.note("The coalitions were skipped: there is no Shapley value, nucleolus, test of the core, or worth or appraisal of lines.")
		return nil
	}
	ctx, cancel := a.withBudget(ctx)
	defer cancel()
	// Against autarky a line taken out is a line closed, and one put in is often a coalition of two, so
	// the appraisal spares solves that follow.
	if err := a.appraise(ctx); err != nil {
		return err
	}
	names := a.system.Closable()
	parts := lists.Map(names, func(name string) []coalition.Part { return a.system.TakenOut([]string{name}) })
	if a.result.Weather != nil {
		a.parts.ForgetImported(slices.Concat(parts...))
	}
	if err := a.parts.Solve(ctx, a.solver("lines"), slices.Concat(parts...)); err != nil {
		return err
	}
	stopped := 0
	for k, name := range names {
		switch cost, status := a.parts.Cost(parts[k]...); status {
		case lp.Optimal:
			worth := model.LineWorth{Trade: name, LossIfClosed: new(a.clean(cost - *a.result.TotalCost))}
			if a.result.Weather != nil {
				worst := a.result.Weather.Dearest()
				worth.LossInWorstYear = new(a.clean(a.parts.CostIn(worst, parts[k]...) - a.result.Weather.Years[worst].Cost))
			}
			a.Lines = append(a.Lines, worth)
		case lp.Infeasible:
			a.Lines = append(a.Lines, model.LineWorth{Trade: name})
		case lp.Unbounded:
			a.note("Without %s the scenario is unbounded, so it has no worth.", name)
		case lp.Stopped:
			stopped++
		}
	}
	if stopped > 0 {
		a.Status = lp.Stopped
		a.note("The worth of %d of the %d trades and pools was not found before the work was stopped.", stopped, len(names))
	}
	return nil
}

// appraise takes each project out of the studied scenario and puts it into the baseline. A project is what
// the two differ by in its trades. If no coalition leads from the one to the other, its trades are closed.
func (a *analysis) appraise(ctx context.Context) error {
	if a.sharing.SkipDetails {
		return nil
	}
	table := cmp.Or(a.game, a.parts)
	// Variant 2k has the k-th project taken out, and 2k+1 has it put in. One that changes nothing, or is known, is left empty.
	var appraisals []model.Appraisal
	var variants [][]coalition.Part
	for _, project := range a.system.Projects() {
		out, in := table.TakenOut(project.Members), table.PutIn(project.Members)
		if slices.Equal(out, table.TakenOut(nil)) {
			continue
		}
		if a.game == nil || a.reference == nil || slices.Equal(in, table.PutIn(nil)) {
			in = nil
		}
		if at := slices.IndexFunc(a.assessed, func(done model.Appraisal) bool {
			return done.Project == project.Name && slices.Equal(done.Trades, project.Members)
		}); at >= 0 {
			appraisals, variants = append(appraisals, a.assessed[at]), append(variants, nil, nil)
			continue
		}
		existing := table == a.parts && slices.ContainsFunc(a.scenario.Trades, func(t model.Trade) bool {
			return slices.Contains(project.Members, t.Name) && exists(&t)
		})
		appraisals = append(appraisals, model.Appraisal{Project: project.Name, Trades: project.Members, Existing: existing})
		variants = append(variants, out, in)
	}
	if table != a.parts && len(appraisals) > 0 {
		a.note("A project is what the case adds to the baseline on its lines. The loss if closed is that of the whole line, so the two differ.")
	}
	a.after.addDetails()
	visited := make([]bool, len(variants))
	err := table.Plans(ctx, a.solver("projects"), variants, func(k int, plan *coalition.Plan) {
		appraisal, variant := &appraisals[k/2], settle(plan).addDetails()
		if visited[k] = true; k%2 == 0 {
			appraisal.TakenOut = a.assess(appraisal, variant, a.after)
		} else {
			appraisal.PutIn = a.assess(appraisal, a.reference, variant)
		}
	})
	stopped := func(k int) bool {
		_, status := table.Cost(variants[k]...)
		return !visited[k] && variants[k] != nil && (status == lp.Stopped || status == lp.Optimal)
	}
	for k, appraisal := range appraisals {
		if !stopped(2*k) && !stopped(2*k+1) {
			a.Appraisals = append(a.Appraisals, appraisal)
		}
	}
	if a.game != nil && len(a.Appraisals) > len(a.assessed) {
		a.assessed = a.Appraisals
		a.keep(lp.Stopped)
	}
	if left := len(appraisals) - len(a.Appraisals); left > 0 {
		a.Status = lp.Stopped
		a.note("%d of the %d projects were not appraised before the work was stopped.", left, len(appraisals))
	}
	return err
}

// exists reports whether a trade can carry anything without being built.
func exists(t *model.Trade) bool {
	positive := func(v float64) bool { return v > 0 }
	return !t.Capacity.Given() || len(t.Capacity.Plants) > 0 || slices.ContainsFunc(t.Capacity.Residual, positive) ||
		t.Reverse != nil && slices.ContainsFunc(t.Reverse.Residual, positive)
}

func (a *analysis) assess(appraisal *model.Appraisal, without, with *statement) *model.Assessment {
	welfare, _ := a.welfare(without, with)
	assessment := &model.Assessment{NPV: a.clean(without.netCost() - with.netCost()), Effects: a.effects(without, with)}
	for i, player := range a.system.Players {
		share := model.ProjectShare{Player: player.Name, Welfare: welfare[i]}
		for _, trade := range appraisal.Trades {
			share.CostBorne += with.lineCosts[item{i, trade}] - without.lineCosts[item{i, trade}]
		}
		share.CostBorne = a.clean(share.CostBorne)
		share.Welfare.LineOwners = a.clean(share.Welfare.LineOwners + share.CostBorne)
		share.Benefit = a.clean(without.accounts[i].NetCost - with.accounts[i].NetCost + share.CostBorne)
		assessment.Cost, assessment.Shares = assessment.Cost+share.CostBorne, append(assessment.Shares, share)
	}
	if assessment.Benefit = a.clean(assessment.NPV + assessment.Cost); assessment.Cost > 0 && !appraisal.Existing {
		assessment.Ratio = new(assessment.Benefit / assessment.Cost)
	}
	a.allocateCost(assessment)
	return assessment
}

// allocateCost has those who benefit bear the cost, and the losses of those who lose, in proportion to their
// benefits b. Each is then left with NPV × b / Σ b, and no one with less than nothing.
func (a *analysis) allocateCost(assessment *model.Assessment) {
	gains := lists.Map(assessment.Shares, func(share model.ProjectShare) float64 { return max(0, share.Benefit) })
	total := floats.Sum(gains)
	for i := range assessment.Shares {
		share, net := &assessment.Shares[i], 0.0
		if share.CostShare = share.CostBorne; total > 0 {
			share.CostShare, net = assessment.Cost*gains[i]/total, assessment.NPV*gains[i]/total
		}
		if assessment.NPV >= 0 {
			share.Net, share.Payment = &net, new(a.clean(net-share.Benefit+share.CostBorne))
		}
	}
}
