package digest

import (
	"slices"

	"intertie/model"
)

// Weather returns how the gain depends on the weather, which is empty if that is not known.
func (c *Case) Weather() model.WeatherDividends {
	if c.Dividends.Weather == nil {
		return model.WeatherDividends{}
	}
	return *c.Dividends.Weather
}

// WeatherYears returns the plan in each weather year, or nil.
func (c *Case) WeatherYears() []model.YearResult {
	if !c.Solved || c.Result.Weather == nil {
		return nil
	}
	return c.Result.Weather.Years
}

// GainIn returns the gain from trade in a weather year, or nil if it is not known.
func (c *Case) GainIn(year string) *float64 {
	years := c.Weather().Years
	if at := slices.IndexFunc(years, func(y model.YearDividend) bool { return y.Name == year }); at >= 0 && len(c.Regions) > 1 {
		return &years[at].Gain
	}
	return nil
}

// MeanOf returns the mean over the horizon of a yearly amount, of which each row gives a part in one period.
func MeanOf[Row any](c *Case, rows []Row, part func(Row) (period int, amount float64)) (mean float64) {
	for _, row := range rows {
		period, amount := part(row)
		mean += amount * c.weight(c.Period(period))
	}
	return mean
}

// Short returns how much of the main commodity is short in the mean year of the horizon.
func (c *Case) Short(shortages []model.Shortage) float64 {
	return MeanOf(c, shortages, func(s model.Shortage) (int, float64) {
		if !c.InFamily(s.Commodity) {
			return s.Period, 0
		}
		return s.Period, s.Energy
	})
}
