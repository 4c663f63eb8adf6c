package main

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"runtime/debug"

	"github.com/spf13/cobra"

	"intertie/internal/outdir"
	"intertie/internal/words"
	"intertie/model"
	"intertie/report"
	"intertie/solve/study"
)

// sweepFlags are the flags of sweep.
type sweepFlags struct {
	study.Options
	name                string
	coalitions, partial bool
	solver              *solverFlags
	executor            *executorFlags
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
	cmd.Flags().StringVar(&f.Dir, "out", "results", "the folder to write")
	cmd.Flags().StringVar(&f.name, "sweep", "", "the sweep to solve (default all)")
	cmd.Flags().StringVar(&f.Baseline, "baseline", "", baselineHelp)
	cmd.Flags().BoolVar(&f.coalitions, "coalitions", false, "give each point's Shapley value and nucleolus too")
	cmd.Flags().BoolVar(&f.Fresh, "fresh", false, "solve every point again, whatever an earlier run saved")
	cmd.Flags().BoolVar(&f.partial, "partial", false, "solve nothing, and report the points that are done so far")
	cmd.MarkFlagsMutuallyExclusive("fresh", "partial")
	f.executor, f.solver = addExecutorFlags(cmd, inArray), addSolverFlags(cmd)
	return cmd
}

func (a *app) sweep(ctx context.Context, path string, f *sweepFlags) (err error) {
	f.Solver, f.SkipCoalitions = f.solver.given, !f.coalitions
	if f.Cluster, err = f.executor.chosen(); err != nil {
		return err
	}
	s, err := a.open(path, f.Options)
	if err != nil {
		return err
	}
	names := s.File.Sweeps()
	if len(names) == 0 {
		return errors.New(filepath.Base(path) + " has no sweeps block; 'intertie example quebec-new-york' gives a file with one")
	}
	dirs, options := sweepFolders(f.Dir, names), report.Options{Inputs: s.File.Sources()}
	if f.name != "" {
		names = []string{f.name}
	}
	for _, name := range names {
		if _, err := s.Swept(name); err != nil {
			return err
		}
		if err := report.CheckSweep(dirs[name], options); err != nil {
			return err
		}
	}
	// Each point's model is garbage at once, so collecting less often buys much time for little memory.
	defer debug.SetGCPercent(debug.SetGCPercent(300))
	if !f.partial {
		if err := s.Sweep(ctx, names...); err != nil {
			return err
		}
	}
	code := exitSolved
	for _, name := range names {
		swept, err := s.Swept(name)
		if err == nil {
			err = report.WriteSweep(dirs[name], swept, options)
		}
		if err != nil {
			return err
		}
		code = max(code, a.printSweep(swept, dirs[name]))
	}
	return exitCode(code)
}

// sweepFolders gives each of a file's sweeps a subfolder, if there are several.
func sweepFolders(out string, names []string) map[string]string {
	dirs := map[string]string{}
	var folders outdir.Names
	for _, name := range names {
		if dirs[name] = out; len(names) > 1 {
			dirs[name] = filepath.Join(out, folders.Add(name))
		}
	}
	return dirs
}

// printSweep sums a sweep up and returns its exit code. An infeasible point is an answer like any other.
func (a *app) printSweep(swept *model.SweepStudy, dir string) int {
	a.clear()
	counts := map[string]int{}
	number, noted, fault := 0, false, false
	for point := range swept.Results {
		number, fault = number+1, fault || point.Fault
		if counts[point.Status]++; point.Status == model.Failed && !noted {
			noted = true
			a.warn("sweep %s, point %d: %s", swept.Name, number, point.Note)
		}
	}
	fmt.Fprintf(a.stdout, "Sweep %s: %s", swept.Name, words.Count(swept.Points, "point"))
	for _, status := range []string{"optimal", "infeasible", "unbounded", "stopped", model.Failed, model.Missing} {
		if counts[status] > 0 {
			fmt.Fprintf(a.stdout, ", %d %s", counts[status], status)
		}
	}
	fmt.Fprintf(a.stdout, ".\nWrote %s, with sweep.csv and plots beside it.\n", filepath.Join(dir, "sweep.xlsx"))
	switch {
	case fault:
		return exitFault
	case counts["stopped"]+counts[model.Missing] > 0:
		return exitStopped
	case counts[model.Failed] == swept.Points:
		return exitBadInput
	case counts["optimal"] == 0:
		return exitNoOptimum
	}
	return exitSolved
}
