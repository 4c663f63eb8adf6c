package main

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"intertie/internal/solved"
	"intertie/internal/words"
	"intertie/model"
	"intertie/model/lp"
	"intertie/report"
	"intertie/solve/study"
)

func init() { commands = append(commands, newRun) }

// runFlags are the flags of run, beside the solver's.
type runFlags struct {
	study.Options
	base     string
	cases    []string
	solver   *solverFlags
	executor *executorFlags
}

func newRun(a *app) *cobra.Command {
	f := &runFlags{}
	cmd := &cobra.Command{
		Use:   "run FILE",
		Short: "Solve every case, work out the dividends, and write the workbook, page, plots and tables",
		Long: `Solve every case, work out the dividends, and write report.xlsx, report.html, plots/, tables/
and summary.json. A rerun skips the cases that have not changed and resumes one that was cut short.
If a case is infeasible or stopped, the report is still written and the exit code says so.`,
		Example: "  intertie run example:northeast --out results\n  intertie run study.yaml --case base --case dry-years --baseline status-quo",
		Args:    oneArgument("scenario file"),
		RunE:    func(cmd *cobra.Command, args []string) error { return a.run(cmd.Context(), args[0], f) },
	}
	cmd.Flags().StringVar(&f.Dir, "out", "results", "the folder to write")
	cmd.Flags().StringArrayVar(&f.cases, "case", nil, "a case to solve; repeat it for several (default all)")
	cmd.Flags().StringVar(&f.base, "base", "", "the case that the others are compared with (default the first)")
	cmd.Flags().BoolVar(&f.Fresh, "fresh", false, "solve every case again, whatever an earlier run saved")
	addSharingFlags(cmd, &f.Overrides)
	f.executor, f.solver = addExecutorFlags(cmd, true), addSolverFlags(cmd)
	return cmd
}

func (a *app) run(ctx context.Context, path string, f *runFlags) (err error) {
	f.Solver = f.solver.given
	if f.Cluster, err = f.executor.chosen(); err != nil {
		return err
	}
	s, err := a.open(path, f.Options)
	if err != nil {
		return err
	}
	if err := checkCases(s, f); err != nil {
		return err
	}
	options := report.Options{Base: f.base, Inputs: s.File.Sources()}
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
	if err := report.Write(f.Dir, results, options); err != nil {
		return err
	}
	if err := a.printStudy(results, f.Dir); err != nil {
		return err
	}
	return exitFor(worstStatus(results.Cases))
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
	if err == nil && f.base != "" && !slices.Contains(names, f.base) {
		err = fmt.Errorf("--base %q is not among the cases to solve: %q", f.base, names)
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

func (a *app) printStudy(results *model.Study, dir string) error {
	a.clear()
	w := tabwriter.NewWriter(a.stdout, 0, 0, 2, ' ', tabwriter.AlignRight)
	var problems []string
	for _, c := range results.Cases {
		problems = append(problems, c.Result.Problems...)
	}
	slices.Sort(problems)
	fmt.Fprintf(a.stdout, "%s: %s\n\n", results.Name, solved.Exchange(slices.Compact(problems)))
	fmt.Fprintln(w, "Case\tStatus\tTotal cost\tGain from trade\t\t")
	for _, c := range results.Cases {
		cost, gain := "-", "-"
		if total := c.Result.TotalCost; total != nil {
			cost = words.Amount(*total, *total)
			if c.Dividends != nil && c.Dividends.TotalGain != nil {
				gain = words.Amount(*c.Dividends.TotalGain, *total)
			}
		}
		fmt.Fprintf(w, "%s\t%s\t%s\t%s\t%s\t\n", c.Name, c.Result.Status, cost, gain, c.Result.Outline.Units.Money)
	}
	if err := w.Flush(); err != nil {
		return err
	}
	for _, c := range results.Cases {
		if c.Result.Diagnosis != nil {
			fmt.Fprintf(a.stdout, "\nCase %s is %s.", c.Name, c.Result.Status)
			printDiagnosis(a.stdout, c.Result.Diagnosis)
		}
		if !c.Finished() && c.Result.Status != lp.Stopped {
			fmt.Fprintf(a.stdout, "\nCase %s was stopped before its dividends were complete. Run it again to finish them.\n", c.Name)
		}
		if c.Dividends != nil && len(c.Dividends.Stranded) > 0 {
			for _, stranded := range c.Dividends.Stranded {
				fmt.Fprintf(a.stdout, "\nIn case %s, %s cannot stand alone. %s\n", c.Name, stranded.Region, stranded.Diagnosis.Summary)
			}
			fmt.Fprintln(a.stdout, "To measure dividends, give its demand a shortage_cost, or use --baseline status-quo.")
		}
	}
	fmt.Fprintf(a.stdout, "\nWrote %s, with report.html, plots, tables and summary.json beside it.\n", filepath.Join(dir, "report.xlsx"))
	return nil
}
