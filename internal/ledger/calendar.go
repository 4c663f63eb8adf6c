package ledger

import (
	"slices"

	"intertie/model"
)

// HoursPerYear turns hours into shares of the year.
const HoursPerYear = 8760

// Calendar is a scenario's periods, slices and seasons by index.
type Calendar struct {
	Periods, Slices int
	// Share is h_s by period and slice. Total is their sum: 1, but for rounding in the input.
	Share   [][]float64
	Total   []float64
	Seasons []Season
	// Bracket lists, for each slice, those that make one step of the day with it, itself included.
	Bracket [][]int

	index map[string]int
}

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
	c.Bracket = make([][]int, c.Slices)
	for _, season := range seasons {
		c.Seasons = append(c.Seasons, c.indexSeason(season, s.Slices))
	}
	return c
}

func (c *Calendar) indexSeason(season model.Season, all []model.Slice) Season {
	indexed := Season{Name: season.Name}
	for _, day := range season.DayTypes {
		dayType := DayType{Name: day.Name, Days: day.Days}
		for _, name := range day.Slices {
			s := c.index[name]
			step := slices.IndexFunc(dayType.Slices, func(first int) bool { return all[s].Bracket != "" && all[first].Bracket == all[s].Bracket })
			if step < 0 {
				step, dayType.Slices = len(dayType.Slices), append(dayType.Slices, s)
			}
			members := append(c.Bracket[dayType.Slices[step]], s)
			for _, member := range members {
				c.Bracket[member] = members
			}
			indexed.Slices = append(indexed.Slices, s)
		}
		indexed.DayTypes = append(indexed.DayTypes, dayType)
	}
	return indexed
}

// Among says, for each slice, whether it is named. No names stand for all.
func (c *Calendar) Among(names []string) []bool {
	among := make([]bool, c.Slices)
	for s := range among {
		among[s] = len(names) == 0
	}
	for _, name := range names {
		among[c.index[name]] = true
	}
	return among
}

// ShareOf returns the share of the year that some slices cover.
func (c *Calendar) ShareOf(period int, slices []int) float64 {
	sum := 0.0
	for _, s := range slices {
		sum += c.Share[period][s]
	}
	return sum
}

// Cells returns the slices in which something is chosen: each of them, or only Year.
func (c *Calendar) Cells(sliced bool) []int {
	if !sliced {
		return []int{Year}
	}
	cells := make([]int, c.Slices)
	for s := range cells {
		cells[s] = s
	}
	return cells
}

// Span returns the share of the year that a slice, or Year, covers.
func (c *Calendar) Span(period, slice int) float64 {
	if slice == Year {
		return c.Total[period]
	}
	return c.Share[period][slice]
}
