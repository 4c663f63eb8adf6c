package digest

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"intertie/model"
)

// The contracts that carry no energy.
const (
	ReserveContract = "reserve"
	PermitContract  = "permit"
)

// CarriesEnergy says whether a flow is of a commodity, and not of reserve or permits.
func CarriesEnergy(f model.Flow) bool {
	return f.Contract != ReserveContract && f.Contract != PermitContract
}

// Delivered is the commodity that a flow arrives as.
func Delivered(f model.Flow) string { return cmp.Or(f.Delivers, f.Commodity) }

// Party is an end of a flow: a region or a pool, which may share a name.
type Party struct {
	Name string
	Pool bool
}

// Link is an ordered pair of parties, by their index.
type Link struct {
	From, To int
}

// SortedLinks returns the keys of a map in the order of their parties.
func SortedLinks[V any](links map[Link]V) []Link {
	return slices.SortedFunc(maps.Keys(links), func(a, b Link) int { return cmp.Or(a.From-b.From, a.To-b.To) })
}

// Network is who sends one commodity, or one kind of permit, to whom.
type Network struct {
	// Label is what readers call the Commodity.
	Commodity, Label string
	Permits          bool
	// Parties are the regions and then the pools.
	Parties []Party
	// Received has the energy of each period for every link that exists, in use or not.
	Received map[Link][]float64
}

// Title says what is traded.
func (n *Network) Title() string {
	if n.Permits {
		return "Trade in permits for " + n.Commodity
	}
	return "Trade in " + n.Label
}

// Networks returns one network for each thing that can be traded, the main commodity's first.
func (c *Case) Networks() []*Network {
	var networks []*Network
	type end struct {
		network *Network
		party   Party
	}
	index := map[end]int{}
	link := func(commodity string, permits bool, trade, from, to string) []float64 {
		label := c.Commodity(commodity)
		if !permits && c.InFamily(commodity) {
			commodity, label = c.Outline.MainCommodity, c.Main()
		}
		i := slices.IndexFunc(networks, func(n *Network) bool { return n.Commodity == commodity && n.Permits == permits })
		if i < 0 {
			i, networks = len(networks), append(networks, &Network{commodity, label, permits, nil, map[Link][]float64{}})
		}
		n := networks[i]
		locate := func(region string) int {
			e := end{n, Party{cmp.Or(region, trade), region == ""}}
			if _, known := index[e]; !known {
				index[e], n.Parties = len(n.Parties), append(n.Parties, e.party)
			}
			return index[e]
		}
		if n.Parties == nil {
			for _, region := range c.Regions {
				locate(region)
			}
		}
		l := Link{locate(from), locate(to)}
		if n.Received[l] == nil {
			n.Received[l] = make([]float64, len(c.Years))
		}
		return n.Received[l]
	}
	for _, l := range c.Plan.Lines {
		link(l.Commodity, false, l.Trade, l.From, l.To)
	}
	for _, f := range c.Plan.Flows {
		if f.Contract != ReserveContract {
			link(f.Commodity, f.Contract == PermitContract, f.Trade, f.From, f.To)[c.Period(f.Period)] += f.Received
		}
	}
	if i := slices.IndexFunc(networks, c.IsMain); i > 0 {
		networks[0], networks[i] = networks[i], networks[0]
	}
	return networks
}

// IsMain says whether a network is the main commodity's.
func (c *Case) IsMain(n *Network) bool {
	return !n.Permits && n.Commodity == c.Outline.MainCommodity
}

// FlowUnit is that of what a flow carries.
func (c *Case) FlowUnit(permits bool) string {
	if permits {
		return Yearly(c.Units.Emissions)
	}
	return Yearly(c.Units.Energy)
}

// PriceKind is the kind whose unit a price has: a pool of permits is priced by the emission.
func (c *Case) PriceKind(p model.Price) model.PriceKind {
	if p.Kind == model.PoolPrice && c.permitPools[p.Item] {
		return model.EmissionPrice
	}
	return p.Kind
}

// Line is a trade with its rows, one for each period.
type Line struct {
	Name    string
	Periods []model.LineUse
}

// Lines returns the trades in the order of the file.
func (c *Case) Lines() []Line {
	var lines []Line
	index := map[string]int{}
	for _, l := range c.Plan.Lines {
		if _, known := index[l.Trade]; !known {
			index[l.Trade], lines = len(lines), append(lines, Line{lineName(l), make([]model.LineUse, len(c.Years))})
		}
		lines[index[l.Trade]].Periods[c.Period(l.Period)] = l
	}
	return lines
}

// lineName adds a line's ends to a name that does not spell them out, as an imported code does not.
func lineName(l model.LineUse) string {
	if strings.Contains(l.Trade, l.From) && strings.Contains(l.Trade, l.To) && strings.ContainsAny(l.Trade, "-–_ ") {
		return l.Trade
	}
	return l.Trade + " (" + l.From + "–" + l.To + ")"
}
