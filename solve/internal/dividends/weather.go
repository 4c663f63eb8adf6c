package dividends

import (
	"cmp"
	"context"
	"math"
	"slices"

	"intertie/internal/words"
	"intertie/model"
	"intertie/model/lp"
	"intertie/solve/internal/blocklp"
	"intertie/solve/internal/dividends/coalition"
	"intertie/solve/internal/extract"
	"intertie/solve/internal/formulate"
	"intertie/solve/internal/weather"
)

// compareYears sets the gain and the market dividends in each weather year, and the shortages with and without trade.
func (a *analysis) compareYears(context.Context) error {
	if a.result.Weather == nil {
		return nil
	}
	w := &model.WeatherDividends{WorstYear: a.result.Weather.Years[a.result.Weather.Dearest()].Name}
	if a.Weather = w; a.before == nil {
		return nil
	}
	w.Shortages = a.shortageChanges()
	if w.Years = a.yearDividends(); w.Years == nil {
		a.note("The dividends are not given year by year, because the baseline has other weather years.")
		return nil
	}
	w.Expected, w.Range = map[string]float64{}, map[string]model.Range{}
	for _, player := range a.system.Players {
		mean, least, greatest := 0.0, math.Inf(1), math.Inf(-1)
		for _, year := range w.Years {
			dividend := year.Market[player.Name]
			mean, least, greatest = mean+year.Probability*dividend, min(least, dividend), max(greatest, dividend)
		}
		w.Expected[player.Name], w.Range[player.Name] = a.clean(mean), model.Range{&least, &greatest}
	}
	if a.system.PoolsRisk() {
		a.note("The worst years have a weight, so the gain and the dividends count them for more than their probability. The expected dividends do not.")
	}
	return nil
}

// yearDividends compares each year with the baseline's of the same name and probability, or with a baseline
// that has no weather years. It returns nil if there is none such.
func (a *analysis) yearDividends() (years []model.YearDividend) {
	for _, after := range a.after.years {
		at := slices.Index(a.before.plan.Years, a.before.plan.Named(after.plan.WeatherYear))
		if at < 0 {
			return nil
		}
		before := a.before.years[at]
		if before.plan.WeatherYear != "" && math.Abs(before.plan.Probability-after.plan.Probability) > moneyTolerance {
			return nil
		}
		gains := make([]float64, len(after.accounts))
		for i := range gains {
			gains[i] = before.accounts[i].NetCost - after.accounts[i].NetCost
		}
		years = append(years, model.YearDividend{
			Name: after.plan.WeatherYear, Probability: after.plan.Probability, Gain: a.clean(before.netCost() - after.netCost()), Market: a.byPlayer(gains),
		})
	}
	return years
}

// expectedShortages lists a plan's by player, commodity and period.
func expectedShortages(plan *coalition.Plan) (table []model.Shortage) {
	for _, y := range plan.Years {
		for _, row := range solutionOf(y).Shortages(func(region string) string { return y.Players[y.PlayerOf[region]].Name }) {
			key := model.Shortage{Region: row.Region, Commodity: row.Commodity, Period: row.Period}
			at := slices.IndexFunc(table, func(s model.Shortage) bool { return compareShortages(plan, s, key) == 0 })
			if at < 0 {
				at, table = len(table), append(table, key)
			}
			table[at].Energy += y.Probability * row.Energy
			table[at].Hours += y.Probability * row.Hours
		}
	}
	slices.SortFunc(table, func(a, b model.Shortage) int { return compareShortages(plan, a, b) })
	return table
}

func compareShortages(plan *coalition.Plan, a, b model.Shortage) int {
	place := func(player string) int {
		return slices.IndexFunc(plan.Players, func(g model.Group) bool { return g.Name == player })
	}
	return cmp.Or(place(a.Region)-place(b.Region), cmp.Compare(a.Commodity, b.Commodity), a.Period-b.Period)
}

