package convert

import (
	"fmt"
	"math"
	"slices"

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

// calendar makes each year a period, and each TIMESLICE a slice.
func (c *converter) calendar() error {
	for _, year := range c.Years {
		c.scenario.Periods = append(c.scenario.Periods, model.Period{Start: year, Years: 1})
	}
	var shares model.Sliced
	for _, name := range c.Members(dataset.Slice) {
		share := c.Series(dataset.YearSplit, name)
		if i := slices.IndexFunc(share, func(v float64) bool { return v <= 0 }); i >= 0 {
			return fmt.Errorf("YearSplit[%s, %d] is %v; every time slice needs a share of the year", name, c.Years[i], share[i])
		}
		c.scenario.Slices = append(c.scenario.Slices, model.Slice{Name: name, Share: share})
		shares = append(shares, share)
	}
	sums := total(shares)
	switch year := farthestFromOne(sums); {
	case math.Abs(sums[year]-1) > sumTolerance:
		return fmt.Errorf("YearSplit sums to %.6g in %d; it must sum to 1", sums[year], c.Years[year])
	case math.Abs(sums[year]-1) > roundingOnly:
		c.Warn(fmt.Sprintf("YearSplit sums to %.7g in %d, and is kept as it is", sums[year], c.Years[year]))
	}
	return nil
}

// total sums over the slices.
func total(shares model.Sliced) model.Series {
	var sums model.Series
	for _, share := range shares {
		sums = series.Sum(sums, share)
	}
	return sums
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
	var values model.Sliced
	for _, slice := range c.Members(dataset.Slice) {
		values = append(values, c.Series(p, region, name, slice))
	}
	return values
}

// cell is a season, a day type and a daily time bracket, each by its position in its set.
type cell [3]int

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
	order := make([]int, len(cells))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return slices.Compare(cells[a][:], cells[b][:]) })
	for rank, i := range order {
		c.placeSlice(&c.scenario.Slices[i], cells[i])
		if before := order[max(rank-1, 0)]; before != i && cells[before] == cells[i] {
			bracket := c.Members(dataset.Bracket)[cells[i][2]]
			c.scenario.Slices[before].Bracket, c.scenario.Slices[i].Bracket = bracket, bracket
			c.Warn("several time slices share a season, a day type and a daily time bracket; storage counts " +
				"the energy of each once, as in the fast formulation, where the long one counts it once for each")
		}
	}
	return true, nil
}

// cells returns the cell of each slice, or nil if none has one.
func (c *converter) cells() ([]cell, error) {
	var cells []cell
	var failure error
	for _, slice := range c.Members(dataset.Slice) {
		var at cell
		placed := true
		for i, p := range []*dataset.Parameter{dataset.InSeason, dataset.InDayType, dataset.InBracket} {
			count := 0
			for j, member := range c.Members(p.Indices[1]) {
				if c.Value(p, slice, member) != 0 {
					at[i], count = j, count+1
				}
			}
			if placed = placed && count > 0; count != 1 && failure == nil {
				failure = fmt.Errorf("%s puts the time slice %s in %d members of %s; storage needs exactly one",
					p.Name, slice, count, p.Indices[1])
			}
		}
		if placed {
			cells = append(cells, at)
		}
	}
	if len(cells) == 0 {
		return nil, nil
	}
	return cells, failure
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
