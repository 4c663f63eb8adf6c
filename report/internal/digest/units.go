package digest

import (
	"cmp"
	"math"
	"strings"

	"intertie/internal/units"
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

// Rate is a unit in which readers expect a price, and the factor that takes the scenario's to it.
type Rate struct {
	Unit   string
	Factor float64
}

// Rate returns $/MWh, $/kW-yr or $/t, in the scenario's currency. Units that cannot be read stay.
func (u Units) Rate(kind model.PriceKind) Rate {
	switch kind {
	case model.PeakPrice:
		return u.rateIn(kind, "kW-yr")
	case model.EmissionPrice:
		return u.rateIn(kind, "t")
	}
	return u.rateIn(kind, "MWh")
}

// OtherRate is Rate for a commodity that is not the main one. That may be no energy at all, so its
// unit changes only where its number does not, as from M$/PJ to $/GJ.
func (u Units) OtherRate() Rate {
	for _, each := range []string{"MWh", "GJ", "MMBtu"} {
		if rate := u.rateIn(model.EnergyPrice, each); math.Abs(rate.Factor-1) < 1e-12 && rate.Unit != u.Price(model.EnergyPrice) {
			return Rate{rate.Unit, 1}
		}
	}
	return Rate{u.Price(model.EnergyPrice), 1}
}

func (u Units) rateIn(kind model.PriceKind, each string) Rate {
	name, factor := units.PriceIn(u.Price(kind), each)
	return Rate{name, factor}
}

// ConstraintPrice is the kind whose unit the price of a kind of constraint has.
func ConstraintPrice(kind string) model.PriceKind {
	switch kind {
	case "shared_cap":
		return model.EmissionPrice
	case "share":
		return model.EnergyPrice
	}
	return model.ConstraintPrice
}

// Shortfall returns the unit of what is missing.
func (u Units) Shortfall(s model.Shortfall) string {
	if s.Peak {
		return u.Capacity
	}
	return Yearly(u.Energy)
}
