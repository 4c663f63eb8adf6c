// Package dividends measures a scenario against its baseline, solves the coalitions and shares out the gain.
package dividends

import (
	"context"
	"errors"
	"fmt"
	"math"
	"time"

	"intertie/internal/lists"
	"intertie/internal/words"
	"intertie/model"
	"intertie/model/lp"
	"intertie/solve/internal/blocklp"
	"intertie/solve/internal/dividends/coalition"
	"intertie/solve/internal/planner"
)

// Sharing is solve.Sharing, with the baseline named.
type Sharing struct {
	Baseline                    string
	Case                        *model.Scenario
	SkipCoalitions, SkipDetails bool
	Orders                      int
	Seed                        uint64
	Budget                      time.Duration
	Known                       []*Costs
	Progress                    func(what string, done, total int)
	Interim                     func(*model.Result, *model.Dividends)
	Forecast                    func(model.Remaining)
	Keep                        func(*Costs)
}

const (
	defaultOrders = 32
	fewestOrders  = 4
	mostOrders    = 100_000
)

func (s Sharing) validate() error {
	switch builtIn := s.Baseline == model.Autarky || s.Baseline == model.StatusQuo; {
	case !builtIn && s.Case == nil:
		return fmt.Errorf("the baseline %q is not %s or %s, and no case comes with it", s.Baseline, model.Autarky, model.StatusQuo)
	case builtIn && s.Case != nil:
		return fmt.Errorf("a case that serves as the baseline needs a name of its own, not %q", s.Baseline)
	case s.Orders != 0 && (s.Orders < fewestOrders || s.Orders > mostOrders || s.Orders%2 != 0):
		return fmt.Errorf("orders must be an even number from %d to %d, not %d", fewestOrders, mostOrders, s.Orders)
	case s.Budget < 0:
		return fmt.Errorf("the budget must not be negative, and is %v", s.Budget)
	case s.Case != nil:
		return s.Case.Validate()
	}
	return nil
}

// Share is solve.Dividends.
func Share(ctx context.Context, s *model.Scenario, options blocklp.Options, sharing Sharing) (*model.Result, *model.Dividends, error) {
	a, err := newAnalysis(s, options, sharing)
	if err != nil {
		return nil, nil, err
	}
	if err := a.run(ctx, a.solveStudied, a.solveAutarky, a.solveBaseline, a.settleMarket, a.splitWelfare, a.findUnrecovered, a.compareYears,
		a.handOverInterim, a.acceptKnown, a.findCostsAlone, a.findMarketRange, a.poolRisk, a.valueLines, a.planForMeanYear, a.playGame); err != nil {
		return nil, nil, err
	}
	return a.result, a.Dividends, nil
}

// analysis is one call of Share.
type analysis struct {
	*model.Dividends
	scenario *model.Scenario
	options  blocklp.Options
	sharing  Sharing

	system *coalition.System
	result *model.Result
	// scale is the size of the costs of which gains are differences, and slack how far the solves may be out.
	scale, slack float64
	// after settles the studied scenario, and before the baseline; it is nil if that cannot be settled.
	before, after *statement
	// reference is what a project is put into: the baseline, with the risk of autarky pooled.
	reference *statement
	// assessed holds the appraisals that are done, here or in an earlier call.
	assessed []model.Appraisal
	// parts holds the costs of the scenario with some players left out and some links closed.
	parts *coalition.Table
	// game holds the costs from which coalitions' gains follow; nil if there is no game.
	game *coalition.Table
}

func newAnalysis(s *model.Scenario, options blocklp.Options, sharing Sharing) (*analysis, error) {
	if err := errors.Join(s.Validate(), sharing.validate()); err != nil {
		return nil, err
	}
	return &analysis{
		Dividends: &model.Dividends{Status: lp.Optimal, Baseline: sharing.Baseline},
		scenario:  s, options: options, sharing: sharing,
	}, nil
}

// run takes steps for as long as the studied scenario has an optimum. Each step looks for itself at what it needs.
func (a *analysis) run(ctx context.Context, steps ...func(context.Context) error) error {
	for _, step := range steps {
		if err := step(ctx); err != nil || a.result.Status != lp.Optimal {
			return err
		}
	}
	return nil
}

