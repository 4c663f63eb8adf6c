package diagnose

import (
	"context"
	"fmt"
	"slices"

	"intertie/internal/ledger"
	"intertie/internal/lists"
	"intertie/internal/words"
	"intertie/model"
	"intertie/model/lp"
	"intertie/solve/internal/lpedit"
)

// Unbounded names a loop that makes money without end.
func Unbounded(ctx context.Context, engine lp.Engine, l *ledger.Ledger) *model.Diagnosis {
	const unexplained = "The cost can fall without end."
	solution, err := solveOnce(ctx, engine, shortestRay(l.LP.Problem))
	if err != nil {
		return &model.Diagnosis{Summary: fmt.Sprintf("%s The search for the cause did not finish: %v.", unexplained, err)}
	}
	if solution.Status != lp.Optimal {
		return &model.Diagnosis{Summary: unexplained + " The gain is too close to rounding to trace."}
	}
	say, d := wording{l}, &model.Diagnosis{}
	var names []string
	for _, step := range loopSteps(l, solution.X) {
		name := say.step(step.Subject) + say.inYear(step.WeatherYear)
		names = append(names, name)
		d.Causes = append(d.Causes, model.Cause{
			Text:  fmt.Sprintf("%s%s %s", name, say.during(step.periods), moneyEffect(step.cost)),
			Place: say.place(step.Subject),
		})
	}
	d.Summary = fmt.Sprintf("The cost can fall without end: %s makes money, and nothing limits it.", words.List(names))
	if len(names) > 1 {
		d.Summary = fmt.Sprintf("The cost can fall without end: together, %s make money, and nothing limits them.", words.List(names))
	}
	return d
}

// shortestRay returns the LP for the direction of least length along which all of
// original's rows and bounds hold and its cost falls. Its vertices are single loops.
func shortestRay(original *lp.Problem) *lp.Problem {
	p := &lp.Problem{A: lp.Matrix{Start: []int32{0}}}
	p.RowLower, p.RowUpper = lists.Map(original.RowLower, lpedit.Recede), lists.Map(original.RowUpper, lpedit.Recede)
	costRow, largestGain := int32(original.NumRows()), 0.0
	for j, cost := range original.Cost {
		rows, values := original.A.Column(j)
		p.A.Index, p.A.Value = append(p.A.Index, rows...), append(p.A.Value, values...)
		if cost != 0 {
			p.A.Index, p.A.Value = append(p.A.Index, costRow), append(p.A.Value, cost)
		}
		p.A.Start = append(p.A.Start, int32(len(p.A.Index)))
		lower, length := lpedit.Recede(original.ColLower[j]), 0.0
		if lower == 0 {
			length = 1
		}
		p.Cost, p.ColLower, p.ColUpper = append(p.Cost, length), append(p.ColLower, lower), append(p.ColUpper, lpedit.Recede(original.ColUpper[j]))
		largestGain = max(largestGain, -cost)
	}
	p.RowLower, p.RowUpper = append(p.RowLower, -ledger.Inf), append(p.RowUpper, -largestGain)
	return p
}

// step is one activity, flow or investment of a loop.
type step struct {
	*ledger.Subject
	periods []int
	cost    float64
}

// isBookkeeping marks the columns that only follow from others.
var isBookkeeping = map[ledger.Kind]bool{
	ledger.QuotaOf: true, ledger.Angle: true, ledger.Dependable: true, ledger.Units: true, ledger.Steady: true,
	ledger.Allowance: true, ledger.YearCost: true, ledger.Tail: true,
}

func loopSteps(l *ledger.Ledger, ray []float64) []*step {
	var steps []*step
	noise := negligible * slices.Max(ray)
	for j, label := range l.Cols {
		if ray[j] <= noise || isBookkeeping[label.Kind] || isDefinition[label.Kind] && l.LP.Problem.Cost[j] >= 0 {
			continue
		}
		i := slices.IndexFunc(steps, func(s *step) bool { return s.Subject == label.Subject })
		if i < 0 {
			i, steps = len(steps), append(steps, &step{Subject: label.Subject})
		}
		steps[i].periods = append(steps[i].periods, label.Period)
		steps[i].cost += l.LP.Problem.Cost[j] * ray[j]
	}
	return steps
}

func moneyEffect(cost float64) string {
	switch {
	case cost < 0:
		return "earns money: its cost is negative"
	case cost > 0:
		return "costs less than the loop earns"
	}
	return "is free"
}
