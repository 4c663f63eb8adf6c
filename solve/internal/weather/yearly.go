package weather

import (
	"slices"

	"intertie/internal/ledger"
	"intertie/model"
)

// overTheYear returns the tables that a result keeps of each weather year. They have no slices, so that many hourly years stay small.
func overTheYear(l *ledger.Ledger, plan *model.Plan) model.Plan {
	ofThroughput := func(row *model.Throughput) float64 {
		row.Slice = ""
		return 1
	}
	periods := map[int]int{}
	for p, period := range l.Scenario.Periods {
		periods[period.Start] = p
	}
	return model.Plan{
		Costs: plan.Costs, Payments: plan.Payments, Emissions: plan.Emissions, Lines: plan.Lines,
		Outputs: summed(plan.Outputs, ofThroughput), Curtailed: summed(plan.Curtailed, ofThroughput),
		Demands: summed(plan.Demands, func(row *model.DemandMet) float64 {
			row.Slice = ""
			return 1
		}),
		Flows: summed(slices.DeleteFunc(slices.Clone(plan.Flows), func(row model.Flow) bool { return row.Reserve != 0 }), func(row *model.Flow) float64 {
			row.Slice = ""
			return 1
		}),
		Prices: summed(plan.Prices, func(row *model.Price) float64 {
			slice, p := row.Slice, periods[row.Period]
			if row.Slice = ""; slice == "" || row.Kind == model.PeakPrice {
				return 1
			}
			return l.Calendar.Share[p][l.Calendar.Index(slice)] / l.Calendar.Total[p]
		}),
		Constraints: slices.DeleteFunc(slices.Clone(plan.Constraints), func(row model.ConstraintValue) bool { return row.Slice != "" }),
	}
}

// summed adds up rows, each after a change that also gives its factor.
func summed[Row comparable](rows []Row, change func(*Row) float64) []Row {
	var t table[Row]
	t.add(rows, change)
	return t.rows
}
