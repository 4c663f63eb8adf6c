package convert

import (
	"slices"

	"intertie/model"
	"intertie/scenarios/internal/series"
	"intertie/scenarios/osemosys/internal/dataset"
)

// weigher returns the weight of each technology under a parameter indexed by REGION, TECHNOLOGY,
// one more set and YEAR. What is built in a period of several years counts as built evenly.
func (r regionConverter) weigher(p *dataset.Parameter, member string) func(*model.Technology) model.Series {
	return func(t *model.Technology) model.Series {
		weight := model.Lookup(r.Ratios(p, r.Name, t.Name, ""), member)
		switch p {
		case dataset.ConstraintActivity:
			if t.Modes[0].Name == "" { // it has no ratios, and so never runs
				return nil
			}
		case dataset.ConstraintNewCapacity, dataset.InputToNewCapacity:
			if t.Capacity.InvestCost == nil {
				return nil
			}
			return r.perYear(weight)
		}
		return weight
	}
}

// counted reports whether a constraint counts a technology's capacity.
func (r regionConverter) counted(technology string) bool {
	weighs := func(p *dataset.Parameter) bool {
		return len(slices.DeleteFunc(r.Ratios(p, r.Name, technology, ""), isZero)) > 0
	}
	return len(r.reserveLoad) > 0 && !series.Is(r.Series(dataset.ReserveTechnology, r.Name, technology), 0) ||
		series.Positive(r.Series(dataset.MinUse, r.Name, technology)) ||
		slices.ContainsFunc([]*dataset.Parameter{dataset.ConstraintCapacity, dataset.ConstraintNewCapacity,
			dataset.InputToCapacity, dataset.InputToNewCapacity}, weighs)
}

// ownConstraint adds UDC1 or UDC2, by its tag. Demand is given, and so goes to the bound:
//
//	Σ a × capacity + b × new capacity + c × activity ≤ or = constant - Σ d × specified demand
func (r regionConverter) ownConstraint(name string) {
	tag := r.Value(dataset.ConstraintTag, r.Name, name)
	c := model.Constraint{Name: name, Max: r.Series(dataset.ConstraintConstant, r.Name, name), Terms: slices.Concat(
		r.taggedTechnologies(model.OfCapacity, r.weigher(dataset.ConstraintCapacity, name)),
		r.taggedTechnologies(model.OfNewCapacity, r.weigher(dataset.ConstraintNewCapacity, name)),
		r.taggedTechnologies(model.OfActivity, r.weigher(dataset.ConstraintActivity, name)))}
	if tag != 0 && tag != 1 {
		if len(c.Terms) > 0 {
			r.Note("user-defined constraints whose UDCTag is neither 0 nor 1 do not apply, as in MUIO", r.of(name))
		}
		return
	}
	for _, fuel := range r.Members(dataset.Fuel) {
		if weight := r.Series(dataset.ConstraintDemand, r.Name, fuel, name); !series.Is(weight, 0) {
			c.Max = series.Difference(c.Max, series.Product(weight, r.specifiedDemand(fuel)))
		}
	}
	if tag == 1 {
		c.Min = c.Max
	}
	if len(c.Terms) == 0 && (series.Negative(c.Max) || series.Positive(c.Min)) {
		r.Lose("user-defined constraints that count nothing and so cannot hold", r.of(name))
	}
	r.constrain(c)
}

// capacityInput returns a technology that takes what capacity needs of a fuel in a year (INC1,
// ITC1), in whichever slices suit; it has no modes if nothing is needed. The yearly balance leaves
// the specified demand out, so what meets that, beyond the accumulated demand, meets this too.
func (r regionConverter) capacityInput(fuel string) model.Technology {
	needs := append(r.taggedTechnologies(model.OfCapacity, r.weigher(dataset.InputToCapacity, fuel)),
		r.taggedTechnologies(model.OfNewCapacity, r.weigher(dataset.InputToNewCapacity, fuel))...)
	if len(needs) == 0 {
		return model.Technology{}
	}
	for _, term := range needs {
		if series.Negative(term.Coefficient) {
			r.Lose("negative inputs to capacity, with which MUIO allows no capacity", term.Technologies...)
		}
	}
	user := model.Technology{Name: r.freshName(fuel + "_for_capacity"), Modes: []model.Mode{{Inputs: []model.Named{{Name: fuel, Value: model.Series{1}}}}}}
	spare := series.Combine(r.specifiedDemand(fuel), r.Series(dataset.AccumulatedDemand, r.Name, fuel), func(x, y float64) float64 { return max(x-max(y, 0), 0) })
	c := model.Constraint{Name: user.Name, Terms: append(needs, r.term(model.OfActivity, model.Series{-1}, user.Name)), Max: spare}
	if series.Is(spare, 0) && !slices.ContainsFunc(needs, func(term model.Term) bool { return series.Negative(term.Coefficient) }) {
		c.Min = spare
	}
	r.constrain(c)
	return user
}
