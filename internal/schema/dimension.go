package schema

// Dimension is what a number measures, as powers of the scenario's units and of time.
type Dimension struct {
	Energy, Capacity, Money, Emissions, Years, Hours int
	// PerYear marks a yearly amount, whose unit may be written with or without "per year".
	PerYear bool
	// Free marks a number that may measure anything, such as the bound of a constraint.
	Free bool
}

// The dimensions of the keys.
var (
	// Pure is a share, a rate or a ratio of like things.
	Pure    = Dimension{}
	Unknown = Dimension{Free: true}

	Energy    = Dimension{Energy: 1}
	Capacity  = Dimension{Capacity: 1}
	Money     = Dimension{Money: 1}
	Emissions = Dimension{Emissions: 1}
	Years     = Dimension{Years: 1}
	Hours     = Dimension{Hours: 1}

	EnergyPerYear      = Energy.Yearly()
	EmissionsPerYear   = Emissions.Yearly()
	EmissionsPerEnergy = Emissions.Per(Energy)
	MoneyPerEnergy     = Money.Per(Energy)
	MoneyPerEmissions  = Money.Per(Emissions)
)

// Per divides one dimension by another.
func (d Dimension) Per(other Dimension) Dimension {
	d.Energy, d.Capacity, d.Money = d.Energy-other.Energy, d.Capacity-other.Capacity, d.Money-other.Money
	d.Emissions, d.Years, d.Hours = d.Emissions-other.Emissions, d.Years-other.Years, d.Hours-other.Hours
	return d
}

// Yearly gives the dimension of so much each year.
func (d Dimension) Yearly() Dimension {
	d.PerYear = true
	return d
}
