package dividends

import (
	"cmp"
	"slices"

	"intertie/internal/ledger"
	"intertie/internal/lists"
	"intertie/model"
	"intertie/solve/internal/dividends/coalition"
	"intertie/solve/internal/extract"
)

// statement is a plan settled at its own marginal prices, by player. Every gain is a difference of two.
// Its sums are means over the weather years: by weight of what adds up to a net cost, and else by probability.
type statement struct {
	sums
	plan  *coalition.Plan
	years []*yearStatement
}

// yearStatement is a plan settled at the prices of one weather year.
type yearStatement struct {
	sums
	plan *coalition.YearPlan
}

type sums struct {
	accounts []model.Account
	// charges are the emission charges among each player's running costs.
	charges []float64

	// The rest is set by addDetails.
	surplus map[stake]float64
	// bills are what consumers pay for a commodity, and demands how much they ask for, both discounted.
	bills, demands map[item]float64
	// These are sums over the years of the horizon.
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

func solutionOf(plan *coalition.YearPlan) *extract.Solution {
	return &extract.Solution{Ledger: plan.Ledger, X: plan.X, Dual: plan.Dual}
}

func blankSums(players []model.Group) sums {
	s := sums{charges: make([]float64, len(players))}
	for _, player := range players {
		s.accounts = append(s.accounts, model.Account{Region: player.Name})
	}
	return s
}

func addAccount(a *model.Account, weight float64, b model.Account) {
	a.Investment, a.Running, a.Shortage = a.Investment+weight*b.Investment, a.Running+weight*b.Running, a.Shortage+weight*b.Shortage
	a.Purchases, a.Sales, a.Rent = a.Purchases+weight*b.Purchases, a.Sales+weight*b.Sales, a.Rent+weight*b.Rent
	a.NetCost += weight * b.NetCost
}

func settle(plan *coalition.Plan) *statement {
	s := &statement{sums: blankSums(plan.Players), plan: plan}
	for _, year := range plan.Years {
		y := settleYear(year)
		for i, weight := range year.Weights {
			addAccount(&s.accounts[i], weight, y.accounts[i])
			s.charges[i] += weight * y.charges[i]
		}
		s.years = append(s.years, y)
	}
	return s
}

func settleYear(plan *coalition.YearPlan) *yearStatement {
	s := &yearStatement{sums: blankSums(plan.Players), plan: plan}
	for _, region := range solutionOf(plan).Accounts() {
		addAccount(&s.accounts[plan.PlayerOf[region.Region]], 1, region)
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

func (s *sums) netCost() float64 {
	return lists.SumOf(s.accounts, func(a model.Account) float64 { return a.NetCost })
}

// addDetails adds what welfare and appraisals need, and returns the statement.
func (s *statement) addDetails() *statement {
	if s.surplus != nil {
		return s
	}
	s.surplus, s.lineCosts, s.bills, s.demands = map[stake]float64{}, map[item]float64{}, map[item]float64{}, map[item]float64{}
	s.emissions, s.curtailed, s.unserved = map[item]float64{}, map[item]float64{}, map[item]float64{}
	for _, y := range s.years {
		y.addQuantities()
		y.addLineCosts()
		y.addSurplus()
		for key, amount := range y.surplus {
			s.surplus[key] += y.plan.Weights[key.player] * amount
		}
		for key, amount := range y.lineCosts {
			s.lineCosts[key] += y.plan.Weights[key.player] * amount
		}
		for _, pair := range [][2]map[item]float64{
			{s.bills, y.bills}, {s.demands, y.demands}, {s.emissions, y.emissions}, {s.curtailed, y.curtailed}, {s.unserved, y.unserved},
		} {
			for key, amount := range pair[1] {
				pair[0][key] += y.plan.Probability * amount
			}
		}
	}
	return s
}

func (s *yearStatement) addQuantities() {
	plan, periods := s.plan, s.plan.Scenario.Periods
	s.emissions, s.curtailed, s.unserved, s.demands = map[item]float64{}, map[item]float64{}, map[item]float64{}, map[item]float64{}
	for _, region := range plan.Scenario.Regions {
		discounting := plan.Block(region.Name).Discounting
		for _, q := range plan.Quantities(region.Name) {
			key := item{plan.PlayerOf[region.Name], q.Detail}
			for p, profile := range q.Periods {
				switch {
				case q.Kind == ledger.Emissions:
					s.emissions[key] += float64(periods[p].Years) * profile.Value(plan.X)
				case extract.IsShortage(&region, q):
					s.unserved[key] += float64(periods[p].Years) * profile.Value(plan.X)
				case q.Kind == ledger.Demand:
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

func (s *yearStatement) addLineCosts() {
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
