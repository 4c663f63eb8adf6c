package ledger

import (
	"slices"

	"intertie/model"
)

// Ratio returns a mode's ratio for a name, by slice, or nil if it has none.
func Ratio(ratios []model.Named, name string) model.Sliced {
	for _, ratio := range ratios {
		if ratio.Name == name {
			return ratio.ValueBySlice.Else(ratio.Value)
		}
	}
	return nil
}

// AsBuilt returns a technology that has, in every period, the ratios, running costs and
// availability of one. Its limits on activity and capacity stay those of the whole.
func AsBuilt(original *model.Technology, period int) *model.Technology {
	fix := func(values *model.Series) {
		if len(*values) > 1 {
			*values = (*values)[period : period+1]
		}
	}
	fixBySlice := func(all ...*model.Sliced) {
		for _, values := range all {
			*values = slices.Clone(*values)
			for s := range *values {
				fix(&(*values)[s])
			}
		}
	}
	fixByName := func(all ...*[]model.Named) {
		for _, list := range all {
			*list = slices.Clone(*list)
			for i := range *list {
				fix(&(*list)[i].Value)
				fixBySlice(&(*list)[i].ValueBySlice)
			}
		}
	}
	t := *original
	fix(&t.Availability)
	fix(&t.PeakContribution)
	fix(&t.MinUtilisation)
	fixBySlice(&t.CapacityFactor, &t.MinCapacityFactor, &t.RampUp, &t.RampDown)
	fixByName(&t.SeasonAvailability)
	t.Modes = slices.Clone(t.Modes)
	for i := range t.Modes {
		m := &t.Modes[i]
		if !slices.Contains(t.NotVintaged, "variable_cost") {
			fix(&m.VariableCost)
			fixBySlice(&m.VariableCostBySlice)
		}
		fixByName(&m.Inputs, &m.Outputs, &m.Emissions, &m.Charges, &m.Discharges)
	}
	for _, key := range t.NotVintaged {
		switch key {
		case "capacity_factor":
			t.CapacityFactor = original.CapacityFactor
		case "min_capacity_factor":
			t.MinCapacityFactor = original.MinCapacityFactor
		case "min_utilisation":
			t.MinUtilisation = original.MinUtilisation
		case "availability":
			t.Availability = original.Availability
		}
	}
	return &t
}
