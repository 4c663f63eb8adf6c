package osemosys_test

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
)

const (
	byMode = "TechnologyActivityByModeUpperLimit TechnologyActivityByModeLowerLimit TechnologyActivityIncreaseByModeLimit " +
		"TechnologyActivityDecreaseByModeLimit"
	ofMUIO = byMode + " InputToNewCapacityRatio InputToTotalCapacityRatio EmissionToActivityChangeRatio UDCTag UDCConstant " +
		"UDCMultiplierTotalCapacity UDCMultiplierNewCapacity UDCMultiplierActivity"
	notInMUIO = "DepreciationMethod DiscountRateStorage StorageMaxChargeRate StorageMaxDischargeRate RETagTechnology RETagFuel " +
		"REMinProductionTarget AnnualExogenousEmission"
)

// dialects says which parameters a model file declares beyond the standard ones, with a default of 0, and which it lacks.
var dialects = map[string]struct{ more, fewer string }{
	"fast":            {},
	"muio":            {ofMUIO + " CapitalRecoveryFactor PvAnnuity", notInMUIO + " ReserveMargin ReserveMarginTagFuel ReserveMarginTagTechnology"},
	"muio-5.3":        {ofMUIO + " UDCMultiplierDemand", notInMUIO},
	"clews":           {byMode, "DiscountRateIdv DiscountRateStorage"},
	"osemosys-global": {},
}

// randomModelFor returns a model with all that a formulation has, as users keep it, and as glpsol needs it.
func randomModelFor(formulation string, seed uint64) (data, prepared string) {
	if formulation == "standard" {
		return randomModel(seed, seed%2 == 0), randomModel(seed, seed%2 == 0)
	}
	m := newRandomModel(seed, seed%2 == 0)
	isMUIO := strings.HasPrefix(formulation, "muio")
	m.roughen(formulation)
	for _, m.region = range m.sets["REGION"] {
		m.limitModes()
		m.addMUIO(formulation)
	}
	if isMUIO {
		m.sets["STORAGEINTRADAY"], m.sets["STORAGEINTRAYEAR"] = nil, nil
		for _, storage := range m.sets["STORAGE"] {
			if set := []string{"STORAGEINTRADAY", "STORAGEINTRAYEAR", "STORAGEINTRAYEAR", ""}[m.IntN(4)]; set != "" {
				m.member(set, storage)
			}
		}
	} else {
		delete(m.sets, "UDC")
	}
	dialect := dialects[formulation]
	defaults := m.defaults()
	for name := range strings.FieldsSeq(dialect.more) {
		defaults[name] = "0"
	}
	if isMUIO || formulation == "clews" {
		m.sets["COMMODITY"], defaults["DiscountRateIdv"] = m.sets["FUEL"], "0.05"
		delete(m.sets, "FUEL")
		for name, value := range defaults {
			defaults[name] = strings.Replace(value, "-1", "9999", 1)
		}
	}
	for name := range strings.FieldsSeq(dialect.fewer) {
		delete(defaults, name)
	}
	data = m.text(defaults)
	if formulation == "muio" {
		m.addFactors()
	}
	prepared = m.text(defaults)
	if formulation != "fast" && formulation != "muio-5.3" {
		prepared = m.indexSets(formulation) + prepared
	}
	if seed%4 == 0 {
		data = prepared
	}
	return data, prepared
}

// drop takes away the rows of a parameter that have a label at some position.
func (m *maker) drop(parameter string, position int, label string) {
	m.rows[parameter] = slices.DeleteFunc(m.rows[parameter], func(row string) bool { return strings.Fields(row)[position] == label })
}

// roughen adds what the long formulation would read in another way, and takes away what is refused.
func (m *maker) roughen(formulation string) {
	if formulation == "fast" || formulation == "clews" {
		m.sets["DAYTYPE"], m.rows["Conversionld"] = []string{"1"}, nil
		m.drop("DaysInDayType", 1, "2")
		for _, slice := range randomSlices {
			m.put("Conversionld", 1, slice, "1")
		}
	}
	if !strings.HasPrefix(formulation, "muio") && m.chance(0.3) {
		m.drop("Conversionlh", 0, "S111")
	}
	m.drop("ResidualCapacity", 1, "AAGRID")
	m.drop("VariableCost", 1, "AACHP")
	if formulation == "muio" {
		m.rows["MinStorageCharge"] = nil // its storage starts empty
	}
	for _, m.region = range m.sets["REGION"] {
		m.sometimes(0.3, "ResidualCapacity", -0.5, 0.5, "AAGRID")
		m.sometimes(0.5, "VariableCost", -0.1, 1, "AACHP", "1")
		m.sometimes(0.3, "EmissionActivityRatio", -0.3, 0.2, "AACHP", "CO2", "1")
	}
	for i, row := range m.rows["REMinProductionTarget"] {
		m.rows["REMinProductionTarget"][i] = strings.Replace(row, " 0.", " 0.0", 1) // the slices' rates are added up
	}
}

// modes returns the rows of a ratio as its third index, then its mode and its technology.
func (m *maker) modes(parameters ...string) (list [][3]string) {
	for _, parameter := range parameters {
		for _, row := range m.rows[parameter] {
			if f := strings.Fields(row); !slices.Contains(list, [3]string{f[2], f[3], f[1]}) {
				list = append(list, [3]string{f[2], f[3], f[1]})
			}
		}
	}
	return list
}

