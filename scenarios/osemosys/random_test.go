package osemosys_test

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
)

// maker writes a random model that uses every standard parameter but integer units. It keeps to
// what the long and the fast formulation agree on, the renewables target and depreciation apart.
type maker struct {
	*rand.Rand
	sets   map[string][]string
	rows   map[string][]string
	region string
}

var (
	randomYears     = []string{"2020", "2021", "2022"}
	randomSlices    = []string{"S111", "S112", "S121", "S122", "S211", "S212", "S221", "S222"}
	randomCountries = []string{"AA", "BB", "CC"}
)

// randomDefaults has every parameter, because glpsol assumes none.
var randomDefaults = map[string]string{
	"0": "YearSplit Conversionls Conversionld Conversionlh TradeRoute SpecifiedAnnualDemand SpecifiedDemandProfile " +
		"AccumulatedAnnualDemand ResidualCapacity InputActivityRatio OutputActivityRatio CapitalCost VariableCost FixedCost " +
		"TechnologyToStorage TechnologyFromStorage StorageLevelStart MinStorageCharge CapitalCostStorage ResidualStorageCapacity " +
		"CapacityOfOneTechnologyUnit TotalAnnualMinCapacity TotalAnnualMinCapacityInvestment TotalTechnologyAnnualActivityLowerLimit " +
		"TotalTechnologyModelPeriodActivityLowerLimit ReserveMarginTagTechnology ReserveMarginTagFuel ReserveMargin RETagTechnology " +
		"RETagFuel REMinProductionTarget EmissionActivityRatio EmissionsPenalty AnnualExogenousEmission ModelPeriodExogenousEmission DaySplit",
	"1": "DepreciationMethod CapacityToActivityUnit CapacityFactor AvailabilityFactor OperationalLife OperationalLifeStorage DaysInDayType",
	"-1": "TotalAnnualMaxCapacity TotalAnnualMaxCapacityInvestment TotalTechnologyAnnualActivityUpperLimit " +
		"TotalTechnologyModelPeriodActivityUpperLimit AnnualEmissionLimit ModelPeriodEmissionLimit",
	"0.05":  "DiscountRate DiscountRateStorage",
	"99999": "StorageMaxChargeRate StorageMaxDischargeRate",
}

// randomModel has three countries in one REGION, or else one country in each of two that trade.
func randomModel(seed uint64, oneRegion bool) string {
	m := newRandomModel(seed, oneRegion)
	return m.text(m.defaults())
}

func newRandomModel(seed uint64, oneRegion bool) *maker {
	m := &maker{Rand: rand.New(rand.NewPCG(seed, 6)), rows: map[string][]string{}, sets: map[string][]string{
		"YEAR": randomYears, "TIMESLICE": randomSlices, "REGION": {"R1"}, "MODE_OF_OPERATION": {"1", "2"},
		"SEASON": {"1", "2"}, "DAYTYPE": {"1", "2"}, "DAILYTIMEBRACKET": {"1", "2"},
	}}
	m.calendar()
	if oneRegion {
		m.fillRegion("R1", randomCountries)
		m.join()
		return m
	}
	m.fillRegion("R1", randomCountries[:1])
	m.fillRegion("R2", randomCountries[:1])
	for _, year := range randomYears {
		for _, fuel := range []string{"AAEL1", "AAHEAT"} {
			if m.chance(0.7) {
				m.put("TradeRoute", 1, "R1", "R2", fuel, year)
				m.put("TradeRoute", 1, "R2", "R1", fuel, year)
			}
		}
	}
	return m
}

func (m *maker) chance(p float64) bool { return m.Float64() < p }

func (m *maker) between(low, high float64) float64 {
	return math.Round(1e4*(low+float64(m.Float64()*(high-low)))) / 1e4
}

func (m *maker) member(set, name string) string {
	if !slices.Contains(m.sets[set], name) {
		m.sets[set] = append(m.sets[set], name)
	}
	return name
}

