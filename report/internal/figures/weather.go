package figures

import (
	"cmp"
	"fmt"
	"slices"

	"intertie/internal/lists"
	"intertie/model"
	"intertie/report/internal/chart"
	"intertie/report/internal/digest"
)

// mostYearBars is how many weather years each get a bar beside a region's name.
const mostYearBars = 4

// Weather shows how the cost and the dividends vary with the weather.
func (d *Designer) Weather(c *digest.Case) []chart.Figure {
	if c.WeatherYears() == nil {
		return nil
	}
	return slices.Concat(d.costByWeather(c), d.dividendsByWeather(c))
}

// costByWeather measures each cost from its own mean, since the costs themselves would all look alike.
func (d *Designer) costByWeather(c *digest.Case) []chart.Figure {
	years, subtitle := slices.Clone(c.WeatherYears()), "Each year's cost less the expected one; "+c.Discounted()
	slices.SortStableFunc(years, func(a, b model.YearResult) int { return cmp.Compare(b.Cost, a.Cost) })
	if most := mostRows / 2; len(years) > most {
		years, subtitle = years[:most], fmt.Sprintf("%s; the dearest %d of %d", subtitle, most, len(years))
	}
	data := chart.Data{Series: []chart.Series{{Name: "With the trade", Color: chart.Navy}}}
	if c.GainIn(years[0].Name) != nil {
		data.Series = append(data.Series, chart.Series{Name: "With " + c.Against(), Color: chart.Orange})
	}
	expectedGain := lists.SumOf(c.Weather().Years, func(y model.YearDividend) float64 { return y.Probability * y.Gain })
	for _, y := range years {
		excess := []float64{y.Cost - c.Result.Weather.ExpectedCost}
		if gain := c.GainIn(y.Name); gain != nil {
			excess = append(excess, excess[0]+*gain-expectedGain)
		}
		data.Add(y.Name, excess...)
	}
	if len(data.Series) == 1 {
		data.Series[0].Name = ""
	}
	return unless(data, d.figure(c, "weather-costs", "How the cost varies with the weather", subtitle, chart.Bars{Data: data, Grouped: true}))
}

func (d *Designer) dividendsByWeather(c *digest.Case) []chart.Figure {
	w, players := c.Weather(), c.Players()
	if w.Years == nil || len(players) < 2 {
		return nil
	}
	data := chart.Data{Categories: players, Series: []chart.Series{{Name: "Expected", Color: chart.Navy, Values: inOrder(w.Expected, players)}}}
	if len(w.Years) <= mostYearBars {
		for k, y := range w.Years {
			color := []chart.Color{chart.Orange, chart.Green, chart.Sky, chart.Pink}[k]
			data.Series = append(data.Series, chart.Series{Name: y.Name, Color: color, Values: inOrder(y.Market, players)})
		}
	} else {
		end := func(k int) []float64 {
			return lists.Map(players, func(player string) float64 { return *w.Range[player][k] })
		}
		data.Series = append(data.Series,
			chart.Series{Name: "In its worst year", Color: chart.Orange, Values: end(0)}, chart.Series{Name: "In its best year", Color: chart.Sky, Values: end(1)})
	}
	return unless(data, d.figure(c, "weather-dividends", "How each dividend varies with the weather",
		"At each year's market prices, against "+c.Against()+"; "+c.Discounted(), chart.Bars{Data: fewRegions(data), Grouped: true}))
}
