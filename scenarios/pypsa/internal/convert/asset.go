package convert

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"intertie/model"
	"intertie/scenarios/pypsa/internal/network"
)

// asset is an item with a nominal capacity. PyPSA chooses that once, for all the periods in which the asset is active.
type asset struct {
	*network.Item
	// The asset is active from period first to last.
	first, last int
	// A fixed capacity is least, and so is most.
	extendable  bool
	least, most float64
	// weight is the sum of the objective weightings of its periods.
	weight float64
	// size is a term that reads its capacity, and flows are those whose activities add up to its p.
	size  model.Term
	flows []model.Term
}

func nominalOf(item *network.Item) string {
	switch item.Kind {
	case network.Store:
		return "e_nom"
	case network.Line, network.Transformer:
		return "s_nom"
	}
	return "p_nom"
}

// span returns the first and last period in which an item is active; last is less if there is none.
// Without investment periods PyPSA does not look at build_year and lifetime.
func (c *converter) span(item *network.Item) (first, last int) {
	first, last = len(c.periods), -1
	for p, period := range c.periods {
		built, year := item.Number("build_year"), float64(period.Year)
		if c.network.Snapshots.Periods == nil || built <= year && year < built+item.Number("lifetime") {
			first, last = min(first, p), p
		}
	}
	return first, last
}

// newAsset returns nil for an item that is never active.
func (c *converter) newAsset(item *network.Item) (*asset, error) {
	nominal := nominalOf(item)
	a := &asset{Item: item, extendable: item.Is(nominal + "_extendable"), least: item.Number(nominal), most: item.Number(nominal)}
	if a.first, a.last = c.span(item); a.last < a.first {
		c.Note("assets that are active in no period are left out", item.String())
		return nil, nil
	}
	for _, period := range c.periods[a.first : a.last+1] {
		a.weight += period.Objective
	}
	if a.extendable {
		a.least, a.most = max(0, item.Number(nominal+"_min")), item.Number(nominal+"_max")
		if set := item.Number(nominal + "_set"); isSet(set) {
			a.least, a.most = max(a.least, set), min(a.most, set)
		}
		if unit := item.Number(nominal + "_mod"); unit > 0 {
			const roundingTol = 1e-9
			a.least = unit * math.Ceil(a.least/unit-roundingTol)
		}
		if cost := item.Number("capital_cost"); cost != 0 {
			c.Constant += cost * a.weight * item.Number(nominal)
		}
	}
	switch {
	case a.least < 0:
		return nil, fmt.Errorf("%s must be 0 or more, not %v", nominal, a.least)
	case a.least > a.most || a.extendable && math.IsInf(a.least, 0):
		return nil, fmt.Errorf("no capacity meets %[1]s_min, %[1]s_max, %[1]s_set and %[1]s_mod together", nominal)
	}
	c.loseUnsupported(item)
	return a, nil
}

// loseUnsupported names what would make the problem other than linear, and the attributes of releases after 1.0.
func (c *converter) loseUnsupported(item *network.Item) {
	if item.Is("committable") {
		c.Lose("unit commitment (committable), with its minimum output", item.String())
	}
	if !item.Values("marginal_cost_quadratic").Is(0) {
		c.Lose("quadratic costs (marginal_cost_quadratic)", item.String())
	}
	later := []string{"overnight_cost", "fom_cost", "maintainable", "delay", "p_init", "phase_shift_min", "phase_shift_max"}
	for _, column := range item.Columns() {
		if value := item.Number(column); slices.Contains(later, strings.TrimRight(column, "0123456789")) && isSet(value) && (value != 0 || column == "overnight_cost") {
			c.Lose("the attribute "+column, item.String())
		}
	}
}

// isEmpty reports whether the asset has no capacity and can get none.
func (a *asset) isEmpty() bool { return a.most == 0 && !a.extendable }

// during returns the series that has one value while the asset is active, and another before and after.
func (c *converter) during(a *asset, active, otherwise float64) model.Series {
	return c.byPeriod(func(p int) float64 {
		if a.first <= p && p <= a.last {
			return active
		}
		return otherwise
	})
}

// atStart returns the series that has one value in the asset's first period, and another in the rest.
func (c *converter) atStart(a *asset, value, otherwise float64) model.Series {
	return c.during(&asset{first: a.first, last: a.first}, value, otherwise)
}

// capacity returns an asset's capacity, which stands from its first period to the one given.
func (c *converter) capacity(a *asset, until int) model.Capacity {
	switch {
	case a.extendable:
		capacity := c.extension(a, until, a.Number("capital_cost"), a.least, a.most)
		if unit := a.Number(nominalOf(a.Item) + "_mod"); unit > 0 {
			capacity.UnitSize = model.Series{unit}
		}
		return capacity
	case math.IsInf(a.least, 1): // as much as is wanted, for nothing
		return c.extension(a, until, 0, 0, a.most)
	}
	return model.Capacity{Residual: c.during(&asset{first: a.first, last: until}, a.least, 0)}
}

// extension returns a capacity that is built in the asset's first period, for what the yearly cost comes to over all its periods.
func (c *converter) extension(a *asset, until int, yearlyCost, least, most float64) model.Capacity {
	periods := c.Scenario.Periods
	capacity := model.Capacity{Life: float64(periods[until].Start + periods[until].Years - periods[a.first].Start)}
	capacity.InvestCost = model.Series{yearlyCost * a.weight / c.Scenario.Discounting(nil).Investment(a.first, &capacity)}
	if least > 0 {
		capacity.MinNew = c.atStart(a, least, 0)
	}
	if limit := c.atStart(a, most, 0); len(limit) > 1 || !math.IsInf(most, 1) {
		capacity.MaxNew = limit
	}
	return capacity
}

// tie makes one capacity a multiple of another, in a region and at all times.
func (c *converter) tie(name string, capacity model.Term, factor float64, of model.Term) {
	of.Coefficient = model.Series{-factor}
	c.Scenario.Constraints = append(c.Scenario.Constraints, model.Constraint{
		Name: c.constraintNames.take(name), Terms: []model.Term{capacity, of}, Min: model.Series{0}, Max: model.Series{0},
	})
}

func (r *region) term(quantity model.Quantity, item string) model.Term {
	return model.Term{Quantity: quantity, Regions: []string{r.Name}, Technologies: []string{item}}
}
