package digest

import (
	"fmt"
	"slices"
	"strconv"
	"time"

	"intertie/model"
)

// View says which parts of time plots show. Its zero value leaves the choice to the report.
type View struct {
	// Year lies in the period to show.
	Year int
	// Week is a week's number, or its first day as 2030-07-15 or 07-15.
	Week string
}

// Check refuses a week that cannot be read.
func (v View) Check() error {
	_, badDate := time.Parse(time.DateOnly, v.Week)
	_, badDay := time.Parse("01-02", v.Week)
	if number, _ := strconv.Atoi(v.Week); v.Week != "" && number < 1 && badDate != nil && badDay != nil {
		return fmt.Errorf("the week %q is neither a number from 1 nor a first day such as 2030-07-15 or 07-15", v.Week)
	}
	return nil
}

// find returns the first day of a View's week.
func (t *Timeline) find(week string) (first int, found bool) {
	if number, err := strconv.Atoi(week); err == nil {
		return 7 * (number - 1), number <= (t.Days()+6)/7
	}
	first = slices.IndexFunc(t.Dates, func(date time.Time) bool { return date.Format(time.DateOnly) == week || date.Format("01-02") == week })
	return first, first >= 0
}

// show takes a view. What cannot be shown is a warning, since the solve is done by then.
func (c *Case) show(v View) {
	c.view, c.Shown = v, len(c.Years)-1
	shown := slices.IndexFunc(c.Outline.Periods, func(p model.Period) bool { return p.Start <= v.Year && v.Year < p.Start+p.Years })
	if shown >= 0 {
		c.Shown = shown
	} else if v.Year != 0 && c.Solved {
		c.Warnings = append(c.Warnings, fmt.Sprintf("No period holds the year %d that was asked for, so plots show %s.", v.Year, c.Years[c.Shown]))
	}
	if v.Week == "" || !c.Solved {
		return
	}
	if c.Timeline == nil {
		c.Warnings = append(c.Warnings, "A week was asked for, but this case's slices do not run through the year in order.")
	} else if _, found := c.Timeline.find(v.Week); !found {
		c.Warnings = append(c.Warnings, fmt.Sprintf("The week %s that was asked for is not among the steps, which run from %s to %s.",
			v.Week, c.Timeline.Day(0, time.DateOnly), c.Timeline.Day(c.Timeline.Days()-1, time.DateOnly)))
	}
}
