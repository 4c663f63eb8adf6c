package study

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"sync/atomic"

	"intertie/internal/lists"
	"intertie/internal/parallel"
)

// task is a piece of work that can be done anywhere: a part of a case, or a batch of a sweep's points.
// It is done once its key has a checkpoint.
type task struct {
	Key   string `json:"key"`
	Case  string `json:"case,omitempty"`
	Part  int    `json:"part,omitempty"`
	Parts int    `json:"parts,omitempty"`
	Sweep string `json:"sweep,omitempty"`
	Batch batch  `json:"batch,omitzero"`
}

// work is the tasks of one run, or of some sweeps.
type work struct {
	// kind is that of the tasks' checkpoints, and noun what the tasks hold.
	kind, noun string
	tasks      []task
	threads    int // 0 for all
}

func (w work) keys() []string { return lists.Map(w.tasks, func(t task) string { return t.Key }) }

// solves counts the things that some tasks hold.
func solves(tasks []task) int {
	return lists.SumOf(tasks, func(t task) int { return max(1, t.Batch.Size) })
}

func (s *Study) missing(w work) []task {
	store := s.store(w.kind)
	return slices.DeleteFunc(slices.Clone(w.tasks), func(t task) bool { return store.Has(t.Key) })
}

// forget drops what earlier runs did of the work.
func (s *Study) forget(w work) (err error) {
	for _, t := range w.tasks {
		err = errors.Join(err, s.store(w.kind).Remove(t.Key))
	}
	return err
}

// perform does the tasks that are missing, here or on the cluster. Its error is an *Unfinished if some still are.
func (s *Study) perform(ctx context.Context, w work) error {
	if s.options.Cluster != nil {
		return s.performOnSlurm(ctx, w)
	}
	again := "The same command"
	if s.options.Fresh {
		again += ", without --fresh,"
		if err := s.forget(w); err != nil {
			return err
		}
	}
	missing := s.missing(w)
	if done := solves(w.tasks) - solves(missing); done > 0 {
		s.say("%d of %d %s were done by an earlier run", done, solves(w.tasks), w.noun)
	}
	err := s.performHere(ctx, w, missing)
	if ctx.Err() != nil {
		return &Unfinished{Message: fmt.Sprintf("Stopped with %d of %d %s left. %s goes on from there.", solves(s.missing(w)), solves(w.tasks), w.noun, again)}
	}
	return err
}

// action does a task on so many threads, calls solved after each thing in it, and returns what is to be saved.
type action func(ctx context.Context, threads int, solved func()) (any, error)

// actionFor finds a task's case or sweep in the file, and makes sure that it is the one for which the task was made.
func (s *Study) actionFor(t task) (action, error) {
	changed := errors.New("the scenario has changed since this job was submitted")
	if t.Batch.Size > 0 {
		r, err := s.sweepRun(t.Sweep)
		if err != nil || !r.has(t.Batch) || r.task(t.Batch) != t {
			return nil, errors.Join(changed, err)
		}
		return func(ctx context.Context, threads int, solved func()) (any, error) {
			return r.solve(ctx, t.Batch, threads, solved)
		}, nil
	}
	r, err := s.caseRun(t.Case)
	if err != nil || r.partTask(t.Part, t.Parts) != t {
		return nil, errors.Join(changed, err)
	}
	return func(ctx context.Context, threads int, solved func()) (any, error) {
		defer solved()
		return s.solvePart(ctx, r, t, threads)
	}, nil
}

// performHere does tasks side by side on this machine's cores.
func (s *Study) performHere(ctx context.Context, w work, tasks []task) (err error) {
	actions := make([]action, len(tasks))
	for i, t := range tasks {
		if actions[i], err = s.actionFor(t); err != nil {
			return err
		}
	}
	var done atomic.Int64
	total, count := solves(tasks), s.counter("progress")
	solved := func() { count(w.noun, int(done.Add(1)), total) }
	threads := cmp.Or(w.threads, runtime.GOMAXPROCS(0))
	return parallel.New(threads).Run(ctx, len(tasks), func(ctx context.Context, i int) error {
		if err := ctx.Err(); err != nil {
			return err
		}
		result, err := actions[i](ctx, max(1, threads/len(tasks)), solved)
		if err := cmp.Or(ctx.Err(), err); err != nil {
			return err
		}
		return s.store(w.kind).SaveJSON(tasks[i].Key, result)
	})
}
