package convert

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"intertie/model"
	"intertie/scenarios/internal/importer"
	"intertie/scenarios/internal/series"
	"intertie/scenarios/pypsa/internal/network"
)

// BusSet is the one kind of name to which patterns apply.
const BusSet = "BUS"

const electricity = "electricity"

// region is a bus of the grid, with the buses of other carriers that hang on it alone.
type region struct {
	model.Region
	player   string
	electric bool
	// items has the names of its technologies and storages.
	items, commodities names
	loads              map[string]network.Values
	// lines is its share of the capacity of the extendable lines that exists, and sunk the yearly cost of that.
	lines, sunk model.Series
}

// site is a bus in the scenario's terms.
type site struct {
	region    *region
	commodity string
}

func isElectric(bus *network.Item) bool {
	return slices.Contains([]string{"ac", "dc", electricity}, strings.ToLower(bus.Text("carrier")))
}

// placeBuses makes a region of each bus of the grid. Any other joins the region that its location names, or
// the only one to which it is linked, directly or through such buses. One that serves several is a region of its own.
func (c *converter) placeBuses(patterns []importer.Pattern) {
	buses, players := c.network.All(network.Bus), c.playersOf(patterns)
	c.sites = map[string]site{}
	wired, linked := map[string]bool{}, map[string][]string{}
	for _, branch := range c.network.All(network.Line, network.Transformer) {
		wired[branch.Text("bus0")], wired[branch.Text("bus1")] = true, true
	}
	for _, link := range c.network.All(network.Link) {
		ports := link.Buses()
		if len(ports) == 2 && c.bus(link, "bus0").Text("carrier") == c.bus(link, "bus1").Text("carrier") {
			continue // it carries, and does not convert
		}
		for _, port := range ports {
			for _, other := range ports {
				linked[link.Text(port)] = append(linked[link.Text(port)], link.Text(other))
			}
		}
	}
	for _, bus := range buses {
		if wired[bus.Name] || isElectric(bus) {
			c.addRegion(bus, players[bus.Name])
		}
	}
	for len(c.sites) < len(buses) {
		joining := map[string]*region{}
		for _, bus := range buses {
			if r := c.hostOf(bus, linked[bus.Name]); r != nil && (players[bus.Name] == "" || players[bus.Name] == r.player) {
				joining[bus.Name] = r
			}
		}
		var busiest *network.Item
		for _, bus := range buses {
			if r := joining[bus.Name]; r != nil {
				c.place(bus, r)
			} else if c.sites[bus.Name].region == nil && (busiest == nil || len(linked[bus.Name]) > len(linked[busiest.Name])) {
				busiest = bus
			}
		}
		if len(joining) == 0 {
			c.addRegion(busiest, players[busiest.Name])
		}
	}
	c.groupPlayers()
}

// hostOf returns the region that a bus can join, or nil if there is none or it has its place already.
func (c *converter) hostOf(bus *network.Item, linked []string) (host *region) {
	if c.sites[bus.Name].region != nil {
		return nil
	}
	if r := c.sites[bus.Text("location")].region; r != nil {
		return r
	}
	for _, name := range linked {
		if r := c.sites[name].region; r != nil && host != nil && r != host {
			return nil
		} else if r != nil {
			host = r
		}
	}
	return host
}

func (c *converter) addRegion(bus *network.Item, player string) {
	r := &region{Region: model.Region{Name: bus.Name}, player: player, electric: isElectric(bus), items: names{}, commodities: names{}, loads: map[string]network.Values{}}
	if x, y := bus.Number("x"), bus.Number("y"); (x != 0 || y != 0) && math.Abs(x) <= 180 && math.Abs(y) <= 90 {
		r.Location = &model.Location{Latitude: y, Longitude: x}
	}
	c.regions = append(c.regions, r)
	c.place(bus, r)
}

func (c *converter) place(bus *network.Item, r *region) {
	carrier := bus.Text("carrier")
	if isElectric(bus) {
		carrier = electricity
	}
	c.sites[bus.Name] = site{r, c.addCommodity(r, carrier, bus.Name)}
}

// addCommodity gives a region a balance of its own. Nothing can be thrown away at a bus.
func (c *converter) addCommodity(r *region, wishes ...string) string {
	name := r.commodities.take(wishes...)
	if !slices.ContainsFunc(c.Scenario.Commodities, func(known model.Commodity) bool { return known.Name == name }) {
		c.Scenario.Commodities = append(c.Scenario.Commodities, model.Commodity{Name: name, Surplus: model.NoDisposal})
	}
	return name
}

// playersOf gives each bus the player of its first pattern, or else its country.
func (c *converter) playersOf(patterns []importer.Pattern) map[string]string {
	players := map[string]string{}
	var buses []string
	for _, bus := range c.network.All(network.Bus) {
		players[bus.Name], buses = bus.Text("country"), append(buses, bus.Name)
		if i := slices.IndexFunc(patterns, func(p importer.Pattern) bool { return p.Matches(BusSet, bus.Name) }); i >= 0 {
			players[bus.Name] = patterns[i].Region
		}
	}
	c.WarnOfIdle(patterns, map[string][]string{BusSet: buses})
	return players
}

func (c *converter) groupPlayers() {
	var groups []model.Group
	var alone []string
	for _, r := range c.regions {
		player := cmp.Or(r.player, r.Name)
		if i := slices.Index(c.Players, player); i >= 0 {
			groups[i].Members = append(groups[i].Members, r.Name)
			continue
		}
		if c.Players, groups = append(c.Players, player), append(groups, model.Group{Name: player, Members: []string{r.Name}}); r.player == "" {
			alone = append(alone, r.Name)
		}
	}
	if len(groups) == 1 && len(c.regions) > 1 {
		c.Note("all buses belong to " + c.Players[0] + ", which would have nobody to trade with, so each is a player of its own")
		c.Players = groups[0].Members
		return
	}
	if len(alone) > 0 && len(alone) < len(groups) {
		c.Warn("buses without a country are players of their own, from which a country that stands alone gets nothing; --patterns can give them to one", alone...)
	}
	c.Scenario.Players = slices.DeleteFunc(groups, func(g model.Group) bool { return slices.Equal(g.Members, []string{g.Name}) })
}

// finish returns the region with its demands, and with what it pays for the lines that exist.
func (r *region) finish(c *converter) model.Region {
	for _, commodity := range c.Scenario.Commodities {
		if load := r.loads[commodity.Name]; load != nil && !load.Is(0) {
			r.Demands = append(r.Demands, model.Demand{Commodity: commodity.Name, Load: c.sliced(load)})
		}
	}
	if !series.Is(r.sunk, 0) {
		capacity := model.Series{slices.Max(r.lines)}
		r.Technologies = append(r.Technologies, model.Technology{
			Name: r.items.take("existing lines"), Modes: []model.Mode{{}},
			Capacity: model.Capacity{Residual: capacity, FixedCost: brief(series.Quotient(r.sunk, capacity))},
		})
	}
	return r.Region
}
