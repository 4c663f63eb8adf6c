package dividends

import (
	"cmp"
	"slices"

	"intertie/internal/ledger"
	"intertie/internal/lists"
	"intertie/model"
	"intertie/model/lp"
	"intertie/solve/internal/dividends/coalition"
)

// stake is one party's interest in one item.
type stake struct {
	item
	party model.Party
}

// The government receives the emission charges. The total cost counts them all the same, as the harm
// that they stand for, so the government also bears that harm on behalf of the public.
const (
	chargesReceived = "emission charges"
	harmBorne       = "harm from emissions"
)

// stakeOf returns who, inside a player, holds the rows or the columns of a subject.
func stakeOf(subject *ledger.Subject) stake {
	party, name, key := model.Government, cmp.Or(subject.Item, subject.Detail), subject.Key
	switch section := key[min(2, len(key)-1)]; {
	case subject.Kind == ledger.Dumped:
		party = model.Producers
	case key[0] != "regions":
	case section == "technologies", section == "storages":
		party, name = model.Producers, key[3]
	case section == "demand", subject.Kind == ledger.Peak:
		party, name = model.Consumers, subject.Detail
	case subject.Kind == ledger.EmissionCap:
		name += " permits"
	case subject.Kind == ledger.EmissionBudget:
		name += " budget"
	case subject.Kind == ledger.BaseLoadLimit:
		name += " base-load limit"
	}
	return stake{item{name: name}, party}
}

// addSurplus splits each player's net cost, with its sign changed, among the stakes. The holder of a column
// pays its cost and is paid dual × coefficient × value by the holder of each row that it enters, who also
// pays for the trades in that row. So the parts add up at any prices, and what a party pays to itself cancels.
//
// Consumers hold the balance and peak rows, in which their demand is the right-hand side. The government
// holds caps, targets and constraints, and so has their rents.
func (s *yearStatement) addSurplus() {
	plan, p := s.plan, s.plan.LP.Problem
	s.surplus, s.bills = map[stake]float64{}, map[item]float64{}
	players := lists.Map(plan.LP.Names, func(region string) int { return plan.PlayerOf[region] })
	stakes := map[*ledger.Subject]stake{}
	credit := func(subject *ledger.Subject, player int, amount float64) {
		holder, known := stakes[subject]
		if !known {
			holder = stakeOf(subject)
			stakes[subject] = holder
		}
		holder.player = player
		s.surplus[holder] += amount
	}
	activity := make([]float64, p.NumRows())
	for j, x := range plan.X {
		if x == 0 || plan.Cols[j].Kind == ledger.QuotaOf || plan.Cols[j].Kind == ledger.Allowance {
			continue
		}
		margin := -p.Cost[j]
		rows, values := p.A.Column(j)
		for k, i := range rows {
			activity[i] += values[k] * x
			margin += values[k] * plan.Dual[i]
		}
		if block := plan.LP.ColBlock[j]; block != lp.Shared {
			credit(plan.Cols[j].Subject, players[block], margin*x)
		}
	}
	peakPrices := map[peakRow]float64{}
	for i, dual := range plan.Dual {
		block, label := plan.LP.RowBlock[i], plan.Rows[i]
		if dual == 0 || block == lp.Shared {
			continue
		}
		credit(label.Subject, players[block], -dual*activity[i])
		if label.Kind == ledger.Balance || label.Kind == ledger.Peak {
			s.bills[item{players[block], label.Detail}] += dual * p.RowLower[i]
		}
		if label.Kind == ledger.Peak {
			peakPrices[peakRow{label.Region, label.Detail, label.Period, label.Slice}] = dual
		}
	}
	s.payExistingCapacity(peakPrices)
	s.addFixedAmounts()
	s.addRents()
}

func (s *yearStatement) add(player int, party model.Party, name string, amount float64) {
	s.surplus[stake{item{player, name}, party}] += amount
}

type peakRow struct {
	region, commodity string
	period, slice     int
}

// payExistingCapacity has consumers pay the peak price to capacity that is no column, but a constant of the row.
func (s *yearStatement) payExistingCapacity(prices map[peakRow]float64) {
	for _, region := range s.plan.LP.Names {
		for _, q := range s.plan.Quantities(region) {
			if q.Kind != ledger.Dependable {
				continue
			}
			paid, player := 0.0, s.plan.PlayerOf[region]
			for p, profile := range q.Periods {
				for _, part := range profile {
					if part.Col == ledger.NoColumn {
						paid += part.Coef * prices[peakRow{region, q.Detail, p, part.Slice}]
					}
				}
			}
			s.add(player, model.Producers, q.Item, paid)
			s.add(player, model.Consumers, q.Detail, -paid)
			s.bills[item{player, q.Detail}] += paid
		}
	}
}

// addFixedAmounts adds the costs that no choice changes, and the emission charges.
func (s *yearStatement) addFixedAmounts() {
	for _, e := range s.plan.Entries {
		if e.Region != "" && e.Amount.Constant != 0 {
			s.add(s.plan.PlayerOf[e.Region], model.Producers, e.Item, -e.Weight*e.Amount.Constant)
		}
	}
	for player, charges := range s.charges {
		s.add(player, model.Government, chargesReceived, charges)
		s.add(player, model.Government, harmBorne, -charges)
	}
}

// addRents adds what lines and pools earn, and what entitlements change. Permits are the government's
// business, and the right to a river's flow is that of the producers who use it.
func (s *yearStatement) addRents() {
	plan := s.plan
	solutionOf(plan).Rents(func(region, name string, rent float64) {
		party := model.LineOwners
		if slices.ContainsFunc(plan.Scenario.Pools, func(p model.Pool) bool { return p.Name == name && p.Emission != "" }) {
			party = model.Government
		}
		s.add(plan.PlayerOf[region], party, name, rent)
	})
	for _, claim := range plan.Entitlements() {
		party := model.Producers
		switch claim.Kind {
		case coalition.OverEntitlement:
			party = model.Government
		case coalition.Rent:
			party = model.LineOwners
		}
		s.add(claim.Player, party, claim.Subject.Item, -plan.Paid(claim))
	}
}
