package model

import (
	"slices"

	"intertie/internal/words"
)

// WeatherResult is how a plan fares in each weather year. The tables of the Result itself are then means: of amounts and
// prices by probability, and of costs, payments and accounts by weight, so that these add up to the total cost.
type WeatherResult struct {
	// ExpectedCost is the mean by probability. It is the total cost, unless the worst years have a weight.
	ExpectedCost float64     `json:"expected_cost"`
	Worst        *WorstYears `json:"worst_years,omitempty"`
	// WorstCost is the mean cost of those worst years, the conditional value at risk.
	WorstCost *float64     `json:"worst_years_cost,omitempty"`
	OnAverage []string     `json:"on_average,omitempty"`
	Years     []YearResult `json:"years"`
	// Shortages are the expected ones.
	Shortages []Shortage `json:"shortages,omitempty"`
	Worth     Worth      `json:"worth,omitzero"`
}

// Worth holds what the technologies' outputs, inputs and emissions are worth in a year at marginal prices, on average.
// That is not the mean amount at the mean price: a still year has little wind and high prices. An emission stands as the commodity.
type Worth struct {
	Outputs   []Throughput `json:"outputs,omitempty"`
	Inputs    []Throughput `json:"inputs,omitempty"`
	Emissions []Throughput `json:"emissions,omitempty"`
}

// Worth values a plan of one weather year at its prices.
func (p *Plan) Worth() Worth {
	prices := make(map[Price]float64, len(p.Prices))
	for _, x := range p.Prices {
		value := x.Value
		x.Value = 0
		prices[x] = value
	}
	valued := func(kind PriceKind, amounts []Throughput) (sums []Throughput) {
		index := map[Throughput]int{}
		for _, x := range amounts {
			key := Throughput{Region: x.Region, Technology: x.Technology, Commodity: x.Commodity, Period: x.Period}
			at, known := index[key]
			if !known {
				at, index[key], sums = len(sums), len(sums), append(sums, key)
			}
			sums[at].Value += x.Value * prices[Price{Region: x.Region, Kind: kind, Item: x.Commodity, Period: x.Period, Slice: x.Slice}]
		}
		return sums
	}
	var emitted []Throughput
	for _, x := range p.Emissions {
		emitted = append(emitted, Throughput{Region: x.Region, Technology: x.Technology, Commodity: x.Emission, Period: x.Period, Value: x.Value})
	}
	return Worth{Outputs: valued(EnergyPrice, p.Outputs), Inputs: valued(EnergyPrice, p.Inputs), Emissions: valued(EmissionPrice, emitted)}
}

// YearResult is a plan as it runs if one weather year comes.
type YearResult struct {
	Name        string  `json:"name"`
	Probability float64 `json:"probability"`
	// Weight is what the year counts for in the total cost.
	Weight float64 `json:"weight"`
	// Cost includes the investment, and the Accounts add up to it.
	Cost      float64    `json:"cost"`
	Accounts  []Account  `json:"accounts"`
	Shortages []Shortage `json:"shortages,omitempty"`
	// Plan has the tables of operation over whole years: amounts summed over the slices, and energy prices as means over time.
	Plan Plan `json:"plan,omitzero"`
}

// Shortage is the demand that goes unserved in a year, or is met by a technology that stands for shortage.
type Shortage struct {
	Region    string  `json:"region"`
	Commodity string  `json:"commodity"`
	Period    int     `json:"period"`
	Energy    float64 `json:"energy"`
	// Hours are those of the slices in which any is short. They are 0 for a commodity that is balanced over the year.
	Hours float64 `json:"hours"`
}

// WithoutTables returns a copy that lacks Worth and each year's Plan, or nil for nil.
func (w *WeatherResult) WithoutTables() *WeatherResult {
	if w == nil {
		return nil
	}
	short := *w
	short.Years, short.Worth = slices.Clone(w.Years), Worth{}
	for i := range short.Years {
		short.Years[i].Plan = Plan{}
	}
	return &short
}

// Dearest returns the index of the year that costs most.
func (w *WeatherResult) Dearest() (dearest int) {
	for i, year := range w.Years {
		if year.Cost > w.Years[dearest].Cost {
			dearest = i
		}
	}
	return dearest
}

// WeatherDividends is how the gain from trade depends on the weather. The maps are by player.
type WeatherDividends struct {
	// Years is nil if the baseline cannot be settled, or has other weather years.
	Years []YearDividend `json:"years,omitempty"`
	// Expected is the mean of the years' market dividends by probability, and Range holds the least and the greatest of them.
	// Unless the worst years have a weight, Expected is the market dividend.
	Expected map[string]float64 `json:"expected,omitempty"`
	Range    map[string]Range   `json:"range,omitempty"`
	// WorstYear is the one in which the studied plan costs most.
	WorstYear string `json:"worst_year"`
	// Shortages are the expected ones, in the baseline and in the studied scenario.
	Shortages []ShortageChange `json:"shortages,omitempty"`
	// RiskPooling is the part of the total gain against autarky that needs no trade, but only that the players bear their worst years together.
	RiskPooling *float64  `json:"risk_pooling,omitempty"`
	MeanYear    *MeanYear `json:"mean_year,omitempty"`
}

// YearDividend is the gain if one weather year comes, and its split at that year's prices.
type YearDividend struct {
	Name        string             `json:"name"`
	Probability float64            `json:"probability"`
	Gain        float64            `json:"gain"`
	Market      map[string]float64 `json:"market"`
}

// ShortageChange is a player's expected Shortage in a year of one period, before and after.
type ShortageChange struct {
	Player       string  `json:"player"`
	Commodity    string  `json:"commodity"`
	Period       int     `json:"period"`
	EnergyBefore float64 `json:"energy_before"`
	EnergyAfter  float64 `json:"energy_after"`
	HoursBefore  float64 `json:"hours_before"`
	HoursAfter   float64 `json:"hours_after"`
}

// MeanYear is what comes of building for one year in which each input is its mean over the weather years.
type MeanYear struct {
	// PlannedCost is what that plan promises.
	PlannedCost float64 `json:"planned_cost"`
	// Cost is its total cost when it is run in the real years, and Extra how much that is above the least.
	// Both are nil if it cannot be run. FailsIn then names the years; it is empty if only a limit on average is broken.
	Cost    *float64 `json:"cost"`
	Extra   *float64 `json:"extra_cost"`
	FailsIn []string `json:"fails_in,omitempty"`
	// Shortages are its expected ones, by player.
	Shortages []Shortage `json:"shortages,omitempty"`
}

// Verdict says it in a sentence or two, given how to write an amount of money.
func (m *MeanYear) Verdict(money func(float64) string) string {
	text := "A plan for the mean weather would promise a cost of " + money(m.PlannedCost) + ". "
	switch {
	case m.Cost != nil:
		return text + "In the real years it would cost " + money(*m.Cost) + ", which is " + money(*m.Extra) + " more than this plan."
	case len(m.FailsIn) == 0:
		return text + "In the real years it would break a limit that holds on average."
	}
	return text + "It could not be run in " + words.Some(m.FailsIn, 6) + ". A shortage_cost on demand may put a price on that."
}
