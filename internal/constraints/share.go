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

// writeShare adds, in each year, part - min × whole ≥ 0 and part - max × whole ≤ 0.
// What is thrown away is left out of the whole, and is taken from the side whose output would
// help to meet the bound: the part under a minimum, and the rest under a maximum.
func writeShare(l *ledger.Ledger, share *model.Share) {
	subject := shareSubject(share)
	var supplies []supply
	for i := range l.Scenario.Regions {
		if region := &l.Scenario.Regions[i]; ledger.Among(share.Regions, region.Name) {
			supplies = append(supplies, findSupply(l, share, region))
		}
	}
	bound := func(key string, limits model.Series, isMinimum bool, lower, upper float64) {
		if len(limits) == 0 {
			return
		}
		var parts, wholes owners
		for _, s := range supplies {
			if part, whole := s.split(l, share.Technologies, isMinimum); len(s.made) > 0 || len(whole) > 0 {
				parts, wholes = append(parts, owner{s.region, part}), append(wholes, owner{s.region, whole})
			}
		}
		for p := range l.Calendar.Periods {
			limit := limits.At(p)
			if limit == ledger.Inf || limit == -ledger.Inf {
				continue
			}
			sums, whole := parts.overYear(p), &ledger.Expr{}
			for i, own := range wholes.overYear(p) {
				sums[i].Add(-limit, own)
				whole.Add(1, own)
			}
			label := subject.As(ledger.Share, key).In(key).At(p, ledger.Year)
			place(l, ledger.Rule{Label: label, Min: lower, Max: upper, Whole: whole, Target: limit}, parts, sums)
		}
	}
	bound("min_share", share.Min, true, 0, ledger.Inf)
	bound("max_share", share.Max, false, -ledger.Inf, 0)
}

func shareSubject(share *model.Share) *ledger.Subject {
	return &ledger.Subject{Kind: ledger.Share, Item: share.Name, Detail: share.Commodity, Key: []string{"shares", share.Name}}
}

// split returns what makes up the part of some technologies, and the whole.
func (s *supply) split(l *ledger.Ledger, named []string, isMinimum bool) (part, whole []weighted) {
	helping := slices.Clone(s.passed)
	for _, w := range s.made {
		isNamed := slices.Contains(named, w.Item)
		if isNamed {
			part = append(part, w)
		}
		if isNamed == isMinimum {
			helping = append(helping, w.Quantity)
		}
	}
	whole = slices.Clone(s.made)
	for _, w := range s.lost {
		if w.sign = -w.sign; isMinimum {
			part = append(part, w)
		}
		whole = append(whole, w)
	}
	for _, q := range s.dumped {
		part = append(part, weighted{Quantity: inSlicesOf(l, q, helping, isMinimum), sign: -1})
		whole = append(whole, weighted{Quantity: q, sign: -1})
	}
	return part, whole
}

// inSlicesOf returns the part of q in the slices in which some of the others can be present, or
// else in the remaining slices. A surplus by night is none of the sun's, unless that was stored.
func inSlicesOf(l *ledger.Ledger, q *ledger.Quantity, others []*ledger.Quantity, present bool) *ledger.Quantity {
	chosen := &ledger.Quantity{Subject: q.Subject}
	for p, profile := range q.Periods {
		has, ever, always := make([]bool, l.Calendar.Slices), false, false
		for _, other := range others {
			for _, part := range other.Periods[p] {
				if ever = true; part.Slice == ledger.Year {
					always = true
				} else {
					has[part.Slice] = true
				}
			}
		}
		chosen.Periods = append(chosen.Periods, slices.DeleteFunc(slices.Clone(profile), func(part ledger.Part) bool {
			return present != (part.Slice == ledger.Year && ever || always || part.Slice != ledger.Year && has[part.Slice])
		}))
	}
	return chosen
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
