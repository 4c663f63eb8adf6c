package diagnose

import (
	"context"
	"fmt"
	"math"
	"slices"

	"intertie/internal/ledger"
	"intertie/internal/lists"
	"intertie/internal/words"
	"intertie/model"
	"intertie/model/lp"
	"intertie/solve/internal/branch"
	"intertie/solve/internal/lpedit"
	"intertie/solve/internal/oneshot"
)

// Whole explains an infeasible scenario that would have a plan if parts of units could be built.
// It returns nil for any other. It names projects that cannot all be whole, and none to spare:
// each in turn may be fractional, and stays so if there is still no plan.
func Whole(ctx context.Context, engine lp.Engine, l *ledger.Ledger) *model.Diagnosis {
	if len(l.LP.Problem.Integers) == 0 {
		return nil
	}
	p := lpedit.WithoutCosts(l.LP.Problem)
	relaxed, basis, err := oneshot.Solve(ctx, engine, p, lp.Basis{})
	if err != nil || relaxed.Status != lp.Optimal {
		return nil
	}
	for _, project := range projects(l, p.Integers) {
		others := *p
		others.Integers = slices.DeleteFunc(slices.Clone(p.Integers), func(j int) bool { return l.Cols[j].Subject == project })
		if r, err := branch.Solve(ctx, &others, basis, branch.Options{Engine: engine}); err == nil && r.Status == lp.Infeasible {
			p.Integers = others.Integers
		}
	}
	w, d := wording{l}, &model.Diagnosis{}
	var names []string
	for _, project := range projects(l, p.Integers) {
		if name := item(project); !slices.Contains(names, name) {
			names = append(names, name)
			d.Causes = append(d.Causes, model.Cause{Text: "the unit_size of " + name, Place: w.place(project)})
		}
	}
	d.Summary = fmt.Sprintf("No plan has %s in whole units, though there is one with parts of units.", words.Some(names, mostNamed))
	for _, j := range p.Integers {
		if l.Cols[j].Kind != ledger.Units {
			continue
		}
		if least, most := span(ctx, engine, p, basis, j); math.Ceil(least-negligible) > most+negligible {
			d.Summary += fmt.Sprintf(" By %d the other limits call for building between %s and %s units of %s.",
				l.Scenario.Periods[l.Cols[j].Period].Start, words.Digits(least, 4), words.Digits(most, 4), item(l.Cols[j].Subject))
			break
		}
	}
	return d
}

// projects returns what some integer columns count the units of.
func projects(l *ledger.Ledger, integers []int) []*ledger.Subject {
	return lists.Include(nil, lists.Map(integers, func(j int) *ledger.Subject { return l.Cols[j].Subject })...)
}

// span returns the least and the most that column j can be in p, which has no costs. What is not found is infinite.
func span(ctx context.Context, engine lp.Engine, p *lp.Problem, from lp.Basis, j int) (least, most float64) {
	lowest := func(cost float64) float64 {
		p.Cost[j] = cost
		defer func() { p.Cost[j] = 0 }()
		if solution, _, err := oneshot.Solve(ctx, engine, p, from); err == nil && solution.Status == lp.Optimal {
			return solution.Objective
		}
		return math.Inf(-1)
	}
	return lowest(1), -lowest(-1)
}
