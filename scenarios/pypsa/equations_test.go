package pypsa_test

import (
	"maps"
	"math"
	"slices"
	"strings"

	"intertie/model/lp"
)

// This file writes PyPSA's linear program for a net directly, in PyPSA's own variables, without any scenario.

var inf = math.Inf(1)

type expr map[int]float64

type program struct {
	*net
	lp.Problem
	entries []expr // by column
	// balance is by bus and snapshot, and total by global constraint.
	balance map[string][]expr
	total   map[string]expr
	built   []expr // by period, of wind
}

func (r row) at(attribute string, t int, fallback float64) float64 {
	switch value := r[attribute].(type) {
	case float64:
		return value
	case []float64:
		return value[t]
	}
	return fallback
}

func (r row) text(attribute string) string { text, _ := r[attribute].(string); return text }

func (p *program) column(cost, low, high float64) int {
	p.Cost, p.ColLower, p.ColUpper, p.entries = append(p.Cost, cost), append(p.ColLower, low), append(p.ColUpper, high), append(p.entries, expr{})
	return len(p.Cost) - 1
}

func (p *program) row(e expr, low, high float64) {
	for column, value := range e {
		p.entries[column][len(p.RowLower)] += value
	}
	p.RowLower, p.RowUpper = append(p.RowLower, low), append(p.RowUpper, high)
}

func (p *program) isActive(r row, period int) bool {
	built := r.at("build_year", 0, 0)
	return r.at("active", 0, 1) == 1 && (p.years == nil || built <= p.years[period] && p.years[period] < built+r.at("lifetime", 0, inf))
}

// weight is that of a running cost.
func (p *program) weight(t int) float64 { return p.weights["objective"][t] * p.objective[t/p.steps] }

// limits yields the global constraints of a type that cover a period.
func (p *program) limits(kind string, period int) []row {
	return slices.DeleteFunc(slices.Clone(p.tables["global_constraints"]), func(g row) bool {
		return !strings.HasPrefix(g.text("type"), kind) || g["investment_period"] != nil && g["investment_period"] != p.years[period]
	})
}

// nominal returns an asset's capacity, and the snapshots in which it is active.
func (p *program) nominal(table string, r row, attribute string) (capacity int, active []int) {
	weight := 0.0
	for t := range p.snapshots() {
		if p.isActive(r, t/p.steps) {
			if active = append(active, t); t%p.steps == 0 {
				weight += p.objective[t/p.steps]
			}
		}
	}
	if r[attribute+"_extendable"] == nil || active == nil {
		return p.column(0, r.at(attribute, 0, 0), r.at(attribute, 0, 0)), active
	}
	capacity = p.column(weight*r.at("capital_cost", 0, 0), r.at(attribute+"_min", 0, 0), r.at(attribute+"_max", 0, inf))
	if r["carrier"] == "wind" {
		p.built[active[0]/p.steps][capacity] = 1
	}
	for _, t := range active {
		for _, g := range p.limits("t", t/p.steps) {
			factor := map[string]float64{"tech": 1, "transmission_volume": r.at("length", 0, 0), "transmission_expansion": r.at("capital_cost", 0, 0)}
			if g["investment_period"] == nil {
				factor["transmission_expansion"] *= weight
			}
			for kind, value := range factor {
				if strings.HasPrefix(g.text("type"), kind) && r["carrier"] != nil && strings.Contains(g.text("carrier_attribute"), r.text("carrier")) &&
					(kind == "tech" || table == "lines" || table == "links") {
					p.total[g.text("name")][capacity] = value
				}
			}
		}
	}
	return capacity, active
}

// bounded adds a variable between two multiples of a capacity.
func (p *program) bounded(cost float64, capacity int, low, high float64) int {
	x := p.column(cost, -inf, inf)
	p.row(expr{x: 1, capacity: -low}, 0, inf)
	p.row(expr{x: 1, capacity: -high}, -inf, 0)
	return x
}

