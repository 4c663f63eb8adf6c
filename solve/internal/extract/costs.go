package extract

import "intertie/model"

// costs evaluates the ledger's entries.
func (s *Solution) costs() []model.Cost {
	var table tally[model.Cost, model.Cost]
	for _, e := range s.Entries {
		amount := e.Amount.Value(s.X)
		if amount == 0 {
			continue
		}
		key := model.Cost{Region: e.Region, Item: e.Item, Kind: e.Kind, Period: s.year(e.Period)}
		cost := table.at(key, key)
		cost.Discounted += e.Weight * amount
		if e.Kind != model.InvestmentCost && e.Kind != model.ClosingCost {
			amount *= float64(s.Scenario.Periods[e.Period].Years)
		}
		cost.Undiscounted += amount
	}
	return table.rows
}

func ownCost(a *model.Account, kind model.CostKind) *float64 {
	switch kind {
	case model.InvestmentCost, model.ClosingCost:
		return &a.Investment
	case model.ShortageCost, model.ResponseCost:
		return &a.Shortage
	}
	return &a.Running
}
