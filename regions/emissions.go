package regions

import (
	"intertie/internal/ledger"
	"intertie/model"
)

// priceEmissions charges each technology for what it emits.
func (b *block) priceEmissions() {
	for _, price := range b.region.EmissionPrices {
		for _, q := range b.byDetail[price.Name] {
			if q.Kind != ledger.Emissions {
				continue
			}
			for p, emitted := range q.Periods {
				b.Pay(ledger.Entry{Item: q.Item, Kind: model.EmissionCost, Period: p}, price.Value.At(p), emitted.Total())
			}
		}
	}
}

// capEmissions adds, for each year: emissions + permits sold - permits bought ≤ cap.
func (b *block) capEmissions() {
	counted := signs{ledger.Emissions: 1, ledger.PermitsSold: 1, ledger.PermitsBought: -1}
	for _, limit := range b.region.EmissionCaps {
		subject := b.subject(ledger.EmissionCap, "emission_caps", limit.Name).Of(limit.Name)
		for p := range b.Calendar.Periods {
			b.Row(subject.At(p, ledger.Year), b.sum(limit.Name, p, false, counted).Cells[0], -ledger.Inf, limit.Value.Max(p))
		}
	}
}

// budgetEmissions adds Σ_p n_p emissions_p ≤ budget.
func (b *block) budgetEmissions() {
	for _, budget := range b.region.EmissionBudgets {
		var total ledger.Expr
		for p, period := range b.Scenario.Periods {
			total.Add(float64(period.Years), b.sum(budget.Name, p, false, signs{ledger.Emissions: 1}).Cells[0])
		}
		subject := b.subject(ledger.EmissionBudget, "emission_budgets", budget.Name).Of(budget.Name)
		b.Row(subject.At(ledger.Horizon, ledger.Year), total, -ledger.Inf, budget.Value.Max(0))
	}
}
