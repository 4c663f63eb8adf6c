package ledger

import (
	"cmp"
	"math"
	"slices"

	"intertie/internal/lists"
	"intertie/model"
)

// HoursPerYear turns hours into shares of the year.
const HoursPerYear = 8760

// Calendar is a scenario's periods, slices and seasons by index.
type Calendar struct {
	Periods, Slices int
	// Share is h_s by period and slice. Total is their sum: 1, but for rounding in the input,
	// or for steps that stand for less than a year.
	Share [][]float64
	Total []float64
	// Whole is what a yearly amount is divided by to spread it by Share: Total if time is stepped, else 1.
	Whole []float64
	// Hours is, by period and slice, how long one occurrence lasts.
	Hours   [][]float64
	Seasons []Season
	// Bracket lists, for each slice, those that make one step of the day with it, itself included.
	Bracket [][]int
	// OpensSeason marks the first slice of each season.
	OpensSeason []bool
	// Before is, for each slice, the step before it; or NoStep for the first of a typical day,
	// or of a chronological year.
	Before []int
	// Runs are unbroken runs of steps, and Order is the year as a sequence of them: one run of all
	// chronological steps, or the typical days. Order is nil if the slices have no such order.
	Runs  [][]int
	Order []int

	index map[string]int
}

// NoStep is the step before the first.
const NoStep = -1

// Season is a model.Season with its slices by index.
type Season struct {
	Name     string
	DayTypes []DayType
	Slices   []int
}

// DayType is a model.DayType with its slices by index.
type DayType struct {
	Name string
	Days model.Series
	// Slices holds the steps of the day: of a bracket, the first slice only.
	Slices []int
}

func newCalendar(s *model.Scenario) *Calendar {
	c := &Calendar{Periods: len(s.Periods), Slices: len(s.Slices), index: map[string]int{}}
	names := make([]string, c.Slices)
	for i, slice := range s.Slices {
		c.index[slice.Name], names[i] = i, slice.Name
	}
	for p := range s.Periods {
		shares, total := make([]float64, c.Slices), 0.0
		for i, slice := range s.Slices {
			shares[i] = slice.Share.At(p)
			total += shares[i]
		}
		c.Share, c.Total = append(c.Share, shares), append(c.Total, total)
	}
	seasons := s.Seasons
	if len(seasons) == 0 {
		seasons = []model.Season{{Name: "year", DayTypes: []model.DayType{{Slices: names}}}}
	}
	c.Bracket, c.OpensSeason = make([][]int, c.Slices), make([]bool, c.Slices)
	for i, season := range seasons {
		c.Seasons = append(c.Seasons, c.indexSeason(season, s.Slices))
		c.OpensSeason[c.Seasons[i].Slices[0]] = true
	}
	c.findRuns(s)
	c.findHours(s)
	return c
}

func (c *Calendar) findRuns(s *model.Scenario) {
	if s.Chronological {
		c.Runs, c.Order = [][]int{c.Cells(true)}, []int{0}
	} else {
		named := map[string]int{}
		for _, season := range c.Seasons {
			for _, day := range season.DayTypes {
				named[cmp.Or(day.Name, season.Name)], c.Runs = len(c.Runs), append(c.Runs, day.Slices)
			}
		}
		c.Order = lists.Map(s.Sequence, func(name string) int { return named[name] })
	}
	c.Before = slices.Repeat([]int{NoStep}, c.Slices)
	for _, run := range c.Runs {
		for i, step := range run[1:] {
			for _, member := range c.Bracket[step] {
				c.Before[member] = run[i]
			}
		}
	}
}

func (c *Calendar) findHours(s *model.Scenario) {
	for p, shares := range c.Share {
		hours, whole := make([]float64, c.Slices), 1.0
		if s.Stepped() {
			whole = c.Total[p]
		}
		for _, run := range c.Runs {
			length, total := 24.0, c.ShareOf(p, run)
			if s.Chronological {
				length, total = HoursPerYear, 1
			}
			for _, step := range run {
				for _, member := range c.Bracket[step] {
					hours[member] = s.Slices[step].Hours.Or(p, length*shares[step]/total)
				}
			}
		}
		c.Hours, c.Whole = append(c.Hours, hours), append(c.Whole, whole)
	}
}

// Days cuts the runs of steps wherever 24 hours, or a multiple, have passed since a run began.
func (c *Calendar) Days(period int) (days [][]int) {
	const clockTolerance = 1e-6 // of a day
	for _, run := range c.Runs {
		first, elapsed, midnight := 0, 0.0, 1.0
		for i, s := range run {
			if elapsed += c.Hours[period][s] / 24; elapsed >= midnight-clockTolerance || i == len(run)-1 {
				days, first = append(days, run[first:i+1]), i+1
				midnight = math.Floor(elapsed+clockTolerance) + 1
			}
		}
	}
	return days
}

func (c *Calendar) indexSeason(season model.Season, all []model.Slice) Season {
	indexed := Season{Name: season.Name}
	for _, day := range season.DayTypes {
		dayType := DayType{Name: day.Name, Days: day.Days}
		firstOf := map[string]int{}
		for _, name := range day.Slices {
			s := c.index[name]
			first, joins := firstOf[all[s].Bracket]
			if !joins || all[s].Bracket == "" {
				first, firstOf[all[s].Bracket], dayType.Slices = s, s, append(dayType.Slices, s)
			}
			members := append(c.Bracket[first], s)
			for _, member := range members {
				c.Bracket[member] = members
			}
			indexed.Slices = append(indexed.Slices, s)
		}
		indexed.DayTypes = append(indexed.DayTypes, dayType)
	}
	return indexed
}

// Index returns the place of the slice of that name.
func (c *Calendar) Index(name string) int { return c.index[name] }

// Among says, for each slice, whether it is named. No names stand for all.
func (c *Calendar) Among(names []string) []bool {
	among := slices.Repeat([]bool{len(names) == 0}, c.Slices)
	for _, name := range names {
		among[c.index[name]] = true
	}
	return among
}

// ShareOf returns the share of the year that some slices cover.
func (c *Calendar) ShareOf(period int, slices []int) float64 {
	return lists.SumOf(slices, func(s int) float64 { return c.Share[period][s] })
}

// Cells returns the slices in which something is chosen: each of them, or only Year.
func (c *Calendar) Cells(sliced bool) []int {
	if !sliced {
		return []int{Year}
	}
	return lists.Indices(c.Slices)
}

// Span returns the share of the year that a slice, or Year, covers.
func (c *Calendar) Span(period, slice int) float64 {
	if slice == Year {
		return c.Total[period]
	}
	return c.Share[period][slice]
}
