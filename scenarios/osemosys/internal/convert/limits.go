package convert

import (
	"fmt"
	"math"
	"slices"

	"intertie/model"
	"intertie/scenarios/internal/series"
	"intertie/scenarios/osemosys/internal/dataset"
)

// upper reads an upper limit, in which -1 means none.
func (c *converter) upper(p *dataset.Parameter, indices ...string) model.Series {
	limit := series.Map(c.Series(p, indices...), func(v float64) float64 {
		if v >= min(c.Unlimited, series.LooksUnlimited) && (v >= c.Unlimited || allNines(v)) {
			c.largeLimits++
		}
		if v == dataset.NoLimit && c.Formulation.In(dataset.AnyMUIO|dataset.CLEWs) && c.Stated(p, indices...) {
			c.Caveat(c.Formulation.String()+" takes an upper limit of -1 as it stands; here it is read as none", p.Name)
		}
		if v == dataset.NoLimit || v >= c.Unlimited {
			return math.Inf(1)
		}
		return v
	})
	return series.Unless(limit, math.Inf(1))
}

func allNines(v float64) bool { return math.Pow(10, math.Round(math.Log10(v+1))) == v+1 }

// lower reads a lower limit, in which 0 means none.
func (c *converter) lower(p *dataset.Parameter, indices ...string) model.Series {
	return series.Unless(series.Map(c.Series(p, indices...), func(v float64) float64 { return max(v, 0) }), 0)
}

func (c *converter) remarkOnLargeLimits() {
	switch {
	case c.largeLimits == 0:
	case math.IsInf(c.Unlimited, 1):
		c.Note(fmt.Sprintf("%d upper limits such as 99999 are kept, as in OSeMOSYS; "+
			"--unlimited 99999 reads them as none, for a shorter file", c.largeLimits))
	default:
		c.Caveat(fmt.Sprintf("upper limits of %v or more are read as none; "+
			"the optimum differs from that of OSeMOSYS if one of them binds", c.Unlimited))
	}
}

// dropImpliedLimits leaves out the large upper limits that others imply. A default of 99999
// would otherwise put four of them on every technology.
func dropImpliedLimits(t *model.Technology) {
	implied := func(limit, by model.Series) bool {
		return by != nil && slices.Min(limit) >= max(series.LooksUnlimited, slices.Max(by))
	}
	if c := &t.Capacity; c.MaxNew != nil && !series.Negative(c.Residual) && implied(c.MaxNew, c.Max) {
		c.MaxNew = nil
	}
	if t.MaxActivity != nil && implied(t.MaxActivity, t.MaxTotalActivity) {
		t.MaxActivity = nil
	}
}

// perPeriod turns an amount in each year into one in each period, and perYear the other way.
func (c *converter) perPeriod(s model.Series) model.Series { return c.timesYears(s, 1) }

func (c *converter) perYear(s model.Series) model.Series { return c.timesYears(s, -1) }

func (c *converter) timesYears(s model.Series, power float64) model.Series {
	s = slices.Clone(s)
	for p := range s {
		s[p] *= math.Pow(float64(c.Periods[p].Years), power)
	}
	return s
}
