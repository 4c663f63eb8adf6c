package constraints

import (
	"slices"

	"intertie/internal/ledger"
	"intertie/model"
)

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
		var sides []side
		for _, s := range supplies {
			if len(s.made)+len(s.dumped)+len(s.lost) > 0 {
				sides = append(sides, s.side(l, share.Technologies, isMinimum))
			}
		}
		for p := range l.Calendar.Periods {
			limit := limits.At(p)
			if limit == ledger.Inf || limit == -ledger.Inf {
				continue
			}
			label := subject.As(ledger.Share, key).In(key).At(p, ledger.Year)
			rule := ledger.Rule{Label: label, Min: lower, Max: upper, Whole: &ledger.Expr{}, Target: limit}
			// A minimum of 0 or a maximum of 1 asks for nothing, whatever is thrown away.
			asks := isMinimum && limit > 0 || !isMinimum && limit < 1
			var parts, wholes owners
			for _, s := range sides {
				part, whole := s.named, s.made
				if asks {
					part, whole = slices.Concat(part, s.fromNamed), slices.Concat(whole, s.fromAll)
					rule.Overcharged = append(rule.Overcharged, s.overcharged(l, p)...)
				}
				parts, wholes = append(parts, owner{s.region, part}), append(wholes, owner{s.region, whole})
			}
			sums := parts.overYear(p)
			for i, own := range wholes.overYear(p) {
				sums[i].Add(-limit, own)
				rule.Whole.Add(1, own)
			}
			place(l, rule, parts, sums)
		}
	}
	bound("min_share", share.Min, true, 0, ledger.Inf)
	bound("max_share", share.Max, false, -ledger.Inf, 0)
}

func shareSubject(share *model.Share) *ledger.Subject {
	return &ledger.Subject{Kind: ledger.Share, Item: share.Name, Detail: share.Commodity, Key: []string{"shares", share.Name}}
}

// side is a region's supply as one bound of a share sees it.
type side struct {
	supply
	// named is the output of the share's technologies. fromNamed and fromAll take away what is wasted.
	named, fromNamed, fromAll []weighted
	// helping is all that may be the output of the side that helps to meet the bound, and charged
	// the surplus that is taken from that side.
	helping, charged []*ledger.Quantity
}

func (s supply) side(l *ledger.Ledger, technologies []string, isMinimum bool) side {
	v := side{supply: s, helping: slices.Clone(s.passed)}
	for _, w := range s.made {
		isNamed := slices.Contains(technologies, w.Item)
		if isNamed {
			v.named = append(v.named, w)
		}
		if isNamed == isMinimum && w.sign > 0 {
			v.helping = append(v.helping, w.Quantity)
		}
	}
	for _, w := range s.lost {
		if w.sign = -w.sign; isMinimum {
			v.fromNamed = append(v.fromNamed, w)
		}
		v.fromAll = append(v.fromAll, w)
	}
	for _, q := range s.dumped {
		v.charged = append(v.charged, inSlicesOf(l, q, v.helping, true))
		v.fromNamed = append(v.fromNamed, weighted{Quantity: inSlicesOf(l, q, v.helping, isMinimum), sign: -1})
		v.fromAll = append(v.fromAll, weighted{Quantity: q, sign: -1})
	}
	return v
}

// overcharged returns, for each slice or for the year, the surplus charged less what may have caused it.
func (v *side) overcharged(l *ledger.Ledger, period int) []ledger.Expr {
	if len(v.charged) == 0 || len(v.charged[0].Periods[period]) == 0 {
		return nil
	}
	charged := v.charged[0].Periods[period]
	sum := l.Calendar.Sum(period, charged[0].Slice != ledger.Year)
	sum.Add(1, charged)
	for _, q := range v.helping {
		sum.Add(-1, q.Periods[period])
	}
	return sum.Cells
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