// count adds a multiple of a variable to the limits on its carrier's energy and emissions.
func (p *program) count(r row, period, x int, energy, primary float64) {
	co2 := map[string]float64{"gas": 0.2, "coal": 0.35}[r.text("carrier")]
	for _, g := range p.limits("primary_energy", period) {
		if co2 != 0 {
			p.total[g.text("name")][x] += co2 * primary
		}
	}
	for _, g := range p.limits("operational_limit", period) {
		if g["carrier_attribute"] == r["carrier"] {
			p.total[g.text("name")][x] += energy
		}
	}
}

func (p *program) dispatch(table string, r row) {
	capacity, active := p.nominal(table, r, "p_nom")
	before, energy := -1, expr{}
	for _, t := range active {
		x := p.bounded(p.weight(t)*r.at("marginal_cost", t, 0), capacity, r.at("p_min_pu", t, 0), r.at("p_max_pu", t, 1))
		if table == "generators" {
			p.balance[r.text("bus")][t][x], energy[x] = r.at("sign", t, 1), p.weights["generators"][t]
			p.count(r, t/p.steps, x, energy[x]*p.span[t/p.steps], energy[x]*p.span[t/p.steps]/r.at("efficiency", t, 1))
		} else {
			p.balance[r.text("bus0")][t][x]--
			p.balance[r.text("bus1")][t][x] += r.at("efficiency", t, 1)
			if r["bus2"] != nil {
				p.balance[r.text("bus2")][t][x] += r.at("efficiency2", t, 1)
			}
		}
		if before >= 0 && r["ramp_limit_up"] != nil {
			p.row(expr{x: 1, before: -1, capacity: -r.at("ramp_limit_up", t, 0)}, -inf, 0)
		}
		if before >= 0 && r["ramp_limit_down"] != nil {
			p.row(expr{x: 1, before: -1, capacity: r.at("ramp_limit_down", t, 0)}, 0, inf)
		}
		before = x
	}
	p.row(energy, -inf, r.at("e_sum_max", 0, inf))
}

func (p *program) storage(table string, r row, nominal, initial, cyclic string) {
	capacity, active := p.nominal(table, r, nominal)
	levels := map[int]int{}
	for _, t := range active {
		levels[t] = p.bounded(p.weight(t)*r.at("marginal_cost_storage", t, 0), capacity, r.at("e_min_pu", t, 0), r.at("max_hours", t, r.at("e_max_pu", t, 1)))
	}
	restarts := p.years != nil && r[initial+"_per_period"] != nil
	for _, t := range active {
		hours, cost, bus := p.weights["stores"][t], p.weight(t)*r.at("marginal_cost", t, 0), p.balance[r.text("bus")][t]
		change, gain := expr{levels[t]: 1}, hours*r.at("inflow", t, 0)
		if table == "stores" {
			x := p.column(cost, -inf, inf)
			bus[x], change[x] = 1, hours
		} else {
			out, in := p.bounded(cost, capacity, 0, 1), p.bounded(0, capacity, 0, -r.at("p_min_pu", t, -1))
			bus[out], bus[in], change[out], change[in] = 1, -1, hours/r.at("efficiency_dispatch", t, 1), -hours*r.at("efficiency_store", t, 1)
			change[p.column(p.weight(t)*r.at("spill_cost", t, 0), 0, r.at("inflow", t, 0))] = hours
		}
		switch kept := math.Pow(1-r.at("standing_loss", t, 0), hours); {
		case t%p.steps == 0 && r[cyclic] != nil:
			change[levels[t+p.steps-1]] = -kept
		case t == active[0] || t%p.steps == 0 && restarts:
			gain += r.at(initial, 0, 0)
		default:
			change[levels[t-1]] = -kept
		}
		p.row(change, gain, gain)
		if period := t / p.steps; t%p.steps == p.steps-1 && r[cyclic] == nil {
			p.deplete(r, period, levels[t], r.at(initial, 0, 0), restarts, t == active[len(active)-1])
		}
	}
}

