package dataset

import (
	"strings"

	"intertie/scenarios/internal/importer"
)

// Set is one of the sets that the known formulations have.
type Set int

// The sets. Those from Mode on hold numbers.
const (
	Region Set = iota
	Technology
	Fuel
	Emission
	Storage
	Slice
	Constraint
	Intraday
	Intrayear
	RegionGroup
	Mode
	Season
	DayType
	Bracket
	Year
	setCount
)

var setNames = [setCount]string{"REGION", "TECHNOLOGY", "FUEL", "EMISSION", "STORAGE", "TIMESLICE",
	"UDC", "STORAGEINTRADAY", "STORAGEINTRAYEAR", "REGIONGROUP", "MODE_OF_OPERATION", "SEASON", "DAYTYPE", "DAILYTIMEBRACKET", "YEAR"}

// String returns the set's name in OSeMOSYS.
func (s Set) String() string { return setNames[s] }

// SetNamed finds a set by its name, in any case. COMMODITY stands for FUEL.
func SetNamed(name string) (Set, bool) {
	if strings.EqualFold(name, "COMMODITY") {
		return Fuel, true
	}
	s := importer.Column(setNames[:], name)
	return Set(max(s, 0)), s >= 0
}

// Parameter is a parameter of some known formulation. YEAR, where it is an index, is the last.
type Parameter struct {
	Name    string
	Indices []Set
	// usual is the default that otoole ships, taken where the source gives none.
	usual float64
	// used are the formulations with an equation for it, and idle those that only declare it.
	used, idle Formulation
	// upper marks an upper limit.
	upper bool
}

func (p *Parameter) yearly() bool { return p.Indices[len(p.Indices)-1] == Year }

// neutral is the value at which the parameter has no effect.
func (p *Parameter) neutral() float64 {
	if p == MaxChargeRate || p == MaxDischargeRate {
		return NoLimit
	}
	return p.usual
}

// sparse reports whether few of its keys have a value, which Data.Ratios then lists.
func (p *Parameter) sparse() bool {
	return len(p.Indices) > 3 && p.Indices[1] == Technology && p.Indices[2] != Slice && p.Indices[2] != Mode
}

// parameters holds them all, in the order of declaration.
var parameters []*Parameter

func declare(name string, usual float64, indices ...Set) *Parameter {
	p := &Parameter{Name: name, Indices: indices, usual: usual, used: every, upper: usual == NoLimit}
	parameters = append(parameters, p)
	return p
}

func (p *Parameter) only(used Formulation) *Parameter {
	p.used = used
	return p
}

// notIn takes some formulations away. Those of idle declare the parameter all the same.
func (p *Parameter) notIn(absent, idle Formulation) *Parameter {
	p.used, p.idle = every&^absent&^idle, idle
	return p
}

// limit marks an upper limit whose usual default is not NoLimit.
func (p *Parameter) limit() *Parameter {
	p.upper = true
	return p
}

// NoLimit is how OSeMOSYS writes that an upper limit does not apply.
const NoLimit = -1

// The standard parameters.
var (
	YearSplit          = declare("YearSplit", 0, Slice, Year)
	DiscountRate       = declare("DiscountRate", 0.05, Region)
	TechnologyRate     = declare("DiscountRateIdv", 0, Region, Technology).notIn(CLEWs, 0)
	StorageRate        = declare("DiscountRateStorage", 0.05, Region, Storage).notIn(AnyMUIO|CLEWs, 0)
	DepreciationMethod = declare("DepreciationMethod", 1, Region).notIn(AnyMUIO, Fast)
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
	StorageLevelStart  = declare("StorageLevelStart", 0, Region, Storage).notIn(0, AnyMUIO|Global)
	MaxChargeRate      = declare("StorageMaxChargeRate", 0, Region, Storage).notIn(AnyMUIO, 0).limit()
	MaxDischargeRate   = declare("StorageMaxDischargeRate", 0, Region, Storage).notIn(AnyMUIO, 0).limit()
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

	ReserveTechnology   = declare("ReserveMarginTagTechnology", 0, Region, Technology, Year).notIn(MUIO, 0)
	ReserveFuel         = declare("ReserveMarginTagFuel", 0, Region, Fuel, Year).notIn(MUIO, 0)
	ReserveMargin       = declare("ReserveMargin", 1, Region, Year).notIn(MUIO, 0)
	RenewableTechnology = declare("RETagTechnology", 0, Region, Technology, Year).notIn(AnyMUIO, 0)
	RenewableFuel       = declare("RETagFuel", 0, Region, Fuel, Year).notIn(AnyMUIO, 0)
	RenewableTarget     = declare("REMinProductionTarget", 0, Region, Year).notIn(AnyMUIO, 0)

	EmissionRatio          = declare("EmissionActivityRatio", 0, Region, Technology, Emission, Mode, Year)
	EmissionPenalty        = declare("EmissionsPenalty", 0, Region, Emission, Year)
	ExogenousEmission      = declare("AnnualExogenousEmission", 0, Region, Emission, Year).notIn(AnyMUIO, 0)
	EmissionLimit          = declare("AnnualEmissionLimit", NoLimit, Region, Emission, Year)
	TotalExogenousEmission = declare("ModelPeriodExogenousEmission", 0, Region, Emission).notIn(0, AnyMUIO|TZ)
	TotalEmissionLimit     = declare("ModelPeriodEmissionLimit", NoLimit, Region, Emission)
)

