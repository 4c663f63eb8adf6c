package extract

import (
	"fmt"
	"math"
	"slices"

	"intertie/internal/ledger"
	"intertie/internal/words"
	"intertie/model"
)

// burning warns of each share that binds while storages or trades lose energy for no other purpose:
// a storage gives out where the price is zero or less, or a trade carries both ways at once.
// It also warns of one that bears the surplus of others.
func (s *Solution) burning(plan *model.Plan) (warnings []string) {
	warnings = lastResorts(s.Scenario, plan)
	for _, share := range s.Scenario.Shares {
		binds := func(c model.ConstraintValue) bool {
			return c.Kind == string(ledger.Share) && c.Name == share.Name && c.Price > 0
		}
		if !slices.ContainsFunc(plan.Constraints, binds) {
			continue
		}
		if year := s.overcharged(share.Name); year != 0 {
			warnings = append(warnings, fmt.Sprintf("The share %q may cost more than it need in %d: it must make up for a surplus of %s that comes from plants on its other side. "+
				"Give that surplus a use, or write the target as a constraint on output, which counts what is thrown away.", share.Name, year, share.Commodity))
		}
		if names := append(s.cycled(plan, &share), counterflows(plan, &share)...); len(names) > 0 && !share.NetOfLosses {
			warnings = append(warnings, fmt.Sprintf("The share %q is met in part by %s that is made only to be lost in %s. Add net_of_losses: true to the share, so that losses meet no target.",
				share.Name, share.Commodity, words.Some(slices.Compact(slices.Sorted(slices.Values(names))), 3)))
		}
	}
	return warnings
}

// lastResorts warns of the use of technologies that stand for a shortage.
func lastResorts(s *model.Scenario, plan *model.Plan) []string {
	var used []string
	for _, region := range s.Regions {
		for _, t := range region.Technologies {
			runs := func(a model.Activity) bool { return a.Region == region.Name && a.Technology == t.Name }
			if t.Shortage && slices.ContainsFunc(plan.Activities, runs) {
				used = append(used, t.Name+" in "+region.Name)
			}
		}
	}
	if used == nil {
		return nil
	}
	return []string{"There is a shortage: the plan falls back on " + words.Some(used, 3) + ". The table of outputs shows what is short."}
}

// overcharged returns the first year in which a share binds and bears more surplus than it can have caused, or 0.
func (s *Solution) overcharged(share string) int {
	for _, rule := range s.Rules {
		if rule.Whole == nil || rule.Label.Item != share || rule.Row == ledger.NoRow || s.Dual[rule.Row] == 0 {
			continue
		}
		noise := balanceTolerance * math.Abs(rule.Whole.Value(s.X))
		if slices.ContainsFunc(rule.Overcharged, func(e ledger.Expr) bool { return e.Value(s.X) > noise }) {
			return s.year(rule.Label.Period)
		}
	}
	return 0
}

// moment is a region, or one way along a trade, in a slice of a period.
type moment struct {
	where, from string
	period      int
	slice       string
}

func (s *Solution) cycled(plan *model.Plan, share *model.Share) (names []string) {
	wanted := map[moment]bool{}
	for _, p := range plan.Prices {
		if p.Kind == model.EnergyPrice && p.Item == share.Commodity && p.Value > 0 {
			wanted[moment{where: p.Region, period: p.Period, slice: p.Slice}] = true
		}
	}
	for _, o := range plan.Outputs {
		if o.Commodity != share.Commodity || !ledger.Among(share.Regions, o.Region) || wanted[moment{where: o.Region, period: o.Period, slice: o.Slice}] {
			continue
		}
		if slices.ContainsFunc(s.Region(o.Region).Storages, func(st model.Storage) bool {
			return st.Name == o.Technology && !st.CannotCharge &&
				len(st.ChargeEfficiency)+len(st.ChargeEfficiencyBySlice)+len(st.DischargeEfficiency)+len(st.DischargeEfficiencyBySlice) > 0
		}) {
			names = append(names, o.Technology+" in "+o.Region)
		}
	}
	return names
}

func counterflows(plan *model.Plan, share *model.Share) (names []string) {
	lossy := map[moment]bool{}
	for _, f := range plan.Flows {
		if f.Commodity != share.Commodity || f.Sent <= f.Received || !ledger.Among(share.Regions, f.From) && !ledger.Among(share.Regions, f.To) {
			continue
		}
		if lossy[moment{f.Trade, f.From, f.Period, f.Slice}] = true; lossy[moment{f.Trade, f.To, f.Period, f.Slice}] {
			names = append(names, f.Trade)
		}
	}
	return names
}
