package convert

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"intertie/model"
)

// horizon is TIMES's periods, each with its milestone year.
type horizon struct {
	periods    []model.Period
	milestones []int
	// redrawn says that the periods meet halfway between the milestones, whatever B and E say.
	redrawn bool
	// oblong says that capacity costs over the very years in which it serves, as with OBLONG or OBJ MOD.
	// The standard objective spreads an investment over the years before the milestone instead.
	oblong bool
}

const maxPeriods = 300

func (h *horizon) lastYear() int {
	last := h.periods[len(h.periods)-1]
	return last.Start + last.Years - 1
}

// lead is the years from the milestone before to this one, and lag those to the next.
func (h *horizon) lead(p int) int {
	return max(h.milestones[p]-h.milestones[max(0, p-1)], h.milestones[p]-h.periods[p].Start+1)
}

func (h *horizon) lag(p int) int {
	return max(h.milestones[min(p+1, len(h.periods)-1)]-h.milestones[p], h.periods[p].Start+h.periods[p].Years-h.milestones[p])
}

// spread is the number of years over which a period's investment is made.
func (h *horizon) spread(p int) int {
	switch {
	case !h.redrawn:
		return h.periods[p].Years
	case p == 0:
		return h.lead(0) + min(h.periods[0].Start+h.periods[0].Years-1-h.milestones[0], h.lead(0)-1)
	}
	return h.lead(p)
}

func (c *converter) readHorizon() error {
	for _, e := range c.every("MILESTONYR") {
		year, err := strconv.Atoi(e.labels[0])
		if err != nil || year <= 0 || year > lastYear {
			return fmt.Errorf("%s: the milestone %q is not a year", e.place, e.labels[0])
		}
		c.milestones = append(c.milestones, year)
	}
	if slices.Sort(c.milestones); len(c.milestones) == 0 || len(c.milestones) > maxPeriods {
		return fmt.Errorf("SET MILESTONYR must list from 1 to %d years, and has %d; it is usually in the run file, so name that", maxPeriods, len(c.milestones))
	}
	c.milestones = slices.Compact(c.milestones)
	given := func(name string) (years []int) {
		c.every(name)
		for _, milestone := range c.milestones {
			years = append(years, int(max(0, min(lastYear, c.scalar(0, name, strconv.Itoa(milestone))))))
		}
		return years
	}
	begins, ends, last := given("B"), given("E"), len(c.milestones)-1
	if begins[0] < c.milestones[0]-10 || begins[0] > c.milestones[0] {
		begins[0] = c.milestones[0]
	}
	objective := c.setting("OBJ")
	c.oblong = objective == "MOD" || c.setting("OBLONG") == "YES"
	for p, milestone := range c.milestones {
		c.redrawn = c.redrawn || objective == "MOD" || objective != "STD" && (begins[p]+ends[p])/2 != milestone
	}
	if c.redrawn {
		for p := range last {
			ends[p] = (c.milestones[p] + c.milestones[p+1]) / 2
			begins[p+1] = ends[p] + 1
		}
		if m := c.milestones[last]; ends[last] < m || ends[last] > m+30 {
			ends[last] = 2*m - begins[last] + 1 - min(1, (m-begins[last]+1)%5)
		}
	}
	for p, milestone := range c.milestones {
		gap := 0
		if p > 0 {
			gap = begins[p] - ends[p-1] - 1
		}
		if ends[p] < milestone || begins[p] > milestone || gap < 0 || gap > 0 && c.oblong {
			return fmt.Errorf("%s: the period of %d, from B = %d to E = %d, must hold that year and follow the period before",
				cmp.Or(c.one("B", strconv.Itoa(milestone)), c.one("MILESTONYR")).place, milestone, begins[p], ends[p])
		}
		if gap > 0 {
			c.Caveat("B and E leave out years before some periods, and those years bear no running costs", strconv.Itoa(milestone))
		}
		c.periods = append(c.periods, model.Period{Start: begins[p], Years: ends[p] - begins[p] + 1})
	}
	c.scenario.Periods = c.periods
	return nil
}
