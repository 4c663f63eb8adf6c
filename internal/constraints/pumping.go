package constraints

import (
	"intertie/internal/ledger"
	"intertie/model"
)

// modeName is a technology and one of its modes.
type modeName struct{ technology, mode string }

// pumping describes how a region's technologies store a commodity and give it back.
type pumping struct {
	// pumps take it in to charge a storage. returns give it out of one that holds nothing else.
	pumps, returns map[modeName]bool
	// mixed holds, for each storage that has another source as well, the mode that gives it out.
	mixed map[string]*turbine
}

// turbine is a mode that turns what it draws from a storage into a commodity.
type turbine struct {
	technology   string
	gives, draws model.Sliced
}

// yield returns, by period, what the turbine gives for each unit drawn, on average over the year.
func (t *turbine) yield(l *ledger.Ledger) model.Series {
	yield := make(model.Series, l.Calendar.Periods)
	for p := range yield {
		var given, drawn float64
		for s, share := range l.Calendar.Share[p] {
			given, drawn = given+share*t.gives.Or(p, s, 0), drawn+share*t.draws.Or(p, s, 0)
		}
		if drawn > 0 {
			yield[p] = given / drawn
		}
	}
	return yield
}

func findPumping(region *model.Region, commodity string) pumping {
	found := pumping{map[modeName]bool{}, map[modeName]bool{}, map[string]*turbine{}}
	for i := range region.Storages {
		storage := &region.Storages[i]
		var pumps, returns []modeName
		var first *turbine
		hasSource := len(storage.Inflow)+len(storage.InflowPower) > 0 || storage.InitialLevel != 0 ||
			storage.Commodity != "" && storage.Commodity != commodity && !storage.CannotCharge
		for _, t := range region.Technologies {
			for _, m := range t.Modes {
				gives, draws := ledger.Ratio(m.Outputs, commodity), ledger.Ratio(m.Discharges, storage.Name)
				switch charges := ledger.Ratio(m.Charges, storage.Name) != nil; {
				case charges && ledger.Ratio(m.Inputs, commodity) != nil:
					pumps = append(pumps, modeName{t.Name, m.Name})
				case charges:
					hasSource = true
				case gives != nil && draws != nil && len(m.Inputs) == 0:
					if returns = append(returns, modeName{t.Name, m.Name}); first == nil {
						first = &turbine{t.Name, gives, draws}
					}
				}
			}
		}
		if first == nil && storage.Commodity != commodity {
			continue // it comes back as something else, so it was used
		}
		for _, pump := range pumps {
			found.pumps[pump] = true
		}
		switch {
		case !hasSource:
			for _, mode := range returns {
				found.returns[mode] = true
			}
		case storage.Commodity != commodity: // else its generated output is net of the pumps already
			found.mixed[storage.Name] = first
		}
	}
	return found
}
