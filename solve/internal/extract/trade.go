package extract

import (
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
		if way.Delivers != way.Commodity {
			route.Delivers = way.Delivers
		}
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
	ways := s.Trade(trade).Directions()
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
