// Package convert restates a PyPSA network as a scenario with the same optimum.
//
// Power stays in MW and energy in MWh. A snapshot becomes a chronological step whose share of the
// year is its objective weighting over 8760, so an activity is PyPSA's p times that weighting.
package convert

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"intertie/internal/lists"
	"intertie/model"
	"intertie/scenarios/internal/importer"
	"intertie/scenarios/pypsa/internal/network"
)

// Result is a scenario, and what PyPSA's users need to know beside it.
type Result struct {
	Scenario *model.Scenario
	Players  []string
	// Constant is the capital cost of what the extendable assets have already.
	Constant float64
}

type converter struct {
	Result
	*importer.Log
	calendar
	network *network.Network
	// sites has each bus's place in the scenario, and stubs that of its stand-in in another region.
	sites    map[string]site
	stubs    map[stub]*standIn
	standIns []stub
	// assets are those that the scenario has, in the order of the network.
	assets []*asset
	// tradeNames, constraintNames and each region's names keep apart what PyPSA lets share a name.
	tradeNames, constraintNames names
	regions                     []*region
	// counted are the carriers' attributes that become emissions.
	counted []string
}

// Convert returns the scenario. What it cannot carry over is in the log's losses.
func Convert(n *network.Network, patterns []importer.Pattern, log *importer.Log) (Result, error) {
	c := &converter{Log: log, network: n, stubs: map[stub]*standIn{}, tradeNames: names{}, constraintNames: names{}, Result: Result{Scenario: &model.Scenario{
		Name: n.Name, Units: model.Units{Energy: "MWh", Capacity: "MW", Emissions: "t"}, CapacityToActivity: hoursPerYear, Chronological: true,
	}}}
	if err := c.setCalendar(); err != nil {
		return Result{}, err
	}
	c.placeBuses(patterns)
	c.chooseEmissions()
	c.addLoads()
	var mistakes []error
	impedances := c.impedances()
	for _, item := range n.All(network.Generator, network.StorageUnit, network.Store, network.Link, network.Line, network.Transformer) {
		a, err := c.newAsset(item)
		switch {
		case err != nil:
			mistakes = append(mistakes, fmt.Errorf("%s: %s: %w", item.Place, item, err))
		case a == nil:
		case item.Kind == network.Generator:
			c.addGenerator(a)
		case item.Kind == network.Link:
			c.addLink(a)
		case item.Kind == network.StorageUnit || item.Kind == network.Store:
			c.addStorage(a)
		default:
			c.addBranch(a, impedances[item])
		}
	}
	c.joinStandIns()
	if mistakes = append(mistakes, c.addLimits()); errors.Join(mistakes...) != nil {
		return Result{}, errors.Join(mistakes...)
	}
	c.Scenario.Regions = lists.Map(c.regions, func(r *region) model.Region { return r.finish(c) })
	// PyPSA takes some values that a scenario does not, such as a storage that gives out more than it draws.
	return c.Result, importer.Refusal(c.Scenario, "some values cannot be carried over")
}

// names hands out names, each once.
type names map[string]bool

// take returns the first of some names that is free, or else the last with a number.
func (n names) take(wishes ...string) string {
	wishes = slices.DeleteFunc(wishes, func(name string) bool { return name == "" })
	last := wishes[len(wishes)-1]
	for k := 0; ; k++ {
		name := last + " " + strconv.Itoa(k-len(wishes)+2)
		if k < len(wishes) {
			name = wishes[k]
		}
		if !n[name] {
			n[name] = true
			return name
		}
	}
}

// takeFor keeps an item's name, unless that is taken or is only a number. Its kind then goes before it.
func (n names) takeFor(item *network.Item) string {
	if strings.Trim(item.Name, "0123456789") == "" {
		return n.take(item.String())
	}
	return n.take(item.Name, item.String())
}

// carrierOf follows PyPSA in giving a line, a link or a store without a carrier that of its bus.
func (c *converter) carrierOf(item *network.Item) string {
	if item.Text("carrier") == "" && (item.Kind == network.Line || item.Kind == network.Link || item.Kind == network.Store) {
		return c.bus(item, item.Buses()[0]).Text("carrier")
	}
	return item.Text("carrier")
}

func (c *converter) bus(item *network.Item, port string) *network.Item {
	return c.network.Find(network.Bus, item.Text(port))
}

var hexColour = regexp.MustCompile(`^#([[:xdigit:]]{3}){1,2}$`)

// appearance makes reports group the assets by carrier.
func (c *converter) appearance(item *network.Item) model.Appearance {
	a := model.Appearance{Group: item.Text("carrier")}
	if carrier := c.network.Find(network.Carrier, a.Group); carrier != nil {
		a.Group = cmp.Or(carrier.Text("nice_name"), a.Group)
		a.Colour = hexColour.FindString(carrier.Text("color"))
	}
	return a
}

func (c *converter) addLoads() {
	for _, load := range c.network.All(network.Load) {
		if load.Number("sign") != -1 {
			c.Warn("the sign of a load is applied, as in PyPSA's manual and its later releases; 1.0.7 ignores it", load.Name)
		}
		at := c.sites[load.Text("bus")]
		power := load.Values("p_set").Times(network.Values{-load.Number("sign")})
		if before := at.region.loads[at.commodity]; before != nil {
			power = power.Plus(before)
		}
		at.region.loads[at.commodity] = power
	}
}

func isSet(v float64) bool { return !math.IsNaN(v) }
