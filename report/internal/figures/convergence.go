package figures

import (
	"fmt"
	"math"

	"intertie/internal/lists"
	"intertie/internal/words"
	"intertie/model"
	"intertie/report/internal/chart"
	"intertie/report/internal/digest"
)

// Convergence shows the best cost and the bound closing in on each other, and the estimates of
// an interior-point method doing the same.
func (d *Designer) Convergence(c *digest.Case) []chart.Figure {
	const (
		floor   = 1e-12 // where a gap of zero is drawn
		farAway = 0.5   // from the final cost, relative to it: such values would flatten the rest
	)
	steps := c.Result.Convergence
	if len(steps) < 2 || !c.Solved {
		return nil
	}
	final := *c.Result.TotalCost
	near := func(v *float64) float64 {
		if v == nil || math.Abs(*v-final) > farAway*max(math.Abs(final), 1) {
			return math.NaN()
		}
		return *v
	}
	costs, gaps := chart.Lines{XLabel: "Step", Floating: true}, chart.Lines{XLabel: "Step", Log: true}
	for i := range steps {
		costs.X, gaps.X = append(costs.X, float64(i+1)), append(gaps.X, float64(i+1))
	}
	add := func(to *chart.Lines, name string, color chart.Color, value func(model.Step) float64) {
		if s := (chart.Series{Name: name, Color: color, Values: lists.Map(steps, value)}); size(s.Values) > 0 {
			to.Series = append(to.Series, s)
		}
	}
	add(&costs, "Best plan", chart.Blue, func(s model.Step) float64 { return near(s.Cost) })
	add(&costs, "Proved bound", chart.Orange, func(s model.Step) float64 { return near(s.Bound) })
	add(&costs, "Interior point, from above", chart.Sky, func(s model.Step) float64 { return near(s.Primal) })
	add(&costs, "Interior point, from below", chart.Vermillion, func(s model.Step) float64 { return near(s.Dual) })
	add(&gaps, "Proved gap", chart.Navy, func(s model.Step) float64 { return max(digest.Gap(s.Cost, s.Bound), floor) })
	// A short solve proves no bound until its end, but that bound shows how near each plan was.
	add(&gaps, "Gap measured afterwards", chart.Green, func(s model.Step) float64 { return max(digest.Gap(s.Cost, c.Result.LowerBound), floor) })
	add(&gaps, "Interior point's estimated gap", chart.Pink, func(s model.Step) float64 {
		return max(digest.Gap(s.Primal, s.Dual), digest.Gap(s.Dual, s.Primal), floor)
	})
	f := d.figure(c, "convergence", "Convergence", phases(steps)+". Values far from the final cost are left out, and a gap of zero is drawn at 1e−12", costs, gaps)
	f.Headings, f.Across = []string{"Total cost, " + c.Units.Money, "Gap, as a share of the cost"}, 2
	return []chart.Figure{f}
}

// phases says which steps belong to which phase.
func phases(steps []model.Step) string {
	var parts []string
	for first, i := 0, 1; i <= len(steps); i++ {
		if i == len(steps) || steps[i].Phase != steps[first].Phase {
			parts, first = append(parts, fmt.Sprintf("%s from step %d", steps[first].Phase, first+1)), i
		}
	}
	return words.Capital(words.Some(parts, 5))
}