// deplete counts a storage's initial less its final level: in each year if it restarts, or else once.
func (p *program) deplete(r row, period, level int, initial float64, restarts, isLast bool) {
	all := p.tables["global_constraints"]
	defer func() { p.tables["global_constraints"] = all }()
	weight := p.span[period]
	if !restarts {
		weight = 1
		p.tables["global_constraints"] = slices.DeleteFunc(slices.Clone(all), func(g row) bool { return g["investment_period"] == nil && !isLast })
	}
	p.count(r, period, level, -weight, -weight)
	p.count(r, period, p.column(0, initial, initial), weight, weight)
}

func (n *net) problem() *lp.Problem {
	p := &program{net: n, balance: map[string][]expr{}, total: map[string]expr{}, built: []expr{{}, {}, {}}}
	angles, voltages := map[string][]int{}, map[string]float64{}
	for _, bus := range n.tables["buses"] {
		for range n.snapshots() {
			name := bus.text("name")
			p.balance[name], angles[name], voltages[name] = append(p.balance[name], expr{}), append(angles[name], p.column(0, -inf, inf)), bus.at("v_nom", 0, 1)
		}
	}
	for _, g := range n.tables["global_constraints"] {
		p.total[g.text("name")] = expr{}
	}
	for _, table := range []string{"generators", "links"} {
		for _, r := range n.tables[table] {
			p.dispatch(table, r)
		}
	}
	for _, table := range []string{"lines", "transformers"} {
		for _, r := range n.tables[table] {
			from, to := r.text("bus0"), r.text("bus1")
			base := map[string]float64{"lines": voltages[from] * voltages[from], "transformers": r.at("s_nom", 0, 0)}[table]
			capacity, active := p.nominal(table, r, "s_nom")
			for _, t := range active {
				s := p.bounded(0, capacity, -r.at("s_max_pu", t, 1), r.at("s_max_pu", t, 1))
				p.balance[from][t][s], p.balance[to][t][s] = -1, 1
				p.row(expr{s: 1e4 * r.at("x", 0, 0) / base, angles[from][t]: -1, angles[to][t]: 1}, 0, 0)
			}
		}
	}
	for _, r := range n.tables["storage_units"] {
		p.storage("storage_units", r, "p_nom", "state_of_charge_initial", "cyclic_state_of_charge")
	}
	for _, r := range n.tables["stores"] {
		p.storage("stores", r, "e_nom", "e_initial", "e_cyclic")
	}
	for _, load := range n.tables["loads"] {
		for t, e := range p.balance[load.text("bus")] {
			p.row(e, load.at("p_set", t, 0), load.at("p_set", t, 0))
		}
	}
	for _, g := range n.tables["global_constraints"] {
		limit := g.at("constant", 0, 0)
		if bounds := map[string][2]float64{"<=": {-inf, limit}, ">=": {limit, inf}, "==": {limit, limit}}[g.text("sense")]; len(p.total[g.text("name")]) > 0 {
			p.row(p.total[g.text("name")], bounds[0], bounds[1])
		}
	}
	for period := range n.years {
		wind, growth := n.tables["carriers"][2], expr{}
		for column := range p.built[max(0, period-1)] {
			growth[column] = -wind.at("max_relative_growth", 0, 0)
		}
		for column := range p.built[period] {
			growth[column] = 1
		}
		p.row(growth, -inf, wind.at("max_growth", 0, inf))
	}
	p.A.Start = []int32{0}
	for _, entries := range p.entries {
		for _, i := range slices.Sorted(maps.Keys(entries)) {
			if entries[i] != 0 {
				p.A.Index, p.A.Value = append(p.A.Index, int32(i)), append(p.A.Value, entries[i])
			}
		}
		p.A.Start = append(p.A.Start, int32(len(p.A.Index)))
	}
	return &p.Problem
}
