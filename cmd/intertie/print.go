package main

import (
	"fmt"
	"io"
	"math"
	"strings"
	"text/tabwriter"

	"golang.org/x/text/language"
	"golang.org/x/text/message"

	"intertie/model"
)

// mostShortfalls is how many shortfalls are printed; --json and the reports have them all.
const mostShortfalls = 10

var problemNames = map[string]string{
	"2.7":  "(2.7) lossy bilateral trade",
	"2.9":  "(2.9) bilateral trade with peak constraints",
	"2.13": "(2.13) common pool",
}

// printResult writes the summary of one solve.
func printResult(out io.Writer, name, caseName string, r *model.Result) error {
	w := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	fmt.Fprintf(w, "%s, case %s: %s\n", name, caseName, r.Status)
	if r.TotalCost != nil {
		fmt.Fprintf(w, "Total cost\t%s\n", withUnit(amount(*r.TotalCost, *r.TotalCost), r.Outline.Units.Money))
	}
	if r.LowerBound != nil {
		fmt.Fprintf(w, "Lower bound\t%s\n", withUnit(amount(*r.LowerBound, *r.LowerBound), r.Outline.Units.Money))
	}
	if r.Gap != nil {
		fmt.Fprintf(w, "Gap\t%.1e\n", *r.Gap)
	}
	fmt.Fprintf(w, "Problem\t%s\n", describeProblems(r.Problems))
	fmt.Fprintf(w, "Size\t%d rows, %d columns, %d linking rows\n", r.Size.Rows, r.Size.Columns, r.Size.LinkingRows)
	fmt.Fprintf(w, "Method\t%s on the %s engine, %.2f s\n", r.Method, r.Engine, r.Seconds)
	for _, phase := range r.Phases {
		fmt.Fprintf(w, "  %s\t%s\n", phase.Name, describePhase(phase))
	}
	if err := w.Flush(); err != nil {
		return err
	}
	printDiagnosis(out, r.Diagnosis)
	return printAccounts(out, r)
}

func describeProblems(problems []string) string {
	if len(problems) == 0 {
		return "regions without exchange"
	}
	names := make([]string, len(problems))
	for i, problem := range problems {
		names[i] = problemNames[problem]
	}
	return strings.Join(names, " and ")
}

func describePhase(phase model.Phase) string {
	text := fmt.Sprintf("%d pivots, %.2f s", phase.Pivots, phase.Seconds)
	if phase.Iterations > 0 {
		text = counted(phase.Iterations, "iteration") + ", " + text
	}
	if phase.Gap != nil {
		text += fmt.Sprintf(", to a gap of %.1e", *phase.Gap)
	}
	return text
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
		what := s.Commodity
		if s.Peak {
			what += " peak capacity"
		}
		fmt.Fprintf(out, "  %s, %s: %.6g of %s\n", s.Region, strings.TrimSpace(fmt.Sprint(s.Period, " ", s.Slice)), s.Amount, what)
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
		fmt.Fprintf(w, "%s\t", a.Region)
		for _, value := range []float64{a.Investment, a.Running, a.Shortage, a.Purchases, a.Sales, a.Rent, a.NetCost} {
			fmt.Fprintf(w, "%s\t", amount(value, *r.TotalCost))
		}
		fmt.Fprintln(w)
	}
	return w.Flush()
}

// amount writes a value with the decimals that give seven digits of scale, and at least two.
func amount(value, scale float64) string {
	decimals := 2
	if scale != 0 {
		decimals = max(decimals, 6-int(math.Floor(math.Log10(math.Abs(scale)))))
	}
	if math.Abs(value) < 0.5*math.Pow10(-decimals) {
		value = 0 // not -0.00
	}
	return message.NewPrinter(language.English).Sprintf(fmt.Sprintf("%%.%df", decimals), value)
}

func withUnit(number, unit string) string { return strings.TrimSpace(number + " " + unit) }
