package digest

import (
	"cmp"
	"slices"

	"intertie/internal/lists"
	"intertie/model"
)

// LevelisedParts name the parts of a levelised cost.
var LevelisedParts = [...]string{"Investment", "Fixed", "Variable", "Fuel", "Emissions"}

const (
	investmentPart = iota
	fixedPart
	variablePart
	fuelPart
	emissionsPart
)

// Levelised is what a technology's output of the main commodity costs and fetches over the horizon:
//
//	levelised cost = Σ discounted costs / Σ_p w_p output_p,   market value = Σ_p w_p Σ_s price × output / Σ_p w_p output_p
//
// Fuel is the inputs less any other outputs, and with the emissions is valued at marginal prices.
type Levelised struct {
	Region, Technology string
	// Output is that of the mean year.
	Output float64
	// The others are discounted sums.
	energy, revenue float64
	costs           [len(LevelisedParts)]float64
}

// Add joins another technology to this one.
func (l *Levelised) Add(other Levelised) {
	l.Output, l.energy, l.revenue = l.Output+other.Output, l.energy+other.energy, l.revenue+other.revenue
	for i, cost := range other.costs {
		l.costs[i] += cost
	}
}

// PerUnit returns the parts of the levelised cost, and the market value, times a factor.
func (l Levelised) PerUnit(factor float64) (parts []float64, value float64) {
	return lists.Map(l.costs[:], func(cost float64) float64 { return factor * cost / l.energy }), factor * l.revenue / l.energy
}

// yearlyWeights returns w_p by region. It is read from the costs where there are any, since a
// region may have its own discount rate.
func (c *Case) yearlyWeights() map[string][]float64 {
	weights, discounting := map[string][]float64{}, model.Discounting{Periods: c.Outline.Periods, Rate: c.Outline.DiscountRate}
	for _, region := range c.Regions {
		weights[region] = lists.Make(len(c.Years), discounting.Yearly)
	}
	for _, x := range c.Plan.Costs {
		if p := c.Period(x.Period); weights[x.Region] != nil && x.Undiscounted != 0 && (x.Kind == model.FixedCost || x.Kind == model.VariableCost) {
			weights[x.Region][p] = x.Discounted / x.Undiscounted * float64(c.Outline.Periods[p].Years)
		}
	}
	return weights
}

// levelise returns the technologies and storages that give the main commodity.
func (c *Case) levelise() (found []Levelised) {
	index, weights := map[item]int{}, c.yearlyWeights()
	for _, x := range c.Given {
		if key, p := (item{x.Region, x.Technology}), c.Period(x.Period); c.makesMain(x) && x.Value > 0 && weights[x.Region] != nil {
			if _, known := index[key]; !known {
				index[key], found = len(found), append(found, Levelised{Region: x.Region, Technology: x.Technology})
			}
			found[index[key]].Add(Levelised{Output: x.Value * c.weight(p), energy: x.Value * weights[x.Region][p]})
		}
	}
	var values model.Worth
	if c.WeatherYears() != nil {
		values = c.Result.Weather.Worth
	} else {
		values = c.Plan.Worth()
	}
	// worth returns the entry of a row's technology, if it has one, and the row's discounted worth.
	worth := func(x model.Throughput) (*Levelised, float64) {
		i, known := index[item{x.Region, x.Technology}]
		if !known {
			return nil, 0
		}
		return &found[i], weights[x.Region][c.Period(x.Period)] * x.Value
	}
	for _, x := range values.Outputs {
		if l, v := worth(x); l != nil && c.InFamily(x.Commodity) {
			l.revenue += v
		} else if l != nil {
			l.costs[fuelPart] -= v
		}
	}
	for _, x := range values.Inputs {
		if l, v := worth(x); l != nil {
			l.costs[fuelPart] += v
		}
	}
	for _, x := range values.Emissions {
		if l, v := worth(x); l != nil {
			l.costs[emissionsPart] += v
		}
	}
	parts := map[model.CostKind]int{
		model.InvestmentCost: investmentPart, model.ClosingCost: investmentPart, model.FixedCost: fixedPart, model.VariableCost: variablePart,
	}
	for _, x := range c.Plan.Costs {
		if i, known := index[item{x.Region, x.Item}]; known {
			if part, own := parts[x.Kind]; own {
				found[i].costs[part] += x.Discounted
			}
		}
	}
	return found
}

// LevelisedGroups joins the technologies of all regions by group, the largest output first.
func (c *Case) LevelisedGroups() (groups []Levelised) {
	index := map[string]int{}
	for _, l := range c.Levelised {
		name := c.Group(l.Technology)
		if _, known := index[name]; !known {
			index[name], groups = len(groups), append(groups, Levelised{Technology: name})
		}
		groups[index[name]].Add(l)
	}
	slices.SortStableFunc(groups, func(a, b Levelised) int { return cmp.Compare(b.Output, a.Output) })
	return groups
}
