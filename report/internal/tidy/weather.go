package tidy

import (
	"strings"

	"intertie/model"
	"intertie/report/internal/digest"
	"intertie/report/internal/table"
)

// byWeather makes a table with a row for each item of each weather year.
func byWeather[T any](s *study, a about, items func(*model.YearResult) []T, cells func(*one, T) row) table.Table {
	a.columns = "weather_year " + a.columns
	return long(s, a, func(c *one) (rows []row) {
		for _, y := range c.WeatherYears() {
			for _, item := range items(&y) {
				rows = append(rows, append(row{y.Name}, cells(c, item)...))
			}
		}
		return rows
	}, same)
}

// Weather returns the long tables of the weather years.
func Weather(s *study) []table.Table {
	years := long(s, about{"weather_years", "Weather data", "The plan's cost and the gain from trade in each weather year", "weather_year probability weight cost gain unit"},
		(*one).WeatherYears,
		func(c *one, y model.YearResult) row {
			return row{y.Name, y.Probability, y.Weight, y.Cost, table.Optional(c.GainIn(y.Name)), c.Units.Money}
		})
	years.Formats = map[string]table.Format{"probability": {Kind: table.Percent, Decimals: 1}, "weight": {Kind: table.Percent, Decimals: 1}}
	return append([]table.Table{
		years,
		long(s, about{"weather_dividends", "Weather dividend data", "Each region's market dividend in each weather year", "weather_year region dividend unit"},
			func(c *one) (rows []row) {
				for _, y := range c.Weather().Years {
					for _, player := range c.Players() {
						rows = append(rows, row{y.Name, player, y.Market[player], c.Units.Money})
					}
				}
				return rows
			}, same),
		long(s, about{"expected_shortage", "Expected shortage data", "Expected unserved energy and hours of shortage, in the baseline and in the case",
			"region commodity period energy_before energy_after unit hours_before hours_after"},
			func(c *one) []model.ShortageChange { return c.Weather().Shortages },
			func(c *one, x model.ShortageChange) row {
				return row{x.Player, x.Commodity, x.Period, x.EnergyBefore, x.EnergyAfter, digest.Yearly(c.Units.Energy), x.HoursBefore, x.HoursAfter}
			}),
		long(s, about{"mean_weather", "Mean weather data", "What a plan for the mean weather promises, and what it costs in the real years",
			"planned_cost cost extra_cost unit fails_in"},
			func(c *one) (rows []row) {
				if m := c.Weather().MeanYear; m != nil {
					rows = append(rows, row{m.PlannedCost, table.Optional(m.Cost), table.Optional(m.Extra), c.Units.Money, strings.Join(m.FailsIn, "; ")})
				}
				return rows
			}, same),
	}, operationByWeather(s)...)
}

func operationByWeather(s *study) []table.Table {
	energy := func(c *one) string { return digest.Yearly(c.Units.Energy) }
	return []table.Table{
		byWeather(s, about{"weather_accounts", "Weather account data", "Each region's discounted bill at each weather year's prices",
			"region investment running shortage purchases sales rent net_cost unit"},
			func(y *model.YearResult) []model.Account { return y.Accounts }, account),
		byWeather(s, about{"weather_shortage", "Weather shortage data", "Unserved energy and hours of shortage in each weather year", "region commodity period energy unit hours"},
			func(y *model.YearResult) []model.Shortage { return y.Shortages },
			func(c *one, x model.Shortage) row {
				return row{x.Region, x.Commodity, x.Period, x.Energy, energy(c), x.Hours}
			}),
		byWeather(s, about{"weather_output", "Weather output data", "What each technology makes in each weather year", "region technology commodity period value unit"},
			func(y *model.YearResult) []model.Throughput { return y.Plan.Outputs },
			func(c *one, x model.Throughput) row {
				return row{x.Region, x.Technology, x.Commodity, x.Period, x.Value, energy(c)}
			}),
		byWeather(s, about{"weather_flows", "Weather flow data", "What each trade and pool carries in each weather year", "trade contract from to commodity period sent received unit"},
			func(y *model.YearResult) []model.Flow { return y.Plan.Flows },
			func(c *one, x model.Flow) row {
				unit := energy(c)
				if x.Contract == "permit" {
					unit = digest.Yearly(c.Units.Emissions)
				}
				return row{x.Trade, x.Contract, x.From, x.To, x.Commodity, x.Period, x.Sent, x.Received, unit}
			}),
		byWeather(s, about{"weather_prices", "Weather price data", "Each price in each weather year: its mean over the hours, or for the peak its sum",
			"region kind item period value unit"},
			func(y *model.YearResult) []model.Price { return y.Plan.Prices },
			func(c *one, x model.Price) row {
				return row{x.Region, string(x.Kind), x.Item, x.Period, x.Value, c.Units.Price(c.PriceKind(x))}
			}),
		byWeather(s, about{"weather_emissions", "Weather emission data", "Each region's emissions in each weather year", "region emission period value unit"},
			func(y *model.YearResult) []model.Emitted { return y.Plan.Emissions },
			func(c *one, x model.Emitted) row {
				return row{x.Region, x.Emission, x.Period, x.Value, digest.Yearly(c.Units.Emissions)}
			}),
	}
}
