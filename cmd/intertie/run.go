package main

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"intertie/model"
	"intertie/model/lp"
	"intertie/report"
	"intertie/solve/study"
)

// defaultBudget is about as long as somebody waits at the screen.
const defaultBudget = 2 * time.Minute

// runFlags are the flags of run, beside the solver's.
type runFlags struct {
	study.Options
	report   report.Options
	cases    []string
	solver   *solverFlags
	executor *executorFlags
	hours    hoursFlags
}

func newRun(a *app) *cobra.Command {
	f := &runFlags{}
	cmd := &cobra.Command{
		Use:   "run FILE",
		Short: "Solve every case, work out the dividends, and write the workbook, page, plots and tables",
		Long: `Solve every case, work out the dividends, and write report.xlsx, report.html, plots/, tables/
and summary.json. A rerun skips the cases that have not changed and resumes one that was cut short.
If a case is infeasible or stopped, the report is still written and the exit code says so.

Where the coalitions take long, the report is written with the market dividends first and again when
the rest has come. Past --budget they are stopped and kept, and the run says how to go on.`,
		Example: "  intertie run example:northeast --out results\n  intertie run study.yaml --case base --case dry-years --baseline status-quo",
		Args:    oneArgument("scenario file"),
		RunE:    func(cmd *cobra.Command, args []string) error { return a.run(cmd.Context(), args[0], f) },
	}
	cmd.Flags().StringVar(&f.Dir, "out", "results", "the folder to write")
	cmd.Flags().StringArrayVar(&f.cases, "case", nil, "a case to solve; repeat it for several (default all)")
	cmd.Flags().StringVar(&f.report.Base, "base", "", "the case that the others are compared with (default the first)")
	cmd.Flags().BoolVar(&f.Fresh, "fresh", false, "solve every case again, whatever an earlier run saved")
	cmd.Flags().DurationVar(&f.Budget, "budget", defaultBudget, "the most time for each case's coalitions, such as 30m; 0 for no limit")
	addPlotFlags(cmd, &f.report)
	f.hours.add(cmd)
	addSharingFlags(cmd, &f.Overrides)
	f.executor, f.solver = addExecutorFlags(cmd, inArray|inParts|byWorkers), addSolverFlags(cmd)
	return cmd
}

func (a *app) run(ctx context.Context, path string, f *runFlags) (err error) {
	f.Solver = f.solver.given
	if f.Cluster, err = f.executor.chosen(); err != nil {
		return err
	}
	if f.Budget < 0 {
		return fmt.Errorf("--budget must be 0 or more, not %v", f.Budget)
	}
	options := f.report
	f.Interim = func(sofar *model.Study) { a.writeInterim(f.Dir, sofar, options) }
	s, err := a.open(path, f.Options)
	if err != nil {
		return err
	}
	defer s.Close()
	if err := checkCases(s, f); err != nil {
		return err
	}
	hourly, err := f.hours.open(s)
	if err != nil {
		return err
	}
	options.Inputs = append(s.File.Sources(), hourly...)
	if err := report.Check(f.Dir, options); err != nil {
		return err
	}
	results, err := s.Run(ctx, f.cases...)
	if err != nil {
		return err
	}
	if !slices.ContainsFunc(results.Cases, func(c model.Case) bool { return c.Result.Status != lp.Stopped || c.Result.TotalCost != nil }) {
		return &study.Unfinished{Message: fmt.Sprintf("Stopped before any plan was found; the report in %s is as it was.", f.Dir)}
	}
	if err := f.hours.check(ctx, results); err != nil {
		return err
	}
	if err := report.Write(f.Dir, results, options); err != nil {
		return err
	}
	if err := a.printStudy(results, f.Dir); err != nil {
		return err
	}
	a.printHours(&f.hours)
	a.printWayOn(results, f)
	return exitFor(worstStatus(results.Cases))
}

// writeInterim writes the report as it stands. If it cannot, as when Excel has the last one open, the run goes on.
func (a *app) writeInterim(dir string, sofar *model.Study, options report.Options) {
	if !slices.ContainsFunc(sofar.Cases, func(c model.Case) bool { return c.Name == options.Base }) {
		options.Base = ""
	}
	if err := report.Write(dir, sofar, options); err != nil {
		a.warn("the report so far is not written: %v", err)
		return
	}
	what := "all the dividends"
	last := sofar.Cases[len(sofar.Cases)-1]
	if !last.Finished() {
		what = "the market dividends"
	}
	a.show(study.Event{Message: fmt.Sprintf("%s: %s has %s; the run goes on", last.Name, filepath.Join(dir, "report.html"), what)})
}

// checkCases finds what is wrong with the cases and the flags that name them, before the output folder is made.
func checkCases(s *study.Study, f *runFlags) error {
	names := f.cases
	if len(names) == 0 {
		names = s.File.Cases()
	}
	err := s.Check()
	for _, name := range names {
		if err == nil {
			_, err = s.Case(name)
		}
	}
	if err == nil && f.report.Base != "" && !slices.Contains(names, f.report.Base) {
		err = fmt.Errorf("--base %q is not among the cases to solve: %q", f.report.Base, names)
	}
	return err
}

// worstStatus puts unfinished work first, since a rerun can mend that.
func worstStatus(cases []model.Case) lp.Status {
	worst := lp.Optimal
	for _, c := range cases {
		if !c.Finished() {
			return lp.Stopped
		}
		if c.Result.Status != lp.Optimal {
			worst = c.Result.Status
		}
	}
	return worst
}
