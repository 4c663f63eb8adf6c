package model

import (
	"math"
	"slices"
	"strconv"

	"intertie/internal/words"
)

const (
	// shareTolerance is how far shares may miss a sum of 1, and shareRounding how far without a warning.
	shareTolerance = 1e-3
	shareRounding  = 1e-6
)

// show writes a number without the noise of its last bits.
func show(v float64) string { return words.Digits(v, 10) }

// when names a period in a message, unless none of the series changes over time.
func (c *checker) when(period int, series ...Series) string {
	for _, s := range series {
		if len(s) > 1 && period < len(c.Periods) {
			return " in " + strconv.Itoa(c.Periods[period].Start)
		}
	}
	return ""
}

func (c *checker) warnAboveOne(k *key, s Series) bool {
	for p, v := range s {
		if v > 1 {
			if f := c.warn(k, "%s%s is above 1", show(v), c.when(p, s)); v >= 2 && v <= 100 {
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
	case rate == nil:
	case *rate >= 1:
		c.warn(k, "%s means %s %% a year", show(*rate), show(*rate*100)).suggest("did you mean %s?", show(*rate/100))
	case *rate < 0:
		c.warn(k, "%s is a negative rate", show(*rate))
	}
}

// ordered reports the first period in which a minimum is above its maximum.
func (c *checker) ordered(k *key, minName string, least Series, maxName string, most Series) {
	if len(least) == 0 || len(most) == 0 {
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

// profile checks shares by slice of a yearly amount. They do not matter while that is 0.
func (c *checker) profile(k *key, name string, s Sliced, amount Series) {
	negative := func(share Series) bool { return slices.ContainsFunc(share, isNegative) }
	if len(s) == 0 || slices.ContainsFunc(s, negative) {
		return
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

// named checks that the names of a list are given once, and are known unless known is nil.
func (c *checker) named(k *key, name string, list []Named, known *names) {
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
	return slices.ContainsFunc(s, func(v float64) bool { return v > 0 || math.IsNaN(v) })
}