func (m *maker) limitModes() {
	for _, name := range m.sets["TECHNOLOGY"] {
		for _, mode := range m.sets["MODE_OF_OPERATION"] {
			if !strings.HasSuffix(name, "BACKSTOP") {
				m.sometimes(0.15, "TechnologyActivityByModeUpperLimit", 0.5, 6, name, mode)
				m.sometimes(0.05, "TechnologyActivityByModeLowerLimit", 0.01, 0.1, name, mode)
				m.sometimes(0.2, "TechnologyActivityIncreaseByModeLimit", 0.01, 0.2, name, mode)
				m.sometimes(0.2, "TechnologyActivityDecreaseByModeLimit", 0.01, 0.2, name, mode)
			}
		}
	}
}

func (m *maker) addMUIO(formulation string) {
	for _, name := range m.sets["TECHNOLOGY"] {
		if !strings.HasSuffix(name, "BACKSTOP") {
			m.sometimes(0.1, "InputToNewCapacityRatio", 0.1, 1, name, "AAHEAT")
			m.sometimes(0.1, "InputToTotalCapacityRatio", 0.1, 3, name, "AAEL2")
			m.sometimes(0.15, "EmissionToActivityChangeRatio", 0.1, 1, name, "CO2", "1")
			for _, constraint := range []string{"U0", "U1", "U2"} {
				m.sometimes(0.1, "UDCMultiplierTotalCapacity", -0.3, 1, name, constraint)
				m.sometimes(0.1, "UDCMultiplierNewCapacity", -0.3, 1, name, constraint)
				m.sometimes(0.1, "UDCMultiplierActivity", -0.3, 1, name, constraint)
			}
		}
	}
	for tag, constraint := range []string{"U0", "U1", "U2"} {
		m.put("UDCTag", float64(tag-1), m.region, m.member("UDC", constraint))
		m.yearly("UDCConstant", 0, 6, constraint)
		m.yearly("UDCMultiplierActivity", -1, -1, "AAEL2BACKSTOP", constraint)
		m.yearly("UDCMultiplierActivity", 1, 1, "AAHEATBACKSTOP", constraint)
		m.sometimes(0.5, "UDCMultiplierDemand", -0.2, 0.2, "AAEL2", constraint)
	}
	if formulation == "muio-5.3" {
		m.drop("DiscountRateIdv", 0, m.region)
		for _, name := range m.sets["TECHNOLOGY"] {
			m.sometimes(0.3, "DiscountRateIdv", 0.02, 0.2, name)
		}
	}
}

func (m *maker) value(parameter string, fallback float64, indices ...string) float64 {
	for _, row := range m.rows[parameter] {
		if text, ok := strings.CutPrefix(row, strings.Join(indices, " ")+" "); ok {
			fallback, _ = strconv.ParseFloat(text, 64)
		}
	}
	return fallback
}

// addFactors works out the two factors as MUIO does before it solves.
func (m *maker) addFactors() {
	for _, region := range m.sets["REGION"] {
		for _, name := range m.sets["TECHNOLOGY"] {
			life := m.value("OperationalLife", 1, region, name)
			annuity := func(rate float64) float64 { return (1 - math.Pow(1+rate, -life)) * (1 + rate) / rate }
			m.put("CapitalRecoveryFactor", math.Round(1e4/annuity(m.value("DiscountRateIdv", 0.05, region, name)))/1e4, region, name)
			m.put("PvAnnuity", math.Round(1e4*annuity(m.value("DiscountRate", 0.05, region)))/1e4, region, name)
		}
	}
}

// indexSets lists the ratios that are given, as the preprocessing scripts do.
func (m *maker) indexSets(formulation string) string {
	fuels, sets := slices.Concat(m.sets["FUEL"], m.sets["COMMODITY"]), map[string][]string{}
	add := func(set, member string) {
		if !slices.Contains(sets[set], member) {
			sets[set] = append(sets[set], member)
		}
	}
	list := func(set, parameter string, members []string) {
		for _, member := range members {
			sets["MODExTECHNOLOGYper"+set+"["+member+"]"] = nil
		}
		for _, at := range m.modes(parameter) {
			add("MODExTECHNOLOGYper"+set+"["+at[0]+"]", "("+at[1]+", "+at[2]+")")
			add("MODEperTECHNOLOGY["+at[2]+"]", at[1])
		}
	}
	list("FUELout", "OutputActivityRatio", fuels)
	list("FUELin", "InputActivityRatio", fuels)
	list("STORAGEto", "TechnologyToStorage", m.sets["STORAGE"])
	list("STORAGEfrom", "TechnologyFromStorage", m.sets["STORAGE"])
	if formulation != "clews" {
		list("EMISSION", "EmissionActivityRatio", m.sets["EMISSION"])
	}
	if formulation == "muio" {
		list("EMISSIONChange", "EmissionToActivityChangeRatio", m.sets["EMISSION"])
		sets["INPUTxFUEL"] = []string{"AAHEAT", "AAEL2"}
		for _, fuel := range sets["INPUTxFUEL"] {
			sets["INPUTxNEWxCAPACITYperFUEL["+fuel+"]"], sets["INPUTxTOTALxCAPACITYperFUEL["+fuel+"]"] = m.sets["TECHNOLOGY"], m.sets["TECHNOLOGY"]
		}
	}
	var text strings.Builder
	for _, set := range slices.Sorted(maps.Keys(sets)) {
		fmt.Fprintf(&text, "set %s := %s;\n", set, strings.Join(sets[set], " "))
	}
	return text.String()
}
