package dividends

import (
	"cmp"
	"slices"

	"intertie/internal/ledger"
	"intertie/model"
	"intertie/solve/internal/dividends/coalition"
	"intertie/solve/internal/extract"
)

// statement is a plan settled at its own marginal prices, by player. Every gain is a difference of two.
type statement struct {
	plan     *coalition.Plan
	accounts []model.Account
	// charges are the emission charges among each player's running costs.
	charges []float64

	// The rest is set by addDetails.
	surplus map[stake]float64
	// bills are what consumers pay for a commodity, and demands how much they ask for, both discounted.
	bills, demands map[item]float64
	// These are sums over the years.
	emissions, curtailed, unserved map[item]float64
	// lineCosts is each player's part of the investment and fixed cost of each trade.
	lineCosts map[item]float64
}

// item is a commodity, an emission or a trade of one player.
type item struct {
	player int
	name   string
}

func (a item) compare(b item) int {
	return cmp.Or(cmp.Compare(a.player, b.player), cmp.Compare(a.name, b.name))
}

func solutionOf(plan *coalition.Plan) *extract.Solution {
	return &extract.Solution{Ledger: plan.Ledger, X: plan.X, Dual: plan.Dual}
}

func settle(plan *coalition.Plan) *statement {
	s := &statement{plan: plan, charges: make([]float64, len(plan.Players))}
	for _, player := range plan.Players {
		s.accounts = append(s.accounts, model.Account{Region: player.Name})
	}
	for _, region := range solutionOf(plan).Accounts() {
		a := &s.accounts[plan.PlayerOf[region.Region]]
		a.Investment, a.Running, a.Shortage = a.Investment+region.Investment, a.Running+region.Running, a.Shortage+region.Shortage
		a.Purchases, a.Sales, a.Rent = a.Purchases+region.Purchases, a.Sales+region.Sales, a.Rent+region.Rent
		a.NetCost += region.NetCost
	}
	for _, claim := range append(plan.Entitlements(), plan.InnerRefunds()...) {
		a, paid := &s.accounts[claim.Player], plan.Paid(claim)
		switch a.NetCost += paid; {
		case claim.Kind == coalition.Rent:
			a.Rent -= paid
		case claim.Kind == coalition.Sold, claim.Kind == coalition.OverEntitlement && paid < 0:
			a.Sales -= paid
		default:
			a.Purchases += paid
		}
	}
	for _, e := range plan.Entries {
		if e.Kind == model.EmissionCost {
			s.charges[plan.PlayerOf[e.Region]] += e.Weight * e.Amount.Value(plan.X)
		}
	}
	return s
}

func (s *statement) netCost() (total float64) {
	for _, a := range s.accounts {
		total += a.NetCost
	}
	return total
}

// addDetails adds what welfare and appraisals need, and returns the statement.
func (s *statement) addDetails() *statement {
	if s.surplus == nil {
		s.addQuantities()
		s.addLineCosts()
		s.addSurplus()
	}
	return s
}

func (s *statement) addQuantities() {
	plan, periods := s.plan, s.plan.Scenario.Periods
	s.emissions, s.curtailed, s.unserved, s.demands = map[item]float64{}, map[item]float64{}, map[item]float64{}, map[item]float64{}
	for _, region := range plan.Scenario.Regions {
		discounting := plan.Block(region.Name).Discounting
		for _, q := range plan.Quantities(region.Name) {
			key := item{plan.PlayerOf[region.Name], q.Detail}
			for p, profile := range q.Periods {
				switch q.Kind {
				case ledger.Emissions:
					s.emissions[key] += float64(periods[p].Years) * profile.Value(plan.X)
				case ledger.Unserved:
					s.unserved[key] += float64(periods[p].Years) * profile.Value(plan.X)
				case ledger.Demand:
					s.demands[key] += discounting.Yearly(p) * profile.Value(plan.X)
				}
			}
		}
	}
	for _, c := range solutionOf(plan).Curtailed() {
		p := slices.IndexFunc(periods, func(period model.Period) bool { return period.Start == c.Period })
		s.curtailed[item{plan.PlayerOf[c.Region], c.Commodity}] += float64(periods[p].Years) * c.Value
	}
}

func (s *statement) addLineCosts() {
	plan, costs := s.plan, map[string]float64{}
	for _, e := range plan.Entries {
		if e.Region == "" && e.Kind != model.VariableCost {
			costs[e.Item] += e.Weight * e.Amount.Value(plan.X)
		}
	}
	s.lineCosts = map[item]float64{}
	for _, t := range plan.Scenario.Trades {
		s.lineCosts[item{plan.PlayerOf[t.From], t.Name}] += t.FromShare() * costs[t.Name]
		s.lineCosts[item{plan.PlayerOf[t.To], t.Name}] += (1 - t.FromShare()) * costs[t.Name]
	}
}
