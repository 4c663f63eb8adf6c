package model

import (
	"fmt"
	"math"
	"strconv"
)

const (
	// shareTolerance is how far shares may miss a sum of 1, and shareRounding how far without a warning.
	shareTolerance = 1e-3
	shareRounding  = 1e-6
	// largest keeps products of a few inputs finite, and below what LP files read as infinite.
	largest = 1e20
)

// domain is the values that a key may take.
type domain struct {
	low, high float64
	// open leaves low out.
	open bool
	// none is the infinity that stands for no limit, or 0.
	none float64
}

var (
	anyNumber   = domain{low: -largest, high: largest}
	nonNegative = domain{high: largest}
	positive    = domain{high: largest, open: true}
	fraction    = domain{high: 1}
	efficiency  = domain{high: 1, open: true}
	growthRate  = domain{low: -1, high: largest, open: true}
	anyMinimum  = domain{low: -math.MaxFloat64, high: largest, none: math.Inf(-1)}
	anyMaximum  = domain{low: -largest, high: math.MaxFloat64, none: math.Inf(1)}
	minimum     = domain{high: largest, none: math.Inf(-1)}
	maximum     = domain{high: math.MaxFloat64, none: math.Inf(1)}
	minFraction = domain{high: 1, none: math.Inf(-1)}
	maxFraction = domain{high: 1, none: math.Inf(1)}
)

func (d domain) holds(v float64) bool {
	return (v > d.low || v == d.low && !d.open) && v <= d.high || d.none != 0 && v == d.none
}

// demands words the rule that v breaks.
func (d domain) demands(v float64) string {
	switch {
	case math.IsNaN(v) || math.IsInf(v, 0):
		return "a finite number"
	case math.Abs(v) > largest:
		return "no larger in size than " + show(largest)
	case d.high < largest && d.open:
		return fmt.Sprintf("above %s and at most %s", show(d.low), show(d.high))
	case d.high < largest:
		return fmt.Sprintf("from %s to %s", show(d.low), show(d.high))
	case d.open:
		return "above " + show(d.low)
	}
	return show(d.low) + " or more"
}

// show writes a number without the noise of its last bits.
func show(v float64) string { return strconv.FormatFloat(v, 'g', 10, 64) }

// when names a period in a message, unless none of the series changes over time.
func (c *checker) when(period int, series ...Series) string {
	for _, s := range series {
		if len(s) > 1 && period < len(c.Periods) {
			return " in " + strconv.Itoa(c.Periods[period].Start)
		}
	}
	return ""
}

// fits reports whether every series can be read in every period.
func (c *checker) fits(series ...Series) bool {
	for _, s := range series {
		if len(s) > 1 && len(s) != len(c.Periods) {
			return false
		}
	}
	return true
}

// series checks the length and the values of the series under k's key name, and reports whether both are right.
func (c *checker) series(k *key, name string, s Series, d domain) bool {
	if !c.fits(s) {
		c.fail(k.at(name), "there are %d values for %d periods", len(s), len(c.Periods)).suggest("give one value, or one for each period")
		return false
	}
	for p, v := range s {
		if !d.holds(v) {
			f := c.fail(k.at(name), "must be %s, not %s%s", d.demands(v), show(v), c.when(p, s))
			if d.high == 1 && v >= 2 && v <= 100 {
				f.suggest("for %s %% write %s", show(v), show(v/100))
			}
			return false
		}
	}
	return true
}

// required is series for a key that has no default.
func (c *checker) required(k *key, name string, s Series, d domain) bool {
	if len(s) == 0 {
		c.fail(k, "%s is missing", name)
		return false
	}
	return c.series(k, name, s, d)
}

func (c *checker) number(k *key, name string, v float64, d domain) bool {
	return c.series(k, name, Series{v}, d)
}

// single checks a series that stands for one number over the whole horizon.
func (c *checker) single(k *key, name string, s Series, d domain) bool {
	if len(s) > 1 {
		c.fail(k.at(name), "must be one number for the whole horizon, not a value for each period")
		return false
	}
	return c.series(k, name, s, d)
}

// share checks a series that is normally at most 1, but exceeds it in some real models.
func (c *checker) share(k *key, name string, s Series) bool {
	if !c.series(k, name, s, nonNegative) {
		return false
	}
	c.warnAboveOne(k.at(name), s)
	return true
}

func (c *checker) warnAboveOne(k *key, s Series) bool {
	for p, v := range s {
		if v > 1 {
			if f := c.warn(k, "%s%s is above 1", show(v), c.when(p, s)); v >= 2 {
				f.suggest("for %s %% write %s", show(v), show(v/100))
			}
			return true
		}
	}
	return false
}

