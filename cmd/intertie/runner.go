package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"

	"intertie/internal/checkpoint"
	"intertie/model"
	"intertie/model/lp"
	"intertie/scenarios"
	"intertie/solve"
)

// runner solves the cases of a study, each from scratch so that it agrees with solve and
// dividends, unless an earlier run saved its result or its cuts.
type runner struct {
	*app
	file    *scenarios.File
	flags   *runFlags
	names   []string
	sharing solve.Sharing
	// baselineHash is the input hash of the case that serves as the baseline, if one does.
	baselineHash         string
	results, cuts, tasks checkpoint.Store
}

func (a *app) newRunner(file *scenarios.File, f *runFlags) (*runner, error) {
	r := &runner{
		app: a, file: file, flags: f,
		results: checkpoint.Open(f.out, "case"), cuts: checkpoint.Open(f.out, "cuts"), tasks: checkpoint.Open(f.out, caseTasks),
	}
	if f.parts < 1 || f.parts > mostParts {
		return nil, fmt.Errorf("--parts must be from 1 to %d, not %d", mostParts, f.parts)
	}
	err := f.executor.validate()
	if err != nil {
		return nil, err
	}
	if r.names, err = chosenCases(file, f); err != nil {
		return nil, err
	}
	if r.sharing, r.baselineHash, err = sharingFrom(file, f.baseline, f.skipCoalitions); err != nil {
		return nil, err
	}
	r.sharing.Orders, r.sharing.Seed = f.sampling.Orders, f.sampling.Seed
	return r, checkSolverBlocks(file, f.solver)
}

func (r *runner) solveAll(ctx context.Context) ([]model.Case, error) {
	var cases []model.Case
	var keys []string
	for _, name := range r.names {
		c, err := r.solveCase(ctx, name)
		if err != nil {
			return nil, fmt.Errorf("case %s: %w", name, err)
		}
		cases, keys = append(cases, c), append(keys, r.key(c))
	}
	if len(r.flags.cases) == 0 && ctx.Err() == nil {
		if err := r.results.KeepOnly(keys); err != nil {
			r.warn("cannot remove the saved results of earlier inputs: %v", err)
		}
	}
	if r.flags.executor.name == slurmExecutor && ctx.Err() == nil {
		if err := errors.Join(r.tasks.KeepOnly(nil), forgetSubmission(r.flags.out)); err != nil {
			r.warn("cannot remove the results of the Slurm tasks: %v", err)
		}
	}
	return cases, nil
}

// key is all that a case's result depends on.
func (r *runner) key(c model.Case) string {
	return checkpoint.Key(programIdentity(), c.InputHash, c.Settings, r.baselineHash)
}

// describe returns a case before it is solved, with its scenario and options.
func (r *runner) describe(name string) (model.Case, *model.Scenario, solve.Options, error) {
	c, err := r.file.Case(name)
	if err != nil {
		return c, nil, solve.Options{}, err
	}
	scenario, options, err := prepare(r.file, name, r.flags.solver)
	if err == nil {
		c.Settings = r.flags.solver.describe(scenario.Solver, r.sharing)
	}
	return c, scenario, options, err
}

func (r *runner) solveCase(ctx context.Context, name string) (model.Case, error) {
	c, scenario, options, err := r.describe(name)
	if err != nil {
		return c, err
	}
	if !r.flags.fresh && r.restore(&c) {
		fmt.Fprintf(r.stderr, "%s: unchanged since the last run\n", name)
		return c, nil
	}
	sharing := r.sharing
	if r.flags.executor.name == slurmExecutor {
		if sharing.Known, err = r.gather(&c); err != nil {
			return c, err
		}
		if c.Result != nil {
			r.keep(c)
			return c, nil
		}
	}
	display := r.newProgress(name)
	resumed := r.resume(c, display)
	options.Memory, options.Progress = resumed.memory, resumed.step
	sharing.Progress = resumed.count
	c.Result, c.Dividends, err = solve.Dividends(ctx, scenario, options, sharing)
	display.clear()
	if err != nil {
		return c, err
	}
	fmt.Fprintf(r.stderr, "%s: %s\n", name, c.Result.Status)
	resumed.end(finished(c))
	r.keep(c)
	return c, nil
}

// savedCase is the payload of a case's checkpoint.
type savedCase struct {
	Result    *model.Result    `json:"result"`
	Dividends *model.Dividends `json:"dividends"`
}

func (r *runner) restore(c *model.Case) bool {
	payload, err := r.results.Load(r.key(*c))
	var saved savedCase
	if err == nil && payload != nil {
		err = json.Unmarshal(payload, &saved)
	}
	if err != nil {
		r.warn("%v; solving case %s again", err, c.Name)
		return false
	}
	c.Result, c.Dividends = saved.Result, saved.Dividends
	return c.Result != nil
}

// keep saves a finished optimal case. One with a diagnosis is not kept, because that names
// lines of the file, which can move while the input hash stays the same.
func (r *runner) keep(c model.Case) {
	if !finished(c) || c.Result.Status != lp.Optimal || c.Dividends != nil && len(c.Dividends.Stranded) > 0 {
		return
	}
	payload, err := json.Marshal(savedCase{c.Result, c.Dividends})
	if err == nil {
		err = r.results.Save(r.key(c), payload)
	}
	if err != nil {
		r.warn("case %s is not saved for a rerun: %v", c.Name, err)
	}
}
