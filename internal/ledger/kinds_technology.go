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

	RateLimit      Kind = "rate_limit"
	EmissionCap    Kind = "emission_cap"
	EmissionBudget Kind = "emission_budget"
	SharedCap      Kind = "shared_cap"
	Share          Kind = "share"
	Constraint     Kind = "constraint"
	QuotaOf        Kind = "quota"
)
