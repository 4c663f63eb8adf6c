package model

import (
	"cmp"
	"math"
	"slices"
	"strings"
)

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

// squeezed returns the number of slices in a day that has too many to be one, and gives them no hours; or 0.
// Over 24 slices are hardly a day, unless they are its half or quarter hours.
func (c *checker) squeezed() int {
	timed := func(name string) bool { return !c.slices.has(name) || len(c.Slices[c.slices.index[name]].Hours) > 0 }
	for day := range c.days {
		if n := len(day.Slices); !c.Chronological && n > 24 && n != 48 && n != 96 && !slices.ContainsFunc(day.Slices, timed) {
			return n
		}
	}
	return 0
}

// warnIfSqueezed warns of such a day wherever the length of a slice matters, which is to storage and ramps.
func (c *checker) warnIfSqueezed(k *key) {
	ramps := func(t Technology) bool { return len(t.RampUp)+len(t.RampDown) > 0 }
	matters := func(r Region) bool { return len(r.Storages) > 0 || slices.ContainsFunc(r.Technologies, ramps) }
	if n := c.squeezed(); n > 0 && slices.ContainsFunc(c.Regions, matters) {
		c.warn(k, "%d slices are squeezed into one day for want of hours, so storage and ramps take each to last about %s minutes", n, show(math.Round(14400/float64(n))/10)).
			suggest("give each slice its hours, and write chronological: true if they follow each other")
	}
}

// stockCountsOnce warns that steps which stand for more hours than they last draw on a starting stock many times over.
func (c *checker) stockCountsOnce(k *key) {
	lasts, weighs := 0.0, 0.0
	for day := range c.days {
		occurrences := 1
		if !c.Chronological {
			occurrences = len(slices.DeleteFunc(slices.Clone(c.Sequence), func(name string) bool { return name != day.Name }))
		}
		for s, hours := range c.hoursOf(day, 0) {
			lasts, weighs = lasts+float64(occurrences)*hours, weighs+hoursInYear*s.Share.At(0)
		}
	}
	if weighs > lasts*(1+weightTolerance) {
		c.warn(k, "the steps last %s hours and stand for %s, so what they draw from this stock counts %s times in a year",
			show(math.Round(lasts)), show(math.Round(weighs)), show(math.Round(100*weighs/lasts)/100)).suggest("set final_level as high, or use cycle: year")
	}
}

// orderForStorage warns where the slices' order and length may not be what the first storage, at k, needs.
func (c *checker) orderForStorage(k *key) {
	if c.Stepped() {
		c.evenWeights(k)
		return
	}
	if len(c.Seasons) == 0 && len(c.Slices) > 1 && c.squeezed() == 0 {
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
