package main

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"intertie/internal/lists"
	"intertie/internal/solved"
	"intertie/internal/words"
	"intertie/model"
)

// mostShortfalls is how many shortfalls are printed; --json and the reports have them all.
const mostShortfalls = 10

// warnOfPlan ends the display of progress, and tells of what a case's plan does that its reader would not expect.
func (a *app) warnOfPlan(caseName string, r *model.Result) {
	a.clear()
	for _, warning := range r.Plan.Warnings {
		a.warn("case %s: %s", caseName, warning)
	}
}

// printResult writes the summary of one solve.
func printResult(out io.Writer, name, caseName string, r *model.Result) error {
	w := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	fmt.Fprintf(w, "%s, case %s: %s\n", name, caseName, r.Status)
	if r.TotalCost != nil {
		fmt.Fprintf(w, "Total cost\t%s\n", words.WithUnit(words.Amount(*r.TotalCost, *r.TotalCost), r.Outline.Units.Money))
	}
	if r.LowerBound != nil {
		fmt.Fprintf(w, "Lower bound\t%s\n", words.WithUnit(words.Amount(*r.LowerBound, *r.LowerBound), r.Outline.Units.Money))
	}
	if r.Gap != nil {
		fmt.Fprintf(w, "Gap\t%.1e\n", *r.Gap)
	}
	fmt.Fprintf(w, "Exchange\t%s\n", solved.Exchange(r.Problems))
	fmt.Fprintf(w, "Size\t%d rows, %d columns, %d linking rows\n", r.Size.Rows, r.Size.Columns, r.Size.LinkingRows)
	printMethod(w, r)
	if err := w.Flush(); err != nil {
		return err
	}
	printDiagnosis(out, r.Diagnosis)
	return errors.Join(printAccounts(out, r), printWeather(out, r, nil))
}

// printMethod says how a result was solved, phase by phase.
func printMethod(w *tabwriter.Writer, r *model.Result) {
	fmt.Fprintf(w, "Method\t%s on the %s engine, %.2f s\n", r.Method, r.Engine, r.Seconds)
	for _, phase := range solved.Phases(r) {
		fmt.Fprintf(w, "  %s\t%s\n", phase.Name, solved.Phase(phase))
	}
	fmt.Fprintln(w, solved.How(r))
}

func printDiagnosis(out io.Writer, d *model.Diagnosis) {
	if d == nil {
		return
	}
	fmt.Fprintf(out, "\n%s\n", d.Summary)
	for _, cause := range d.Causes {
		fmt.Fprintf(out, "  %s: %s\n", cause.Place, cause.Text)
	}
	if len(d.Shortfalls) < 2 {
		return
	}
	fmt.Fprintln(out, "Shortfalls:")
	for _, s := range d.Shortfalls[:min(mostShortfalls, len(d.Shortfalls))] {
		what, when := s.Commodity, ""
		if s.WeatherYear != "" {
			when = ", weather year " + s.WeatherYear
		}
		if s.Peak {
			what += " peak capacity"
		}
		fmt.Fprintf(out, "  %s, %s: %.6g of %s\n", s.Region, strings.TrimSpace(fmt.Sprint(s.Period, " ", s.Slice))+when, s.Amount, what)
	}
	if more := len(d.Shortfalls) - mostShortfalls; more > 0 {
		fmt.Fprintf(out, "  and %d more; --json lists them all\n", more)
	}
}

func printAccounts(out io.Writer, r *model.Result) error {
	if len(r.Accounts) == 0 {
		return nil
	}
	w := tabwriter.NewWriter(out, 0, 0, 2, ' ', tabwriter.AlignRight)
	fmt.Fprintln(w, "\nRegion\tInvestment\tRunning\tShortage\tPurchases\tSales\tRent\tNet cost\t")
	for _, a := range r.Accounts {
		amounts := []float64{a.Investment, a.Running, a.Shortage, a.Purchases, a.Sales, a.Rent, a.NetCost}
		fmt.Fprintf(w, "%s\t%s\t\n", a.Region, strings.Join(lists.Map(amounts, func(v float64) string { return words.Amount(v, *r.TotalCost) }), "\t"))
	}
	return w.Flush()
}
