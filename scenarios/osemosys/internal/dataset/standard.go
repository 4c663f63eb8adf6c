package dataset

import "strings"

// Set is one of the standard sets.
type Set int

// The standard sets. Those from Mode on hold numbers.
const (
	Region Set = iota
	Technology
	Fuel
	Emission
	Storage
	Slice
	Mode
	Season
	DayType
	Bracket
	Year
	setCount
)

var setNames = [setCount]string{"REGION", "TECHNOLOGY", "FUEL", "EMISSION", "STORAGE", "TIMESLICE",
	"MODE_OF_OPERATION", "SEASON", "DAYTYPE", "DAILYTIMEBRACKET", "YEAR"}

// String returns the set's name in OSeMOSYS.
func (s Set) String() string { return setNames[s] }

// SetNamed finds a standard set by its name, in any case. COMMODITY stands for FUEL.
func SetNamed(name string) (Set, bool) {
	if strings.EqualFold(name, "COMMODITY") {
		return Fuel, true
	}
	for s, standard := range setNames {
		if strings.EqualFold(name, standard) {
			return Set(s), true
		}
	}
	return 0, false
}

// Parameter is a standard parameter. YEAR, where it is an index, is the last.
type Parameter struct {
	Name    string
	Indices []Set
	// usual is the default that otoole ships, taken where the source gives none.
	usual float64
}

func (p *Parameter) yearly() bool { return p.Indices[len(p.Indices)-1] == Year }

// standard holds every parameter, in the order of declaration.
var standard []*Parameter

func declare(name string, usual float64, indices ...Set) *Parameter {
	p := &Parameter{Name: name, Indices: indices, usual: usual}
	standard = append(standard, p)
	return p
}

// NoLimit is how OSeMOSYS writes that an upper limit does not apply.
const NoLimit = -1

// The standard parameters.
var (
	YearSplit          = declare("YearSplit", 0, Slice, Year)
	DiscountRate       = declare("DiscountRate", 0.05, Region)
	TechnologyRate     = declare("DiscountRateIdv", 0, Region, Technology)
	StorageRate        = declare("DiscountRateStorage", 0.05, Region, Storage)
	DepreciationMethod = declare("DepreciationMethod", 1, Region)
	DaySplit           = declare("DaySplit", 0.00137, Bracket, Year)
	InSeason           = declare("Conversionls", 0, Slice, Season)
	InDayType          = declare("Conversionld", 0, Slice, DayType)
	InBracket          = declare("Conversionlh", 0, Slice, Bracket)
	DaysInDayType      = declare("DaysInDayType", 7, Season, DayType, Year)
	TradeRoute         = declare("TradeRoute", 0, Region, Region, Fuel, Year)

	SpecifiedDemand   = declare("SpecifiedAnnualDemand", 0, Region, Fuel, Year)
	DemandProfile     = declare("SpecifiedDemandProfile", 0, Region, Fuel, Slice, Year)
	AccumulatedDemand = declare("AccumulatedAnnualDemand", 0, Region, Fuel, Year)

	CapacityToActivity = declare("CapacityToActivityUnit", 1, Region, Technology)
	CapacityFactor     = declare("CapacityFactor", 1, Region, Technology, Slice, Year)
	Availability       = declare("AvailabilityFactor", 1, Region, Technology, Year)
	Life               = declare("OperationalLife", 1, Region, Technology)
	ResidualCapacity   = declare("ResidualCapacity", 0, Region, Technology, Year)
	InputRatio         = declare("InputActivityRatio", 0, Region, Technology, Fuel, Mode, Year)
	OutputRatio        = declare("OutputActivityRatio", 0, Region, Technology, Fuel, Mode, Year)
	CapitalCost        = declare("CapitalCost", 0, Region, Technology, Year)
	VariableCost       = declare("VariableCost", 0, Region, Technology, Mode, Year)
	FixedCost          = declare("FixedCost", 0, Region, Technology, Year)

	ToStorage          = declare("TechnologyToStorage", 0, Region, Technology, Storage, Mode)
	FromStorage        = declare("TechnologyFromStorage", 0, Region, Technology, Storage, Mode)
	StorageLevelStart  = declare("StorageLevelStart", 0, Region, Storage)
	MaxChargeRate      = declare("StorageMaxChargeRate", 0, Region, Storage)
	MaxDischargeRate   = declare("StorageMaxDischargeRate", 0, Region, Storage)
	MinStorageCharge   = declare("MinStorageCharge", 0, Region, Storage, Year)
	StorageLife        = declare("OperationalLifeStorage", 0, Region, Storage)
	StorageCapitalCost = declare("CapitalCostStorage", 0, Region, Storage, Year)
	ResidualStorage    = declare("ResidualStorageCapacity", 999, Region, Storage, Year)

	UnitSize         = declare("CapacityOfOneTechnologyUnit", 0, Region, Technology, Year)
	MaxCapacity      = declare("TotalAnnualMaxCapacity", NoLimit, Region, Technology, Year)
	MinCapacity      = declare("TotalAnnualMinCapacity", 0, Region, Technology, Year)
	MaxNewCapacity   = declare("TotalAnnualMaxCapacityInvestment", NoLimit, Region, Technology, Year)
	MinNewCapacity   = declare("TotalAnnualMinCapacityInvestment", 0, Region, Technology, Year)
	MaxActivity      = declare("TotalTechnologyAnnualActivityUpperLimit", NoLimit, Region, Technology, Year)
	MinActivity      = declare("TotalTechnologyAnnualActivityLowerLimit", 0, Region, Technology, Year)
	MaxTotalActivity = declare("TotalTechnologyModelPeriodActivityUpperLimit", NoLimit, Region, Technology)
	MinTotalActivity = declare("TotalTechnologyModelPeriodActivityLowerLimit", 0, Region, Technology)

	ReserveTechnology   = declare("ReserveMarginTagTechnology", 0, Region, Technology, Year)
	ReserveFuel         = declare("ReserveMarginTagFuel", 0, Region, Fuel, Year)
	ReserveMargin       = declare("ReserveMargin", 1, Region, Year)
	RenewableTechnology = declare("RETagTechnology", 0, Region, Technology, Year)
	RenewableFuel       = declare("RETagFuel", 0, Region, Fuel, Year)
	RenewableTarget     = declare("REMinProductionTarget", 0, Region, Year)

	EmissionRatio          = declare("EmissionActivityRatio", 0, Region, Technology, Emission, Mode, Year)
	EmissionPenalty        = declare("EmissionsPenalty", 0, Region, Emission, Year)
	ExogenousEmission      = declare("AnnualExogenousEmission", 0, Region, Emission, Year)
	EmissionLimit          = declare("AnnualEmissionLimit", NoLimit, Region, Emission, Year)
	TotalExogenousEmission = declare("ModelPeriodExogenousEmission", 0, Region, Emission)
	TotalEmissionLimit     = declare("ModelPeriodEmissionLimit", NoLimit, Region, Emission)
)

// sheetNameLength is the longest name that Excel gives a sheet.
const sheetNameLength = 31

// parameterNamed finds a standard parameter by its name, in any case, or by the short
// name that otoole gives its sheet. It returns nil if there is none.
func parameterNamed(name string) *Parameter {
	for _, p := range standard {
		short := strings.Replace(p.Name, "PeriodActivity", "PeriodAct", 1)
		if strings.EqualFold(name, p.Name) || strings.EqualFold(name, short[:min(len(short), sheetNameLength)]) {
			return p
		}
	}
	return nil
}
