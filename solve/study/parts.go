package study

import (
	"context"
	"fmt"

	"intertie/internal/checkpoint"
	"intertie/solve"
)

// partTask is the part-th share of a case's coalitions or, if there is one part, the whole case.
func (r *caseRun) partTask(part, parts int) task {
	return task{Key: checkpoint.Key(r.key, fmt.Sprint(part, "/", parts)), Case: r.Name, Part: part, Parts: parts}
}

// spread has the cluster solve each case that no earlier run did.
func (s *Study) spread(ctx context.Context, runs []*caseRun) error {
	w := work{kind: savedTasks, noun: "tasks"}
	seen := map[string]bool{}
	for _, r := range runs {
		if seen[r.key] || !s.options.Fresh && s.store(savedCases).Has(r.key) {
			continue
		}
		seen[r.key] = true
		for part := range s.options.Cluster.parts() {
			w.tasks = append(w.tasks, r.partTask(part, s.options.Cluster.parts()))
		}
	}
	return s.perform(ctx, w)
}

// solvePart returns a task's outcome, or its *solve.CoalitionCosts.
func (s *Study) solvePart(ctx context.Context, r *caseRun, t task, threads int) (result any, err error) {
	options := r.Options
	options.Threads = threads
	err = s.withSavedCoalitions(r, r.Sharing, func(sharing solve.Sharing) (err error) {
		if t.Parts > 1 {
			result, err = solve.Coalitions(ctx, r.Scenario, options, sharing, t.Part, t.Parts)
			return err
		}
		var solved outcome
		solved.Result, solved.Dividends, err = solve.Dividends(ctx, r.Scenario, options, sharing)
		result = solved
		return err
	})
	return result, err
}

// gather returns what the cluster did of a case: all of it, or its coalitions' costs.
func (s *Study) gather(r *caseRun) (whole outcome, known []*solve.CoalitionCosts, err error) {
	if s.options.Cluster == nil {
		return whole, nil, nil
	}
	store, parts := s.store(savedTasks), s.options.Cluster.parts()
	if parts == 1 {
		_, err = store.LoadJSON(r.partTask(0, 1).Key, &whole)
		return whole, nil, err
	}
	for part := range parts {
		costs := &solve.CoalitionCosts{}
		if found, err := store.LoadJSON(r.partTask(part, parts).Key, costs); err != nil {
			return whole, nil, err
		} else if found { // what no task has done is done here
			known = append(known, costs)
		}
	}
	return whole, known, nil
}
