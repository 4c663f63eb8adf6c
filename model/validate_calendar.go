package model

import (
	"slices"
	"strings"

	"intertie/internal/lists"
)

// calendar checks the periods, the slices and the seasons.
func (c *checker) calendar(top *key) {
	c.horizon(top.at("periods"))
	if len(c.Slices) == 0 {
		c.fail(top.at("slices"), "a scenario needs at least one slice")
		return
	}
	total := func(period int) float64 {
		return lists.SumOf(c.Slices, func(s Slice) float64 { return s.Share.At(period) })
	}
	switch {
	case slices.ContainsFunc(c.Slices, func(s Slice) bool { return !anyPositive(s.Share) }) || len(c.Periods) > maxPeriods:
	case c.Stepped():
		c.weights(top.at("slices"), total)
	default:
		c.sumsToOne(top.at("slices"), total)
	}
	if len(c.Seasons) > 0 {
		c.seasonsCoverSlices(top.at("seasons"))
	}
	c.warnIfSqueezed(top.at("slices"))
	if c.Stepped() {
		c.sequence(top)
	}
}

func (c *checker) horizon(k *key) {
	if len(c.Periods) == 0 {
		c.fail(k, "a scenario needs at least one period").suggest("write periods: {starts: [2030, 2040], end: 2049}")
		return
	}
	for i, p := range c.Periods[1:] {
		switch before := c.Periods[i]; {
		case p.Start <= before.Start:
			c.fail(k.at("starts"), "the periods are out of order: %d comes after %d", p.Start, before.Start).
				suggest("list each first year once, from the earliest")
			return
		case before.Years < 1 || p.Start < before.Start+before.Years:
			c.fail(k.at("lengths"), "the period from %d lasts %d years, but the next starts in %d", before.Start, before.Years, p.Start)
			return
		}
	}
	first, last := c.Periods[0], c.Periods[len(c.Periods)-1]
	switch years := float64(last.Start) + float64(last.Years) - float64(first.Start); {
	case last.Years < 1:
		c.fail(k.at("end"), "the horizon ends in %d, before its last period starts in %d", last.Start+last.Years-1, last.Start).
			suggest("end is the last year of the last period")
	case years > maxYears:
		c.fail(k.at("end"), "the horizon lasts %.0f years, above the limit of %d", years, maxYears)
	}
}

// seasonsCoverSlices checks that each slice is in exactly one day type of one season.
func (c *checker) seasonsCoverSlices(seasons *key) {
	seasonOf, known := map[string]string{}, true
	for _, season := range c.Seasons {
		k := seasons.at(season.Name)
		if len(season.DayTypes) == 0 {
			c.fail(k, "the season has no slices")
		}
		if len(season.DayTypes) > 1 {
			unique(c, k.at("day_types"), "day type", season.DayTypes, func(d *DayType) string { return d.Name })
		}
		for _, day := range season.DayTypes {
			k := k
			if day.Name != "" {
				k = k.at("day_types", day.Name)
			}
			if len(day.Slices) == 0 {
				c.fail(k, "the day has no slices")
			}
			for _, slice := range day.Slices {
				known = c.refer(k.at("slices", slice), slice, c.slices) && known
				if other, taken := seasonOf[slice]; taken {
					c.fail(k.at("slices", slice), "slice %q is already in season %q", slice, other).suggest("put each slice in one place")
				}
				seasonOf[slice] = season.Name
			}
		}
	}
	var left []string
	for _, slice := range c.slices.list {
		if _, taken := seasonOf[slice]; !taken {
			left = append(left, slice)
		}
	}
	if known && len(left) > 0 {
		c.fail(seasons, "the seasons omit %s", strings.Join(left[:min(len(left), 10)], ", ")).suggest("put every slice in a season")
	}
}
