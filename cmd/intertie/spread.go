package main

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"

	"intertie/internal/checkpoint"
	"intertie/model"
	"intertie/solve"
)

const (
	// caseTasks is the kind of the checkpoints that a run's Slurm tasks leave.
	caseTasks = "task"
	// mostParts is the number of coalitions of 12 regions.
	mostParts = 4096
)

// spread has Slurm solve each case that no earlier run did: whole, or else its coalitions in parts.
func (r *runner) spread(ctx context.Context) error {
	w := &work{dir: r.flags.out, kind: caseTasks, noun: "tasks", fresh: r.flags.fresh}
	seen := map[string]bool{}
	for _, name := range r.names {
		c, scenario, options, err := r.describe(name)
		if err != nil {
			return err
		}
		if seen[r.key(c)] || !r.flags.fresh && r.assigned == nil && r.results.Has(r.key(c)) {
			continue
		}
		seen[r.key(c)] = true
		for part := range r.flags.parts {
			w.tasks = append(w.tasks, task{key: r.taskKey(c, part), size: 1, do: func(ctx context.Context, threads int, tick func()) ([]byte, error) {
				defer tick()
				options := options
				options.Threads = threads
				payload, err := r.solvePart(ctx, scenario, options, part)
				return payload, cmp.Or(ctx.Err(), err)
			}})
		}
	}
	return r.perform(ctx, w, r.flags.executor)
}

func (r *runner) taskKey(c model.Case, part int) string {
	return checkpoint.Key(r.key(c), fmt.Sprint(part, "/", r.flags.parts))
}

func (r *runner) solvePart(ctx context.Context, s *model.Scenario, options solve.Options, part int) ([]byte, error) {
	if r.flags.parts == 1 {
		result, dividends, err := solve.Dividends(ctx, s, options, r.sharing)
		if err != nil {
			return nil, err
		}
		return json.Marshal(savedCase{result, dividends})
	}
	costs, err := solve.Coalitions(ctx, s, options, r.sharing, part, r.flags.parts)
	if err != nil {
		return nil, err
	}
	return json.Marshal(costs)
}

// gather fills in a case that one task solved whole, or else returns its coalitions' costs.
func (r *runner) gather(c *model.Case) (known []*solve.CoalitionCosts, err error) {
	for part := range r.flags.parts {
		payload, err := r.tasks.Load(r.taskKey(*c, part))
		if err != nil || payload == nil {
			return known, err // what no task has done is done here
		}
		if r.flags.parts == 1 {
			var saved savedCase
			err = json.Unmarshal(payload, &saved)
			c.Result, c.Dividends = saved.Result, saved.Dividends
			return nil, err
		}
		costs := &solve.CoalitionCosts{}
		if err := json.Unmarshal(payload, costs); err != nil {
			return nil, err
		}
		known = append(known, costs)
	}
	return known, nil
}
