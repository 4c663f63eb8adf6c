package digest

import (
	"cmp"
	"strings"

	"intertie/model"
)

// Units are the scenario's, with a plain word for each that it leaves out.
type Units model.Units

func unitsOf(u model.Units) Units {
	return Units{
		Energy: cmp.Or(u.Energy, "energy"), Capacity: cmp.Or(u.Capacity, "capacity"),
		Money: cmp.Or(u.Money, "money"), Emissions: cmp.Or(u.Emissions, "emissions"),
	}
}

func per(unit, other string) string {
	if strings.ContainsAny(other, "/ ") {
		other = "(" + other + ")"
	}
	return unit + "/" + other
}

// Yearly returns a unit per year.
func Yearly(unit string) string { return unit + "/yr" }

// Price returns the unit of a kind of price.
func (u Units) Price(kind model.PriceKind) string {
	switch kind {
	case model.PeakPrice:
		return Yearly(per(u.Money, u.Capacity))
	case model.EmissionPrice:
		return per(u.Money, u.Emissions)
	case model.ConstraintPrice:
		return per(u.Money, "unit")
	}
	return per(u.Money, u.Energy)
}

// Constraint returns the unit of the price of a kind of constraint.
func (u Units) Constraint(kind string) string {
	switch kind {
	case "shared_cap":
		return u.Price(model.EmissionPrice)
	case "share":
		return u.Price(model.EnergyPrice)
	}
	return u.Price(model.ConstraintPrice)
}

// Shortfall returns the unit of what is missing.
func (u Units) Shortfall(s model.Shortfall) string {
	if s.Peak {
		return u.Capacity
	}
	return Yearly(u.Energy)
}
