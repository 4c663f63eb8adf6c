package grids

import (
	"fmt"
	"math"
	"slices"

	"intertie/internal/lists"
	"intertie/internal/words"
	"intertie/model"
	"intertie/report/internal/digest"
	"intertie/report/internal/table"
)

// Weather says how the plan and the gain fare in each weather year.
func Weather(c *digest.Case) []table.Grid {
	if c.WeatherYears() == nil {
		return nil
	}
	return filled(weatherYears(c), dividendsByWeather(c), expectedShortage(c), meanWeather(c), pricesByWeather(c))
}

func chance(p float64) table.Cell {
	return table.Cell{Value: p, Format: table.Format{Kind: table.Percent, Decimals: 1}}
}

func weatherYears(c *digest.Case) table.Grid {
	w, emission, energy := c.Result.Weather, c.MainEmission(), " ("+digest.Yearly(c.Units.Energy)+")"
	g := table.Grid{
		Title: "The plan in each weather year", Note: "What is built is the same in all; money in " + c.Discounted(),
		Header: []string{"Weather year", "Probability", "Weight", "Cost", "Gain from trade", "Traded" + energy, "Unserved" + energy,
			emission + " (" + digest.Yearly(c.Units.Emissions) + ")"},
	}
	expected := make([]float64, len(g.Header))
	for _, y := range w.Years {
		cells := []any{y.Name, chance(y.Probability), nil, y.Cost, table.Optional(c.GainIn(y.Name)), nil, c.Short(y.Shortages), nil}
		if w.Worst != nil {
			cells[2] = chance(y.Weight)
		}
		if len(c.Regions) > 1 {
			cells[5] = digest.MeanOf(c, y.Plan.Flows, func(f model.Flow) (int, float64) {
				return f.Period, where(f.To != "" && c.InFamily(f.Commodity), f.Received)
			})
		}
		if emission != "" {
			cells[7] = digest.MeanOf(c, y.Plan.Emissions, func(e model.Emitted) (int, float64) { return e.Period, where(e.Emission == emission, e.Value) })
		}
		for k, cell := range cells {
			if v, ok := cell.(float64); ok {
				expected[k] += y.Probability * v
			}
		}
		g.Add(table.Body, cells...)
	}
	total := []any{"Expected"}
	for k, cell := range g.Rows[0].Cells[1:] {
		if total = append(total, nil); k >= 2 && cell.Value != nil {
			total[k+1] = expected[k+1]
		}
	}
	g.Add(table.Total, total...)
	for column := range g.Header {
		g.Fit(column)
	}
	g.DropEmptyColumns()
	g.Remarks = []string{"Every other amount and price in this report is a mean over these years, unless it names one. The peak is that of the tightest year."}
	if w.Worst != nil {
		g.Remarks = append(g.Remarks, fmt.Sprintf("The dearest %s%% of the years cost %s on average, and have a further weight of %s%%. "+
			"So the total cost, its parts and the dividends are means by weight, and not by probability.",
			words.Number(100*w.Worst.Share), c.Money(*w.WorstCost), words.Number(100*w.Worst.Weight)))
	}
	if len(w.OnAverage) > 0 {
		g.Remarks = append(g.Remarks, "These limits hold on average, and may be passed in a year: "+words.List(w.OnAverage)+".")
	}
	return g
}

func where(counts bool, amount float64) float64 {
	if counts {
		return amount
	}
	return 0
}

func dividendsByWeather(c *digest.Case) table.Grid {
	w := c.Weather()
	if w.Years == nil || len(c.Players()) < 2 {
		return table.Grid{}
	}
	g := table.Grid{
		Title: "Market dividends over the weather years", Note: "Gain against " + c.Against() + "; " + c.Discounted(),
		Header: []string{digest.Label(c.Player()), "Expected", "Least", "Greatest", "Its worst year", "Its best year"},
	}
	for _, player := range c.Players() {
		least, greatest := w.Range[player].Ends()
		in := func(dividend float64) any {
			if greatest-least <= digest.Precision*math.Abs(*c.Result.TotalCost) {
				return nil
			}
			return w.Years[slices.IndexFunc(w.Years, func(y model.YearDividend) bool { return y.Market[player] == dividend })].Name
		}
		g.Add(table.Body, player, w.Expected[player], least, greatest, in(least), in(greatest))
	}
	g.Fit()
	g.DropEmptyColumns()
	g.Remarks = []string{"Capacity earns its cost in the years of scarcity, so a dividend can vary far more than the gain does."}
	return g
}

