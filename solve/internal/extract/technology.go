package extract

import (
	"intertie/internal/ledger"
	"intertie/model"
)

// mainOutput returns the first output listed.
func mainOutput(t model.Technology) string {
	for _, mode := range t.Modes {
		if len(mode.Outputs) > 0 {
			return mode.Outputs[0].Name
		}
	}
	return ""
}

func (r *regionReader) addCapacity(name, commodity string) {
	totals, builds := r.find(ledger.Capacity, name, ""), r.find(ledger.NewCapacity, name, "")
	for p := range r.Calendar.Periods {
		if total, built := r.total(p, totals), r.total(p, builds); total != 0 || built != 0 {
			r.plan.Capacities = append(r.plan.Capacities, model.Installed{
				Region: r.region.Name, Technology: name, Commodity: commodity, Period: r.year(p), Total: total, New: built,
			})
		}
	}
}

func (r *regionReader) addActivities(modes []*ledger.Quantity) {
	var table tally[model.Activity, model.Activity] // over the vintages
	for _, q := range modes {
		for p, profile := range q.Periods {
			if value := profile.Value(r.X); value != 0 {
				row := model.Activity{Region: q.Region, Technology: q.Item, Mode: q.Variant, Period: r.year(p)}
				table.at(row, row).Value += value
			}
		}
	}
	r.plan.Activities = append(r.plan.Activities, table.rows...)
}

func (r *regionReader) appendThroughput(table []model.Throughput, modes []*ledger.Quantity) []model.Throughput {
	q := modes[0]
	sliced := r.Sliced(q.Detail)
	for p := range r.Calendar.Periods {
		for cell, value := range r.byCell(p, sliced, modes...) {
			if value != 0 {
				table = append(table, model.Throughput{
					Region: q.Region, Technology: q.Item, Commodity: q.Detail, Period: r.year(p), Slice: r.cellName(sliced, cell), Value: value,
				})
			}
		}
	}
	return table
}

func (r *regionReader) addEmissions(modes []*ledger.Quantity) {
	q := modes[0]
	for p := range r.Calendar.Periods {
		if value := r.total(p, modes); value != 0 {
			r.plan.Emissions = append(r.plan.Emissions, model.Emitted{
				Region: q.Region, Technology: q.Item, Emission: q.Detail, Period: r.year(p), Value: value,
			})
		}
	}
}
