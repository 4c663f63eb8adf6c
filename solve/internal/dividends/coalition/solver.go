package coalition

import (
	"context"
	"errors"

	"gonum.org/v1/gonum/floats"

	"intertie/internal/parallel"
	"intertie/model/lp"
	"intertie/solve/internal/blocklp"
	"intertie/solve/internal/bytime"
	"intertie/solve/internal/weather"
)

// Solver says how parts are solved. The time limit holds for each.
type Solver struct {
	blocklp.Options
	// Progress is called on the goroutine that started the work.
	Progress func(done, total int)
}

// Each runs tasks on the worker pool, and starts none once ctx is done.
func (s Solver) Each(ctx context.Context, n int, task func(ctx context.Context, i int) error) error {
	return s.watch(ctx, n, func(pool *parallel.Pool, done func()) error {
		return pool.Run(ctx, n, func(ctx context.Context, i int) error {
			if ctx.Err() != nil {
				return nil
			}
			defer done()
			return task(ctx, i)
		})
	})
}

// watch shows the progress of work, which calls done after each of its steps.
func (s Solver) watch(ctx context.Context, total int, work func(pool *parallel.Pool, done func()) error) (err error) {
	if total == 0 || ctx.Err() != nil {
		return nil
	}
	s.Progress(0, total)
	steps := make(chan struct{})
	go func() {
		defer close(steps)
		err = work(parallel.New(s.Threads), func() { steps <- struct{}{} })
	}()
	done := 0
	for range steps {
		if done++; ctx.Err() == nil {
			s.Progress(done, total)
		}
	}
	return err
}

// wholeGap is the gap to which whole decisions are proved: a gain is a small difference of two costs.
const wholeGap = 1e-9

// forPart returns the options for the whole LP of a part that is one of so many.
func (s Solver) forPart(among int) blocklp.Options {
	return blocklp.Options{
		Method: blocklp.Auto, Engine: s.Engine, Gap: wholeGap, Threads: max(1, s.Threads/among), TimeLimit: s.TimeLimit, WarmLimit: s.WarmLimit,
	}
}

// solution is what the solve of a subproblem has found. Unless that is an optimum it has only a status.
type solution struct {
	outcome
	operations []weather.Operation
	// weights are those of the years that go with the prices.
	weights []float64
	// vertex returns the optimum in the indices of the system. It is nil if there is no basis.
	vertex func() *vertex
}

// solve solves a subproblem that is one of so many: in time if the system was, and else from a vertex if there
// is one. Without one, or if that leads nowhere, a large subproblem goes to the interior-point method.
func (s Solver) solve(ctx context.Context, system *System, p *subproblem, from *vertex, among int) (*solution, error) {
	options := s.forPart(among)
	if system.Whole == nil && len(p.ledger(0).LP.Problem.Integers) == 0 {
		inTime := s.Options
		inTime.Threads, inTime.Gap, inTime.Progress, inTime.MaxIterations = options.Threads, min(s.Gap, blocklp.DefaultGap), nil, 0
		if among > 1 {
			inTime.Memory = nil // what the others had left in it would depend on the threads
		}
		if answer, err := bytime.Solve(ctx, p.scenario, p.ledger, inTime); err == nil {
			found := p.solution(answer.Status, answer.Years)
			found.excess = max(0, answer.Objective-answer.LowerBound)
			return found, nil
		} else if !errors.Is(err, bytime.ErrUnproved) {
			return nil, err
		}
	}
	j := p.join(system.Whole)
	if from != nil {
		options.Start = j.start(from)
	}
	answer, err := blocklp.Solve(ctx, j.Blocks, options)
	if err != nil {
		return nil, err
	}
	found := p.read(j, answer)
	if answer.Status == lp.Optimal && answer.Basis != nil && system.Whole != nil {
		found.vertex = func() *vertex { return j.vertex(system.Whole.LP.Problem, *answer.Basis, answer.Dual) }
	}
	return found, nil
}

func (p *subproblem) read(j *joined, answer *blocklp.Answer) *solution {
	if answer.Status != lp.Optimal {
		return p.solution(answer.Status, nil)
	}
	return p.solution(lp.Optimal, j.whole.Split(answer.X, answer.Dual))
}

func (p *subproblem) solution(status lp.Status, operations []weather.Operation) *solution {
	found := &solution{outcome: outcome{status: status}}
	if status != lp.Optimal {
		return found
	}
	var ofDuals []float64
	for w, o := range operations {
		found.costs, ofDuals = append(found.costs, p.ledger(w).LP.Problem.Objective(o.X)), append(ofDuals, o.Weight)
	}
	found.operations, found.weights = operations, weather.Supporting(p.scenario.Weather, found.costs, ofDuals)
	found.cost = floats.Dot(found.weights, found.costs)
	return found
}

// node is a part to solve, and those that start from its optimum.
type node struct {
	part     Part
	size     int
	children []*node
}

// lookBack is how many earlier parts are searched for a start: all that 12 players can have.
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

// Solve finds the costs of the parts that are not yet known, as far as ctx allows. Each starts from
// the smallest of those before it in its batch that covers it, so the larger should come first.
// The work goes depth first, so that few bases are held at a time.
func (t *Table) Solve(ctx context.Context, s Solver, batches ...[]Part) error {
	var roots []*node
	total := 0
	for _, batch := range t.unsolved(batches) {
		roots, total = append(roots, forest(batch)...), total+len(batch)
	}
	whole, _ := t.whole()
	return s.watch(ctx, total, func(pool *parallel.Pool, done func()) error {
		var descend func(ctx context.Context, nodes []*node, from *vertex) error
		descend = func(ctx context.Context, nodes []*node, from *vertex) error {
			return pool.Run(ctx, len(nodes), func(ctx context.Context, i int) error {
				if ctx.Err() != nil {
					return nil
				}
				n, next := nodes[i], from
				found, err := s.solve(ctx, whole, t.cut(n.part), from, total)
				if err != nil {
					return err
				}
				t.record(n.part, found.outcome)
				if found.vertex != nil && len(n.children) > 0 {
					next = found.vertex()
				}
				done()
				return descend(ctx, n.children, next)
			})
		}
		return descend(ctx, roots, t.root)
	})
}
