package main

import (
	"cmp"
	"fmt"
	"io"
	"text/tabwriter"

	"intertie/internal/words"
	"intertie/model"
)

// mostWeatherRows is how many rows of shortages are printed; --json and the reports have them all.
const mostWeatherRows = 20

// printWeather lists the weather years of a plan, with the gain in each if that is known.
func printWeather(out io.Writer, r *model.Result, gains []model.YearDividend) error {
	if r.Weather == nil {
		return nil
	}
	money := func(v float64) string { return words.Amount(v, *r.TotalCost) }
	w, worst := tabwriter.NewWriter(out, 0, 0, 2, ' ', tabwriter.AlignRight), r.Weather.Worst
	cells := func(shown bool, text string) string {
		if shown {
			return text + "\t"
		}
		return ""
	}
	fmt.Fprintf(w, "\nWeather year\tProbability\t%sCost\t%s\n", cells(worst != nil, "Weight"), cells(gains != nil, "Gain"))
	gain, expectedGain := 0.0, 0.0
	for k, y := range r.Weather.Years {
		if gains != nil {
			gain, expectedGain = gains[k].Gain, expectedGain+y.Probability*gains[k].Gain
		}
		fmt.Fprintf(w, "%s\t%.3f\t%s%s\t%s\n", y.Name, y.Probability, cells(worst != nil, fmt.Sprintf("%.3f", y.Weight)), money(y.Cost), cells(gains != nil, money(gain)))
	}
	fmt.Fprintf(w, "Expected\t\t%s%s\t%s\n", cells(worst != nil, ""), money(r.Weather.ExpectedCost), cells(gains != nil, money(expectedGain)))
	if worst != nil {
		fmt.Fprintf(w, "The dearest %s %% of the years cost %s on average. The total cost is the mean by weight.\n", words.Number(100*worst.Share), money(*r.Weather.WorstCost))
	}
	if gains == nil {
		printShortages(w, r, "Region\tOf\tPeriod\tEnergy\tHours\t", r.Weather.Shortages, func(s model.Shortage) string {
			return fmt.Sprintf("%s\t%s\t%d\t%s\t%s\t", s.Region, s.Commodity, s.Period, words.Number(s.Energy), words.Number(s.Hours))
		})
	}
	return w.Flush()
}

func printShortages[Row any](w io.Writer, r *model.Result, header string, rows []Row, text func(Row) string) {
	if len(rows) == 0 {
		fmt.Fprintln(w, "\nNo demand goes unserved in any weather year.")
		return
	}
	fmt.Fprintf(w, "\nExpected shortage in a year: %s, and the hours in which any is short\n%s\n", "unserved "+cmp.Or(r.Outline.Units.Energy, "energy"), header)
	for _, row := range rows[:min(len(rows), mostWeatherRows)] {
		fmt.Fprintln(w, text(row))
	}
	if more := len(rows) - mostWeatherRows; more > 0 {
		fmt.Fprintf(w, "and %d more; --json lists them all\n", more)
	}
}

// weather says how the gain, the dividends and the shortage depend on the weather.
func (p dividendsPage) weather() error {
	w := p.Weather
	if w == nil {
		return nil
	}
	if err := printWeather(p.out, p.result, w.Years); err != nil {
		return err
	}
	if w.Years != nil {
		least, greatest := column{"Least", map[string]float64{}, true}, column{"Greatest", map[string]float64{}, true}
		for player, r := range w.Range {
			least.amounts[player], greatest.amounts[player] = r.Ends()
		}
		p.table("Market dividends over the weather years", column{title: "Expected", amounts: w.Expected}, least, greatest)
		header := p.player() + "\tOf\tPeriod\tEnergy, baseline\tEnergy\tHours, baseline\tHours\t"
		printShortages(p.out, p.result, header, w.Shortages, func(s model.ShortageChange) string {
			return fmt.Sprintf("%s\t%s\t%d\t%s\t%s\t%s\t%s\t", s.Player, s.Commodity, s.Period,
				words.Number(s.EnergyBefore), words.Number(s.EnergyAfter), words.Number(s.HoursBefore), words.Number(s.HoursAfter))
		})
	}
	if w.MeanYear != nil {
		fmt.Fprintf(p.out, "\n%s\n", w.MeanYear.Verdict(func(v float64) string { return words.WithUnit(p.money(v), p.result.Outline.Units.Money) }))
	}
	return nil
}