func (m *maker) put(parameter string, value float64, indices ...string) {
	m.rows[parameter] = append(m.rows[parameter], fmt.Sprint(strings.Join(indices, " "), " ", value))
}

// yearly gives a parameter of the region one value for all years, or one for each.
func (m *maker) yearly(parameter string, low, high float64, indices ...string) {
	value, constant := m.between(low, high), m.chance(0.5)
	for _, year := range randomYears {
		if !constant {
			value = m.between(low, high)
		}
		m.put(parameter, value, slices.Concat([]string{m.region}, indices, []string{year})...)
	}
}

// sometimes gives a parameter of the region a value in some years.
func (m *maker) sometimes(p float64, parameter string, low, high float64, indices ...string) {
	if !m.chance(p) {
		return
	}
	for _, year := range randomYears {
		if m.chance(0.7) {
			m.put(parameter, m.between(low, high), slices.Concat([]string{m.region}, indices, []string{year})...)
		}
	}
}

func (m *maker) maybe(p float64, parameter string, low, high float64, indices ...string) {
	if m.chance(p) {
		m.put(parameter, m.between(low, high), append([]string{m.region}, indices...)...)
	}
}

func (m *maker) calendar() {
	for i, slice := range randomSlices {
		for j, conversion := range []string{"Conversionls", "Conversionld", "Conversionlh"} {
			m.put(conversion, 1, slice, slice[j+1:j+2])
		}
		for _, year := range randomYears {
			m.put("YearSplit", []float64{0.2, 0.15, 0.1, 0.05}[i%4], slice, year)
		}
	}
	for _, year := range randomYears {
		for _, i := range []string{"1", "2"} {
			m.put("DaySplit", m.between(0.001, 0.02), i, year)
			m.put("DaysInDayType", 5, i, "1", year)
			m.put("DaysInDayType", 2, i, "2", year)
		}
	}
}

func (m *maker) fillRegion(region string, countries []string) {
	m.region = m.member("REGION", region)
	m.maybe(0.7, "DiscountRate", 0.02, 0.1)
	m.put("DepreciationMethod", float64(1+m.IntN(2)), region)
	m.technology("MINCRUDE", true, mode{out: "CRUDE", emits: "CO2"})
	m.technology("REFINERY", true, mode{in: "CRUDE", out: "OIL"})
	for _, country := range countries {
		m.country(country)
	}
	m.sometimes(0.6, "ReserveMargin", 1, 1.3)
	m.sometimes(0.5, "REMinProductionTarget", 0.1, 0.6)
	m.emissionLimits("CO2", float64(len(countries)))
}

func (m *maker) emissionLimits(name string, scale float64) {
	m.sometimes(0.5, "AnnualEmissionLimit", 3*scale, 10*scale, name)
	m.sometimes(0.3, "AnnualExogenousEmission", 0, 2, name)
	m.sometimes(0.3, "EmissionsPenalty", 0, 3, name)
	m.maybe(0.3, "ModelPeriodEmissionLimit", 10*scale, 20*scale, name)
	m.maybe(0.3, "ModelPeriodExogenousEmission", 0, 4, name)
}

