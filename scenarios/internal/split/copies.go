package split

import (
	"slices"

	"intertie/internal/lists"
	"intertie/model"
	"intertie/scenarios/internal/series"
)

// canCopy reports whether a group of no country is a supply that each country can run for itself.
// Each activity in it must serve one purpose, so that it can be divided among the countries by
// what they use; and no country may feed it, or the copies would have to trade.
func (s *splitter) canCopy(group []item) bool {
	for _, it := range group {
		switch it.set {
		case Storage:
			return false
		case Technology:
			t := s.technologies[it.name]
			if len(t.CapacityFactor) > 1 || slices.ContainsFunc(t.Modes, func(m model.Mode) bool { return !s.servesOnePurpose(m) }) {
				return false
			}
		default:
			feeds := func(t item) bool { return s.home[t] != "" && gives(s.technologies[t.name].Modes, it.name) }
			if s.needed[it.name] && slices.ContainsFunc(s.neighbours[it], feeds) {
				return false
			}
		}
	}
	return true
}

// servesOnePurpose reports whether a mode makes one commodity of no country and touches no
// country, or makes none and touches one country at most.
func (s *splitter) servesOnePurpose(m model.Mode) bool {
	stateless := lists.Filter(m.Outputs, func(out model.Named) bool { return s.home[item{Fuel, out.Name}] == "" && s.needed[out.Name] })
	return len(stateless)+len(s.countriesOf(m)) <= 1
}

// countriesOf returns the regions whose commodities and storages a mode touches.
func (s *splitter) countriesOf(m model.Mode) []string {
	var countries []string
	for _, it := range reach(m) {
		if home := s.home[it]; home != "" && !slices.Contains(countries, home) {
			countries = append(countries, home)
		}
	}
	return countries
}

// gives reports whether some mode has a commodity as an output, or has any output if none is named.
func gives(modes []model.Mode, commodity string) bool {
	return slices.ContainsFunc(modes, func(m model.Mode) bool {
		return model.Lookup(m.Outputs, commodity) != nil || (commodity == "" && len(m.Outputs) > 0)
	})
}

// modesIn returns the modes that a technology has in a region: of a copy, those that touch no other.
func (s *splitter) modesIn(region string, t *model.Technology) []model.Mode {
	if s.copies[item{Technology, t.Name}] == nil {
		return t.Modes
	}
	return slices.DeleteFunc(slices.Clone(t.Modes), func(m model.Mode) bool {
		countries := s.countriesOf(m)
		return len(countries) > 0 && countries[0] != region
	})
}

// copyTechnology gives each country a copy without limits, and puts the limits on all copies together.
func (s *splitter) copyTechnology(t *model.Technology) {
	regions := s.regionsOf(t.Name)
	for _, region := range regions {
		s.addTechnology(region, model.Technology{Name: t.Name, Modes: s.modesIn(region, t)})
	}
	activity := model.Term{Quantity: model.OfActivity, Regions: regions, Technologies: []string{t.Name}}
	s.shareLimit(t.Name+"_activity", model.PerYear, t.MinActivity, t.MaxActivity, activity)
	s.shareLimit(t.Name+"_total_activity", model.PerHorizon, t.MinTotalActivity, t.MaxTotalActivity, activity)
	if t.Capacity.Given() {
		s.shareCapacity(t, activity)
	}
	s.record(Technology, t.Name, Copied, regions, t.Name)
}

// shareCapacity lets each country hold a part of a capacity that all may use, because their peaks
// together need less than the sum of their peaks:
//
//	Σ_r rate of activity ≤ capacity factor × k × Σ_r capacity
func (s *splitter) shareCapacity(t *model.Technology, activity model.Term) {
	c := t.Capacity
	part := model.Technology{Name: s.freshName(t.Name + "_capacity"), Modes: []model.Mode{{}}, CapacityToActivity: t.CapacityToActivity}
	part.Capacity = model.Capacity{
		Residual:   series.Scale(c.Residual, 1/float64(len(activity.Regions))),
		InvestCost: c.InvestCost, Life: c.Life, HurdleRate: c.HurdleRate, FixedCost: c.FixedCost, UnitSize: c.UnitSize,
	}
	s.holders[t.Name] = part.Name
	for _, region := range activity.Regions {
		s.addTechnology(region, part)
	}
	held := func(quantity model.Quantity, coefficient model.Series) model.Term {
		return model.Term{Quantity: quantity, Coefficient: coefficient, Regions: activity.Regions, Technologies: []string{part.Name}}
	}
	s.shareLimit(part.Name, model.PerYear, c.Min, c.Max, held(model.OfCapacity, nil))
	s.shareLimit(t.Name+"_new_capacity", model.PerYear, c.MinNew, c.MaxNew, held(model.OfNewCapacity, nil))
	rate := model.Series{-t.CapacityToActivity}
	if t.CapacityFactor != nil {
		rate = series.Product(rate, t.CapacityFactor[0])
	}
	s.shareLimit(t.Name+"_rate", model.PerSlice, nil, model.Series{0}, activity, held(model.OfCapacity, rate))
	if t.Availability != nil {
		year := series.Sum(lists.Map(s.whole.Slices, func(slice model.Slice) model.Series { return slice.Share })...)
		yearly := series.Product(series.Product(rate, t.Availability), year)
		s.shareLimit(t.Name+"_availability", model.PerYear, nil, model.Series{0}, activity, held(model.OfCapacity, yearly))
	}
}

func (s *splitter) shareLimit(name string, per model.Span, least, most model.Series, terms ...model.Term) {
	if least != nil || most != nil {
		s.Scenario.Constraints = append(s.Scenario.Constraints, model.Constraint{Name: name, Per: per, Terms: terms, Min: least, Max: most})
	}
}
