package convert

import (
	"math"
	"slices"
	"strings"

	"intertie/internal/lists"
	"intertie/model"
	"intertie/scenarios/pypsa/internal/network"
)

// dispatch is a generator or a link: a power p, and what each unit of it gives to buses, emits and costs.
type dispatch struct {
	*asset
	// low and high bound p, as shares of the capacity.
	low, high network.Values
	// up and down are the ramp limits from one snapshot to the next. Either is nil if there is none.
	up, down  network.Values
	ports     []ratio
	emissions []ratio
}

// ratio is what a unit of p gives to a bus, or takes if it is negative; or what it emits.
type ratio struct {
	name   string
	values network.Values
}

func (c *converter) newDispatch(a *asset) *dispatch {
	d := &dispatch{asset: a, low: a.Values("p_min_pu"), high: a.Values("p_max_pu")}
	if a.Is("committable") { // it is left out, and a unit that can be off has no minimum
		d.low = d.low.With(network.Values{0}, math.Min)
	}
	c.fixDispatch(d)
	// A limit of the whole range of p, or more, is none.
	whole := max(0, slices.Max(d.high)) - min(0, slices.Min(d.low))
	ramp := func(attribute string) network.Values {
		limits := a.Values(attribute).Map(func(v float64) float64 {
			if v < whole {
				return v
			}
			return max(whole, 1)
		})
		if !limits.Any(func(v float64) bool { return v < whole }) {
			return nil
		}
		return limits
	}
	d.up, d.down = ramp("ramp_limit_up"), ramp("ramp_limit_down")
	return d
}

// fixDispatch narrows the bounds to p_set. PyPSA applies a static one only if some item of the kind has a time series of it.
func (c *converter) fixDispatch(d *dispatch) {
	set := d.Values("p_set")
	switch {
	case !set.Any(isSet):
	case !c.anyVaries(d.Kind, "p_set"):
		if !set.Is(0) {
			c.Warn("a static p_set is not applied, as in PyPSA 1.0.7, because no such component has a time series of p_set", d.String())
		}
	case d.least != d.most || math.IsInf(d.most, 1) || d.most == 0 && set.Any(func(v float64) bool { return isSet(v) && v != 0 }):
		c.Lose("a set dispatch (p_set) without a fixed capacity", d.String())
	case d.most > 0:
		narrow := func(pick func(x, y float64) float64) func(bound, p float64) float64 {
			return func(bound, p float64) float64 {
				if isSet(p) {
					return pick(bound, p/d.most)
				}
				return bound
			}
		}
		d.low, d.high = d.low.With(set, narrow(math.Max)), d.high.With(set, narrow(math.Min))
	}
}

func (c *converter) addGenerator(a *asset) {
	d, at := c.newDispatch(a), c.sites[a.Text("bus")]
	d.ports = []ratio{{at.commodity, network.Values{a.Number("sign")}}}
	for _, attribute := range c.counted {
		if content := c.content(a.Item, attribute); content != 0 {
			d.emissions = append(d.emissions, ratio{emissionName(attribute), c.generation.Times(network.Values{content}).Over(a.Values("efficiency"))})
		}
	}
	if c.needsMeter(a.Item) {
		d.emissions = append(d.emissions, ratio{meter, c.generation})
	}
	c.addTechnologies(d, at.region)
}

// addLink makes a trade of a link that only carries. Any other is a technology in the region of one of its buses.
func (c *converter) addLink(a *asset) {
	d := c.newDispatch(a)
	if c.addLinkAsTrade(d) || a.isEmpty() {
		return
	}
	ports := a.Buses()
	host := c.sites[a.Text("bus1")].region
	for _, port := range ports {
		if r := c.sites[a.Text(port)].region; r.electric && !host.electric {
			host = r
		}
	}
	for _, port := range ports {
		gives := network.Values{-1}
		if port == "bus1" {
			gives = a.Values("efficiency")
		} else if port != "bus0" {
			gives = a.Values("efficiency" + strings.TrimPrefix(port, "bus"))
		}
		if gives.Is(0) {
			continue
		}
		forward, backward := d.high.Any(isPositive), d.low.Any(isNegative)
		out, in := gives.Any(isPositive), gives.Any(isNegative)
		commodity := c.reach(host, a.Text(port), forward && in || backward && out, forward && out || backward && in)
		if i := slices.IndexFunc(d.ports, func(r ratio) bool { return r.name == commodity }); i >= 0 {
			d.ports[i].values = d.ports[i].values.Plus(gives)
		} else {
			d.ports = append(d.ports, ratio{commodity, gives})
		}
	}
	c.addTechnologies(d, host)
}

