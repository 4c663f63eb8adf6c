package model

import (
	"cmp"
	"math"
	"slices"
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
