package coalition

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"slices"
	"time"

	"intertie/model/lp"
	"intertie/solve/internal/decompose"
	"intertie/solve/internal/oneshot"
)

// Crew says how parts are solved.
type Crew struct {
	Engine  lp.Engine
	Threads int
	// TimeLimit, if positive, holds for each part.
	TimeLimit time.Duration
	// Progress is called on the goroutine that started the work.
	Progress func(done, total int)
	// Optima, if set, spares Plan the parts that it has solved before, in any system.
	Optima Optima
}

// Optima keeps the optimal points of LPs by their fingerprints. It must be safe for concurrent use.
type Optima interface {
	RecallOptimum(key decompose.Key) []float64
	KeepOptimum(key decompose.Key, x []float64)
}

// job is a part to solve, and those that start from its optimum.
type job struct {
	part        Part
	index, size int
	children    []*job
	from        *vertex
}

// plan fixes where each part starts before any is solved, so that no cost depends on the threads.
type plan struct {
	roots []*job
	total int
}

// lookBack is how many earlier parts are searched for a start: all that 12 regions can have.
const lookBack = 1 << 12

// forest hangs each part under the smallest earlier one that covers it.
func forest(parts []Part) plan {
	p := plan{total: len(parts)}
	jobs := make([]job, len(parts))
	for i, part := range parts {
		jobs[i] = job{part: part, index: i, size: part.size()}
		var parent *job
		for k := i - 1; k >= max(0, i-lookBack); k-- {
			if other := &jobs[k]; other.size > jobs[i].size && (parent == nil || other.size < parent.size) && other.part.covers(part) {
				parent = other
			}
		}
		if parent == nil {
			p.roots = append(p.roots, &jobs[i])
		} else {
			parent.children = append(parent.children, &jobs[i])
		}
	}
	return p
}

// report is what a worker hands back. The vertex is where the job's children start.
type report struct {
	*job
	outcome
	vertex *vertex
	err    error
}

// work solves a plan, always taking the earliest job that is ready. If x is not nil, it receives the optimal points.
func (t *Table) work(ctx context.Context, crew Crew, p plan, root *vertex, x []float64) (err error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	var ready []*job
	release := func(jobs []*job, from *vertex) {
		for _, j := range jobs {
			j.from = from
		}
		ready = append(ready, jobs...)
		slices.SortFunc(ready, func(a, b *job) int { return cmp.Compare(a.index, b.index) })
	}
	release(p.roots, root)
	reports := make(chan report)
	for running, done := 0, 0; ; running, done = running-1, done+1 {
		if p.total > 0 && ctx.Err() == nil {
			crew.Progress(done, p.total)
		}
		for ; len(ready) > 0 && running < crew.Threads && ctx.Err() == nil; ready, running = ready[1:], running+1 {
			go func(j *job) { reports <- t.attempt(ctx, crew, j, x) }(ready[0])
		}
		if running == 0 {
			return err
		}
		r := <-reports
		switch {
		case r.err != nil:
			err = cmp.Or(err, r.err)
			cancel()
		case r.status != lp.Stopped:
			t.outcomes[r.part] = r.outcome
		}
		release(r.children, r.vertex)
		r.from = nil
	}
}

// attempt solves one part. It runs on a goroutine of its own, where a panic would end the program.
func (t *Table) attempt(ctx context.Context, crew Crew, j *job, x []float64) (r report) {
	r = report{job: j, vertex: j.from}
	defer func() {
		if fault := recover(); fault != nil {
			r.err = fmt.Errorf("%w in a coalition: %v\n%s", lp.ErrNumerical, fault, debug.Stack())
		}
	}()
	if crew.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, crew.TimeLimit)
		defer cancel()
	}
	p := t.cut(j.part)
	var key decompose.Key
	remembered := crew.Optima != nil && x != nil && j.from == nil && len(j.children) == 0
	if remembered {
		key = decompose.Fingerprint(numbersOf(p.problem)...)
		if known := crew.Optima.RecallOptimum(key); known != nil && len(known) == len(p.cols) {
			r.outcome = outcome{lp.Optimal, p.problem.Objective(known)}
			scatter(x, p.cols, known)
			return r
		}
	}
	solution, basis, err := p.solve(ctx, crew.Engine, j.from)
	if errors.Is(err, lp.ErrNumerical) && j.from != nil {
		p = t.cut(j.part)
		solution, basis, err = p.solve(ctx, crew.Engine, nil)
	}
	if r.err = err; err != nil {
		return r
	}
	if r.status = solution.Status; r.status != lp.Optimal {
		return r
	}
	if r.cost = p.problem.Objective(solution.X); remembered {
		crew.Optima.KeepOptimum(key, solution.X)
	}
	if whole, _ := t.whole(); len(j.children) > 0 {
		r.vertex = p.vertex(whole, basis, solution.Dual)
	}
	if x != nil {
		scatter(x, p.cols, solution.X)
	}
	return r
}

func (p *piece) solve(ctx context.Context, engine lp.Engine, from *vertex) (*lp.Solution, lp.Basis, error) {
	var start lp.Basis
	if from != nil {
		start = p.start(from)
	}
	return oneshot.Solve(ctx, engine, p.problem, start)
}
