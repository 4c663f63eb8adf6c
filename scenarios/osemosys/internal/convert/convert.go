package convert

import (
	"cmp"
	"fmt"
	"math"

	"intertie/internal/lists"
	"intertie/model"
	"intertie/scenarios/osemosys/internal/dataset"
)

// Options adjust a conversion.
type Options struct {
	// Unlimited, unless it is 0, is the value from which an upper limit is read as none.
	Unlimited float64
	// WholeUnits keeps CapacityOfOneTechnologyUnit.
	WholeUnits bool
}

type converter struct {
	*dataset.Data
	Options
	scenario *model.Scenario
	// unplaced are the slices that are in no season.
	unplaced []string
	// largeLimits counts the upper limits that look as if they meant none.
	largeLimits int
}

// Convert restates a model, with a value for every period in each series.
func Convert(data *dataset.Data, options Options) (*model.Scenario, error) {
	c := &converter{Data: data, Options: options, scenario: &model.Scenario{Periods: data.Periods}}
	c.Unlimited = cmp.Or(c.Unlimited, math.Inf(1))
	if err := c.calendar(); err != nil {
		return nil, err
	}
	c.scenario.Commodities = lists.Map(c.Members(dataset.Fuel), func(fuel string) model.Commodity { return model.Commodity{Name: fuel} })
	var regions []regionConverter
	for _, name := range c.Members(dataset.Region) {
		r := regionConverter{converter: c, Region: &model.Region{Name: name}, produced: c.producedIn(name)}
		if err := r.convert(); err != nil {
			return nil, err
		}
		regions, c.scenario.Regions = append(regions, r), append(c.scenario.Regions, *r.Region)
	}
	for _, name := range c.Members(dataset.RegionGroup) {
		c.group(name, regions)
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
	// method is DepreciationMethod, which some formulations apply to storage alone.
	method model.Depreciation
	// produced holds the fuels that some technology gives.
	produced map[string]bool
	// reserveLoad holds the terms that the reserve margin must cover.
	reserveLoad []model.Term
}

func (r *regionConverter) convert() error {
	r.reserveLoad = r.taggedOutputs(dataset.ReserveFuel, dataset.ReserveMargin)
	if err := r.discounting(); err != nil {
		return err
	}
	for _, technology := range r.Members(dataset.Technology) {
		r.technology(technology)
	}
	if err := r.storages(); err != nil {
		return err
	}
	r.reserveMargin()
	r.renewableTarget()
	for _, name := range r.Members(dataset.Constraint) {
		r.ownConstraint(name)
	}
	// The helpers are technologies that stand for equations. They come last, so that no tag counts them.
	var helpers []model.Technology
	for i := range r.Technologies {
		t := &r.Technologies[i]
		switch {
		case r.Formulation.In(dataset.AnyMUIO | dataset.CLEWs):
			r.modeRules(t)
			helpers = append(helpers, r.emissionsOfChange(t))
		case r.Formulation == dataset.Global:
			r.keepOperatingCost(t)
		}
		r.minUse(t)
		dropImpliedLimits(t)
	}
	for _, fuel := range r.Members(dataset.Fuel) {
		if r.demand(fuel); r.Formulation.In(dataset.AnyMUIO) {
			helpers = append(helpers, r.capacityInput(fuel))
		}
	}
	for _, t := range helpers {
		if len(t.Modes) > 0 {
			r.Note("these technologies are added, to take the inputs to capacity or to repeat the activity of the year before", r.of(t.Name))
			r.Technologies = append(r.Technologies, t)
		}
	}
	for _, emission := range r.Members(dataset.Emission) {
		r.emission(emission)
	}
	return nil
}

var depreciations = map[float64]model.Depreciation{1: model.SinkingFund, 2: model.StraightLine}

// discounting gives the scenario the first region's terms, and the others their own if they differ.
func (r *regionConverter) discounting() error {
	rate, method := r.Value(dataset.DiscountRate, r.Name), r.Value(dataset.DepreciationMethod, r.Name)
	if r.method = depreciations[method]; r.method == "" {
		return fmt.Errorf("DepreciationMethod[%s] is %v; it must be 1 (sinking fund) or 2 (straight line)", r.Name, method)
	}
	if rate < 0 {
		return fmt.Errorf("DiscountRate[%s] is %v; it cannot be negative", r.Name, rate)
	}
	depreciation := r.method
	if r.Formulation == dataset.MUIO53 {
		depreciation = model.StraightLine
	} else if r.Formulation.In(dataset.CLEWs|dataset.Global) && r.method == model.StraightLine {
		r.Note(r.Formulation.String() + " depreciates technologies by a sinking fund, whatever DepreciationMethod says")
		depreciation = model.SinkingFund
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

func (r regionConverter) ofMode(technology, mode string) string {
	return r.of(technology) + " (mode " + mode + ")"
}

// of names something of this region in a message.
func (r regionConverter) of(name string) string {
	if len(r.Members(dataset.Region)) == 1 {
		return name
	}
	return r.Name + "/" + name
}
