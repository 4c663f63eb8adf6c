package main

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"runtime/debug"

	"github.com/spf13/cobra"

	"intertie/internal/outdir"
	"intertie/model"
	"intertie/report"
	"intertie/scenarios"
)

func init() { commands = append(commands, newSweep) }

// sweepFlags are the flags of sweep.
type sweepFlags struct {
	out, name, baseline        string
	coalitions, fresh, partial bool
	solver                     *solverFlags
	executor                   *executorFlags
}

func newSweep(a *app) *cobra.Command {
	f := &sweepFlags{}
	cmd := &cobra.Command{
		Use:   "sweep FILE",
		Short: "Solve a list, a grid or a sample of variants, here or on a Slurm cluster",
		Long: `Solve every point of the file's sweeps, and write sweep.xlsx, sweep.csv and plots/; into a subfolder
for each, if the file has several. The same command goes on with a sweep that was cut short.
A point that is infeasible or fails is recorded as such, and the others go on.`,
		Example: "  intertie sweep example:quebec-new-york --sweep line-size --out sweeps\n" +
			"  intertie sweep study.yaml --out sweeps --executor slurm --partition short --time 1:00:00 --detach",
		Args: oneArgument("scenario file"),
		RunE: func(cmd *cobra.Command, args []string) error { return a.sweep(cmd.Context(), args[0], f) },
	}
	cmd.Flags().StringVar(&f.out, "out", "results", "the folder to write")
	cmd.Flags().StringVar(&f.name, "sweep", "", "the sweep to solve (default all)")
	cmd.Flags().StringVar(&f.baseline, "baseline", "", baselineHelp)
	cmd.Flags().BoolVar(&f.coalitions, "coalitions", false, "give each point's Shapley value and nucleolus too")
	cmd.Flags().BoolVar(&f.fresh, "fresh", false, "solve every point again, whatever an earlier run saved")
	cmd.Flags().BoolVar(&f.partial, "partial", false, "solve nothing, and report the points that are done so far")
	cmd.MarkFlagsMutuallyExclusive("fresh", "partial")
	f.executor, f.solver = addExecutorFlags(cmd), addSolverFlags(cmd)
	return cmd
}

func (a *app) sweep(ctx context.Context, path string, f *sweepFlags) error {
	if err := f.executor.validate(); err != nil {
		return err
	}
	file, err := a.load(path)
	if err != nil {
		return err
	}
	// Each point's model is garbage at once, so collecting less often buys much time for little memory.
	defer debug.SetGCPercent(debug.SetGCPercent(300))
	jobs, err := chooseSweeps(file, filepath.Base(path), f)
	if err != nil {
		return err
	}
	options := report.Options{Inputs: file.Sources()}
	w := &work{dir: f.out, kind: pointTasks, noun: "solves", fresh: f.fresh, threads: jobs[0].Options.Threads}
	for _, job := range jobs {
		if err := a.checkOutput(func() error { return report.CheckSweep(job.dir, options) }); err != nil {
			return err
		}
		w.tasks = append(w.tasks, job.tasks()...)
	}
	if !f.partial {
		if err := a.perform(ctx, w, f.executor); err != nil {
			return err
		}
	}
	code := exitSolved
	for _, job := range jobs {
		study := job.gather(w.store())
		if err := report.WriteSweep(job.dir, study, options); err != nil {
			return err
		}
		code = max(code, a.printSweep(study, job.dir))
	}
	if f.executor.name == slurmExecutor && !f.partial {
		if err := forgetSubmission(f.out); err != nil {
			a.warn("%v", err)
		}
	}
	return exitCode(code)
}

func chooseSweeps(file *scenarios.File, source string, f *sweepFlags) ([]*sweepJob, error) {
	if len(file.Sweeps()) == 0 {
		return nil, errors.New(source + " has no sweeps block; 'intertie example quebec-new-york' gives a file with one")
	}
	if f.name != "" {
		if _, err := file.Sweep(f.name); err != nil {
			return nil, err
		}
	}
	var jobs []*sweepJob
	var folders outdir.Names
	for _, name := range file.Sweeps() {
		dir := f.out
		if len(file.Sweeps()) > 1 {
			dir = filepath.Join(dir, folders.Add(name))
		}
		if f.name != "" && f.name != name {
			continue
		}
		job, err := newSweepJob(file, name, f)
		if err != nil {
			return nil, err
		}
		job.dir, job.study.Source = dir, source
		jobs = append(jobs, job)
	}
	return jobs, nil
}

// printSweep sums a sweep up and returns its exit code. An infeasible point is an answer like any other.
func (a *app) printSweep(study *model.SweepStudy, dir string) int {
	counts := map[string]int{}
	number, noted := 0, false
	for point := range study.Results {
		number++
		if counts[point.Status]++; point.Status == model.Failed && !noted {
			noted = true
			a.warn("sweep %s, point %d: %s", study.Name, number, point.Note)
		}
	}
	fmt.Fprintf(a.stdout, "Sweep %s: %s", study.Name, counted(study.Points, "point"))
	for _, status := range []string{"optimal", "infeasible", "unbounded", "stopped", model.Failed, model.Missing} {
		if counts[status] > 0 {
			fmt.Fprintf(a.stdout, ", %d %s", counts[status], status)
		}
	}
	fmt.Fprintf(a.stdout, ".\nWrote %s, with sweep.csv and plots beside it.\n", filepath.Join(dir, "sweep.xlsx"))
	switch {
	case counts["stopped"]+counts[model.Missing] > 0:
		return exitStopped
	case counts[model.Failed] == study.Points:
		return exitBadInput
	case counts["optimal"] == 0:
		return exitNoOptimum
	}
	return exitSolved
}
