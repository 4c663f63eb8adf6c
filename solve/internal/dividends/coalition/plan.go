package coalition

import (
	"context"
	"slices"

	"intertie/model/lp"
	"intertie/solve/internal/blocklp"
	"intertie/solve/internal/decompose"
)

// Plan is an optimum of a whole system, with its prices. Closed links carry nothing.
type Plan struct {
	*System
	X, Dual []float64
	// Basis is nil unless the plan is the optimum of one LP, solved to a vertex.
	Basis *lp.Basis
}

func (s *System) blankPlan() *Plan {
	return &Plan{System: s, X: make([]float64, len(s.Cols)), Dual: make([]float64, len(s.Rows))}
}

// set enters the optimum of a part.
func (plan *Plan) set(p *subproblem, answer *blocklp.Answer) {
	scatter(plan.X, p.cols, answer.X)
	scatter(plan.Dual, p.rows, answer.Dual)
}

// copyPart enters what another plan of the same system has for a part.
func (plan *Plan) copyPart(from *Plan, part Part) {
	in := plan.present(part)
	for j, owner := range plan.colOwner {
		if in[owner] {
			plan.X[j] = from.X[j]
		}
	}
	for i, owner := range plan.rowOwner {
		if in[owner] {
			plan.Dual[i] = from.Dual[i]
		}
	}
}

// Autarky solves the parts of the system in which nothing is traded. They start cold, so the
// plan depends on nothing solved before, and the memory spares those that it has seen in any system.
func (t *Table) Autarky(ctx context.Context, s Solver) (*Plan, error) {
	system, _ := t.whole()
	plan, parts := system.blankPlan(), system.Closed()
	err := s.Each(ctx, len(parts), func(ctx context.Context, i int) error {
		p := system.cut(parts[i])
		answer, err := s.solveAlone(ctx, p, system.riversIn(p), len(parts))
		if err != nil {
			return err
		}
		if t.record(parts[i], p, answer); answer.Status == lp.Optimal {
			plan.set(p, answer)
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

func (s Solver) solveAlone(ctx context.Context, p *subproblem, rivers []int, among int) (*blocklp.Answer, error) {
	var key decompose.Key
	if s.Memory != nil {
		key = decompose.Fingerprint(appendIndices(numbersOf(p.Problem), rivers)...)
		if known := s.Memory.RecallOptimum(key); known != nil && len(known) == len(p.cols)+len(p.rows) {
			return &blocklp.Answer{Status: lp.Optimal, X: known[:len(p.cols)], Dual: known[len(p.cols):]}, nil
		}
	}
	answer, err := s.solve(ctx, p, nil, among)
	if err != nil || answer.Status != lp.Optimal {
		return answer, err
	}
	s.fillRivers(ctx, p.Blocks, rivers, answer)
	if s.Memory != nil && answer.Status == lp.Optimal {
		s.Memory.KeepOptimum(key, slices.Concat(answer.X, answer.Dual))
	}
	return answer, nil
}

// Plans solves variants of the whole system, each given as its parts or else empty, and passes each optimal plan
// to visit, on any goroutine. Parts of the baseline and the studied scenario keep the plans and
// prices that they have.
func (t *Table) Plans(ctx context.Context, s Solver, variants [][]Part, visit func(k int, plan *Plan)) error {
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
			answer, err := s.solve(ctx, p, t.root, len(variants))
			if err != nil {
				return err
			}
			if t.record(part, p, answer); answer.Status != lp.Optimal {
				return nil
			}
			if p.ledger == nil {
				plan.set(p, answer)
			} else {
				plan = &Plan{System: NewSystem(p.ledger, system.Players), X: answer.X[:len(p.ledger.Cols)], Dual: answer.Dual}
				plan.Entitle(system.baseline, true)
			}
		}
		visit(k, plan)
		return nil
	})
}
