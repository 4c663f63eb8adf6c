package constraints

import (
	"slices"

	"intertie/internal/ledger"
	"intertie/model"
)

// supply is where one region's commodity comes from, as a share counts it.
type supply struct {
	region string
	// made is the output of each technology and reservoir, without what was only stored.
	made []weighted
	// passed is what comes out of storage or over a trade, and so may be anyone's.
	passed []*ledger.Quantity
	// dumped is the surplus, and lost what storage and trades lose, if the share is net of that.
	dumped []*ledger.Quantity
	lost   []weighted
}

// findSupply sorts a region's quantities of the share's commodity.
func findSupply(l *ledger.Ledger, share *model.Share, region *model.Region) supply {
	s, pumped := supply{region: region.Name}, findPumping(region, share.Commodity)
	lose := func(q *ledger.Quantity, sign float64) {
		if share.NetOfLosses {
			s.lost = append(s.lost, weighted{Quantity: q, sign: sign})
		}
	}
	for _, q := range l.Quantities(region.Name) {
		mode := modeName{q.Item, q.Variant}
		switch {
		case q.Kind == ledger.Dumped && q.Item == share.Commodity:
			s.dumped = append(s.dumped, q)
		case q.Kind == ledger.Charged && pumped.pumps[mode] && pumped.mixed[q.Detail] != nil:
			turbine := pumped.mixed[q.Detail]
			back := weighted{Quantity: &ledger.Quantity{Subject: &ledger.Subject{Item: turbine.technology}, Periods: q.Periods}, sign: -1, coefficient: turbine.yield(l)}
			if s.made = append(s.made, back); share.NetOfLosses {
				s.lost = append(s.lost, back)
			}
		case q.Detail != share.Commodity:
		case q.Kind == ledger.StorageOutput || q.Kind == ledger.Output && pumped.returns[mode]:
			s.passed = append(s.passed, q)
			lose(q, -1)
		case q.Kind == ledger.StorageInput || q.Kind == ledger.Input && pumped.pumps[mode]:
			lose(q, 1)
		case q.Kind == ledger.Generated:
			s.made = append(s.made, weighted{Quantity: q, sign: 1})
			lose(q, 1)
		case q.Kind == ledger.Output:
			s.made = append(s.made, weighted{Quantity: q, sign: 1})
		case q.Kind == ledger.Received || q.Kind == ledger.Sent:
			if q.Kind == ledger.Received {
				s.passed = append(s.passed, q)
			}
			if staysAmong(l.Scenario, q.Item, share) {
				lose(q, -ledger.Supply[q.Kind])
			}
		}
	}
	return s
}

// staysAmong reports whether a trade or a pool carries nothing but a share's commodity among its regions.
func staysAmong(s *model.Scenario, link string, share *model.Share) bool {
	if i := slices.IndexFunc(s.Trades, func(t model.Trade) bool { return t.Name == link }); i >= 0 {
		return !slices.ContainsFunc(s.Trades[i].Directions(), func(d model.Direction) bool {
			return d.Commodity != share.Commodity || d.Delivers != share.Commodity || !ledger.Among(share.Regions, d.From) || !ledger.Among(share.Regions, d.To)
		})
	}
	pool := s.Pools[slices.IndexFunc(s.Pools, func(p model.Pool) bool { return p.Name == link })]
	return !slices.ContainsFunc(pool.Members, func(m model.Member) bool { return !ledger.Among(share.Regions, m.Region) })
}
