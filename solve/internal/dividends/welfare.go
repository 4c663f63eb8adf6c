package dividends

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"intertie/model"
)

var parties = model.Parties()

// splitWelfare shares each market dividend out among the parties, and says what else changes.
func (a *analysis) splitWelfare(context.Context) error {
	if a.before == nil || a.sharing.SkipDetails {
		return nil
	}
	before, after := a.before.addDetails(), a.after.addDetails()
	var welfare []model.Welfare
	welfare, a.WelfareItems = a.welfare(before, after)
	a.Welfare, a.Effects = map[string]model.Welfare{}, new(a.effects(before, after))
	for i, player := range a.system.Players {
		a.Welfare[player.Name] = welfare[i]
	}
	for _, key := range keysOf(after.demands, nil, item.compare) {
		if before.demands[key] > 0 && after.demands[key] > 0 {
			a.ConsumerPrices = append(a.ConsumerPrices, a.change(key, a.clean(before.bills[key])/before.demands[key], a.clean(after.bills[key])/after.demands[key]))
		}
	}
	return nil
}

// keysOf returns the keys of two maps in order, so that sums over them are the same in every run.
func keysOf[K comparable](a, b map[K]float64, compare func(a, b K) int) []K {
	keys := slices.AppendSeq(slices.Collect(maps.Keys(a)), maps.Keys(b))
	slices.SortFunc(keys, compare)
	return slices.Compact(keys)
}

// welfare returns the gains of each player's parties, and the items that make them up.
func (a *analysis) welfare(before, after *statement) ([]model.Welfare, []model.WelfareItem) {
	welfare := make([]model.Welfare, len(a.system.Players))
	var items []model.WelfareItem
	for _, key := range keysOf(before.surplus, after.surplus, func(a, b stake) int {
		return cmp.Or(cmp.Compare(a.player, b.player), slices.Index(parties, a.party)-slices.Index(parties, b.party), cmp.Compare(a.name, b.name))
	}) {
		gain := after.surplus[key] - before.surplus[key]
		*fieldsOf(&welfare[key.player])[slices.Index(parties, key.party)] += gain
		if math.Abs(gain) > priceTolerance*a.scale {
			items = append(items, model.WelfareItem{Player: a.system.Players[key.player].Name, Party: key.party, Item: key.name, Gain: gain})
		}
	}
	for i := range welfare {
		for _, gain := range fieldsOf(&welfare[i]) {
			*gain = a.clean(*gain)
		}
	}
	return welfare, items
}

// fieldsOf follows the order of parties.
func fieldsOf(w *model.Welfare) []*float64 {
	return []*float64{&w.Consumers, &w.Producers, &w.LineOwners, &w.Government}
}

func (a *analysis) effects(before, after *statement) model.Effects {
	avoided := floats.Sum(before.charges) - floats.Sum(after.charges)
	return model.Effects{
		ResourceGain: a.clean(before.netCost() - after.netCost() - avoided), ChargesAvoided: a.clean(avoided),
		Emissions: a.changes(before.emissions, after.emissions),
		Curtailed: a.changes(before.curtailed, after.curtailed),
		Unserved:  a.changes(before.unserved, after.unserved),
	}
}

// changes leaves out what is zero both before and after.
func (a *analysis) changes(before, after map[item]float64) (changes []model.Change) {
	for _, key := range keysOf(before, after, item.compare) {
		if before[key] != 0 || after[key] != 0 {
			changes = append(changes, a.change(key, before[key], after[key]))
		}
	}
	return changes
}

func (a *analysis) change(key item, before, after float64) model.Change {
	if math.Abs(after-before) <= moneyTolerance*math.Abs(before) {
		after = before
	}
	return model.Change{Player: a.system.Players[key.player].Name, Item: key.name, Before: before, After: after}
}
