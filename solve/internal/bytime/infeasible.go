package bytime

import (
	"context"
	"fmt"

	"intertie/model/lp"
	"intertie/solve/bundle"
	"intertie/solve/internal/lpedit"
	"intertie/solve/internal/oneshot"
)

// proveInfeasible collects the original rows on which the master's ray and its cuts rest, usually a few
// of each year, and has the engine prove that they alone have no plan.
func (r *run) proveInfeasible(ctx context.Context, ray *bundle.Multipliers) error {
	var b lpedit.Builder
	type yearCol struct{ year, col int }
	const everyYear = -1
	placed := map[yearCol]int32{}
	averages := make([]lp.Row, len(r.averageRows))
	for w, y := range r.years {
		l := r.ledger(w)
		p, common := l.LP.Problem, map[int]int{}
		for k, j := range l.CommonCols {
			common[j] = k
		}
		place := func(j int) int32 {
			key := yearCol{w, j}
			if k, ok := common[j]; ok {
				key = yearCol{everyYear, k}
			}
			if _, ok := placed[key]; !ok {
				placed[key] = b.AddCol(0, p.ColLower[j], p.ColUpper[j])
			}
			return placed[key]
		}
		for k, j := range l.Allowances {
			averages[k].Index, averages[k].Value = append(averages[k].Index, place(j)), append(averages[k].Value, y.probability)
		}
		for j, lower := range p.ColLower {
			if lower > p.ColUpper[j] {
				place(j)
			}
		}
		weights := y.prices(l, &bundle.Result{Proof: ray}, 1)
		for i, row := range lpedit.Rows(p) {
			if weights[i] != 0 || row.Lower > row.Upper {
				for e, j := range row.Index {
					row.Index[e] = place(int(j))
				}
				b.AddRow(row)
			}
		}
	}
	for _, row := range averages {
		b.AddRow(row)
	}
	solution, _, err := oneshot.Solve(ctx, r.options.Engine, b.Problem(), lp.Basis{})
	switch {
	case ctx.Err() != nil:
		return nil
	case err != nil:
		return fmt.Errorf("%w: %w", ErrUnproved, err)
	case solution.Status != lp.Infeasible:
		return fmt.Errorf("%w: the cuts leave no plan, but the rows that they rest on do", ErrUnproved)
	}
	r.answer.Status = lp.Infeasible
	return nil
}
