package extract

import (
	"math"

	"intertie/internal/ledger"
	"intertie/internal/lists"
	"intertie/model"
)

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
	for i := range table {
		if table[i].Capacity != nil {
			s.addLineUse(&table[i], &s.Scenario.Trades[i/periods], i%periods)
		}
	}
	reduced, discounting := s.reducedCosts(), s.Scenario.Discounting(nil)
	for _, line := range s.Lines {
		saving := -s.Ledger.Dual(line.Limit, s.Dual, reduced) * line.PerCapacity
		table[first[line.Trade]+line.Period].MarginalValue += saving / discounting.Yearly(line.Period)
	}
	return table
}

// carriage is what one direction of a line carries in each slice of a period, in units of capacity.
type carriage struct {
	energy, firm, reserve []float64
	// rating is its capacity.
	rating float64
}

// addLineUse sets what a line physically carries and holds in reserve, against its capacity. Contracts
// that run opposite ways in one slice, such as firm out and spot back, offset each other.
func (s *Solution) addLineUse(line *model.LineUse, trade *model.Trade, period int) {
	ways := trade.Directions()
	carried := make([]carriage, len(ways))
	for d, way := range ways {
		carried[d] = s.carriage(trade, way, period)
		carried[d].rating = *line.Capacity + way.Residual.At(period) - trade.Capacity.Residual.At(period)
	}
	for slice, share := range s.Calendar.Share[period] {
		share, reserved := share/s.Calendar.Whole[period], 0.0
		for d, c := range carried {
			if c.rating <= 0 {
				continue
			}
			net := c.energy[slice]
			if len(carried) == 2 {
				net = max(0, net-carried[1-d].energy[slice])
			}
			line.Use += share * net / c.rating
			reserved = max(reserved, c.reserve[slice]/c.rating)
			if factor := ways[d].CapacityFactor.Or(period, slice, 1); factor > 0 {
				if c.reserve[slice] > 0 {
					net = max(net, c.firm[slice]+c.reserve[slice])
				}
				line.PeakUse = max(line.PeakUse, net/(factor*c.rating))
			}
		}
		line.Reserved += share * reserved
	}
}

// carriage measures a direction at the end where the trade's capacity is.
func (s *Solution) carriage(trade *model.Trade, way model.Direction, period int) carriage {
	matching := func(region string, kind ledger.Kind, contract model.ContractKind) []float64 {
		return s.byCell(period, true, lists.Filter(s.Quantities(region), func(q *ledger.Quantity) bool {
			return q.Kind == kind && q.Item == trade.Name && (contract == "" || q.Variant == string(contract))
		})...)
	}
	kind, region := ledger.Received, way.To
	if trade.RatedAt == model.Sender {
		kind, region = ledger.Sent, way.From
	}
	c := carriage{energy: matching(region, kind, ""), firm: matching(region, kind, model.Firm), reserve: matching(way.From, ledger.Lent, "")}
	for slice, share := range s.Calendar.Share[period] {
		full := s.CapacityToActivity(trade.CapacityToActivity) * share
		c.energy[slice], c.firm[slice] = c.energy[slice]/full, c.firm[slice]/full
		if trade.RatedAt == model.Sender {
			c.reserve[slice] /= way.EfficiencyBySlice.Or(period, slice, 1)
		}
	}
	return c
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
		if math.Abs(cost) > cancelTolerance*size {
			reduced[j] = cost
		}
	}
	return reduced
}
