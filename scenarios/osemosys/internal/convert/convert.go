package convert

import (
	"fmt"
	"math"

	"intertie/model"
	"intertie/scenarios/internal/series"
	"intertie/scenarios/osemosys/internal/dataset"
)

type converter struct {
	*dataset.Data
	scenario *model.Scenario
	// unlimited is the value from which an upper limit is read as none.
	unlimited float64
	// largeLimits counts the upper limits that look as if they meant none.
	largeLimits int
}

// Convert restates a model, with a value for every year in each series.
// Upper limits of unlimited or more are read as none, unless it is 0.
func Convert(data *dataset.Data, unlimited float64) (*model.Scenario, error) {
	c := &converter{Data: data, scenario: &model.Scenario{}, unlimited: unlimited}
	if unlimited == 0 {
		c.unlimited = math.Inf(1)
	}
	if err := c.calendar(); err != nil {
		return nil, err
	}
	for _, fuel := range c.Members(dataset.Fuel) {
		c.scenario.Commodities = append(c.scenario.Commodities, model.Commodity{Name: fuel})
	}
	for _, name := range c.Members(dataset.Region) {
		if err := c.region(name); err != nil {
			return nil, err
		}
	}
	c.trades()
	c.warnOfOrphans()
	c.separateNames()
	c.remarkOnLargeLimits()
	return c.scenario, nil
}

// regionConverter is one region being converted.
type regionConverter struct {
	*converter
	*model.Region
	// produced holds the fuels that some technology gives.
	produced map[string]bool
	// reserveLoad holds the terms that the reserve margin must cover.
	reserveLoad []model.Term
}

func (c *converter) region(name string) error {
	r := regionConverter{converter: c, Region: &model.Region{Name: name}, produced: c.producedIn(name)}
	r.reserveLoad = r.taggedOutputs(dataset.ReserveFuel, dataset.ReserveMargin)
	if err := r.discounting(); err != nil {
		return err
	}
	for _, technology := range c.Members(dataset.Technology) {
		r.technology(technology)
	}
	if err := r.storages(); err != nil {
		return err
	}
	for _, fuel := range c.Members(dataset.Fuel) {
		r.demand(fuel)
	}
	for _, emission := range c.Members(dataset.Emission) {
		r.emission(emission)
	}
	r.reserveMargin()
	r.renewableTarget()
	c.scenario.Regions = append(c.scenario.Regions, *r.Region)
	return nil
}

// discounting gives the scenario the first region's terms, and the others their own if they differ.
func (r regionConverter) discounting() error {
	rate, method := r.Value(dataset.DiscountRate, r.Name), r.Value(dataset.DepreciationMethod, r.Name)
	depreciation := map[float64]model.Depreciation{1: model.SinkingFund, 2: model.StraightLine}[method]
	if depreciation == "" {
		return fmt.Errorf("DepreciationMethod[%s] is %v; it must be 1 (sinking fund) or 2 (straight line)", r.Name, method)
	}
	if rate < 0 {
		return fmt.Errorf("DiscountRate[%s] is %v; it cannot be negative", r.Name, rate)
	}
	if len(r.scenario.Regions) == 0 {
		r.scenario.DiscountRate, r.scenario.Depreciation = rate, depreciation
	}
	if rate != r.scenario.DiscountRate {
		r.DiscountRate = &rate
	}
	if depreciation != r.scenario.Depreciation {
		r.Depreciation = depreciation
	}
	return nil
}

// of names something of this region in a message.
func (r regionConverter) of(name string) string {
	if len(r.Members(dataset.Region)) == 1 {
		return name
	}
	return r.Name + "/" + name
}

// upper reads an upper limit, in which -1 means none.
func (c *converter) upper(p *dataset.Parameter, indices ...string) model.Series {
	limit := series.Map(c.Series(p, indices...), func(v float64) float64 {
		if v >= min(c.unlimited, series.LooksUnlimited) && (v >= c.unlimited || allNines(v)) {
			c.largeLimits++
		}
		if v == dataset.NoLimit || v >= c.unlimited {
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
	case math.IsInf(c.unlimited, 1):
		c.Note(fmt.Sprintf("%d upper limits such as 99999 are kept, as in OSeMOSYS; "+
			"--unlimited 99999 reads them as none, for a shorter file", c.largeLimits))
	default:
		c.Warn(fmt.Sprintf("upper limits of %v or more are read as none; "+
			"the optimum differs from that of OSeMOSYS if one of them binds", c.unlimited))
	}
}
