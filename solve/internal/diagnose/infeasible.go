// Package diagnose explains an infeasible or unbounded scenario in the user's terms.
package diagnose

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"intertie/internal/ledger"
	"intertie/internal/lists"
	"intertie/model"
	"intertie/model/lp"
	"intertie/solve/internal/lpedit"
	"intertie/solve/internal/oneshot"
)

// negligible is the size, relative to the largest of its kind, below which a multiplier,
// a step of a ray or a shortfall is rounding noise.
const negligible = 1e-9

var errStopped = errors.New("it was stopped")

// Infeasible finds the least demand and peak capacity that cannot be met, and a small set of
// limits that conflict. The ledger must keep its idle columns. If the search fails or is
// stopped, the summary says so and the diagnosis holds what was found until then.
func Infeasible(ctx context.Context, engine lp.Engine, l *ledger.Ledger) *model.Diagnosis {
	d := &model.Diagnosis{}
	short, err := shortfalls(ctx, engine, l)
	var conflict []*limit
	if err == nil {
		conflict, err = findConflict(ctx, engine, l, short)
	}
	d.Shortfalls = lists.Map(short, func(s shortfall) model.Shortfall { return s.Shortfall })
	say := wording{l}
	d.Causes = say.causes(conflict)
	d.Summary = say.infeasibility(short, conflict)
	if err != nil {
		d.Summary += fmt.Sprintf(" The search for the cause did not finish: %v.", err)
	}
	return d
}

// shortfall is a model.Shortfall and its row.
type shortfall struct {
	model.Shortfall
	label ledger.Label
}

// shortfalls lets every demand and peak row fall short, and minimises the energy missed.
// It returns them earliest and largest first; none if limits conflict whatever the demand.
func shortfalls(ctx context.Context, engine lp.Engine, l *ledger.Ledger) ([]shortfall, error) {
	p := lpedit.WithoutCosts(l.LP.Problem)
	first := p.NumCols()
	var rows []int
	var slacks []lp.Col
	for i, label := range l.Rows {
		switch {
		case label.Kind == ledger.Balance && p.RowLower[i] > 0:
			slacks = append(slacks, slack(i, 1, p.RowLower[i]))
		case label.Kind == ledger.Peak:
			slacks = append(slacks, slack(i, l.Calendar.Share[label.Period][label.Slice], ledger.Inf))
		default:
			continue
		}
		rows = append(rows, i)
	}
	lpedit.AddCols(p, slacks)
	solution, err := solveOnce(ctx, engine, p)
	if err != nil || solution.Status != lp.Optimal {
		return nil, err
	}
	var found []shortfall
	for k, i := range rows {
		if amount := solution.X[first+k]; amount > negligible*max(solution.Objective, p.RowLower[i]) {
			found = append(found, newShortfall(l, l.Rows[i], amount))
		}
	}
	slices.SortStableFunc(found, func(a, b shortfall) int {
		return cmp.Or(cmp.Compare(a.Period, b.Period), cmp.Compare(a.label.Kind, b.label.Kind), cmp.Compare(b.Amount, a.Amount))
	})
	return found, nil
}

func newShortfall(l *ledger.Ledger, label ledger.Label, amount float64) shortfall {
	s := model.Shortfall{Region: label.Region, Commodity: label.Detail, Period: l.Scenario.Periods[label.Period].Start, WeatherYear: label.WeatherYear, Amount: amount}
	if label.Slice != ledger.Year && l.Calendar.Slices > 1 {
		s.Slice = l.Scenario.Slices[label.Slice].Name
	}
	if label.Kind == ledger.Peak {
		s.Peak, s.Amount = true, amount/l.CapacityToActivity(0)
	}
	return shortfall{s, label}
}

func slack(row int, cost, most float64) lp.Col {
	return lp.Col{Cost: cost, Upper: most, Index: []int32{int32(row)}, Value: []float64{1}}
}

func solveOnce(ctx context.Context, engine lp.Engine, p *lp.Problem) (*lp.Solution, error) {
	solution, _, err := oneshot.Solve(ctx, engine, p, lp.Basis{})
	if err == nil && solution.Status == lp.Stopped {
		return nil, errStopped
	}
	return solution, err
}
