package model

import "iter"

// Design says how the points of a sweep are chosen.
type Design string

// The designs of a sweep.
const (
	// Grid takes every combination of the inputs' values.
	Grid Design = "grid"
	// List takes the inputs' first values together, then their second, and so on.
	List Design = "list"
	// LatinHypercube draws points so that each of as many equal bands of each input's range holds one.
	LatinHypercube Design = "latin_hypercube"
)

// Sweep describes a family of variants of one case.
type Sweep struct {
	Name        string       `json:"name"`
	Description string       `json:"description,omitempty"`
	Case        string       `json:"case"`
	Design      Design       `json:"design"`
	Inputs      []SweepInput `json:"inputs"`
	Points      int          `json:"points"`
	Seed        uint64       `json:"seed"`
}

// SweepInput is one thing that a sweep varies.
type SweepInput struct {
	Name string `json:"name"`
	// Path is the keys that lead to it in the scenario file; "*" stands for every name.
	Path []string `json:"path"`
	// Scaled says that its values multiply the file's, and do not replace them.
	Scaled bool `json:"scaled"`
	// Low and High span its values.
	Low  float64 `json:"low"`
	High float64 `json:"high"`
}

// Failed is the Status of a SweepPoint that could not be solved, and Missing of one that has not been.
const (
	Failed  = "failed"
	Missing = "missing"
)

// SweepPoint is the headline numbers of one variant. A number that is not known is nil.
type SweepPoint struct {
	// Values has one for each input, or nil for one that is left as the file has it.
	Values []*float64 `json:"values"`
	// Status is an lp.Status, Failed or Missing. Note says why a number is not known.
	Status string `json:"status"`
	Note   string `json:"note,omitempty"`
	// Fault says that it failed through a fault of the program, and not of its values.
	Fault     bool     `json:"fault,omitempty"`
	TotalCost *float64 `json:"total_cost"`
	Gap       *float64 `json:"gap"`
	TotalGain *float64 `json:"total_gain"`
	// The dividends are by player.
	Market    map[string]float64 `json:"market,omitempty"`
	Shapley   map[string]float64 `json:"shapley,omitempty"`
	Nucleolus map[string]float64 `json:"nucleolus,omitempty"`
	// Traded and Unserved are of the main commodity, and Emissions by name, each over all years.
	Traded    *float64           `json:"traded"`
	Unserved  *float64           `json:"unserved"`
	Emissions map[string]float64 `json:"emissions,omitempty"`
}

// SweepStudy is a solved sweep: what its report is made from.
type SweepStudy struct {
	Sweep
	// Title is the scenario's name. The other texts are as in Study and Case.
	Title, Source, Version, InputHash, Settings string
	Units                                       Units
	// Regions are those who share the gain: the players, where the scenario groups its regions.
	Regions []string
	// Reference is the case as the file has it. Swings has two points for each input:
	// it alone at its Low, and at its High.
	Reference SweepPoint
	Swings    []SweepPoint
	// Results yields the points in order, as often as it is ranged over, so that they need not all be in memory.
	Results iter.Seq[SweepPoint]
}
