package ledger

// The kinds of technologies, capacities and constraints that more than one package must recognise.
const (
	Activity       Kind = "activity"
	Output         Kind = "output"
	Input          Kind = "input"
	Emissions      Kind = "emissions"
	Capacity       Kind = "capacity"
	NewCapacity    Kind = "new_capacity"
	EnergyCapacity Kind = "energy_capacity"
	NewEnergy      Kind = "new_energy_capacity"
	// Units is the whole number of units built so far. Closed and ClosedEnergy are capacity that
	// closes early, and UnitsClosed the whole number behind it.
	Units        Kind = "units"
	Closed       Kind = "closed"
	ClosedEnergy Kind = "closed_energy_capacity"
	UnitsClosed  Kind = "units_closed"
	// The quantities of a vintage have the first year of its period as their Detail.
	VintageCapacity Kind = "vintage_capacity"
	VintageActivity Kind = "vintage_activity"

	// Steady is the activity of a steady technology over a stretch, and the rows that spread it over the slices.
	Steady         Kind = "steady"
	Ramp           Kind = "ramp"
	RateLimit      Kind = "rate_limit"
	EmissionCap    Kind = "emission_cap"
	EmissionBudget Kind = "emission_budget"
	SharedCap      Kind = "shared_cap"
	Share          Kind = "share"
	Constraint     Kind = "constraint"
	QuotaOf        Kind = "quota"
)
