package model

import (
	"cmp"
	"math"
	"slices"
	"strings"
)

const (
	hoursInYear = 8760
	// weightTolerance is how far weights may miss a year, or their steps' lengths, without a warning.
	// A leap year's extra day is within it.
	weightTolerance = 0.01
)

// weights warns of steps that do not stand for one year.
func (c *checker) weights(k *key, total func(period int) float64) {
	for p := range c.Periods {
		if sum := total(p); math.Abs(sum-1) > weightTolerance {
			c.warn(k, "the steps stand for %s hours, so running costs and emissions are those of so many hours, while capacity is paid for by the year", show(math.Round(sum*hoursInYear*100)/100)).
				suggest("for a whole year, the weights sum to 8760 hours and the shares to 1")
			return
		}
	}
}

// sequence checks the keys that put the slices in the order of the year.
func (c *checker) sequence(top *key) {
	if c.Chronological && len(c.Sequence) > 0 {
		c.fail(top.at("sequence"), "chronological steps have their order already").suggest("keep one")
		return
	}
	if i := slices.IndexFunc(c.Slices, func(s Slice) bool { return s.Bracket != "" }); i >= 0 {
		c.unused(top.at("slices", c.Slices[i].Name), "each slice is a step of its own here", "remove this key", given{"bracket", true})
	}
	days := &names{noun: "typical day", index: map[string]int{}}
	for _, season := range c.Seasons {
		for _, day := range season.DayTypes {
			k, name := top.at("seasons", season.Name, "day_types", day.Name), cmp.Or(day.Name, season.Name)
			c.unused(k, "the order of the days is given in full", "remove this key", given{"days", len(day.Days) > 0})
			if days.has(name) && !c.Chronological {
				c.fail(k, "the sequence cannot tell two typical days named %q apart", name).suggest("rename one")
			}
			days.add(name, 0)
		}
	}
	occurs := map[string]bool{}
	for _, name := range c.Sequence {
		if !occurs[name] {
			occurs[name] = true
			c.refer(top.at("sequence", name), name, days)
		}
	}
	for _, name := range days.list {
		if !occurs[name] && !c.Chronological {
			c.fail(top.at("sequence"), "the typical day %q never occurs", name).suggest("add it, or remove its slices")
		}
	}
}

// days yields the typical days, or all slices as one if there are no seasons or the steps are chronological.
func (c *checker) days(yield func(DayType) bool) {
	if len(c.Seasons) == 0 || c.Chronological {
		yield(DayType{Slices: c.slices.list})
		return
	}
	for _, season := range c.Seasons {
		for _, day := range season.DayTypes {
			if day.Name = cmp.Or(day.Name, season.Name); !yield(day) {
				return
			}
		}
	}
}

// hoursOf yields the known slices of a day with the hours that each lasts in a period.
func (c *checker) hoursOf(day DayType, period int) func(yield func(Slice, float64) bool) {
	var known []Slice
	total := 0.0
	for _, name := range day.Slices {
		if i, ok := c.slices.index[name]; ok {
			known, total = append(known, c.Slices[i]), total+c.Slices[i].Share.At(period)
		}
	}
	perShare := 24 / total
	if c.Chronological {
		perShare = hoursInYear
	}
	return func(yield func(Slice, float64) bool) {
		for _, s := range known {
			if !yield(s, s.Hours.Or(period, perShare*s.Share.At(period))) {
				return
			}
		}
	}
}

// longestCycle returns the most hours that any season takes to go through its days once.
func (c *checker) longestCycle() (longest float64) {
	seasons := c.Seasons
	if len(seasons) == 0 {
		seasons = []Season{{DayTypes: []DayType{{Slices: c.slices.list}}}}
	}
	for p := range c.Periods {
		for _, season := range seasons {
			cycle := 0.0
			for _, day := range season.DayTypes {
				for _, hours := range c.hoursOf(day, p) {
					cycle += max(1, day.Days.Or(p, 1)) * hours
				}
			}
			longest = max(longest, cycle)
		}
	}
	return longest
}

// orderForStorage warns where the slices' order and length may not be what the first storage, at k, needs.
func (c *checker) orderForStorage(k *key) {
	if c.Stepped() {
		c.evenWeights(k)
		return
	}
	timed := func(name string) bool { return !c.slices.has(name) || len(c.Slices[c.slices.index[name]].Hours) > 0 }
	for day := range c.days {
		// More than 24 slices are hardly one day, unless they are its half or quarter hours.
		if n := len(day.Slices); n > 24 && n != 48 && n != 96 && !slices.ContainsFunc(day.Slices, timed) {
			c.warn(k, "%d slices are squeezed into one day for want of hours, so that storage sees each last about %s minutes", n, show(math.Round(14400/float64(n))/10)).
				suggest("give each slice its hours, and write chronological: true if they follow each other")
			return
		}
	}
	if len(c.Seasons) == 0 && len(c.Slices) > 1 {
		const most = 6
		names := slices.Clone(c.slices.list[:min(len(c.slices.list), most)])
		if len(c.Slices) > most {
			names = append(names, "...")
		}
		c.warn(k, "without seasons, storage takes the slices for the parts of one day, in the order listed").
			suggest("if they are, write seasons: {year: [%s]} at the top level; otherwise give each season its slices there", strings.Join(names, ", "))
	}
}

// evenWeights warns if some steps weigh more than others for the time that they last. A storage
// then makes energy, by charging in the light steps and discharging in the heavy ones.
func (c *checker) evenWeights(k *key) {
	occurrences := map[string]float64{}
	for _, name := range c.Sequence {
		occurrences[name]++
	}
	for p := range c.Periods {
		var lightest, heaviest string
		least, most := math.Inf(1), 0.0
		for day := range c.days {
			for s, hours := range c.hoursOf(day, p) {
				weight := s.Share.At(p) / (hours * max(1, occurrences[day.Name]))
				if weight < least {
					least, lightest = weight, s.Name
				}
				if weight > most {
					most, heaviest = weight, s.Name
				}
			}
		}
		if most > least*(1+weightTolerance) {
			c.warn(k, "for the time that it lasts, step %q weighs %s times as much as %q, so storage can gain energy by moving it between them",
				heaviest, show(math.Round(100*most/least)/100), lightest).suggest("make the weights proportional to the hours, and to how often a typical day occurs")
			return
		}
	}
}
