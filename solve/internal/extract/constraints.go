package extract

import (
	"math"

	"intertie/internal/ledger"
	"intertie/model"
)

// constraints gives the state and price of each shared cap, share and user's constraint.
func (s *Solution) constraints() []model.ConstraintValue {
	var table []model.ConstraintValue
	for _, rule := range s.Rules {
		label := rule.Label
		row := model.ConstraintValue{
			Name: label.Item, Kind: string(label.Kind), Period: s.year(label.Period), Slice: s.sliceName(label.Slice),
			Value: rule.Sum.Value(s.X), Min: limitOrNil(rule.Min + rule.Target), Max: limitOrNil(rule.Max + rule.Target),
		}
		if rule.Whole != nil {
			if whole := rule.Whole.Value(s.X); whole > 0 {
				row.Value = row.Value/whole + rule.Target
			}
		}
		if rule.Row != ledger.NoRow {
			row.Price = math.Abs(s.Dual[rule.Row])
		}
		if label.Period != ledger.Horizon {
			row.Price /= s.Block(rule.Region).Discounting.Yearly(label.Period)
		}
		table = append(table, row)
	}
	return table
}

func limitOrNil(limit float64) *float64 {
	if math.IsInf(limit, 0) {
		return nil
	}
	return &limit
}
