// Package constraints writes shared caps, shares and users' own constraints over the
// quantities that the regions and the exchange have recorded.
//
// One that concerns a single region is a row of its block. One that spans regions is a row of
// the exchange, over a quota for each region; a linking row keeps the region to its quota.
package constraints

import (
	"intertie/internal/ledger"
	"intertie/internal/lists"
	"intertie/model"
)

// Write adds every shared cap, share and constraint. It must come after the regions.
func Write(l *ledger.Ledger) {
	for _, c := range l.Scenario.SharedCaps {
		subject := &ledger.Subject{Kind: ledger.SharedCap, Item: c.Name, Detail: c.Emission, Key: []string{"shared_caps", c.Name}}
		terms := []model.Term{{Quantity: model.OfEmissions, Emission: c.Emission, Regions: c.Regions}}
		write(l, subject.As(ledger.SharedCap, "cap"), &model.Constraint{Terms: terms, Max: c.Cap})
		write(l, subject.As(ledger.SharedCap, "budget"), &model.Constraint{Per: model.PerHorizon, Terms: terms, Max: c.Budget})
	}
	for i := range l.Scenario.Shares {
		writeShare(l, &l.Scenario.Shares[i])
	}
	sealNeighbours(l)
	for i := range l.Scenario.Constraints {
		c := &l.Scenario.Constraints[i]
		subject := &ledger.Subject{Kind: ledger.Constraint, Item: c.Name, Key: []string{"constraints", c.Name}}
		if c.IsOnCapacity() {
			l.Common(func() { write(l, subject, c) })
		} else {
			write(l, subject, c)
		}
	}
}

// write adds Min ≤ Σ terms ≤ Max in each slice, each year, or over the horizon.
func write(l *ledger.Ledger, subject *ledger.Subject, c *model.Constraint) {
	if len(c.Min)+len(c.Max) == 0 {
		return
	}
	owners := match(l, c.Terms)
	if c.Per == model.PerHorizon {
		place(l, ledger.Rule{Label: subject.At(ledger.Horizon, ledger.Year), Min: c.Min.Min(0), Max: c.Max.Max(0)}, owners, owners.overHorizon(l))
		return
	}
	applies := l.Calendar.Among(c.Slices)
	first := lists.MaxOf(c.Terms, func(term model.Term) int { return term.Lag })
	for p := first; p < l.Calendar.Periods; p++ {
		rule := ledger.Rule{Label: subject.At(p, ledger.Year), Min: c.Min.Min(p), Max: c.Max.Max(p)}
		if c.Per != model.PerSlice {
			place(l, rule, owners, owners.overYear(p))
			continue
		}
		for s, parts := range owners.bySlice(l, p) {
			if rule.Label.Slice = s; applies[s] {
				place(l, rule, owners, parts)
			}
		}
	}
}

// place adds one row, given each owner's part of its sum.
func place(l *ledger.Ledger, rule ledger.Rule, owners owners, parts []ledger.Expr) {
	if rule.Min == -ledger.Inf && rule.Max == ledger.Inf {
		return
	}
	regions := owners.regions()
	if len(regions) == 1 {
		rule.Region = regions[0]
	}
	var row ledger.Expr
	for i, part := range parts {
		rule.Sum.Add(1, part)
		if region := owners[i].name; region != "" && len(regions) > 1 {
			quota := addQuota(l, &rule, region, part)
			rule.Quotas, part = append(rule.Quotas, quota), ledger.Var(quota.Col)
		}
		row.Add(1, part)
	}
	rule.Row = l.Block(rule.Region).Row(rule.Label, row, rule.Min, rule.Max)
	l.Rules = append(l.Rules, rule)
}

// addQuota ties a region's part of a sum to a shared column: part ≤ quota under a maximum,
// part ≥ quota under a minimum, and so equal under both.
func addQuota(l *ledger.Ledger, rule *ledger.Rule, region string, part ledger.Expr) ledger.Quota {
	subject := rule.Label.As(ledger.QuotaOf)
	subject.Region = region
	label := subject.At(rule.Label.Period, rule.Label.Slice)
	least, lower, upper := -ledger.Inf, -ledger.Inf, ledger.Inf
	if part.OnlyGrows() {
		least = part.Constant
	}
	if rule.Min > -ledger.Inf {
		lower = 0
	}
	if rule.Max < ledger.Inf {
		upper = 0
	}
	column := l.Block("").ColumnFrom(label, least)
	row := l.Block(region).Row(label, part.Plus(-1, ledger.Var(column)), lower, upper)
	return ledger.Quota{Region: region, Col: column, Row: row, Use: part}
}
