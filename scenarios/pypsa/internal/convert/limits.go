package convert

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"intertie/internal/lists"
	"intertie/model"
	"intertie/scenarios/pypsa/internal/network"
)

// addLimits adds the global constraints, and the limits that stand in the tables of generators, carriers and buses.
func (c *converter) addLimits() error {
	var mistakes []error
	for _, g := range c.network.All(network.Constraint) {
		if err := c.addGlobal(g); err != nil {
			mistakes = append(mistakes, fmt.Errorf("%s: %s: %w", g.Place, g, err))
		}
	}
	for _, a := range c.assets {
		for k, attribute := range []string{"e_sum_min", "e_sum_max"} {
			if limit := a.Number(attribute); a.Kind == network.Generator && !math.IsInf(limit, 0) {
				var total sum
				c.addGeneration(&total, a, model.Series{1})
				c.constrain(attribute+" of "+a.Name, total, []string{">=", "<="}[k], limit)
			}
		}
	}
	for _, carrier := range c.network.All(network.Carrier) {
		c.limitGrowth(carrier)
	}
	for _, bus := range c.network.All(network.Bus) {
		c.limitAtBus(bus)
	}
	return errors.Join(mistakes...)
}

// everyPeriod stands for a limit that is not on one period.
const everyPeriod = -1

func (c *converter) periodOf(year float64) int {
	return slices.IndexFunc(c.network.Snapshots.Periods, func(p network.Period) bool { return float64(p.Year) == year })
}

func (c *converter) addGlobal(g *network.Item) error {
	sense, attribute, period := g.Text("sense"), g.Text("carrier_attribute"), c.periodOf(g.Number("investment_period"))
	if !slices.Contains([]string{"<=", ">=", "==", "="}, sense) {
		return fmt.Errorf("the sense must be <=, >= or ==, not %q", sense)
	}
	if period == everyPeriod && isSet(g.Number("investment_period")) {
		c.Warn("global constraints on a period that the snapshots do not have are left out", g.Name)
		return nil
	}
	// years weighs each period in a sum of energy.
	years := c.byPeriod(func(p int) float64 {
		if period != everyPeriod && p != period {
			return 0
		}
		return c.periods[p].Years
	})
	var total sum
	switch kind := g.Text("type"); kind {
	case "primary_energy":
		if !slices.ContainsFunc(c.network.All(network.Carrier), func(carrier *network.Item) bool { return carrier.Text(attribute) != "" }) && attribute != co2 {
			return fmt.Errorf("the carriers have no column %q", attribute)
		}
		if c.addSharedCap(g, years) {
			return nil
		}
		c.addEmissions(&total, attribute, years)
	case "operational_limit":
		for _, a := range c.assets {
			if c.carrierOf(a.Item) == attribute {
				c.addGeneration(&total, a, years)
				c.addDepletion(&total, a, 1, years)
			}
		}
	case "tech_capacity_expansion_limit":
		if period == everyPeriod {
			c.Warn("limits on a carrier's capacity without an investment_period are applied, as in PyPSA's manual and its later releases; 1.0.7 ignores them", g.Name)
		}
		total = c.capacities([]string{attribute}, period, func(a *asset) float64 {
			return indicator(a.Kind != network.Transformer && (g.Text("bus") == "" || g.Text("bus") == a.Text(a.Buses()[0])))
		})
	case "transmission_volume_expansion_limit", "transmission_expansion_cost_limit":
		carriers := lists.Map(strings.Split(attribute, ","), func(carrier string) string { return strings.Trim(carrier, " []()") })
		total = c.capacities(carriers, period, func(a *asset) float64 {
			switch {
			case a.Kind != network.Line && a.Kind != network.Link:
				return 0
			case kind == "transmission_volume_expansion_limit":
				return a.Number("length")
			case period == everyPeriod:
				return a.Number("capital_cost") * a.weight
			}
			return a.Number("capital_cost")
		})
	default:
		c.Warn("global constraints of a type that PyPSA itself does not apply are left out; a workflow may have applied them with code of its own", g.Name+" ("+kind+")")
		return nil
	}
	c.constrain(g.Name, total, sense, g.Number("constant"))
	return nil
}

func indicator(is bool) float64 {
	if is {
		return 1
	}
	return 0
}

// limitGrowth holds what is built of a carrier in each period to max_growth, plus max_relative_growth times what was built in the one before.
func (c *converter) limitGrowth(carrier *network.Item) {
	if math.IsInf(carrier.Number("max_growth"), 1) {
		return
	}
	for p, period := range c.network.Snapshots.Periods {
		built := c.capacities([]string{carrier.Name}, everyPeriod, func(a *asset) float64 {
			return indicator(a.first == p) - indicator(a.first == p-1)*max(0, carrier.Number("max_relative_growth"))
		})
		c.constrain(fmt.Sprint("growth of ", carrier.Name, " in ", period.Year), built, "<=", carrier.Number("max_growth"))
	}
}

// limitAtBus applies a bus's columns nom_min_CARRIER and nom_max_CARRIER, which may end in a period.
func (c *converter) limitAtBus(bus *network.Item) {
	for _, column := range bus.Columns() {
		side, carrier, _ := strings.Cut(strings.TrimPrefix(column, "nom_"), "_")
		sense, period := map[string]string{"min": ">=", "max": "<="}[side], everyPeriod
		if !strings.HasPrefix(column, "nom_") || !isSet(bus.Number(column)) {
			continue
		}
		if cut := strings.LastIndex(carrier, "_"); cut >= 0 && c.network.Find(network.Carrier, carrier) == nil {
			year, _ := strconv.ParseFloat(carrier[cut+1:], 64)
			if period = c.periodOf(year); period != everyPeriod {
				carrier = carrier[:cut]
			}
		}
		if sense == "" || c.network.Find(network.Carrier, carrier) == nil {
			c.Warn("columns of the buses that name no carrier and period are left out, as in PyPSA", column)
			continue
		}
		here := c.capacities([]string{carrier}, period, func(a *asset) float64 { return indicator(a.Text("bus") == bus.Name) })
		c.constrain(column+" at "+bus.Name, here, sense, bus.Number(column))
	}
}
