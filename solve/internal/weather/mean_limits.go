package weather

import (
	"cmp"
	"slices"

	"intertie/model"
)

// constraintRow and capRow are rows of the result in a form that a table can sum.
// A limit may be absent in some years, so Present is the probability of those that have it.
type constraintRow struct {
	Name, Kind, Slice               string
	Period                          int
	HasMin, HasMax                  bool
	Value, Min, Max, Price, Present float64
}

type capRow struct {
	Name, Emission, Region string
	Period                 int
	Limit, Present         float64
}

func (m *mean) addLimits(plan *model.Plan, probability float64) {
	var constraints []constraintRow
	for _, c := range plan.Constraints {
		constraints = append(constraints, constraintRow{
			Name: c.Name, Kind: c.Kind, Slice: c.Slice, Period: c.Period, HasMin: c.Min != nil, HasMax: c.Max != nil,
			Value: c.Value, Min: *cmp.Or(c.Min, new(0.0)), Max: *cmp.Or(c.Max, new(0.0)), Price: c.Price, Present: 1,
		})
	}
	m.constraints.add(constraints, times[constraintRow](probability))
	var caps []capRow
	for _, c := range plan.EmissionCaps {
		caps = append(caps, capRow{Name: c.Name, Emission: c.Emission, Region: c.Regions[0], Period: c.Period, Limit: c.Limit, Present: 1})
		m.capRegions[c.Name] = c.Regions
	}
	m.caps.add(caps, times[capRow](probability))
}

func (m *mean) finishLimits() {
	for _, c := range m.constraints.rows {
		row := model.ConstraintValue{Name: c.Name, Kind: c.Kind, Period: c.Period, Slice: c.Slice, Value: c.Value / c.Present, Price: c.Price}
		if c.HasMin {
			row.Min = new(c.Min / c.Present)
		}
		if c.HasMax {
			row.Max = new(c.Max / c.Present)
		}
		m.plan.Constraints = append(m.plan.Constraints, row)
	}
	for _, c := range m.caps.rows {
		row := model.EmissionCap{Name: c.Name, Emission: c.Emission, Regions: []string{c.Region}, Period: c.Period, Limit: c.Limit / c.Present}
		if c.Name != "" {
			row.Regions = slices.Clone(m.capRegions[c.Name])
		}
		m.plan.EmissionCaps = append(m.plan.EmissionCaps, row)
	}
}
