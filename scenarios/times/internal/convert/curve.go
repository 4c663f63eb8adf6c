package convert

import (
	"math"
	"slices"

	"intertie/model"
)

// lastYear is the latest that the data may name.
const lastYear = 9999

// none is the value in a year that has none.
var none = math.NaN()

type point struct {
	year  int
	value float64
}

// curve is a parameter over the years. Its value for the year 0 is the option for interpolation:
//
//	below 0  none                     3  between and beyond the data years
//	1        between the data years   4  between and before them
//	2        and zero beyond them     5  between and after them
//	10       within each period       11 to 15  as 1 to 5, and within the periods at either end
//	a year   the values after that year are rates of growth
type curve struct {
	points        []point
	option, usual int
	// hasOption tells an option of 0 from none.
	hasOption bool
}

const firstGrowthOption = 1000

func (c *curve) put(year int, value float64) {
	at, known := slices.BinarySearchFunc(c.points, year, func(p point, year int) int { return p.year - year })
	switch {
	case year == 0:
		c.option, c.hasOption = int(math.Round(max(-lastYear, min(lastYear, value)))), true
	case known:
		c.points[at].value = value
	case year > 0:
		c.points = slices.Insert(c.points, at, point{year, value})
	}
}

// at returns the value in a year, or none. The period around it matters to the options from 10.
func (c *curve) at(year int, around model.Period) float64 {
	option := c.option
	if option == 0 {
		option = c.usual
	}
	if len(c.points) == 0 && c.usual == ownPeriod && option%ownPeriod == 2 && option < firstGrowthOption {
		return 0 // the usual way to bound something to zero in all years
	} else if len(c.points) == 0 {
		return none
	}
	first, last := c.points[0], c.points[len(c.points)-1]
	inPeriod := func(p point) bool { return p.year >= around.Start && p.year < around.Start+around.Years }
	isData := slices.ContainsFunc(c.points, func(p point) bool { return p.year == year })
	switch {
	case option >= firstGrowthOption || isData:
		return c.between(year)
	case option < 0:
		return none
	case option == ownPeriod && c.usual == ownPeriod:
		within := curve{points: slices.DeleteFunc(slices.Clone(c.points), func(p point) bool { return !inPeriod(p) }), usual: everywhere}
		return within.at(year, around)
	case year > first.year && year < last.year:
		return c.between(year)
	case option > ownPeriod && c.usual == ownPeriod && (year < first.year && inPeriod(first) || year > last.year && inPeriod(last)):
		return c.between(year)
	}
	switch option %= ownPeriod; {
	case option == 2:
		return 0
	case option == 1, option == 4 && year > last.year, option == 5 && year < first.year:
		return none
	}
	return c.between(year)
}

// between interpolates, and takes the nearest value beyond the data years.
func (c *curve) between(year int) float64 {
	before := c.points[0]
	for _, next := range c.points[1:] {
		if year <= before.year {
			break
		}
		switch span := float64(min(year, next.year) - before.year); {
		case c.option >= firstGrowthOption && next.year > c.option:
			next.value = before.value * math.Pow(1+next.value, span)
		case year < next.year && next.value != before.value:
			next.value = before.value + (next.value-before.value)*span/float64(next.year-before.year)
		}
		before = next
	}
	return before.value
}

// cost returns a cost in any year. An option that leaves a milestone year without a value makes it
// zero there, and the years between follow in a straight line.
func (c *converter) cost(e *entry) func(year int) float64 {
	if e == nil || len(e.points) == 0 {
		return func(int) float64 { return 0 }
	}
	filled := curve{}
	for _, p := range e.points {
		filled.put(p.year, e.between(p.year))
	}
	for p, year := range c.milestones {
		if v := e.at(year, c.periods[p]); e.option > 0 {
			filled.put(year, orElse(v, 0))
		}
	}
	return filled.between
}

func orElse(v, fallback float64) float64 {
	if math.IsNaN(v) {
		return fallback
	}
	return v
}

// inYear returns an entry's value in any one year.
func inYear(e *entry, year int, fallback float64) float64 {
	if e == nil {
		return fallback
	}
	return orElse(e.at(year, model.Period{Start: year, Years: 1}), fallback)
}

// byPeriod returns an entry's value in each milestone year.
func (c *converter) byPeriod(e *entry, fallback float64) model.Series {
	if e == nil {
		return model.Series{fallback}
	}
	return c.each(func(p int) float64 { return orElse(e.at(c.milestones[p], c.periods[p]), fallback) })
}

// each makes a series from its value in each period.
func (c *converter) each(value func(period int) float64) model.Series {
	s := make(model.Series, len(c.periods))
	for p := range s {
		s[p] = value(p)
	}
	return compact(s)
}

// bounds returns the least and the most that the entries with these first labels allow.
// An FX value sets both.
func (c *converter) bounds(name string, labels ...string) (least, most model.Series) {
	get := func(kind string, fallback float64) model.Series {
		return c.byPeriod(c.one(name, append(slices.Clip(labels), kind)...), fallback)
	}
	lower, upper, fixed := get("LO", math.Inf(-1)), get("UP", math.Inf(1)), get("FX", none)
	return c.each(func(p int) float64 { return orElse(fixed.At(p), lower.At(p)) }), c.each(func(p int) float64 { return orElse(fixed.At(p), upper.At(p)) })
}
