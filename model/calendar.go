package model

// Period is a run of years that are modelled alike.
type Period struct {
	Start int `json:"start"`
	Years int `json:"years"`
}

// Slice is a part of the year.
type Slice struct {
	Name  string
	Share Series
	// Hours is how long the slice lasts within its day, which matters to storage and ramps.
	// By default the slices of a day divide 24 hours in proportion to their shares,
	// and a chronological step lasts its share of 8,760 hours.
	Hours Series
	// Bracket, if set, joins the slices of a day type that name the same one into a single step
	// of the day for storage, as in OSeMOSYS: their rates add up within the day.
	// The step has the place and the Hours of its first slice.
	Bracket string
}

// Season is a stretch of the year in which a cycle of typical days repeats.
type Season struct {
	Name     string
	DayTypes []DayType
}

// DayType is a typical day, such as a weekday.
type DayType struct {
	Name string
	// Days is how many such days follow each other in the cycle (5 weekdays); 1 by default.
	Days Series
	// Slices are in order of the day.
	Slices []string
}

// Stepped reports whether time runs through the year step by step, or typical day by typical day.
func (s *Scenario) Stepped() bool { return s.Chronological || len(s.Sequence) > 0 }
