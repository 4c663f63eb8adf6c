package extract

import (
	"math"
	"slices"

	"intertie/internal/ledger"
	"intertie/model"
)

// flows pairs what each sender sent with what its buyer received.
func (s *Solution) flows() []model.Flow {
	var table tally[model.Flow, model.Flow]
	for _, region := range s.Scenario.Regions {
		for _, q := range s.Quantities(region.Name) {
			switch q.Kind {
			case ledger.Sent, ledger.PermitsSold, ledger.Received, ledger.PermitsBought, ledger.Lent:
				s.addFlow(&table, q)
			}
		}
	}
	return table.rows
}

func (s *Solution) addFlow(table *tally[model.Flow, model.Flow], q *ledger.Quantity) {
	route := model.Flow{Trade: q.Item, Contract: q.Variant, Commodity: q.Detail, From: q.Region, To: q.Peer}
	arrives := q.Kind == ledger.Received || q.Kind == ledger.PermitsBought
	if arrives {
		route.From, route.To = q.Peer, q.Region
	}
	sliced := q.Kind != ledger.PermitsBought && q.Kind != ledger.PermitsSold && s.Sliced(q.Detail)
	if q.Peer != "" {
		way := s.direction(q.Item, route.From)
		route.Commodity, sliced = way.Commodity, s.Sliced(way.Commodity) || s.Sliced(way.Delivers)
	}
	for p := range q.Periods {
		for cell, value := range s.byCell(p, sliced, q) {
			if value == 0 {
				continue
			}
			route.Period, route.Slice = s.year(p), s.cellName(sliced, cell)
			switch flow := table.at(route, route); {
			case q.Kind == ledger.Lent:
				flow.Reserve = value
			case q.Peer == "" && arrives:
				flow.Sent, flow.Received = value, value
			case q.Peer == "":
				flow.Sent, flow.Received = value, value*s.memberEfficiency(q.Item, q.Region, p)
			case arrives:
				flow.Received = value
			default:
				flow.Sent = value
			}
		}
	}
}

// direction returns the way along a trade that starts in a region.
func (s *Solution) direction(trade, from string) model.Direction {
	ways := s.Scenario.Trades[slices.IndexFunc(s.Scenario.Trades, func(t model.Trade) bool { return t.Name == trade })].Directions()
	return ways[slices.IndexFunc(ways, func(way model.Direction) bool { return way.From == from })]
}

func (s *Solution) memberEfficiency(pool, region string, period int) float64 {
	for _, candidate := range s.Scenario.Pools {
		for _, member := range candidate.Members {
			if candidate.Name == pool && member.Region == region {
				return member.Efficiency.Or(period, 1)
			}
		}
	}
	return 1
}

// lines gives each trade's capacity and use, and the marginal value of its capacity:
// the duals of all the limits that capacity eases.
func (s *Solution) lines() []model.LineUse {
	periods := s.Calendar.Periods
	table := make([]model.LineUse, 0, len(s.Scenario.Trades)*periods)
	first := map[string]int{}
	for _, t := range s.Scenario.Trades {
		first[t.Name] = len(table)
		for p := range periods {
			table = append(table, model.LineUse{Trade: t.Name, From: t.From, To: t.To, Commodity: t.Commodity, Period: s.year(p)})
		}
	}
	for _, q := range s.Quantities("") {
		for p, profile := range q.Periods {
			value := profile.Value(s.X)
			switch q.Kind {
			case ledger.Capacity:
				table[first[q.Item]+p].Capacity = &value
			case ledger.NewCapacity:
				table[first[q.Item]+p].NewCapacity = value
			}
		}
	}
	s.addLineUse(table, first)
	reduced, discounting := s.reducedCosts(), s.Scenario.Discounting(nil)
	for _, line := range s.Lines {
		saving := -s.Ledger.Dual(line.Limit, s.Dual, reduced) * line.PerCapacity
		table[first[line.Trade]+line.Period].MarginalValue += saving / discounting.Yearly(line.Period)
	}
	return table
}

// addLineUse sets what each line physically carries against its capacity. Contracts that run
// opposite ways in one slice, such as firm out and spot back, offset each other.
func (s *Solution) addLineUse(table []model.LineUse, first map[string]int) {
	for i := range s.Scenario.Trades {
		trade := &s.Scenario.Trades[i]
		forth, back := s.rated(trade, trade.From, trade.To), s.rated(trade, trade.To, trade.From)
		for p := range s.Calendar.Periods {
			line := &table[first[trade.Name]+p]
			if line.Capacity == nil || *line.Capacity <= 0 {
				continue
			}
			returned := s.byCell(p, true, back...)
			for slice, carried := range s.byCell(p, true, forth...) {
				line.Use += math.Abs(carried-returned[slice]) / (s.CapacityToActivity(trade.CapacityToActivity) * *line.Capacity)
			}
		}
	}
}

// rated returns a trade's flows in one direction, at the end where its capacity is measured.
func (s *Solution) rated(trade *model.Trade, from, to string) (flows []*ledger.Quantity) {
	kind, region := ledger.Received, to
	if trade.RatedAt == model.Sender {
		kind, region = ledger.Sent, from
	}
	for _, q := range s.Quantities(region) {
		if q.Kind == kind && q.Item == trade.Name {
			flows = append(flows, q)
		}
	}
	return flows
}

func (s *Solution) reducedCosts() []float64 {
	p := s.LP.Problem
	reduced := make([]float64, p.NumCols())
	for j, cost := range p.Cost {
		rows, values := p.A.Column(j)
		size := math.Abs(cost)
		for k, i := range rows {
			term := values[k] * s.Dual[i]
			cost, size = cost-term, size+math.Abs(term)
		}
		if math.Abs(cost) > cancellation*size {
			reduced[j] = cost
		}
	}
	return reduced
}