// rate checks a discount or hurdle rate, if there is one.
func (c *checker) rate(k *key, rate *float64) {
	switch {
	case rate == nil || !c.number(k.parent, k.name, *rate, growthRate):
	case *rate >= 1:
		c.warn(k, "%s means %s %% a year", show(*rate), show(*rate*100)).suggest("did you mean %s?", show(*rate/100))
	case *rate < 0:
		c.warn(k, "%s is a negative rate", show(*rate))
	}
}

func (c *checker) capacityToActivity(k *key, v float64) {
	if v != 0 {
		c.number(k, "capacity_to_activity", v, positive)
	}
}

// ordered reports the first period in which a minimum is above its maximum.
func (c *checker) ordered(k *key, minName string, least Series, maxName string, most Series) {
	if len(least) == 0 || len(most) == 0 || !c.fits(least, most) {
		return
	}
	for p := range max(len(least), len(most)) {
		if least.Min(p) > most.Max(p) {
			c.fail(k.at(minName), "%s is above %s, %s,%s", show(least.Min(p)), maxName, show(most.Max(p)), c.when(p, least, most)+" so both cannot hold").
				suggest("lower the one or raise the other")
			return
		}
	}
}

// limits checks the keys min_NAME and max_NAME.
func (c *checker) limits(k *key, minName string, least Series, maxName string, most Series) {
	if low, high := c.series(k, minName, least, minimum), c.series(k, maxName, most, maximum); low && high {
		c.ordered(k, minName, least, maxName, most)
	}
}

// sliced checks a value by slice, and reports whether it can be read in every period and slice.
func (c *checker) sliced(k *key, name string, s Sliced, d domain) bool {
	switch len(s) {
	case 0:
		return true
	case 1:
		return c.series(k, name, s[0], d)
	case len(c.Slices):
		ok, under := true, k.at(name)
		for i, value := range s {
			ok = c.series(under, c.Slices[i].Name, value, d) && ok
		}
		return ok
	}
	c.fail(k.at(name), "there are %d values for %d slices", len(s), len(c.Slices)).suggest("give one value, or one for each slice")
	return false
}

// profile checks shares by slice of a yearly amount. They do not matter while that is 0.
func (c *checker) profile(k *key, name string, s Sliced, amount Series) {
	if len(s) == 0 || !c.sliced(k, name, s, nonNegative) || !c.fits(amount) {
		return
	}
	for _, slice := range c.Slices {
		if !c.fits(slice.Share) {
			return
		}
	}
	c.sumsToOne(k.at(name), func(period int) (sum float64) {
		for i, slice := range c.Slices {
			sum += s.Or(period, i, slice.Share.At(period))
		}
		if sum == 0 && amount.At(period) == 0 {
			return 1
		}
		return sum
	})
}

// sumsToOne reports the period in which shares miss 1 by most. Those that miss it by little are kept as they are.
func (c *checker) sumsToOne(k *key, sum func(period int) float64) {
	sums, worst, varies := make(Series, len(c.Periods)), 0, false
	for p := range sums {
		sums[p] = sum(p)
		varies = varies || sums[p] != sums[0]
		if math.Abs(sums[p]-1) > math.Abs(sums[worst]-1) {
			worst = p
		}
	}
	if !varies {
		sums = sums[:min(1, len(sums))]
	}
	switch total := sums.Or(worst, 1); {
	case math.Abs(total-1) > shareTolerance*(1+shareRounding):
		f := c.fail(k, "the shares sum to %s%s, not 1", show(total), c.when(worst, sums))
		if f.suggest("make them add up to 1"); math.Abs(total/100-1) <= shareTolerance {
			f.suggest("write percentages as 25%% or as 0.25")
		}
	case math.Abs(total-1) > shareRounding:
		c.warn(k, "the shares sum to %s%s, not quite 1; they are used as they are", show(total), c.when(worst, sums))
	}
}

// named checks a series for each name, and the names too unless known is nil.
func (c *checker) named(k *key, name string, list []Named, known *names, d domain) {
	if len(list) == 0 {
		return
	}
	k = k.at(name)
	if len(list) > 1 || list[0].Name == "" {
		unique(c, k, "entry", list, func(n *Named) string { return n.Name })
	}
	for _, entry := range list {
		if known != nil && entry.Name != "" && !known.has(entry.Name) {
			c.refer(k.at(entry.Name), entry.Name, known)
		}
		c.series(k, entry.Name, entry.Value, d)
	}
}

// given says whether a key has a value.
type given struct {
	name string
	is   bool
}

// unused reports each key that is given although it can have no effect, and why.
func (c *checker) unused(k *key, why, suggestion string, keys ...given) {
	for _, g := range keys {
		if g.is {
			c.fail(k.at(g.name), "has no effect, because %s", why).suggest("%s", suggestion)
		}
	}
}

// anyPositive reports whether a series is above 0 in some period, or unknown.
func anyPositive(s Series) bool {
	for _, v := range s {
		if v > 0 || math.IsNaN(v) {
			return true
		}
	}
	return false
}