func (a *analysis) shortageChanges() (changes []model.ShortageChange) {
	order := func(x, y model.Shortage) int { return compareShortages(a.after.plan, x, y) }
	before, after := expectedShortages(a.before.plan), expectedShortages(a.after.plan)
	for _, key := range slices.CompactFunc(slices.SortedFunc(slices.Values(slices.Concat(before, after)), order), func(x, y model.Shortage) bool { return order(x, y) == 0 }) {
		change := model.ShortageChange{Player: key.Region, Commodity: key.Commodity, Period: key.Period}
		if at, found := slices.BinarySearchFunc(before, key, order); found {
			change.EnergyBefore, change.HoursBefore = before[at].Energy, before[at].Hours
		}
		if at, found := slices.BinarySearchFunc(after, key, order); found {
			change.EnergyAfter, change.HoursAfter = after[at].Energy, after[at].Hours
		}
		changes = append(changes, change)
	}
	return changes
}

// poolRisk sets the reference of the appraisals. Where each player in autarky weighs its own worst years,
// that is the plan in which they weigh those of all together and still trade nothing.
func (a *analysis) poolRisk(ctx context.Context) error {
	if a.reference = a.before; a.game != a.parts || !a.system.PoolsRisk() || a.sharing.SkipDetails {
		return nil
	}
	a.reference = nil
	closed := a.parts.PutIn(nil)
	err := a.parts.Plans(ctx, a.solver("pooled risk"), [][]coalition.Part{closed}, func(_ int, plan *coalition.Plan) { a.reference = settle(plan).addDetails() })
	if a.reference == nil {
		a.Status = lp.Stopped
		a.note("The gain from pooling risk was not found before the work was stopped.")
		return err
	}
	a.Weather.RiskPooling = new(a.clean(a.before.netCost() - a.reference.netCost()))
	if *a.Weather.RiskPooling > coreTolerance*a.scale+a.slack {
		a.note("Of the gain, %s needs no trade: the regions' worst years are not the same, and together they bear less risk than alone.",
			words.WithUnit(words.Digits(*a.Weather.RiskPooling, 4), a.scenario.Units.Money))
	}
	return err
}

// planForMeanYear builds for the mean year and runs that in the real ones. What it costs more than the studied
// plan is the value of the stochastic solution (Birge, 1982).
func (a *analysis) planForMeanYear(ctx context.Context) error {
	if a.Weather == nil || a.sharing.SkipDetails || a.sharing.SkipCoalitions {
		return nil
	}
	const missing = "What planning for the mean year would cost is left out, because "
	scenario, err := weather.MeanYear(a.scenario)
	if err != nil {
		a.note(missing+"%v.", err)
		return nil
	}
	ctx, cancel := a.withBudget(ctx)
	defer cancel()
	solver := a.solver("mean year")
	solver.Progress(0, 2)
	options := a.exactOptions()
	options.Method, options.Progress, options.Memory = blocklp.Auto, nil, nil
	mean := formulate.Year(scenario, 0)
	planned, err := blocklp.Solve(ctx, mean.LP, options)
	if err != nil {
		return err
	}
	status := planned.Status
	if status == lp.Optimal {
		solver.Progress(1, 2)
		status, err = a.runInEachYear(ctx, solver, extract.Read(mean, planned.X, planned.Dual))
	}
	switch {
	case err != nil:
	case status == lp.Stopped:
		a.Status = lp.Stopped
		a.note(missing + "the work was stopped.")
	case planned.Status != lp.Optimal:
		a.note(missing+"that year is %s.", status)
	}
	return err
}

func (a *analysis) runInEachYear(ctx context.Context, solver coalition.Solver, planned *extract.Solution) (lp.Status, error) {
	var built []float64
	for _, j := range planned.CommonCols {
		built = append(built, planned.X[j])
	}
	plan, status, err := a.parts.Operate(ctx, solver, built)
	found := &model.MeanYear{PlannedCost: planned.TotalCost()}
	switch status {
	case lp.Optimal:
		cost := settle(plan).netCost()
		found.Cost, found.Extra, found.Shortages = &cost, new(max(0, a.clean(cost-*a.result.TotalCost))), expectedShortages(plan)
	case lp.Infeasible:
		if found.FailsIn, err = a.system.Inoperable(ctx, solver, built); ctx.Err() != nil {
			return lp.Stopped, err
		}
	default:
		return status, err
	}
	a.Weather.MeanYear = found
	return status, err
}
