package extract

import (
	"intertie/internal/ledger"
	"intertie/internal/lists"
	"intertie/model"
)

// priceTable sums the duals that make up each price.
type priceTable struct {
	*Solution
	tally[model.Price, model.Price]
	yearly map[string][]float64 // w_p by region; "" for the exchange
}

// prices turns duals into undiscounted prices. A row per year has the dual w_p × price,
// and a row over the horizon w_p × price / n_p.
func (s *Solution) prices() []model.Price {
	t := &priceTable{Solution: s, yearly: map[string][]float64{"": s.yearlyWeights("")}}
	for _, region := range s.Scenario.Regions {
		t.yearly[region.Name] = s.yearlyWeights(region.Name)
	}
	for i, label := range s.Rows {
		switch dual := s.Dual[i]; label.Kind {
		case ledger.Balance:
			t.addEnergy(label, dual)
		case ledger.Peak:
			t.add(label.Region, model.PeakPrice, label.Detail, label.Period, label.Slice, dual*s.CapacityToActivity(0))
		case ledger.PoolBalance:
			t.add("", model.PoolPrice, label.Item, label.Period, label.Slice, dual)
		case ledger.EmissionCap, ledger.EmissionBudget:
			t.addEmission(label.Region, label, -dual)
		}
	}
	for _, rule := range s.Rules {
		if rule.Label.Kind != ledger.SharedCap || rule.Row == ledger.NoRow {
			continue
		}
		if rule.Region != "" {
			t.addEmission(rule.Region, rule.Label, -s.Dual[rule.Row])
		}
		for _, quota := range rule.Quotas {
			t.addEmission(quota.Region, rule.Label, -s.Dual[rule.Row])
		}
	}
	for _, region := range s.Scenario.Regions {
		for _, tax := range region.EmissionPrices {
			for p, weight := range t.yearly[region.Name] {
				t.add(region.Name, model.EmissionPrice, tax.Name, p, ledger.Year, tax.Value.At(p)*weight)
			}
		}
	}
	return t.rows
}

func (s *Solution) yearlyWeights(region string) []float64 {
	return lists.Make(s.Calendar.Periods, s.Block(region).Discounting.Yearly)
}

func (t *priceTable) add(region string, kind model.PriceKind, item string, period, slice int, discounted float64) {
	key := model.Price{Region: region, Kind: kind, Item: item, Period: t.year(period), Slice: t.sliceName(slice)}
	t.at(key, key).Value += discounted / t.yearly[region][period]
}

// addEnergy adds a balance's dual. Every slice bears that of the yearly balance for demand at any time.
func (t *priceTable) addEnergy(label ledger.Label, dual float64) {
	if label.Variant != ledger.Anytime {
		t.add(label.Region, model.EnergyPrice, label.Detail, label.Period, label.Slice, dual)
		return
	}
	for slice := range t.Calendar.Slices {
		t.add(label.Region, model.EnergyPrice, label.Detail, label.Period, slice, dual)
	}
}

func (t *priceTable) addEmission(region string, label ledger.Label, saving float64) {
	if label.Period != ledger.Horizon {
		t.add(region, model.EmissionPrice, label.Detail, label.Period, ledger.Year, saving)
		return
	}
	for p, period := range t.Scenario.Periods {
		t.add(region, model.EmissionPrice, label.Detail, p, ledger.Year, saving*float64(period.Years))
	}
}
