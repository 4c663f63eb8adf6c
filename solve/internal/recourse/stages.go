package recourse

import (
	"context"
	"slices"

	"intertie/model/lp"
	"intertie/solve/internal/lpedit"
	"intertie/solve/internal/oneshot"
)

// leastStagedRows is the size below which a cold solve of the whole block is as fast.
const leastStagedRows = 2000

// startByStages gives the solver a first basis, pieced together from those of the block's stages. Each is solved by itself,
// in order, with the columns of the others held where they are. A pivot in a stage is far cheaper than one in the whole block.
func (r *Solver) startByStages(ctx context.Context) (pivots int, err error) {
	b, v := r.block, r.bounds
	rows, cols := byStage(b.RowStage), byStage(b.ColStage)
	if len(rows) < 2 || b.LP.NumRows() < leastStagedRows {
		return 0, nil
	}
	// held is where each column is, and activity what they add to the rows.
	held, activity := make([]float64, b.LP.NumCols()), slices.Clone(v.shift[:b.LP.NumRows()])
	move := func(j int32, to float64) {
		if step := to - held[j]; step != 0 {
			index, coefs := b.LP.A.Column(int(j))
			for e, i := range index {
				activity[i] += coefs[e] * step
			}
		}
		held[j] = to
	}
	for j := range int32(len(held)) {
		move(j, min(max(0, v.lower[j]), v.upper[j]))
	}
	basis, place := r.solver.Basis(), make([]int32, len(activity))
	for stage := range min(len(rows), len(cols)) {
		var own lpedit.Builder
		for _, j := range cols[stage] {
			move(j, 0)
		}
		for k, i := range rows[stage] {
			place[i] = int32(k)
			own.AddRow(lp.Row{Lower: b.LP.RowLower[i] - activity[i], Upper: b.LP.RowUpper[i] - activity[i]})
		}
		p := own.Problem()
		for _, j := range cols[stage] {
			p.Cost, p.ColLower, p.ColUpper = append(p.Cost, b.LP.Cost[j]), append(p.ColLower, v.lower[j]), append(p.ColUpper, v.upper[j])
			index, coefs := b.LP.A.Column(int(j))
			for e, i := range index {
				if b.RowStage[i] == int32(stage) {
					p.A.Index, p.A.Value = append(p.A.Index, place[i]), append(p.A.Value, coefs[e])
				}
			}
			p.A.Start = append(p.A.Start, int32(len(p.A.Index)))
		}
		solution, found, err := oneshot.Solve(ctx, r.engine, p, lp.Basis{})
		if err != nil || solution.Status != lp.Optimal { // the stage keeps the basis of slacks
			continue
		}
		pivots += solution.Iterations
		for k, i := range rows[stage] {
			basis.Rows[i] = found.Rows[k]
		}
		for k, j := range cols[stage] {
			basis.Cols[j] = found.Cols[k]
			move(j, solution.X[k])
		}
	}
	if pivots == 0 {
		return 0, nil
	}
	return pivots, r.solver.SetBasis(basis)
}

// byStage lists the members of each stage.
func byStage(stages []int32) (members [][]int32) {
	for k, stage := range stages {
		for len(members) <= int(stage) {
			members = append(members, nil)
		}
		if stage >= 0 {
			members[stage] = append(members[stage], int32(k))
		}
	}
	return members
}
