package aggregate

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"intertie/internal/lists"
	"intertie/internal/words"
	"intertie/model"
)

// clockTolerance is the relative amount by which steps may differ in length and still count as equal.
const clockTolerance = 1e-6

// year is a scenario's steps, cut into days. A week is called a day too, here and below.
type year struct {
	*model.Scenario
	span
	// perDay steps of stepHours make a day. The last day may be shorter.
	perDay    int
	stepHours float64
	// season is, by day, the index of its season; 0 if there are none.
	season []int
	// kept says, by day, why it must stand for itself, if it must.
	kept []string
}

// cluster is a typical day: the real day that stands for its members.
type cluster struct {
	medoid  int
	members []int
}

func cut(s *model.Scenario, length span) (*year, error) {
	y := &year{Scenario: s, span: length, stepHours: hoursOf(s.Slices[0], 0)}
	for _, slice := range s.Slices {
		for p := range s.Periods {
			if hours := hoursOf(slice, p); math.Abs(hours/y.stepHours-1) > clockTolerance {
				return nil, fmt.Errorf("the steps must all be as long as the first, %s hours, and %q lasts %s", words.Digits(y.stepHours, 6), slice.Name, words.Digits(hours, 6))
			}
		}
	}
	y.perDay = int(math.Round(length.hours / y.stepHours))
	if math.Abs(float64(y.perDay)*y.stepHours/length.hours-1) > clockTolerance {
		return nil, fmt.Errorf("steps of %s hours do not make up a %s", words.Digits(y.stepHours, 6), length.noun)
	}
	days := (len(s.Slices) + y.perDay - 1) / y.perDay
	if length.count >= days {
		return nil, fmt.Errorf("the steps cover %s, so ask for fewer than that", words.Count(days, length.noun))
	}
	y.stepHours, y.season, y.kept = length.hours/float64(y.perDay), make([]int, days), make([]string, days)
	if len(y.steps(days-1)) < y.perDay {
		y.kept[days-1] = "shorter than the others"
	}
	return y, y.findSeasons()
}

func hoursOf(slice model.Slice, period int) float64 {
	return slice.Hours.Or(period, 8760*slice.Share.At(period))
}

// steps returns the indices of a day's slices.
func (y *year) steps(day int) []int {
	first := day * y.perDay
	return lists.Make(min(y.perDay, len(y.Slices)-first), func(step int) int { return first + step })
}

func (y *year) findSeasons() error {
	seasonOf := map[string]int{}
	for i, season := range y.Seasons {
		for _, day := range season.DayTypes {
			for _, name := range day.Slices {
				seasonOf[name] = i
			}
		}
	}
	for s, slice := range y.Slices {
		day := s / y.perDay
		if s%y.perDay > 0 && seasonOf[slice.Name] != y.season[day] {
			return fmt.Errorf("season %q starts within a %s, at %q; each %[2]s must lie in one season", y.Seasons[seasonOf[slice.Name]].Name, y.noun, slice.Name)
		}
		y.season[day] = seasonOf[slice.Name]
	}
	return nil
}

// share returns the share of the year that a step of a typical day stands for.
func (y *year) share(c cluster, step, period int) float64 {
	return lists.SumOf(c.members, func(day int) float64 { return y.Slices[day*y.perDay+step].Share.At(period) })
}

// rewriteCalendar replaces the steps by those of the typical days. They keep their names.
func (y *year) rewriteCalendar(clusters []cluster) []Day {
	seasons := []model.Season{{Name: "year"}}
	if len(y.Seasons) > 0 {
		seasons = slices.Clone(y.Seasons)
	}
	for i := range seasons {
		seasons[i].DayTypes = nil
	}
	var typical []model.Slice
	var days []Day
	y.Sequence = make([]string, len(y.kept))
	for _, c := range clusters {
		day := model.DayType{Name: strings.TrimSuffix(y.Slices[c.medoid*y.perDay].Name, " 00:00")}
		for step, s := range y.steps(c.medoid) {
			share := byPeriod(len(y.Periods), func(p int) float64 { return y.share(c, step, p) })
			typical = append(typical, model.Slice{Name: y.Slices[s].Name, Share: share, Hours: model.Series{y.stepHours}})
			day.Slices = append(day.Slices, y.Slices[s].Name)
		}
		for _, member := range c.members {
			y.Sequence[member] = day.Name
		}
		season := &seasons[y.season[c.medoid]]
		season.DayTypes, days = append(season.DayTypes, day), append(days, Day{Name: day.Name, Count: len(c.members), Kept: y.kept[c.medoid]})
	}
	y.Chronological, y.Slices, y.Seasons = false, typical, seasons
	return days
}

// byPeriod returns a series, with one number if it is the same in all periods.
func byPeriod(periods int, value func(period int) float64) model.Series {
	series := lists.Make(periods, value)
	if slices.Min(series) == slices.Max(series) {
		return series[:1:1]
	}
	return series
}
