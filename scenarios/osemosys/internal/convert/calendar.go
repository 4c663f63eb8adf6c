package convert

import (
	"fmt"
	"math"
	"slices"

	"intertie/internal/lists"
	"intertie/model"
	"intertie/scenarios/internal/series"
	"intertie/scenarios/osemosys/internal/dataset"
)

const (
	hoursPerYear = 8760
	// Shares whose sum is within roundingOnly of 1 pass without a word. Up to sumTolerance they are
	// kept as they are, with a warning; a scenario file takes no more.
	roundingOnly = 1e-6
	sumTolerance = 1e-3
)

// calendar makes each TIMESLICE a slice.
func (c *converter) calendar() error {
	if c.HasGaps() {
		c.Caveat("the years have steps; as in OSeMOSYS, each year that is listed counts once, discounted to its own date, " +
			"and the years between count for nothing, so running costs weigh less against investments than they would")
	}
	var shares model.Sliced
	for _, name := range c.Members(dataset.Slice) {
		share := c.Series(dataset.YearSplit, name)
		if i := slices.IndexFunc(share, func(v float64) bool { return v <= 0 }); i >= 0 {
			return fmt.Errorf("YearSplit[%s, %d] is %v; every time slice needs a share of the year", name, c.Periods[i].Start, share[i])
		}
		c.scenario.Slices = append(c.scenario.Slices, model.Slice{Name: name, Share: share})
		shares = append(shares, share)
	}
	sums := series.Sum(shares...)
	switch year := farthestFromOne(sums); {
	case math.Abs(sums[year]-1) > sumTolerance:
		return fmt.Errorf("YearSplit sums to %.6g in %d; it must sum to 1", sums[year], c.Periods[year].Start)
	case math.Abs(sums[year]-1) > roundingOnly:
		c.Warn(fmt.Sprintf("YearSplit sums to %.7g in %d, and is kept as it is", sums[year], c.Periods[year].Start))
	}
	return nil
}

func farthestFromOne(sums model.Series) int {
	farthest := 0
	for year, sum := range sums {
		if math.Abs(sum-1) > math.Abs(sums[farthest]-1) {
			farthest = year
		}
	}
	return farthest
}

// bySlice reads a parameter whose indices end with TIMESLICE and YEAR.
func (c *converter) bySlice(p *dataset.Parameter, region, name string) model.Sliced {
	return lists.Map(c.Members(dataset.Slice), func(slice string) model.Series { return c.Series(p, region, name, slice) })
}

// cell is a season, a day type and a daily time bracket, each by its position in its set.
type cell []int

// seasons puts the slices in order of time, for storage. It reports false if the data put
// no slice anywhere.
func (c *converter) seasons() (bool, error) {
	if len(c.scenario.Seasons) > 0 {
		return true, nil
	}
	cells, err := c.cells()
	if len(cells) == 0 || err != nil {
		return false, err
	}
	var order []int
	for i, slice := range c.scenario.Slices {
		if _, placed := cells[i]; placed {
			order = append(order, i)
		} else {
			c.unplaced = append(c.unplaced, slice.Name)
		}
	}
	if len(c.unplaced) > 0 {
		// No storage is used in them, so they may stand where its level is checked anyway.
		c.scenario.Seasons = []model.Season{{Name: "no_season", DayTypes: []model.DayType{{Slices: c.unplaced}}}}
	}
	slices.SortStableFunc(order, func(a, b int) int { return slices.Compare(cells[a], cells[b]) })
	for rank, i := range order {
		c.placeSlice(&c.scenario.Slices[i], cells[i])
		if before := order[max(rank-1, 0)]; before != i && slices.Equal(cells[before], cells[i]) {
			bracket := c.Members(dataset.Bracket)[cells[i][2]]
			c.scenario.Slices[before].Bracket, c.scenario.Slices[i].Bracket = bracket, bracket
			if c.Formulation == dataset.Standard {
				c.Warn("several time slices share a season, a day type and a daily time bracket; storage counts " +
					"the energy of each once, as in the fast formulation, where the long one counts it once for each")
			}
		}
	}
	return true, nil
}

// cells returns the cell of each slice that has one, by the slice's position.
func (c *converter) cells() (map[int]cell, error) {
	cells := map[int]cell{}
	for i, slice := range c.Members(dataset.Slice) {
		var at cell
		var failure error
		for _, p := range []*dataset.Parameter{dataset.InSeason, dataset.InDayType, dataset.InBracket} {
			members := c.Members(p.Indices[1])
			holds := func(member string) bool { return c.Value(p, slice, member) != 0 }
			if at = append(at, slices.IndexFunc(members, holds)); slices.ContainsFunc(members[at[len(at)-1]+1:], holds) {
				failure = fmt.Errorf("%s puts the time slice %s in several members of %s; storage needs one at most", p.Name, slice, p.Indices[1])
			}
		}
		if !slices.Contains(at, -1) {
			if cells[i] = at; failure != nil {
				return nil, failure
			}
		}
	}
	return cells, nil
}

// hasEmptyCells reports whether some season, day type and bracket has no slice.
func (c *converter) hasEmptyCells() bool {
	cells, _ := c.cells()
	filled := map[[3]int]bool{}
	for _, at := range cells {
		filled[[3]int(at)] = true
	}
	return len(filled) < len(c.Members(dataset.Season))*len(c.Members(dataset.DayType))*len(c.Members(dataset.Bracket))
}

// placeSlice appends a slice to its day type, which is the last one or a new one.
func (c *converter) placeSlice(slice *model.Slice, at cell) {
	seasonName, dayName := c.Members(dataset.Season)[at[0]], c.Members(dataset.DayType)[at[1]]
	seasons := &c.scenario.Seasons
	if len(*seasons) == 0 || (*seasons)[len(*seasons)-1].Name != seasonName {
		*seasons = append(*seasons, model.Season{Name: seasonName})
	}
	days := &(*seasons)[len(*seasons)-1].DayTypes
	if len(*days) == 0 || (*days)[len(*days)-1].Name != dayName {
		*days = append(*days, model.DayType{Name: dayName, Days: c.Series(dataset.DaysInDayType, seasonName, dayName)})
	}
	day := &(*days)[len(*days)-1]
	day.Slices = append(day.Slices, slice.Name)
	slice.Hours = series.Scale(c.Series(dataset.DaySplit, c.Members(dataset.Bracket)[at[2]]), hoursPerYear)
}