// The parameters of MUIO and CLEWs.
var (
	MaxModeActivity = declare("TechnologyActivityByModeUpperLimit", 0, Region, Technology, Mode, Year).only(AnyMUIO | CLEWs).limit()
	MinModeActivity = declare("TechnologyActivityByModeLowerLimit", 0, Region, Technology, Mode, Year).only(AnyMUIO | CLEWs)
	MaxModeIncrease = declare("TechnologyActivityIncreaseByModeLimit", 0, Region, Technology, Mode, Year).only(AnyMUIO | CLEWs).limit()
	MaxModeDecrease = declare("TechnologyActivityDecreaseByModeLimit", 0, Region, Technology, Mode, Year).only(AnyMUIO | CLEWs).limit()

	InputToNewCapacity = declare("InputToNewCapacityRatio", 0, Region, Technology, Fuel, Year).only(AnyMUIO)
	InputToCapacity    = declare("InputToTotalCapacityRatio", 0, Region, Technology, Fuel, Year).only(AnyMUIO)
	EmissionOfChange   = declare("EmissionToActivityChangeRatio", 0, Region, Technology, Emission, Mode, Year).only(AnyMUIO)

	ConstraintTag         = declare("UDCTag", -1, Region, Constraint).only(AnyMUIO)
	ConstraintConstant    = declare("UDCConstant", 0, Region, Constraint, Year).only(AnyMUIO)
	ConstraintCapacity    = declare("UDCMultiplierTotalCapacity", 0, Region, Technology, Constraint, Year).only(AnyMUIO)
	ConstraintNewCapacity = declare("UDCMultiplierNewCapacity", 0, Region, Technology, Constraint, Year).only(AnyMUIO)
	ConstraintActivity    = declare("UDCMultiplierActivity", 0, Region, Technology, Constraint, Year).only(AnyMUIO)
	ConstraintDemand      = declare("UDCMultiplierDemand", 0, Region, Fuel, Constraint, Year).only(MUIO53)

	TechnologyRateByYear = declare("DiscountRateIdv", 0, Region, Technology, Year).only(MUIO53)
	RecoveryFactor       = declare("CapitalRecoveryFactor", 0, Region, Technology).only(MUIO)
	Annuity              = declare("PvAnnuity", 0, Region, Technology).only(MUIO)

	_ = declare("TechWithCapacityNeededToMeetPeakTS", 0, Region, Technology).notIn(0, every)
)

// The parameters of tz-osemosys.
var (
	TradeLoss               = declare("TradeLossBetweenRegions", 0, Region, Region, Fuel, Year).only(TZ)
	ResidualTradeCapacity   = declare("ResidualTradeCapacity", 0, Region, Region, Fuel, Year).only(TZ)
	TradeCapitalCost        = declare("CapitalCostTrade", 0, Region, Region, Fuel, Year).only(TZ)
	TradeLife               = declare("OperationalLifeTrade", 1, Region, Region, Fuel, Year).only(TZ)
	TradeRate               = declare("DiscountRateTrade", 0.05, Region, Region, Fuel).only(TZ)
	TradeCapacityToActivity = declare("TradeCapacityToActivityUnit", 1, Region, Region, Fuel).only(TZ)
	MaxNewTradeCapacity     = declare("TotalAnnualMaxTradeInvestment", NoLimit, Region, Region, Fuel, Year).only(TZ)
	MaxTrade                = declare("TotalTradeAnnualActivityUpperLimit", NoLimit, Region, Region, Fuel, Year).only(TZ)
	MinTrade                = declare("TotalTradeAnnualActivityLowerLimit", 0, Region, Region, Fuel, Year).only(TZ)
	TradeAvailability       = declare("AvailabilityFactorTrade", 1, Region, Region, Fuel, Year).only(TZ)
	MinTradeUse             = declare("TotalAnnualMinCapacityFactorTrade", 0, Region, Region, Fuel, Year).only(TZ)
	MinUse                  = declare("TotalAnnualMinCapacityFactor", 0, Region, Technology, Year).only(TZ)

	InGroup                = declare("RegionGroupTagRegion", 0, RegionGroup, Region, Year).only(TZ)
	GroupEmissionLimit     = declare("AnnualEmissionLimitRegionGroup", NoLimit, RegionGroup, Emission, Year).only(TZ)
	GroupExogenousEmission = declare("AnnualExogenousEmissionRegionGroup", 0, RegionGroup, Emission, Year).only(TZ)
	GroupRenewableTarget   = declare("RegionGroupREMinProductionTarget", 0, RegionGroup, Year).only(TZ)
)

// sheetNameLength is the longest name that Excel gives a sheet.
const sheetNameLength = 31

// parameterNamed finds a parameter by its name, in any case, or by the short
// name that otoole gives its sheet. It returns nil if there is none.
func parameterNamed(name string) *Parameter {
	for _, p := range parameters {
		short := strings.Replace(p.Name, "PeriodActivity", "PeriodAct", 1)
		if strings.EqualFold(name, p.Name) || strings.EqualFold(name, short[:min(len(short), sheetNameLength)]) {
			return p
		}
	}
	return nil
}
