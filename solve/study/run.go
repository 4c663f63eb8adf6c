package study

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"

	"intertie/internal/checkpoint"
	"intertie/internal/lists"
	"intertie/internal/program"
	"intertie/model"
	"intertie/model/lp"
)

// The kinds of checkpoint in an output folder.
const (
	savedCases      = "case"
	savedCuts       = "cuts"
	savedCoalitions = "coalitions"
	savedTasks      = "task"
	savedPoints     = "points"
)

func (s *Study) store(kind string) checkpoint.Store { return checkpoint.Open(s.options.Dir, kind) }

// caseRun is a case with what it takes to save it and to report it.
type caseRun struct {
	Case
	described model.Case
	// key is all that the result depends on, and gameKey all that the coalitions' costs do.
	key, gameKey string
}

func (s *Study) caseRun(name string) (*caseRun, error) {
	c, err := s.Case(name)
	if err != nil || s.runs[c.Name] != nil {
		return s.runs[c.Name], err
	}
	described, baselineHash, err := s.describe(c)
	if err != nil {
		return nil, err
	}
	s.runs[c.Name] = &caseRun{
		Case: c, described: described,
		key:     checkpoint.Key(program.Identity(), described.InputHash, described.Settings, baselineHash),
		gameKey: checkpoint.Key(program.Identity(), described.InputHash, c.Sharing.Baseline, baselineHash),
	}
	return s.runs[c.Name], nil
}

// Run solves the cases named, or else all, and works out their dividends. A case starts from nothing,
// so that it agrees with solve.Dividends, unless an earlier run saved its result or a part of its work.
// One that is infeasible, or that ctx or a limit stops, is no error: it has that status.
func (s *Study) Run(ctx context.Context, cases ...string) (*model.Study, error) {
	all := len(cases) == 0
	if all {
		cases = s.File.Cases()
	}
	var runs []*caseRun
	for _, name := range cases {
		r, err := s.caseRun(name)
		if err != nil {
			return nil, err
		}
		runs = lists.Include(runs, r)
	}
	if s.options.Cluster != nil {
		if err := s.spread(ctx, runs); err != nil {
			return nil, err
		}
	}
	study := &model.Study{Name: s.File.Name, Description: s.File.Description, Source: filepath.Base(s.path), Version: program.Version()}
	study.Warnings = lists.Map(s.File.Warnings, model.Issue.String)
	var keys []string
	reports := &interim{Study: s, solved: study}
	for _, r := range runs {
		if ctx.Err() == nil {
			reports.catchUp()
		}
		solved, err := s.solveCase(ctx, r, reports)
		if err != nil {
			return nil, fmt.Errorf("case %s: %w", r.Name, err)
		}
		c := r.described
		c.Result, c.Dividends = solved.Result, solved.Dividends
		study.Cases, keys = append(study.Cases, c), append(keys, r.key)
	}
	if all && ctx.Err() == nil {
		if err := s.store(savedCases).KeepOnly(keys); err != nil {
			s.warn("cannot remove the saved results of earlier inputs: %v", err)
		}
	}
	if s.options.Cluster != nil && ctx.Err() == nil {
		if err := errors.Join(s.store(savedTasks).KeepOnly(nil), forgetJob(s.options.Dir)); err != nil {
			s.warn("cannot remove the results of the Slurm tasks: %v", err)
		}
	}
	return study, nil
}

// outcome is a solved case, as a checkpoint holds it.
type outcome struct {
	Result    *model.Result    `json:"result"`
	Dividends *model.Dividends `json:"dividends"`
}

func (o outcome) finished() bool {
	return model.Case{Result: o.Result, Dividends: o.Dividends}.Finished()
}

func (s *Study) solveCase(ctx context.Context, r *caseRun, reports *interim) (solved outcome, err error) {
	if !s.options.Fresh {
		if found, err := s.store(savedCases).LoadJSON(r.key, &solved); err != nil {
			s.warn("%v; solving case %s again", err, r.Name)
		} else if found && solved.Result != nil {
			s.say("%s: unchanged since the last run", r.Name)
			return solved, nil
		}
	}
	c := r.Case
	if solved, c.Sharing.Known, err = s.gather(r); err != nil {
		return solved, err
	}
	if solved.Result == nil {
		if reports.watch(r, &c); s.options.Cluster == nil {
			c.Sharing.Budget = s.options.Budget
		}
		if solved, err = s.solveResumably(ctx, r, c); err != nil {
			return solved, err
		}
		s.say("%s: %s", r.Name, solved.Result.Status)
	}
	// A case with a diagnosis is not kept, because that names lines of the file, which can move while the input hash stays the same.
	if solved.finished() && solved.Result.Status == lp.Optimal && len(solved.Dividends.Stranded) == 0 {
		if err := s.store(savedCases).SaveJSON(r.key, solved); err != nil {
			s.warn("case %s is not saved for a rerun: %v", r.Name, err)
		}
	}
	return solved, nil
}
