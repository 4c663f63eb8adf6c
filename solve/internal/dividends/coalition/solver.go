package coalition

import (
	"context"
	"errors"

	"intertie/internal/parallel"
	"intertie/model/lp"
	"intertie/solve/internal/blocklp"
	"intertie/solve/internal/decompose"
	"intertie/solve/internal/oneshot"
)

// Solver says how parts are solved. The time limit holds for each, and the memory spares
// Plan the parts that it has solved before, in any system.
type Solver struct {
	blocklp.Options
	// Progress is called on the goroutine that started the work.
	Progress func(done, total int)
}

// node is a part to solve, and those that start from its optimum.
type node struct {
	part     Part
	size     int
	children []*node
}

// lookBack is how many earlier parts are searched for a start: all that 12 regions can have.
const lookBack = 1 << 12

// forest hangs each part under the smallest earlier one that covers it. That fixes where each
// starts before any is solved, so that no cost depends on the threads.
func forest(parts []Part) (roots []*node) {
	nodes := make([]node, len(parts))
	for i, part := range parts {
		nodes[i] = node{part: part, size: part.size()}
		var parent *node
		for k := i - 1; k >= max(0, i-lookBack); k-- {
			if other := &nodes[k]; other.size > nodes[i].size && (parent == nil || other.size < parent.size) && other.part.covers(part) {
				parent = other
			}
		}
		if parent == nil {
			roots = append(roots, &nodes[i])
		} else {
			parent.children = append(parent.children, &nodes[i])
		}
	}
	return roots
}

// solveBatches solves a forest for each batch, depth first. If x is not nil, it receives the optimal points.
func (t *Table) solveBatches(ctx context.Context, s Solver, batches [][]Part, start *vertex, x []float64) (err error) {
	var roots []*node
	total := 0
	for _, batch := range batches {
		roots, total = append(roots, forest(batch)...), total+len(batch)
	}
	if total == 0 || ctx.Err() != nil {
		return nil
	}
	type report struct {
		Part
		outcome
	}
	pool, reports := parallel.New(s.Threads), make(chan report)
	var descend func(ctx context.Context, nodes []*node, from *vertex) error
	descend = func(ctx context.Context, nodes []*node, from *vertex) error {
		return pool.Run(ctx, len(nodes), func(ctx context.Context, i int) error {
			if ctx.Err() != nil {
				return nil
			}
			o, optimum, err := t.solve(ctx, s, nodes[i], from, x)
			if err != nil {
				return err
			}
			reports <- report{nodes[i].part, o}
			return descend(ctx, nodes[i].children, optimum)
		})
	}
	done := 0
	s.Progress(done, total)
	go func() {
		defer close(reports)
		err = descend(ctx, roots, start)
	}()
	for r := range reports {
		if r.status != lp.Stopped {
			t.outcomes[r.Part] = r.outcome
		}
		if done++; ctx.Err() == nil {
			s.Progress(done, total)
		}
	}
	return err
}

// solve solves one part, and returns where its children start.
func (t *Table) solve(ctx context.Context, s Solver, n *node, from *vertex, x []float64) (outcome, *vertex, error) {
	ctx, cancel := s.WithTimeLimit(ctx)
	defer cancel()
	p := t.cut(n.part)
	var key decompose.Key
	remembered := s.Memory != nil && x != nil && from == nil && len(n.children) == 0
	if remembered {
		key = decompose.Fingerprint(numbersOf(p.problem)...)
		if known := s.Memory.RecallOptimum(key); known != nil && len(known) == len(p.cols) {
			scatter(x, p.cols, known)
			return outcome{lp.Optimal, p.problem.Objective(known)}, nil, nil
		}
	}
	solution, basis, err := p.solve(ctx, s.Engine, from)
	if errors.Is(err, lp.ErrNumerical) && from != nil {
		p = t.cut(n.part)
		solution, basis, err = p.solve(ctx, s.Engine, nil)
	}
	if err != nil {
		return outcome{}, nil, err
	}
	if solution.Status != lp.Optimal {
		return outcome{status: solution.Status}, from, nil
	}
	if remembered {
		s.Memory.KeepOptimum(key, solution.X)
	}
	if whole, _ := t.whole(); len(n.children) > 0 {
		from = p.vertex(whole, basis, solution.Dual)
	}
	if x != nil {
		scatter(x, p.cols, solution.X)
	}
	return outcome{lp.Optimal, p.problem.Objective(solution.X)}, from, nil
}

func (p *subproblem) solve(ctx context.Context, engine lp.Engine, from *vertex) (*lp.Solution, lp.Basis, error) {
	var start lp.Basis
	if from != nil {
		start = p.start(from)
	}
	return oneshot.Solve(ctx, engine, p.problem, start)
}
