package constraints

import (
	"slices"

	"intertie/internal/ledger"
	"intertie/model"
)

// sealNeighbours keeps a share from being met by energy that is sent away and thrown away there.
// No surplus is allowed in a region outside the share that can receive its commodity and could
// always make less of it instead, and so has no other use for a surplus.
func sealNeighbours(l *ledger.Ledger) {
	for i := range l.Scenario.Regions {
		region := &l.Scenario.Regions[i]
		for _, q := range l.Quantities(region.Name) {
			at := slices.IndexFunc(l.Scenario.Shares, func(share model.Share) bool {
				return q.Kind == ledger.Dumped && q.Item == share.Commodity && !ledger.Among(share.Regions, region.Name)
			})
			if at < 0 || !canBackOff(l, region, q.Item) {
				continue
			}
			subject, block := shareSubject(&l.Scenario.Shares[at]), l.Block(region.Name)
			for p, profile := range q.Periods {
				for _, part := range profile {
					block.AtMost(subject.At(p, part.Slice), ledger.Var(part.Col), 0)
				}
			}
		}
	}
}

// canBackOff reports whether a region receives a commodity, and nothing could force it to make or
// take more than it uses, or pay it to. In doubt it reports false.
func canBackOff(l *ledger.Ledger, region *model.Region, commodity string) bool {
	s := l.Scenario
	for _, c := range s.Constraints {
		if slices.ContainsFunc(c.Terms, func(t model.Term) bool { return ledger.Among(t.Regions, region.Name) }) {
			return false
		}
	}
	if l.Commodity(commodity).SurplusCost != nil || slices.ContainsFunc(region.EmissionPrices, hasNegative) || len(region.BaseLoadLimits) > 0 {
		return false
	}
	receives := false
	for _, q := range l.Quantities(region.Name) {
		if q.Detail != commodity {
			continue
		}
		switch q.Kind {
		case ledger.Output:
			i := slices.IndexFunc(region.Technologies, func(t model.Technology) bool { return t.Name == q.Item })
			if !isFlexible(l, &region.Technologies[i]) {
				return false
			}
		case ledger.Input:
			if hasNegativeParts(q) {
				return false
			}
		case ledger.StorageOutput:
			storage := &region.Storages[slices.IndexFunc(region.Storages, func(s model.Storage) bool { return s.Name == q.Item })]
			if cycle := s.CycleOf(storage); cycle != model.DailyCycle && cycle != model.YearlyCycle || len(storage.SpillCost)+len(storage.FixedLevels)+len(storage.MaxLevel) > 0 ||
				anyNegative(storage.VariableCostBySlice.Else(storage.VariableCost)) || anyNegative(storage.ChargeCost) || isCharged(region, storage.Name) {
				return false
			}
		case ledger.Received:
			if receives = true; !isOptional(s, q.Item) {
				return false
			}
		}
	}
	return receives
}

// isFlexible reports whether a technology gives one output, and can give less of it at no loss.
func isFlexible(l *ledger.Ledger, t *model.Technology) bool {
	mustGo := func(input model.Named) bool {
		c := l.Commodity(input.Name)
		return hasNegative(input) || c.Surplus == model.NoDisposal || c.SurplusCost != nil ||
			slices.ContainsFunc(l.Scenario.Shares, func(s model.Share) bool { return s.Commodity == input.Name })
	}
	return !t.BaseLoad && len(t.MinActivity)+len(t.MinTotalActivity)+len(t.MinCapacityFactor)+len(t.RampUp)+len(t.RampDown) == 0 &&
		!slices.ContainsFunc(t.Modes, func(m model.Mode) bool {
			return len(m.Outputs) > 1 || len(m.Charges)+len(m.Discharges) > 0 || anyNegative(m.VariableCostBySlice.Else(m.VariableCost)) ||
				slices.ContainsFunc(m.Emissions, hasNegative) || slices.ContainsFunc(m.Inputs, mustGo)
		})
}

// isOptional reports whether a trade or a pool carries energy slice by slice, and only for its own sake.
func isOptional(s *model.Scenario, link string) bool {
	for i := range s.Trades {
		if t := &s.Trades[i]; t.Name == link {
			return len(t.MinActivity)+len(t.MinTotalActivity)+len(t.Reactance) == 0 && !t.Natural &&
				!slices.ContainsFunc(t.Directions(), func(d model.Direction) bool { return anyNegative(d.CostBySlice) || d.Delivers != d.Commodity }) &&
				!slices.ContainsFunc(t.Contracts, func(c model.Contract) bool {
					return c.Kind == model.Firm || c.Kind == model.Spot && len(c.PeakCredit) > 0 || anyNegative(model.Sliced{c.Cost})
				})
		}
	}
	pool := s.Pools[slices.IndexFunc(s.Pools, func(p model.Pool) bool { return p.Name == link })]
	return !slices.ContainsFunc(pool.Members, func(m model.Member) bool {
		return len(m.PeakCredit) > 0 || anyNegative(model.Sliced{m.ImportCost, m.ExportCost})
	})
}

func isCharged(region *model.Region, storage string) bool {
	charges := func(m model.Mode) bool { return ledger.Ratio(m.Charges, storage) != nil }
	return slices.ContainsFunc(region.Technologies, func(t model.Technology) bool { return slices.ContainsFunc(t.Modes, charges) })
}

func hasNegative(n model.Named) bool { return anyNegative(n.ValueBySlice.Else(n.Value)) }

func anyNegative(values model.Sliced) bool {
	return slices.ContainsFunc(values, func(s model.Series) bool { return len(s) > 0 && slices.Min(s) < 0 })
}

func hasNegativeParts(q *ledger.Quantity) bool {
	return slices.ContainsFunc(q.Periods, func(p ledger.Profile) bool { return !p.Total().OnlyGrows() })
}
