package convert

import (
	"slices"

	"intertie/model"
	"intertie/scenarios/internal/series"
	"intertie/scenarios/osemosys/internal/dataset"
)

// addConstraint leaves out one that has no terms or no bound, and gives it a name that no other has.
func (c *converter) addConstraint(rule model.Constraint) {
	if len(rule.Terms) == 0 || len(rule.Min)+len(rule.Max) == 0 {
		return
	}
	for slices.ContainsFunc(c.scenario.Constraints, func(other model.Constraint) bool { return other.Name == rule.Name }) {
		rule.Name += "_"
	}
	c.scenario.Constraints = append(c.scenario.Constraints, rule)
}

func (r regionConverter) constrain(c model.Constraint) {
	if len(r.Members(dataset.Region)) > 1 {
		c.Name = r.Name + "_" + c.Name
	}
	r.addConstraint(c)
}

func (r regionConverter) term(quantity model.Quantity, coefficient model.Series, technologies ...string) model.Term {
	return model.Term{Quantity: quantity, Coefficient: coefficient, Regions: []string{r.Name}, Technologies: technologies}
}

func (c *converter) producedIn(region string) map[string]bool {
	produced := map[string]bool{}
	note := func(p *dataset.Parameter, gives func(model.Series) bool, technology, mode string) {
		for _, ratio := range c.Ratios(p, region, technology, mode) {
			produced[ratio.Name] = produced[ratio.Name] || gives(ratio.Value)
		}
	}
	for _, technology := range c.Members(dataset.Technology) {
		for _, mode := range c.Members(dataset.Mode) {
			note(dataset.OutputRatio, series.Positive, technology, mode)
			note(dataset.InputRatio, series.Negative, technology, mode)
		}
	}
	return produced
}

// reserveMargin adds RM1-3, in each slice:
//
//	Σ tag × k × capacity ≥ ReserveMargin × the rate at which the tagged fuels are produced
func (r regionConverter) reserveMargin() {
	if len(r.reserveLoad) == 0 {
		return
	}
	firm := r.taggedTechnologies(model.OfCapacity, func(t *model.Technology) model.Series {
		return series.Scale(r.Series(dataset.ReserveTechnology, r.Name, t.Name), t.CapacityToActivity)
	})
	r.constrain(model.Constraint{Name: "reserve_margin", Per: model.PerSlice, Terms: append(firm, r.reserveLoad...), Min: model.Series{0}})
}

// renewableTarget adds RE1-4, in each year:
//
//	all that the tagged technologies produce ≥ target × what is produced of the tagged fuels
func (r regionConverter) renewableTarget() {
	all := r.taggedOutputs(dataset.RenewableFuel, dataset.RenewableTarget)
	switch {
	case len(all) == 0:
		return
	case r.Formulation == dataset.TZ:
		for _, fuel := range all {
			terms := r.renewableShare(fuel.Commodity, r.lower(dataset.RenewableTarget, r.Name), model.Series{1})
			r.constrain(model.Constraint{Name: "renewable_" + fuel.Commodity, Terms: terms, Min: whereGiven(fuel.Coefficient)})
		}
		return
	case r.Formulation != dataset.Standard && len(r.scenario.Slices) > 1:
		r.Warn(r.Formulation.String() + " measures REMinProductionTarget against the sum of the slices' rates, without YearSplit (RE4), " +
			"which makes it far tighter than it reads; so does the scenario")
		all = r.asRates(all)
	}
	renewable := r.taggedTechnologies(model.OfOutput, func(t *model.Technology) model.Series {
		if !slices.ContainsFunc(t.Modes, func(m model.Mode) bool { return len(m.Outputs) > 0 }) {
			return nil
		}
		return r.Series(dataset.RenewableTechnology, r.Name, t.Name)
	})
	r.constrain(model.Constraint{Name: "renewable_target", Terms: append(renewable, all...), Min: model.Series{0}})
}

// asRates returns terms that add up the yearly rate in each slice, and not its energy.
func (r regionConverter) asRates(terms []model.Term) []model.Term {
	var rates []model.Term
	for _, term := range terms {
		for _, slice := range r.scenario.Slices {
			rate := term
			rate.Coefficient, rate.Slices = series.Quotient(term.Coefficient, slice.Share), []string{slice.Name}
			rates = append(rates, rate)
		}
	}
	return rates
}

// taggedOutputs returns -factor × tag × output for each tagged fuel.
func (r regionConverter) taggedOutputs(tags, factor *dataset.Parameter) []model.Term {
	var terms []model.Term
	weight := series.Scale(r.lower(factor, r.Name), -1)
	for _, fuel := range r.Members(dataset.Fuel) {
		if coefficient := series.Product(weight, r.Series(tags, r.Name, fuel)); r.produced[fuel] && !series.Is(coefficient, 0) {
			terms = append(terms, model.Term{Quantity: model.OfOutput, Coefficient: coefficient, Regions: []string{r.Name}, Commodity: fuel})
		}
	}
	return terms
}

// taggedTechnologies returns a term for each set of technologies that have the same weight.
func (r regionConverter) taggedTechnologies(quantity model.Quantity, weigh func(*model.Technology) model.Series) []model.Term {
	var terms []model.Term
	for _, t := range r.Technologies {
		weight := weigh(&t)
		if series.Is(weight, 0) {
			continue
		}
		i := slices.IndexFunc(terms, func(term model.Term) bool { return slices.Equal(term.Coefficient, weight) })
		if i < 0 {
			i, terms = len(terms), append(terms, r.term(quantity, weight))
		}
		terms[i].Technologies = append(terms[i].Technologies, t.Name)
	}
	return terms
}
