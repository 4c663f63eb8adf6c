package model

import (
	"cmp"
	"slices"
)

// Weather is a set of years, any one of which may come. What is built and closed is common to all of
// them, and operation adapts to each. The same weather holds in every period.
type Weather struct {
	Years []WeatherYear
	// OnAverage lists the limits that hold on average over the years, and not in each: by their key,
	// such as "emission_caps", or by the name of a shared cap, a share or a constraint.
	OnAverage []string
	// Worst, if set, gives the dearest years more weight than their probability.
	Worst *WorstYears
}

// WeatherYear holds the parts of a scenario as they are in one year. A list that is nil is the scenario's own.
// Any other has the same items, and differs in series of operation alone. It may share memory with the scenario.
type WeatherYear struct {
	Name        string
	Probability float64
	Commodities []Commodity
	Regions     []Region
	Trades      []Trade
	Pools       []Pool
	SharedCaps  []SharedCap
	Shares      []Share
	Constraints []Constraint
	// Locate, if set, replaces the scenario's.
	Locate func(path ...string) Place
}

// WorstYears makes the objective (1 - Weight) × the expected cost + Weight × the conditional value at risk,
// which is the mean cost of the dearest years that together have the probability Share.
type WorstYears struct {
	Share  float64 `json:"share"`
	Weight float64 `json:"weight"`
}

// Probabilities returns those of the weather years, scaled to sum to 1. A scenario without any has one year.
func (s *Scenario) Probabilities() []float64 {
	if s.Weather == nil {
		return []float64{1}
	}
	return s.Weather.probabilities()
}

func (w *Weather) probabilities() []float64 {
	shares, sum := make([]float64, len(w.Years)), 0.0
	for _, year := range w.Years {
		sum += year.Probability
	}
	for i, year := range w.Years {
		shares[i] = year.Probability / sum
	}
	return shares
}

// InWeather returns the scenario as it is in one of its weather years, as if that were certain.
// Without weather years it returns the scenario itself.
func (s *Scenario) InWeather(year int) *Scenario {
	if s.Weather == nil {
		return s
	}
	certain, y := *s, &s.Weather.Years[year]
	certain.Weather = nil
	certain.Commodities, certain.Regions = listOr(y.Commodities, s.Commodities), listOr(y.Regions, s.Regions)
	certain.Trades, certain.Pools = listOr(y.Trades, s.Trades), listOr(y.Pools, s.Pools)
	certain.SharedCaps, certain.Shares, certain.Constraints = listOr(y.SharedCaps, s.SharedCaps), listOr(y.Shares, s.Shares), listOr(y.Constraints, s.Constraints)
	if y.Locate != nil {
		certain.Locate = y.Locate
	}
	return &certain
}

func listOr[T any](own, fallback []T) []T {
	if own == nil {
		return fallback
	}
	return own
}

// AsWeatherYear returns the parts of a scenario that a weather year can hold.
func (s *Scenario) AsWeatherYear(name string, probability float64) WeatherYear {
	return WeatherYear{
		Name: name, Probability: probability, Commodities: s.Commodities, Regions: s.Regions, Trades: s.Trades, Pools: s.Pools,
		SharedCaps: s.SharedCaps, Shares: s.Shares, Constraints: s.Constraints, Locate: s.Locate,
	}
}

// InEachWeather returns the scenario with a change made in each of its weather years, or else to the scenario itself.
// The change must leave its argument as it is.
func (s *Scenario) InEachWeather(change func(year int, certain *Scenario) *Scenario) *Scenario {
	if s.Weather == nil {
		return change(0, s)
	}
	var changed Scenario
	weather := *s.Weather
	weather.Years = slices.Clone(weather.Years)
	for i, year := range weather.Years {
		certain := change(i, s.InWeather(i))
		if weather.Years[i] = certain.AsWeatherYear(year.Name, year.Probability); i == 0 {
			changed = *certain
		}
	}
	changed.Weather = &weather
	return &changed
}

// Averages reports whether the limits under a key, or the one of that name among them, hold on average.
func (w *Weather) Averages(key, name string) bool {
	if w == nil || !slices.Contains(averageable, key) {
		return false
	}
	return slices.Contains(w.OnAverage, key) || slices.Contains(namedRules, key) && slices.Contains(w.OnAverage, name)
}

var (
	// namedRules are the keys whose limits have names of their own.
	namedRules  = []string{"shared_caps", "shares", "constraints"}
	averageable = append([]string{"emission_caps", "emission_budgets",
		"min_activity", "max_activity", "min_total_activity", "max_total_activity", "max_energy"}, namedRules...)
)

// Weights returns what each year counts for, given their costs: the objective is the sum of the costs times these.
// They add up to 1, and are the probabilities unless the worst years have a weight.
func (w *Weather) Weights(costs []float64) []float64 {
	weights := w.probabilities()
	if w.Worst == nil {
		return weights
	}
	dearestFirst := make([]int, len(costs))
	for i := range dearestFirst {
		dearestFirst[i] = i
	}
	slices.SortStableFunc(dearestFirst, func(a, b int) int { return cmp.Compare(costs[b], costs[a]) })
	left := w.Worst.Share
	for _, i := range dearestFirst {
		inTail := min(left, weights[i])
		weights[i], left = (1-w.Worst.Weight)*weights[i]+w.Worst.Weight*inTail/w.Worst.Share, left-inTail
	}
	return weights
}

// IsOnCapacity reports whether a constraint limits only what stands or is built, which no weather changes.
func (c *Constraint) IsOnCapacity() bool {
	return !slices.ContainsFunc(c.Terms, func(t Term) bool {
		return t.Quantity != OfCapacity && t.Quantity != OfNewCapacity && t.Quantity != OfEnergyCapacity && t.Quantity != OfNewEnergyCapacity
	})
}