func (m *maker) country(c string) {
	m.technology(c+"MINGAS", true, mode{out: c + "GAS", emits: "CO2"})
	m.technology(c+"TURBINE", false, mode{in: c + "GAS", out: c + "EL1", emits: c + "NOX"}, mode{in: "OIL", out: c + "EL1"})
	m.technology(c+"CHP", false, mode{in: c + "GAS", out: c + "EL1 " + c + "HEAT"})
	m.technology(c+"BOILER", true, mode{in: c + "GAS", out: c + "HEAT"})
	m.technology(c+"WIND", false, mode{out: c + "EL1"})
	m.technology(c+"GRID", true, mode{in: c + "EL1", out: c + "EL2"})
	m.technology(c+"PUMP", false, mode{in: c + "EL1"}, mode{out: c + "EL1"})
	m.storage(m.member("STORAGE", c+"LAKE"), c+"PUMP")
	for _, fuel := range []string{c + "EL2", c + "HEAT"} {
		m.backstop(fuel)
	}
	m.yearly("SpecifiedAnnualDemand", 8, 12, c+"EL2")
	for _, slice := range randomSlices {
		m.yearly("SpecifiedDemandProfile", 0.05, 0.2, c+"EL2", slice)
	}
	m.sometimes(0.4, "AccumulatedAnnualDemand", 5, 15, c+"EL2")
	m.yearly("AccumulatedAnnualDemand", 2, 6, c+"HEAT")
	m.yearly("RETagTechnology", 1, 1, c+"WIND")
	m.sometimes(0.8, "RETagFuel", 1, 1, c+"EL1")
	m.sometimes(0.8, "ReserveMarginTagFuel", 1, 1, c+"EL1")
	m.emissionLimits(c+"NOX", 1)
}

// backstop keeps the model feasible.
func (m *maker) backstop(fuel string) {
	name := m.member("TECHNOLOGY", fuel+"BACKSTOP")
	m.yearly("OutputActivityRatio", 1, 1, name, fuel, "1")
	m.yearly("VariableCost", 40, 60, name, "1")
	m.yearly("RETagTechnology", 1, 1, name)
	if strings.HasSuffix(fuel, "EL2") {
		m.yearly("CapitalCost", 5, 9, name)
		m.yearly("ReserveMarginTagTechnology", 1, 1, name)
	}
}

func (m *maker) storage(name, technology string) {
	m.put("TechnologyToStorage", m.between(0.8, 1), m.region, technology, name, "1")
	m.put("TechnologyFromStorage", 1, m.region, technology, name, "2")
	m.yearly("CapitalCostStorage", 0.5, 4, name)
	m.maybe(0.7, "OperationalLifeStorage", 1, 6, name)
	m.maybe(0.5, "DiscountRateStorage", 0.02, 0.1, name)
	m.maybe(0.5, "StorageLevelStart", 1, 3, name)
	m.maybe(0.4, "StorageMaxChargeRate", 0.5, 3, name)
	m.maybe(0.4, "StorageMaxDischargeRate", 0.5, 3, name)
	m.sometimes(0.5, "ResidualStorageCapacity", 0, 2, name)
	if m.chance(0.3) {
		m.put("MinStorageCharge", 0.1, m.region, name, "2021")
	}
}

// join adds links of every kind, and some technologies that span countries without being links.
func (m *maker) join() {
	for i, a := range randomCountries {
		b := randomCountries[(i+1)%len(randomCountries)]
		sent := []string{"EL1", "EL2"}[m.IntN(2)]
		modes := []mode{{in: a + sent, out: b + "EL1"}, {in: b + sent, out: a + "EL1"}}
		if m.chance(0.15) {
			modes[0].emits = "CO2"
		}
		name := []string{a + "LINK" + b, "LINK" + a + b}[m.IntN(2)]
		m.technology(name, m.chance(0.2), modes[:1+min(1, m.IntN(4))]...)
		m.sometimes(0.2, "RETagTechnology", 1, 1, name)
	}
	if m.chance(0.3) {
		m.technology("TERMINAL", true, mode{out: "AAGAS"}, mode{in: "OIL", out: "BBGAS"})
	}
	if m.chance(0.2) {
		m.technology("BORDERPLANT", false, mode{in: "CCGAS", out: "AAEL1 BBHEAT"})
	}
	if m.chance(0.2) {
		m.technology("CCWELL", true, mode{out: "OIL"})
	}
}

// mode names a technology's input, its outputs and what it emits.
type mode struct{ in, out, emits string }

