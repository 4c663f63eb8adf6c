package main

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"text/tabwriter"

	"intertie/internal/lists"
	"intertie/internal/solved"
	"intertie/internal/words"
	"intertie/model"
	"intertie/model/lp"
)

func (a *app) printStudy(results *model.Study, dir string) error {
	w := tabwriter.NewWriter(a.stdout, 0, 0, 2, ' ', tabwriter.AlignRight)
	var problems []string
	for _, c := range results.Cases {
		a.warnOfPlan(c.Name, c.Result)
		problems = lists.Include(problems, c.Result.Problems...)
	}
	slices.Sort(problems)
	fmt.Fprintf(a.stdout, "%s: %s\n\n", results.Name, solved.Exchange(problems))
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
	fmt.Fprintln(a.stdout)
	for _, c := range results.Cases {
		fmt.Fprintf(a.stdout, "%s: %s\n", c.Name, solved.How(c.Result))
	}
	for _, c := range results.Cases {
		if c.Result.Diagnosis != nil {
			fmt.Fprintf(a.stdout, "\nCase %s is %s.", c.Name, c.Result.Status)
			printDiagnosis(a.stdout, c.Result.Diagnosis)
		}
		if !c.Finished() && c.Result.Status != lp.Stopped {
			fmt.Fprintf(a.stdout, "\nCase %s was stopped before its dividends were complete.", c.Name)
			if c.Dividends.Market != nil {
				fmt.Fprint(a.stdout, " It has those at market prices.")
			}
			if left := c.Dividends.Remaining; left != nil {
				fmt.Fprintf(a.stdout, " Of %d coalitions %d are solved, and the rest would take about %s.", left.Total, left.Done, words.Duration(left.Seconds))
			}
			fmt.Fprintln(a.stdout)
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

// secondsInPart is how long a Slurm task should take: long enough to be worth solving the case once more.
const secondsInPart = 600

// printWayOn says how to finish the work that a run has left.
func (a *app) printWayOn(results *model.Study, f *runFlags) {
	if worstStatus(results.Cases) != lp.Stopped {
		return
	}
	again, sharing, longest := "Repeat the command", false, 0.0
	if f.Fresh {
		again += " without --fresh"
	}
	for _, c := range results.Cases {
		if d := c.Dividends; d != nil && d.Status == lp.Stopped && d.Market != nil {
			if sharing = true; d.Remaining != nil {
				longest = max(longest, d.Remaining.Seconds)
			}
		}
	}
	if !sharing || f.SkipCoalitions {
		fmt.Fprintf(a.stdout, "\n%s to go on from what is saved, with more time if a limit stopped it.\n", again)
		return
	}
	fmt.Fprintf(a.stdout, `
The coalitions that are solved have been saved. %s with
  --budget 0 to finish here, or
  --executor slurm --parts %d to share the coalitions out on a cluster.
To need fewer, group the regions into players; --skip-coalitions needs none.
`, again, int(min(max(2, math.Ceil(longest/secondsInPart)), 1000)))
}