func expectedShortage(c *digest.Case) table.Grid {
	g := table.Grid{Title: "Expected shortage", Note: "Unserved energy in " + digest.Yearly(c.Units.Energy) + ", and the hours of a year in which any is short"}
	if changes := c.Weather().Shortages; changes != nil && len(c.Regions) > 1 {
		g.Header = []string{digest.Label(c.Player()), "Of", "Period", "Energy without the trade", "Energy with it", "Hours without the trade", "Hours with it"}
		for _, s := range changes {
			g.Add(table.Body, s.Player, c.Commodity(s.Commodity), s.Period, s.EnergyBefore, s.EnergyAfter, s.HoursBefore, s.HoursAfter)
		}
		g.Fit(3, 4)
		g.Fit(5, 6)
		return g
	}
	g.Header = []string{"Region", "Of", "Period", "Energy", "Hours"}
	for _, s := range c.Result.Weather.Shortages {
		g.Add(table.Body, s.Region, c.Commodity(s.Commodity), s.Period, s.Energy, s.Hours)
	}
	g.Fit(3)
	g.Fit(4)
	if g.Rows == nil {
		return table.Grid{Title: g.Title, Remarks: []string{"No demand goes unserved in any weather year."}}
	}
	return g
}

func meanWeather(c *digest.Case) table.Grid {
	g, mean := table.Grid{Title: "What planning for the mean weather would cost"}, c.Weather().MeanYear
	if mean == nil {
		return g
	}
	g.Remarks = []string{mean.Verdict(c.Money)}
	if short := c.Short(mean.Shortages); words.Number(short) != "0" {
		g.Remarks = append(g.Remarks, fmt.Sprintf("It would leave %s %s of %s unserved on average, against %s.",
			words.Number(short), digest.Yearly(c.Units.Energy), c.Main(), words.Number(c.Short(c.Result.Weather.Shortages))))
	}
	return g
}

// mostPriceColumns is how many regions stand side by side; the long table has all.
const mostPriceColumns = 8

func pricesByWeather(c *digest.Case) table.Grid {
	regions := lists.Filter(c.Regions, func(region string) bool { return slices.Contains(c.Price.Names, region) })
	if len(regions) == 0 {
		return table.Grid{}
	}
	g := table.Grid{Title: "Price of " + c.Main() + " in each weather year", Note: "The mean over the hours of " + c.Years[c.Shown] + "; " + c.PriceRate.Unit}
	if len(regions) > mostPriceColumns {
		regions, g.Note = c.LargestFirst(regions)[:mostPriceColumns], g.Note+"; the largest regions"
	}
	g.Header = append([]string{"Weather year"}, regions...)
	for _, y := range c.WeatherYears() {
		prices := map[string]float64{}
		for _, p := range y.Plan.Prices {
			if p.Kind == model.EnergyPrice && p.Item == c.Outline.MainCommodity && c.Period(p.Period) == c.Shown {
				prices[p.Region] = p.Value * c.PriceRate.Factor
			}
		}
		g.Add(table.Body, y.Name, lists.Map(regions, func(region string) table.Cell { return table.Plain(digest.Lookup(prices, region)) }))
	}
	g.Fit()
	return g
}

// weatherFinding says in a sentence or two how much the weather matters.
func weatherFinding(c *digest.Case) string {
	years := c.WeatherYears()
	if years == nil {
		return ""
	}
	w, mean := c.Result.Weather, "Costs and gains are means over "
	if w.Worst != nil {
		mean = "Costs and gains are means, with a further weight on the worst, over "
	}
	worst := years[w.Dearest()]
	text := fmt.Sprintf(" %s%s. In the dearest, %s, the plan costs %s", mean, words.Count(len(years), "weather year"), worst.Name, c.Money(worst.Cost))
	if gain := c.GainIn(worst.Name); gain != nil {
		text += " and trade gains " + c.Money(*gain)
	}
	text += "."
	losers := lists.Filter(c.Players(), func(player string) bool {
		least := c.Weather().Range[player][0]
		return least != nil && *least < -digest.Precision*math.Abs(worst.Cost)
	})
	if len(losers) > 0 && len(c.Players()) > 1 {
		text += " In some years " + words.Some(losers, 4) + " would lose."
	}
	if pooling := c.Weather().RiskPooling; pooling != nil && *pooling > significantPooling*math.Abs(*c.Gain()) {
		text += " Of the gain, " + c.Money(*pooling) + " comes of bearing the worst years together, and needs no trade."
	}
	return text
}

// significantPooling is the share of the gain from which the first page tells of the gain from pooling risk.
const significantPooling = 0.01