func (m *maker) technology(name string, mayBeFree bool, modes ...mode) {
	m.member("TECHNOLOGY", name)
	style := m.IntN(3)
	for i, spec := range modes {
		m.mode(name, fmt.Sprint(i+1), spec, style)
	}
	m.sometimes(0.2, "TotalTechnologyAnnualActivityUpperLimit", 1, 8, name)
	m.maybe(0.15, "TotalTechnologyModelPeriodActivityUpperLimit", 5, 20, name)
	if len(modes) == 2 {
		m.sometimes(0.2, "TotalTechnologyAnnualActivityLowerLimit", 0.01, 0.1, name)
		m.maybe(0.2, "TotalTechnologyModelPeriodActivityLowerLimit", 0.1, 0.4, name)
	}
	if !mayBeFree || m.chance(0.4) {
		m.capacity(name)
	}
}

// mode has, by style, an input of 1, outputs of 1, or neither.
func (m *maker) mode(name, number string, spec mode, style int) {
	for fuel := range strings.FieldsSeq(spec.in) {
		m.yearly("InputActivityRatio", 1, []float64{1, 1.3, 1.2}[style], name, m.member("FUEL", fuel), number)
	}
	for fuel := range strings.FieldsSeq(spec.out) {
		m.yearly("OutputActivityRatio", []float64{0.8, 1, 0.9}[style], 1, name, m.member("FUEL", fuel), number)
	}
	if spec.emits != "" {
		m.yearly("EmissionActivityRatio", 0.2, 1, name, m.member("EMISSION", spec.emits), number)
	}
	m.yearly("VariableCost", 0.1, 2, name, number)
}

func (m *maker) capacity(name string) {
	m.yearly("CapitalCost", 1, 12, name)
	m.put("OperationalLife", []float64{1, 2, 2.5, 10}[m.IntN(4)], m.region, name)
	m.maybe(0.5, "CapacityToActivityUnit", 1, 4, name)
	m.maybe(0.3, "DiscountRateIdv", 0.02, 0.2, name)
	m.sometimes(0.6, "FixedCost", 0, 1, name)
	m.sometimes(0.5, "ResidualCapacity", 0, 2, name)
	m.sometimes(0.3, "AvailabilityFactor", 0.4, 1.05, name)
	m.sometimes(0.3, "ReserveMarginTagTechnology", 0.3, 1, name)
	m.sometimes(0.3, "TotalAnnualMaxCapacity", 4, 7, name)
	m.sometimes(0.2, "TotalAnnualMinCapacity", 0.2, 1, name)
	m.sometimes(0.3, "TotalAnnualMaxCapacityInvestment", 1, 3, name)
	m.sometimes(0.2, "TotalAnnualMinCapacityInvestment", 0.1, 0.3, name)
	if strings.HasSuffix(name, "WIND") || m.chance(0.15) {
		for _, slice := range randomSlices {
			m.yearly("CapacityFactor", 0.1, 1, name, slice)
		}
	}
}

// defaults has an empty one for DiscountRateIdv, which the model files take from DiscountRate.
func (m *maker) defaults() map[string]string {
	defaults := map[string]string{"DiscountRateIdv": ""}
	for value, names := range randomDefaults {
		for name := range strings.FieldsSeq(names) {
			defaults[name] = value
		}
	}
	return defaults
}

func (m *maker) text(defaults map[string]string) string {
	var text strings.Builder
	for _, set := range slices.Sorted(maps.Keys(m.sets)) {
		fmt.Fprintf(&text, "set %s := %s;\n", set, strings.Join(m.sets[set], " "))
	}
	for _, name := range slices.Sorted(maps.Keys(defaults)) {
		head := strings.TrimSuffix(name+" default "+defaults[name], " default ")
		fmt.Fprintf(&text, "param %s :=\n%s;\n", head, strings.Join(m.rows[name], "\n"))
	}
	return text.String() + "end;\n"
}
