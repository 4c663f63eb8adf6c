package model

// Outline is what a report needs to know of the scenario.
type Outline struct {
	Units              Units           `json:"units"`
	CapacityToActivity float64         `json:"capacity_to_activity"`
	DiscountRate       float64         `json:"discount_rate"`
	Periods            []Period        `json:"periods"`
	Slices             []SliceOutline  `json:"slices"`
	Regions            []RegionOutline `json:"regions"`
	// DiscountYear is the scenario's, or 0.
	DiscountYear int `json:"discount_year,omitempty"`
	// MainCommodity is the one that headline plots show: by preference traded, balanced by
	// slice, carried by the most links and made by the most technologies.
	MainCommodity string `json:"main_commodity"`
	// Chronological says that the slices follow each other. Sequence is the year as a run of
	// typical days, each the Day of some slices.
	Chronological bool     `json:"chronological,omitempty"`
	Sequence      []string `json:"sequence,omitempty"`
	// Caveats are sentences that bear on every result: see Scenario.Cautions.
	Caveats []string `json:"caveats,omitempty"`
	// Technologies, which covers storages, and Commodities say how reports show those that have a label.
	Technologies map[string]Appearance `json:"technologies,omitempty"`
	Commodities  map[string]Appearance `json:"commodities,omitempty"`
}

// SliceOutline is a slice and its share of the year in each period.
type SliceOutline struct {
	Name   string    `json:"name"`
	Season string    `json:"season,omitempty"`
	Shares []float64 `json:"shares"`
	// Hours is how long a chronological step, or one of a sequence of typical days, lasts in the first period.
	Hours float64 `json:"hours,omitempty"`
	// Start is a chronological step's time stamp, as 2006-01-02T15:04, if its name is one.
	Start string `json:"start,omitempty"`
	// Day is its typical day, if there is a Sequence.
	Day string `json:"day,omitempty"`
}

// RegionOutline is a region and its place on a map, if it has one.
type RegionOutline struct {
	Name     string    `json:"name"`
	Location *Location `json:"location,omitempty"`
}