func (a *analysis) note(format string, args ...any) {
	a.Notes = append(a.Notes, fmt.Sprintf(format, args...))
}

// exactOptions returns the options under which a whole scenario is solved.
func (a *analysis) exactOptions() blocklp.Options {
	options := a.options
	options.NoFinish, options.Gap = false, min(options.Gap, blocklp.DefaultGap)
	return options
}

func (a *analysis) solveStudied(ctx context.Context) error {
	solved, err := planner.Find(ctx, a.scenario, a.exactOptions())
	if err != nil {
		return err
	}
	answer, result := solved.Answer, solved.Result
	a.result, a.Status = result, result.Status
	if a.Status != lp.Optimal {
		a.note("There are no dividends, because the scenario %s.", describeStatus(a.Status))
		return nil
	}
	if a.options.NoFinish || a.options.Gap > blocklp.DefaultGap {
		a.note("The scenario was solved to the exact optimum, whatever gap and no-finish say: dividends are small differences of large costs.")
	}
	for _, account := range result.Accounts {
		a.scale += math.Abs(account.Investment) + math.Abs(account.Running) + math.Abs(account.Shortage) + math.Abs(account.Rent)
	}
	a.noteInexact("scenario", answer)
	if a.system = coalition.NewSystem(a.scenario, solved.Whole, coalition.Players(a.scenario)); len(a.scenario.Players) > 0 {
		a.Players = a.system.Players
	}
	a.after = &statement{plan: a.system.Read(answer, solved.Years)}
	a.parts = coalition.NewTable(a.system, a.after.plan)
	return nil
}

// noteInexact states the error of a solve that met its gap but did not close it.
func (a *analysis) noteInexact(what string, answer *blocklp.Answer) {
	gap := answer.Objective - answer.LowerBound
	if a.slack += max(0, gap); answer.Basis == nil && gap > 0 {
		a.note("The %s was not solved to a vertex. Its cost, and so the total gain, may be out by up to %s, and its prices are approximate.",
			what, words.Digits(gap, 3))
	} else if gap > coreTolerance*a.scale {
		a.note("The whole decisions of the %s are proved best to within %s, so the total gain may be out by as much.", what, words.Digits(gap, 3))
	}
}

// describeStatus completes a sentence about a solve that found no optimum.
func describeStatus(status lp.Status) string {
	if status == lp.Stopped {
		return "was stopped before its optimum was proved"
	}
	return "is " + string(status)
}

// leastLimit keeps a small model from ever giving anything up for lack of time, which would make its results vary.
const leastLimit = 20 * time.Second

// sideLimit is the time for a result that the dividends can do without: twice that of the scenario's solve.
func (a *analysis) sideLimit() time.Duration {
	return max(leastLimit, time.Duration(2*a.result.Seconds*float64(time.Second)))
}

// solver returns how parts are solved, with their progress shown as what. A warm start is given as long as the scenario took from cold.
func (a *analysis) solver(what string) coalition.Solver {
	options := a.options
	options.WarmLimit = max(leastLimit, time.Duration(a.result.Seconds*float64(time.Second)))
	return coalition.Solver{Options: options, Progress: func(done, total int) {
		if a.sharing.Progress != nil {
			a.sharing.Progress(what, done, total)
		}
	}}
}

const (
	// moneyTolerance is the size, relative to the system's costs, below which an amount is rounding error.
	moneyTolerance = 1e-12
	// priceTolerance is the same for an amount that comes of prices, which are less exact than costs.
	priceTolerance = 1e-9
	// coreTolerance is the excess, relative to the system's costs, that a coalition must pass to object.
	// It is the accuracy to which the engines prove a cost.
	coreTolerance = 1e-8
)

func (a *analysis) clean(amount float64) float64 {
	if math.Abs(amount) <= moneyTolerance*a.scale {
		return 0
	}
	return amount
}

func (a *analysis) byPlayer(amounts []float64) map[string]float64 {
	named := map[string]float64{}
	for i, amount := range amounts {
		named[a.system.Players[i].Name] = a.clean(amount)
	}
	return named
}

func (a *analysis) names(players []int) []string {
	return lists.Map(players, func(i int) string { return a.system.Players[i].Name })
}
