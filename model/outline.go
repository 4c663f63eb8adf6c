package model

// Outline is what a report needs to know of the scenario.
type Outline struct {
	Units              Units           `json:"units"`
	CapacityToActivity float64         `json:"capacity_to_activity"`
	DiscountRate       float64         `json:"discount_rate"`
	Periods            []Period        `json:"periods"`
	Slices             []SliceOutline  `json:"slices"`
	Regions            []RegionOutline `json:"regions"`
	// MainCommodity is the one that headline plots show: by preference traded, balanced by
	// slice, carried by the most links and made by the most technologies.
	MainCommodity string `json:"main_commodity"`
}

// SliceOutline is a slice and its share of the year in each period.
type SliceOutline struct {
	Name   string    `json:"name"`
	Season string    `json:"season,omitempty"`
	Shares []float64 `json:"shares"`
}

// RegionOutline is a region and its place on a map, if it has one.
type RegionOutline struct {
	Name     string    `json:"name"`
	Location *Location `json:"location,omitempty"`
}
