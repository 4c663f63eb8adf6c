package convert

import (
	"math"

	"intertie/model"
	"intertie/scenarios/internal/series"
)

// addLinkAsTrade reports whether a link is one that a trade can be: it carries one commodity between
// two regions, can stand idle, has no ramp limit, and goes either one way, or both ways without loss.
func (c *converter) addLinkAsTrade(d *dispatch) bool {
	from, to, efficiency := c.sites[d.Text("bus0")], c.sites[d.Text("bus1")], d.Values("efficiency")
	twoWay := d.low.Any(isNegative)
	if len(d.Buses()) > 2 || from.region == to.region || from.commodity != to.commodity || d.up != nil || d.down != nil ||
		d.low.Any(isPositive) || d.high.Any(isNegative) || efficiency.Any(func(v float64) bool { return v <= 0 || v > 1 }) || twoWay && !efficiency.Is(1) {
		return false
	}
	t := model.Trade{TwoWay: twoWay, CapacityFactor: c.unless(d.high, 1)}
	if t.Efficiency, t.EfficiencyBySlice = twins(c.unless(efficiency, 1)); !efficiency.Is(1) {
		t.RatedAt = model.Sender
	}
	cost := d.Values("marginal_cost")
	t.Cost, t.CostBySlice = twins(c.cost(cost.Over(efficiency)))
	if twoWay {
		// PyPSA charges the cost on p, so it pays a flow that runs backwards.
		back := model.Reverse{}
		back.Cost, back.CostBySlice = twins(c.cost(cost.Negated()))
		if !d.low.Plus(d.high).Is(0) {
			back.CapacityFactor = c.sliced(d.low.Negated())
		}
		if back.CapacityFactor != nil || !cost.Is(0) {
			t.Reverse = &back
		}
	}
	c.addTrade(d.asset, t)
	return true
}

// addBranch adds a line or a transformer.
func (c *converter) addBranch(a *asset, impedance float64) {
	if a.Text("bus0") == a.Text("bus1") {
		c.Lose("branches from a bus to itself", a.String())
		return
	}
	if !a.Values("phase_shift").Is(0) {
		c.Warn("a transformer's phase_shift is not applied, as in PyPSA 1.0.7; its later releases apply it", a.Name)
	}
	t := model.Trade{TwoWay: true, CapacityFactor: c.unless(a.Values("s_max_pu"), 1)}
	if math.IsInf(impedance, 0) {
		c.Warn("branches of infinite impedance, as with num_parallel 0, carry nothing whatever their capacity", a.String())
		t.CapacityFactor = model.Sliced{{0}}
	} else if impedance != 0 {
		t.Reactance = model.Series{impedance}
	}
	if a.most == 0 && t.Reactance != nil {
		// In a scenario a line without capacity is an open circuit. One that may carry nothing is not.
		c.Warn("lines without capacity hold the angles at their ends equal, as in PyPSA, which may block a loop; to open them, make them inactive", a.Name)
		a.extendable, a.least, a.most, t.CapacityFactor = false, 1, 1, model.Sliced{{0}}
	}
	c.addTrade(a, t)
}

// addTrade gives a trade its ends and its capacity. Of an extendable one, the least capacity exists,
// and is paid for by the two ends in equal parts, with or without trade.
func (c *converter) addTrade(a *asset, t model.Trade) {
	from, to := c.sites[a.Text("bus0")], c.sites[a.Text("bus1")]
	t.Name, t.From, t.To, t.Commodity = c.tradeNames.takeFor(a.Item), from.region.Name, to.region.Name, from.commodity
	if to.commodity != from.commodity {
		t.Delivers, t.Reverse = to.commodity, &model.Reverse{Commodity: to.commodity, Delivers: from.commodity}
	}
	// Without losses nothing is gained by flowing both ways at once, so one limit serves for an extendable trade's two.
	t.SharedCapacity = t.TwoWay && a.extendable && (t.Reverse == nil || t.Reverse.CapacityFactor == nil)
	if t.Capacity = c.capacity(a, a.last); a.extendable && a.least > 0 {
		existing, unit := c.during(a, a.least, 0), t.Capacity.UnitSize
		t.Capacity = c.extension(a, a.last, a.Number("capital_cost"), 0, a.most-a.least)
		t.Capacity.Residual, t.Capacity.UnitSize = existing, unit
		half := series.Scale(existing, 0.5)
		for _, r := range []*region{from.region, to.region} {
			r.lines, r.sunk = series.Sum(r.lines, half), series.Sum(r.sunk, series.Scale(series.Product(half, c.costFactors), a.Number("capital_cost")))
		}
	}
	if open := c.during(a, math.Inf(1), 0); len(open) > 1 {
		t.MaxActivity = open
	}
	a.size, c.assets = model.Term{Quantity: model.OfCapacity, Trades: []string{t.Name}}, append(c.assets, a)
	c.Scenario.Trades = append(c.Scenario.Trades, t)
}

// stub stands in a region for a bus of another.
type stub struct {
	region *region
	bus    string
}

// reach returns the commodity by which a region's technologies draw on a bus, or feed it.
// For a bus of another region that is a stand-in, which free trades join to the bus.
func (c *converter) reach(r *region, bus string, draws, feeds bool) string {
	at := c.sites[bus]
	if at.region == r {
		return at.commodity
	}
	key := stub{r, bus}
	if c.stubs[key] == nil {
		c.stubs[key] = &standIn{commodity: c.addCommodity(r, at.commodity, at.commodity+" of "+bus)}
		c.standIns = append(c.standIns, key)
	}
	s := c.stubs[key]
	s.drawn, s.fed = s.drawn || draws, s.fed || feeds
	return s.commodity
}

type standIn struct {
	commodity  string
	drawn, fed bool
}

func (c *converter) joinStandIns() {
	for _, key := range c.standIns {
		s, from := c.stubs[key], c.sites[key.bus]
		to := site{key.region, s.commodity}
		if !s.drawn {
			from, to = to, from
		}
		t := model.Trade{Name: c.tradeNames.take(key.bus + " at " + key.region.Name), From: from.region.Name, To: to.region.Name, Commodity: from.commodity, TwoWay: s.drawn && s.fed}
		if from.commodity != to.commodity {
			if t.Delivers = to.commodity; t.TwoWay {
				t.Reverse = &model.Reverse{Commodity: to.commodity, Delivers: from.commodity}
			}
		}
		c.Scenario.Trades = append(c.Scenario.Trades, t)
	}
}
