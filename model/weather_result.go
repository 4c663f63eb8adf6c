package model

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

// Dearest returns the year that costs most.
func (w *WeatherResult) Dearest() *YearResult {
	dearest := &w.Years[0]
	for i := range w.Years {
		if w.Years[i].Cost > dearest.Cost {
			dearest = &w.Years[i]
		}
	}
	return dearest
}
