package main

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"intertie/model"
	"intertie/model/lp"
	"intertie/report"
	"intertie/scenarios"
	"intertie/solve"
)

func init() { commands = append(commands, newRun) }

// runFlags are the flags of run, beside the solver's.
type runFlags struct {
	out, base, baseline   string
	cases                 []string
	skipCoalitions, fresh bool
	parts                 int
	sampling              solve.Sharing
	solver                *solverFlags
	executor              *executorFlags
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
	cmd.Flags().StringVar(&f.out, "out", "results", "the folder to write")
	cmd.Flags().StringArrayVar(&f.cases, "case", nil, "a case to solve; repeat it for several (default all)")
	cmd.Flags().StringVar(&f.base, "base", "", "the case that the others are compared with (default the first)")
	cmd.Flags().StringVar(&f.baseline, "baseline", "", baselineHelp)
	cmd.Flags().BoolVar(&f.skipCoalitions, "skip-coalitions", false, "give market dividends only: no Shapley value, nucleolus or worth of lines")
	cmd.Flags().BoolVar(&f.fresh, "fresh", false, "solve every case again, whatever an earlier run saved")
	cmd.Flags().IntVar(&f.parts, "parts", 1, "how many tasks share each case's coalitions")
	addSamplingFlags(cmd, &f.sampling)
	f.executor, f.solver = addExecutorFlags(cmd, "parts"), addSolverFlags(cmd)
	return cmd
}

func (a *app) run(ctx context.Context, path string, f *runFlags) error {
	file, err := a.load(path)
	if err != nil {
		return err
	}
	runner, err := a.newRunner(file, f)
	if err != nil {
		return err
	}
	options := report.Options{Base: f.base, Inputs: file.Sources()}
	if err := a.checkOutput(func() error { return report.Check(f.out, options) }); err != nil {
		return err
	}
	if f.executor.name == slurmExecutor {
		if err := runner.spread(ctx); err != nil {
			return err
		}
	}
	study := &model.Study{Name: file.Name, Description: file.Description, Source: filepath.Base(path), Version: programVersion()}
	for _, warning := range file.Warnings {
		study.Warnings = append(study.Warnings, warning.String())
	}
	if study.Cases, err = runner.solveAll(ctx); err != nil {
		return err
	}
	if !slices.ContainsFunc(study.Cases, func(c model.Case) bool { return c.Result.Status != lp.Stopped || c.Result.TotalCost != nil }) {
		fmt.Fprintf(a.stdout, "Stopped before any plan was found; the report in %s is as it was.\n", f.out)
		return exitCode(exitStopped)
	}
	if err := report.Write(f.out, study, options); err != nil {
		return err
	}
	if err := a.printStudy(study, f.out); err != nil {
		return err
	}
	return exitFor(worstStatus(study.Cases))
}

// chosenCases returns the cases to solve, after checking every name that the flags give.
func chosenCases(file *scenarios.File, f *runFlags) ([]string, error) {
	var names []string
	for _, name := range f.cases {
		c, err := file.Case(name)
		if err != nil {
			return nil, err
		}
		if !slices.Contains(names, c.Name) {
			names = append(names, c.Name)
		}
	}
	if len(names) == 0 {
		names = file.Cases()
	}
	if f.base != "" && !slices.Contains(names, f.base) {
		return nil, fmt.Errorf("--base %q is not among the cases to solve: %q", f.base, names)
	}
	return names, nil
}

// worstStatus puts unfinished work first, since a rerun can mend that.
func worstStatus(cases []model.Case) lp.Status {
	worst := lp.Optimal
	for _, c := range cases {
		if !finished(c) {
			return lp.Stopped
		}
		if c.Result.Status != lp.Optimal {
			worst = c.Result.Status
		}
	}
	return worst
}

func finished(c model.Case) bool {
	return c.Result.Status != lp.Stopped && (c.Dividends == nil || c.Dividends.Status != lp.Stopped)
}

func (a *app) printStudy(study *model.Study, dir string) error {
	w := tabwriter.NewWriter(a.stdout, 0, 0, 2, ' ', tabwriter.AlignRight)
	var problems []string
	for _, c := range study.Cases {
		problems = append(problems, c.Result.Problems...)
	}
	slices.Sort(problems)
	fmt.Fprintf(a.stdout, "%s: %s\n\n", study.Name, describeProblems(slices.Compact(problems)))
	fmt.Fprintln(w, "Case\tStatus\tTotal cost\tGain from trade\t\t")
	for _, c := range study.Cases {
		cost, gain := "-", "-"
		if total := c.Result.TotalCost; total != nil {
			cost = amount(*total, *total)
			if c.Dividends != nil && c.Dividends.TotalGain != nil {
				gain = amount(*c.Dividends.TotalGain, *total)
			}
		}
		fmt.Fprintf(w, "%s\t%s\t%s\t%s\t%s\t\n", c.Name, c.Result.Status, cost, gain, c.Result.Outline.Units.Money)
	}
	if err := w.Flush(); err != nil {
		return err
	}
	for _, c := range study.Cases {
		if c.Result.Diagnosis != nil {
			fmt.Fprintf(a.stdout, "\nCase %s is %s.", c.Name, c.Result.Status)
			printDiagnosis(a.stdout, c.Result.Diagnosis)
		}
		if !finished(c) && c.Result.Status != lp.Stopped {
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