func isPositive(v float64) bool { return v > 0 }
func isNegative(v float64) bool { return v < 0 }

// reversed returns the dispatch of -p.
func (d *dispatch) reversed() *dispatch {
	negated := func(r ratio) ratio { return ratio{r.name, r.values.Negated()} }
	return &dispatch{
		asset: d.asset, low: d.high.Negated(), high: d.low.Negated(), up: d.down, down: d.up,
		ports: lists.Map(d.ports, negated), emissions: lists.Map(d.emissions, negated),
	}
}

// addTechnologies adds one technology for the positive part of p and, if there is one, another for the negative.
// They undo each other exactly, so nothing is gained by running both at once.
func (c *converter) addTechnologies(d *dispatch, r *region) {
	if d.isEmpty() {
		return
	}
	backward := d.low.Any(isNegative)
	forward := d.high.Any(isPositive) || !backward
	if ramps := d.up != nil || d.down != nil; ramps && forward && backward {
		c.Lose("ramp limits on what can run both ways", d.String())
		d.up, d.down = nil, nil
	} else if ramps && len(c.periods) > 1 {
		c.Lose("the ramp limit from the last snapshot of a period to the first of the next", d.String())
	}
	name := r.items.takeFor(d.Item)
	d.size, c.assets = r.term(model.OfCapacity, name), append(c.assets, d.asset)
	if forward {
		c.addTechnology(r, name, d, 1, c.capacity(d.asset, d.last))
	}
	switch {
	case backward && forward && d.extendable:
		name = r.items.take(name + " reversed")
		c.addTechnology(r, name, d.reversed(), -1, c.extension(d.asset, d.last, 0, 0, math.Inf(1)))
		c.tie(name, r.term(model.OfCapacity, name), 1, d.size)
	case backward && forward:
		name = r.items.take(name + " reversed")
		fallthrough
	case backward:
		c.addTechnology(r, name, d.reversed(), -1, c.capacity(d.asset, d.last))
	}
}

// addTechnology adds the positive part of a dispatch, whose activity is p times sign.
func (c *converter) addTechnology(r *region, name string, d *dispatch, sign float64, capacity model.Capacity) {
	var mode model.Mode
	for _, port := range d.ports {
		if port.values.Any(isNegative) {
			mode.Inputs = append(mode.Inputs, named(port.name, c.sliced(port.values.Negated().Positive())))
		}
		if port.values.Any(isPositive) {
			mode.Outputs = append(mode.Outputs, named(port.name, c.sliced(port.values.Positive())))
		}
	}
	mode.Emissions = lists.Map(d.emissions, func(r ratio) model.Named { return named(r.name, c.sliced(r.values)) })
	mode.VariableCost, mode.VariableCostBySlice = twins(c.cost(d.Values("marginal_cost").Times(network.Values{sign})))
	t := model.Technology{
		Name: name, Appearance: c.appearance(d.Item), Modes: []model.Mode{mode}, Capacity: capacity,
		CapacityFactor: c.unless(d.high.Positive(), 1), MinCapacityFactor: c.unless(d.low.Positive(), 0),
	}
	if t.Shortage = sign > 0 && len(mode.Inputs) == 0 && len(d.ports) == 1 && shedsLoad(d.Text("carrier")); t.Shortage {
		c.Note("generators that shed load are marked as shortage, so that their output counts as unserved energy", name)
	}
	if d.up != nil {
		t.RampUp = c.sliced(d.up.Over(c.network.Snapshots.Stores))
	}
	if d.down != nil {
		t.RampDown = c.sliced(d.down.Over(c.network.Snapshots.Stores))
	}
	flow := r.term(model.OfActivity, name)
	flow.Coefficient = model.Series{sign}
	r.Technologies, d.flows = append(r.Technologies, t), append(d.flows, flow)
}

// shedsLoad reports whether a carrier has one of the names that modellers give to load shedding.
func shedsLoad(carrier string) bool {
	name := strings.NewReplacer(" ", "", "_", "", "-", "").Replace(strings.ToLower(carrier))
	return slices.Contains([]string{"load", "shed", "shedding", "loadshed", "loadshedding", "lostload", "voll", "unserved", "unservedenergy"}, name)
}
