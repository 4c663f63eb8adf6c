package coalition

import (
	"context"
	"slices"

	"intertie/model/lp"
	"intertie/solve/internal/blocklp"
	"intertie/solve/internal/decompose"
)

// Autarky solves the parts of the system in which nothing is traded. They start cold, so the
// plan depends on nothing solved before, and the memory spares those that it has seen in any system.
func (t *Table) Autarky(ctx context.Context, s Solver) (*Plan, error) {
	system, _ := t.whole()
	plan, parts := system.blankPlan(), system.Closed()
	err := s.Each(ctx, len(parts), func(ctx context.Context, i int) error {
		p := system.cut(parts[i])
		found, err := s.solveAlone(ctx, system, p, len(parts))
		if err != nil {
			return err
		}
		if t.record(parts[i], found.outcome); found.status == lp.Optimal {
			plan.set(parts[i], p, found)
		}
		return nil
	})
	for _, part := range parts {
		if _, status := t.Cost(part); status == lp.Optimal && t.plans[part] == nil {
			t.plans[part] = plan
		}
	}
	return plan, err
}

func (s Solver) solveAlone(ctx context.Context, system *System, p *subproblem, among int) (*solution, error) {
	if system.Whole == nil {
		return s.solve(ctx, system, p, nil, among)
	}
	j := p.join(system.Whole)
	var key decompose.Key
	rivers := system.riversIn(j)
	if s.Memory != nil {
		key = decompose.Fingerprint(appendIndices(numbersOf(j.Problem), rivers)...)
		if known := s.Memory.RecallOptimum(key); known != nil && len(known) == len(j.cols)+len(j.rows) {
			return p.read(j, &blocklp.Answer{Status: lp.Optimal, X: known[:len(j.cols)], Dual: known[len(j.cols):]}), nil
		}
	}
	answer, err := blocklp.Solve(ctx, j.Blocks, s.forPart(among))
	if err != nil {
		return nil, err
	}
	if answer.Status == lp.Optimal {
		s.fillRivers(ctx, j.Blocks, rivers, answer)
	}
	if s.Memory != nil && answer.Status == lp.Optimal {
		s.Memory.KeepOptimum(key, slices.Concat(answer.X, answer.Dual))
	}
	return p.read(j, answer), nil
}

// Plans solves variants of the whole system, each given as its parts or else empty, and passes each optimal plan
// to visit, on any goroutine. Parts of the baseline and the studied scenario keep the plans and
// prices that they have.
func (t *Table) Plans(ctx context.Context, s Solver, variants [][]Part, visit func(k int, plan *Plan)) error {
	if !slices.ContainsFunc(variants, func(parts []Part) bool { return len(parts) > 0 }) {
		return nil
	}
	system, _ := t.whole()
	return s.Each(ctx, len(variants), func(ctx context.Context, k int) error {
		if len(variants[k]) == 0 {
			return nil
		}
		if known := t.plans[variants[k][0]]; known != nil && len(variants[k]) == 1 {
			visit(k, known)
			return nil
		}
		plan := system.blankPlan()
		for _, part := range variants[k] {
			if known := t.plans[part]; known != nil {
				plan.copyPart(known, part)
				continue
			}
			p := t.cut(part)
			found, err := s.solve(ctx, system, p, t.root, len(variants))
			if err != nil {
				return err
			}
			if t.record(part, found.outcome); found.status != lp.Optimal {
				return nil
			}
			if p.anew {
				plan = systemOf(p.scenario, nil, system.Players, p.ledger).planOf(found.operations)
				plan.Entitle(system.baseline, true)
			} else {
				plan.set(part, p, found)
			}
		}
		visit(k, plan)
		return nil
	})
}

// Operate runs the studied scenario with what is built and closed held at the given values of its common columns.
// The plan is nil unless the status is optimal.
func (t *Table) Operate(ctx context.Context, s Solver, built []float64) (*Plan, lp.Status, error) {
	system, part := t.whole()
	p := system.cut(part)
	for _, piece := range p.pieces {
		piece.hold(built)
	}
	found, err := s.solve(ctx, system, p, t.root, 1)
	if err != nil {
		return nil, lp.Stopped, err
	} else if found.status != lp.Optimal {
		return nil, found.status, nil
	}
	plan := system.blankPlan()
	plan.set(part, p, found)
	return plan, lp.Optimal, nil
}

// Inoperable names the weather years in which those values allow no plan, even with every limit on average lifted.
func (s *System) Inoperable(ctx context.Context, solver Solver, built []float64) (names []string, err error) {
	_, part := s.whole()
	for _, y := range s.years {
		piece := y.cut(part, true)
		piece.hold(built)
		clear(piece.LP.Problem.Cost)
		answer, err := blocklp.Solve(ctx, piece.LP, solver.forPart(1))
		if err != nil {
			return nil, err
		}
		if answer.Status == lp.Infeasible {
			names = append(names, y.WeatherYear)
		}
	}
	return names, nil
}

func (p *piece) hold(built []float64) {
	own := p.LP.Problem
	own.Integers = nil
	for k, j := range p.CommonCols {
		own.ColLower[j], own.ColUpper[j] = built[k], built[k]
	}
}
