package solve

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"intertie/model"
	"intertie/model/lp"
	"intertie/solve/internal/coalition"
)

// Sharing says how to work out dividends. Its zero value measures them from autarky, by every rule.
type Sharing struct {
	// Baseline is model.Autarky (the default), model.StatusQuo, or the name of Case.
	Baseline string
	Case     *model.Scenario
	// SkipCoalitions leaves only the market rule: no coalition is solved and no line is closed.
	SkipCoalitions bool
	// Orders is the number of random orders of joining from which the Shapley value of more than
	// 12 regions is estimated: an even number from 4 up, 32 by default. Seed chooses them.
	Orders int
	Seed   uint64
	// Known are costs that Coalitions has found. They are not solved again.
	Known []*CoalitionCosts
	// Progress is called as the work goes on, on the goroutine that called Dividends.
	Progress func(what string, done, total int)
}

const (
	defaultOrders = 32
	mostOrders    = 100_000
)

func (s Sharing) validate() error {
	switch builtIn := s.Baseline == "" || s.Baseline == model.Autarky || s.Baseline == model.StatusQuo; {
	case !builtIn && s.Case == nil:
		return fmt.Errorf("the baseline %q is not %s or %s, and no case comes with it", s.Baseline, model.Autarky, model.StatusQuo)
	case builtIn && s.Case != nil:
		return fmt.Errorf("a case that serves as the baseline needs a name of its own, not %q", s.Baseline)
	case s.Orders != 0 && (s.Orders < 4 || s.Orders > mostOrders || s.Orders%2 != 0):
		return fmt.Errorf("orders must be an even number from 4 to %d, not %d", mostOrders, s.Orders)
	case s.Case != nil:
		return s.Case.Validate()
	}
	return nil
}

// Dividends solves a scenario and works out who gains what from its trade. The result is that of
// Scenario, except that it always goes on to a vertex: a dividend is a small difference of large
// costs, and the market rule needs exact prices.
//
// What cannot be worked out is left nil, and the notes say why. The dividends' status is the
// scenario's, or else the baseline's, or stopped if ctx or a time limit cut any solve short.
func Dividends(ctx context.Context, s *model.Scenario, options Options, sharing Sharing) (*model.Result, *model.Dividends, error) {
	q, err := newInquiry(s, options, sharing)
	if err != nil {
		return nil, nil, err
	}
	if err := q.run(ctx, q.solveStudied, q.standAlone, q.solveBaseline, q.settleMarket, q.playGame, q.valueLines); err != nil {
		return nil, nil, err
	}
	return q.result, q.Dividends, nil
}

// inquiry is one call of Dividends.
type inquiry struct {
	*model.Dividends
	scenario *model.Scenario
	options  Options
	sharing  Sharing
	engine   lp.Engine

	system *coalition.System
	answer *Answer
	result *model.Result
	// parts holds the costs of the scenario with some regions left out and some links closed.
	parts *coalition.Table
	// before are the regions' accounts in the baseline; nil if there are none.
	before []model.Account
	// game holds the costs from which coalitions' gains follow; nil if there is no game.
	game *coalition.Table
}

func newInquiry(s *model.Scenario, options Options, sharing Sharing) (*inquiry, error) {
	if err := errors.Join(s.Validate(), options.Validate(), sharing.validate()); err != nil {
		return nil, err
	}
	engine, err := options.engine()
	return &inquiry{
		Dividends: &model.Dividends{Status: lp.Optimal, Baseline: cmp.Or(sharing.Baseline, model.Autarky)},
		scenario:  s, options: options, sharing: sharing, engine: engine,
	}, err
}

// run takes steps for as long as the studied scenario has an optimum. Each step looks for itself at what it needs.
func (q *inquiry) run(ctx context.Context, steps ...func(context.Context) error) error {
	for _, step := range steps {
		if err := step(ctx); err != nil || q.result.Status != lp.Optimal {
			return err
		}
	}
	return nil
}

func (q *inquiry) note(format string, args ...any) {
	q.Notes = append(q.Notes, fmt.Sprintf(format, args...))
}

// tight returns the options under which a whole scenario is solved.
func (q *inquiry) tight() Options {
	options := q.options
	options.NoFinish, options.Gap = false, min(options.gap(), defaultGap)
	return options
}

func (q *inquiry) solveStudied(ctx context.Context) error {
	l, answer, result, err := solveValid(ctx, q.scenario, q.tight())
	if err != nil {
		return err
	}
	q.answer, q.result, q.Status = answer, result, result.Status
	if q.Status != lp.Optimal {
		q.note("There are no dividends, because the scenario %s.", fate(q.Status))
		return nil
	}
	if q.options.NoFinish || q.options.gap() > defaultGap {
		q.note("The scenario was solved to the exact optimum, whatever gap and no-finish say: dividends are small differences of large costs.")
	}
	q.noteInexact("scenario", q.answer)
	q.system = coalition.NewSystem(l)
	q.parts = coalition.NewTable(q.system, *q.result.TotalCost, q.answer.Basis, q.answer.Dual)
	return nil
}

// noteInexact states the error of a solve that met its gap but reached no vertex.
func (q *inquiry) noteInexact(what string, a *Answer) {
	if a.Basis == nil && a.Objective > a.LowerBound {
		q.note("The %s was not solved to a vertex. Its cost, and so the total gain, may be out by up to %.3g, and its prices are approximate.",
			what, a.Objective-a.LowerBound)
	}
}

// fate completes a sentence about a solve that found no optimum.
func fate(status lp.Status) string {
	if status == lp.Stopped {
		return "was stopped before its optimum was proved"
	}
	return "is " + string(status)
}

// crew returns how parts are solved, with their progress shown as what.
func (q *inquiry) crew(what string) coalition.Crew {
	crew := coalition.Crew{Engine: q.engine, Threads: q.options.threads(), TimeLimit: q.options.TimeLimit, Progress: func(done, total int) {
		if q.sharing.Progress != nil {
			q.sharing.Progress(what, done, total)
		}
	}}
	if q.options.Memory != nil {
		crew.Optima = archive{q.options.Memory}
	}
	return crew
}

const (
	// moneyDust is the size, relative to the system's costs, below which an amount is rounding error.
	moneyDust = 1e-12
	// coreTolerance is the excess, relative to the system's costs, that a coalition must pass to object.
	// It is the accuracy to which the engines prove a cost.
	coreTolerance = 1e-8
)

// scale is the size of the costs of which gains are differences.
func (q *inquiry) scale() float64 {
	scale := 0.0
	for _, a := range q.result.Accounts {
		scale += math.Abs(a.Investment) + math.Abs(a.Running) + math.Abs(a.Shortage) + math.Abs(a.Rent)
	}
	return scale
}

func (q *inquiry) clean(amount float64) float64 {
	if math.Abs(amount) <= moneyDust*q.scale() {
		return 0
	}
	return amount
}

func (q *inquiry) byRegion(amounts []float64) map[string]float64 {
	named := map[string]float64{}
	for i, amount := range amounts {
		named[q.scenario.Regions[i].Name] = q.clean(amount)
	}
	return named
}

func (q *inquiry) names(regions []int) []string {
	names := make([]string, len(regions))
	for k, i := range regions {
		names[k] = q.scenario.Regions[i].Name
	}
	return names
}
