package extract

import (
	"strconv"

	"intertie/internal/ledger"
	"intertie/model"
)

// addStocks adds what closes early, and the vintages.
func (s *Solution) addStocks(plan *model.Plan) {
	var closures tally[model.Closure, model.Closure]
	var vintages tally[model.Vintage, model.Vintage]
	owners := []string{""}
	for _, region := range s.Scenario.Regions {
		owners = append(owners, region.Name)
	}
	for _, owner := range owners {
		for _, q := range s.Quantities(owner) {
			closes := q.Kind == ledger.Closed || q.Kind == ledger.ClosedEnergy
			if !closes && q.Kind != ledger.VintageCapacity && q.Kind != ledger.VintageActivity {
				continue
			}
			built, _ := strconv.Atoi(q.Detail) // 0 for what exists
			for p, profile := range q.Periods {
				closure := model.Closure{Region: owner, Item: q.Item, Energy: q.Kind == ledger.ClosedEnergy, Built: built, Period: s.year(p)}
				vintage := model.Vintage{Region: owner, Technology: q.Item, Built: built, Period: s.year(p)}
				switch value := profile.Value(s.X); {
				case value == 0:
				case closes:
					closures.at(closure, closure).Value += value
				case q.Kind == ledger.VintageCapacity:
					vintages.at(vintage, vintage).Capacity = value
				default:
					vintages.at(vintage, vintage).Activity = value
				}
			}
		}
	}
	plan.Closures, plan.Vintages = closures.rows, vintages.rows
}
