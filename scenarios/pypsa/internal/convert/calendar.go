package convert

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"time"

	"intertie/internal/lists"
	"intertie/internal/tabular"
	"intertie/internal/words"
	"intertie/model"
	"intertie/scenarios/internal/series"
	"intertie/scenarios/pypsa/internal/network"
)

const (
	hoursPerYear = 8760
	// anyYear names the one period of a network whose snapshots have no dates.
	anyYear = 2030
)

// calendar relates snapshots to periods and steps. Snapshot t is step t % steps of period t / steps.
type calendar struct {
	// periods are PyPSA's, or one of weight 1.
	periods []network.Period
	steps   int
	// costFactors turn a yearly cost into one that the scenario's discounting weighs as PyPSA weighs the original.
	costFactors model.Series
	// generation is each snapshot's weighting in sums of generation, over that in costs.
	generation network.Values
}

func (c *converter) setCalendar() error {
	snapshots, s := c.network.Snapshots, c.Scenario
	if c.periods = snapshots.Periods; c.periods == nil {
		year := anyYear
		if first, err := time.Parse(tabular.StampLayout, snapshots.Labels[0]); err == nil {
			year = first.Year()
		}
		c.periods = []network.Period{{Year: year, Snapshots: len(snapshots.Labels), Objective: 1, Years: 1}}
	}
	c.steps, c.generation = c.periods[0].Snapshots, snapshots.Generators.Over(snapshots.Objective)
	for _, p := range c.periods {
		if p.Snapshots != c.steps {
			return fmt.Errorf("the period %d has %d snapshots and %d has %d; a scenario has the same steps in every period",
				c.periods[0].Year, c.steps, p.Year, p.Snapshots)
		}
	}
	shares, hours := c.sliced(snapshots.Objective.Over(network.Values{hoursPerYear})), c.sliced(snapshots.Stores)
	for step, name := range stepNames(snapshots.Labels[:c.steps]) {
		s.Slices = append(s.Slices, model.Slice{Name: name, Share: shares[min(step, len(shares)-1)], Hours: hours[min(step, len(hours)-1)]})
	}
	c.setPeriods()
	return nil
}

// stepNames keeps the labels if they tell the steps apart and cannot be taken for years.
func stepNames(labels []string) []string {
	seen := map[string]bool{"": true}
	for _, label := range labels {
		if _, err := strconv.ParseFloat(label, 64); err == nil || seen[label] {
			return lists.Make(len(labels), func(step int) string { return "t" + strconv.Itoa(step) })
		}
		seen[label] = true
	}
	return labels
}

// setPeriods gives each period the years that it stands for and finds the discount rate behind the weights, so that
// costs keep about their size. Any choice gives the same optimum, since costFactors make up for it.
func (c *converter) setPeriods() {
	s, whole := c.Scenario, true
	for p, period := range c.periods {
		overlaps := p+1 < len(c.periods) && float64(period.Year)+period.Years > float64(c.periods[p+1].Year)
		whole = whole && period.Years == math.Trunc(period.Years) && period.Years <= 100 && !overlaps
	}
	// PyPSA runs a storage through each period's snapshots once, however many years they stand for.
	whole = whole && !slices.ContainsFunc(c.network.All(network.StorageUnit, network.Store), func(item *network.Item) bool {
		return c.cycleOf(item) == model.NoCycle && (item.Is(nominalOf(item)) || item.Is(nominalOf(item)+"_extendable"))
	})
	for _, period := range c.periods {
		years := 1
		if whole {
			years = int(period.Years)
		}
		s.Periods = append(s.Periods, model.Period{Start: period.Year, Years: years})
	}
	if len(c.periods) > 1 {
		first, second := c.periods[0], c.periods[1]
		rate := math.Pow(first.Objective/first.Years/(second.Objective/second.Years), 1/float64(second.Year-first.Year)) - 1
		if rate > 0 && rate < 0.3 {
			s.DiscountRate = math.Round(rate*1e4) / 1e4
		}
	}
	for p, period := range c.periods {
		c.costFactors = append(c.costFactors, period.Objective/s.Discounting(nil).Yearly(p))
		if factor := c.costFactors[p]; math.Abs(factor-1) > 1e-12 {
			c.Note("so that each period weighs as in PyPSA, its running costs and its prices are multiplied by a factor",
				fmt.Sprintf("%s in %d", words.Digits(factor, 4), period.Year))
		}
	}
}

// sliced lays values out by step and period, as briefly as they allow.
func (c *calendar) sliced(values network.Values) model.Sliced {
	if values.Is(values[0]) {
		return model.Sliced{{values[0]}}
	}
	n, alike := len(c.periods), true
	sliced, cells := make(model.Sliced, c.steps), make([]float64, c.steps*n)
	for step := range sliced {
		s := model.Series(cells[step*n : (step+1)*n : (step+1)*n])
		for p := range s {
			s[p] = values[p*c.steps+step]
		}
		sliced[step] = brief(s)
		alike = alike && series.Equal(sliced[step], sliced[0])
	}
	if alike {
		return sliced[:1]
	}
	return sliced
}

// unless is sliced for a key that is left out when it has its default.
func (c *calendar) unless(values network.Values, fallback float64) model.Sliced {
	if values.Is(fallback) {
		return nil
	}
	return c.sliced(values)
}

// cost is unless for a running cost.
func (c *calendar) cost(values network.Values) model.Sliced {
	return c.unless(values.Times(c.spread(c.costFactors)), 0)
}

// spread gives each snapshot its period's value.
func (c *calendar) spread(s model.Series) network.Values {
	if series.Is(s, s[0]) {
		return network.Values{s[0]}
	}
	return lists.Make(len(c.periods)*c.steps, func(t int) float64 { return s[t/c.steps] })
}

// byPeriod returns the series of f.
func (c *calendar) byPeriod(f func(period int) float64) model.Series {
	return brief(lists.Make(len(c.periods), f))
}

func brief(s model.Series) model.Series {
	if series.Is(s, s[0]) {
		return s[:1]
	}
	return s
}

// twins returns a value as the two fields of a key take it: the first if it is the same in every step, or else the second.
func twins(values model.Sliced) (model.Series, model.Sliced) {
	if len(values) == 1 {
		return values[0], nil
	}
	return nil, values
}

func named(name string, values model.Sliced) model.Named {
	n := model.Named{Name: name}
	n.Value, n.ValueBySlice = twins(values)
	return n
}
