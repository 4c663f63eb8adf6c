package extract

import (
	"intertie/internal/ledger"
	"intertie/model"
	"intertie/model/lp"
)

// settle calls pay with the worth, dual × coefficient × flow, of each flow in each row that it enters.
// A shared constraint's quotas are left out: nobody owns its limit, so nobody is paid for it.
func (s *Solution) settle(pay func(flow ledger.Label, row int, worth float64)) {
	for j, label := range s.Cols {
		if s.LP.ColBlock[j] != lp.Shared || label.Kind == ledger.QuotaOf || label.Kind == ledger.Allowance || s.X[j] == 0 {
			continue
		}
		rows, values := s.LP.Problem.A.Column(j)
		for k, i := range rows {
			if worth := s.Dual[i] * values[k] * s.X[j]; worth != 0 {
				pay(label, int(i), worth)
			}
		}
	}
}

// payments lists what each region pays to, and is paid by, each trade and pool.
func (s *Solution) payments() []model.Payment {
	var table tally[model.Payment, model.Payment]
	s.settle(func(flow ledger.Label, row int, worth float64) {
		block := s.LP.RowBlock[row]
		if block == lp.Shared {
			return
		}
		key := model.Payment{Region: s.LP.Names[block], Trade: flow.Item, Kind: priceKind(s.Rows[row].Kind), Period: s.year(flow.Period)}
		payment := table.at(key, key)
		payment.Purchases += max(0, worth)
		payment.Sales += max(0, -worth)
	})
	return table.rows
}

func priceKind(row ledger.Kind) model.PriceKind {
	switch row {
	case ledger.Balance:
		return model.EnergyPrice
	case ledger.Peak:
		return model.PeakPrice
	case ledger.EmissionCap:
		return model.EmissionPrice
	}
	return model.ConstraintPrice
}

// Accounts returns each region's own costs and its settlement at marginal prices.
func (s *Solution) Accounts() []model.Account {
	accounts := make([]model.Account, len(s.Scenario.Regions))
	of := map[string]*model.Account{}
	for i, region := range s.Scenario.Regions {
		accounts[i].Region, of[region.Name] = region.Name, &accounts[i]
	}
	for _, e := range s.Entries {
		if e.Region != "" {
			*ownCost(of[e.Region], e.Kind) += e.Weight * e.Amount.Value(s.X)
		}
	}
	s.settle(func(_ ledger.Label, row int, worth float64) {
		if block := s.LP.RowBlock[row]; block != lp.Shared {
			accounts[block].Purchases += max(0, worth)
			accounts[block].Sales += max(0, -worth)
		}
	})
	s.Rents(func(region, _ string, rent float64) { of[region].Rent += rent })
	for i := range accounts {
		a := &accounts[i]
		a.NetCost = a.Investment + a.Running + a.Shortage + a.Purchases - a.Sales - a.Rent
	}
	return accounts
}

// Rents calls earn with each region's share of what each trade or pool is paid, less what it costs.
func (s *Solution) Rents(earn func(region, item string, rent float64)) {
	// Of a pool's rent, links is the part that arises between each member and the pool's own price.
	rents, links := map[string]float64{}, map[[2]string]float64{}
	for _, e := range s.Entries {
		if e.Region == "" {
			cost := e.Weight * e.Amount.Value(s.X)
			rents[e.Item] -= cost
			links[[2]string{e.Item, e.Member}] -= cost
		}
	}
	s.settle(func(flow ledger.Label, row int, worth float64) {
		if s.LP.RowBlock[row] != lp.Shared {
			rents[flow.Item] += worth
		}
		links[[2]string{flow.Item, flow.Region + flow.Peer}] += worth
	})
	for _, t := range s.Scenario.Trades {
		share := t.FromShare()
		earn(t.From, t.Name, share*rents[t.Name])
		earn(t.To, t.Name, (1-share)*rents[t.Name])
	}
	for _, pool := range s.Scenario.Pools {
		// At exact prices the links' rents add up to the pool's. Otherwise its members share the rest.
		rest := rents[pool.Name]
		for _, m := range pool.Members {
			rest -= links[[2]string{pool.Name, m.Region}]
		}
		for _, m := range pool.Members {
			earn(m.Region, pool.Name, links[[2]string{pool.Name, m.Region}]+rest/float64(len(pool.Members)))
		}
	}
}
