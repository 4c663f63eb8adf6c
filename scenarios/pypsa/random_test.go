package pypsa_test

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"intertie/model/lp"
	"intertie/scenarios/pypsa"
	"intertie/solve"
)

// row is a component. Its values are strings, numbers, or a number for each snapshot.
type row map[string]any

// net is a network in which every bus can get or dump power at a price, so that most have an optimum.
type net struct {
	*rand.Rand
	years, objective, span []float64 // by period; years is nil without investment periods
	steps                  int
	weights                map[string][]float64
	tables                 map[string][]row
}

func (n *net) snapshots() int { return n.steps * len(n.objective) }

func (n *net) one(in int) bool { return n.IntN(in) == 0 }

func (n *net) between(low, high float64) float64 {
	return math.Round(1000*(low+(high-low)*n.Float64())) / 1000
}

func (n *net) each(low, high float64) []float64 {
	values := make([]float64, n.snapshots())
	for t := range values {
		values[t] = n.between(low, high)
	}
	return values
}

// maybe gives an attribute, one time in so many, a static value or a time series.
func (n *net) maybe(in int, r row, attribute string, low, high float64) {
	switch {
	case !n.one(in):
	case n.one(2):
		r[attribute] = n.each(low, high)
	default:
		r[attribute] = n.between(low, high)
	}
}

func (n *net) add(table string, r row) row {
	if r["name"] == nil {
		r["name"] = fmt.Sprint(len(n.tables[table])) // so that kinds share names
	}
	n.tables[table] = append(n.tables[table], r)
	return r
}

func (n *net) pick(names ...string) string { return names[n.IntN(len(names))] }

func (n *net) asset(table, nominal string, r row) row {
	r[nominal], r["capital_cost"] = n.between(5, 60), n.between(1, 90)
	if table != "transformers" {
		r["carrier"] = n.pick("gas", "coal", "wind")
	}
	if n.one(2) {
		r[nominal+"_extendable"], r[nominal+"_max"] = 1.0, n.between(40, 90)
		if n.one(3) {
			r[nominal+"_min"] = n.between(1, 30)
		}
	}
	if n.one(3) {
		r["build_year"], r["lifetime"] = 2015+5*float64(n.IntN(4)), 6+5*float64(n.IntN(4))
	}
	if n.one(20) {
		r["active"] = 0.0
	}
	return n.add(table, r)
}

func (n *net) dispatchable(table string, r row) row {
	n.asset(table, "p_nom", r)
	n.maybe(1, r, "marginal_cost", -2, 40)
	n.maybe(2, r, "p_max_pu", 0.3, 1.1)
	n.maybe(2, r, "efficiency", 0.4, 1.05)
	n.maybe(5, r, "p_min_pu", -1, 0.25)
	if r["p_min_pu"] == nil && n.years == nil {
		n.maybe(4, r, "ramp_limit_up", 0.05, 0.6)
		n.maybe(4, r, "ramp_limit_down", 0.05, 0.6)
	}
	return r
}

func (n *net) storage(table, nominal, initial, cyclic, bus string) row {
	r := n.asset(table, nominal, row{"bus": bus})
	n.maybe(3, r, "marginal_cost", 0, 3)
	n.maybe(4, r, "marginal_cost_storage", 0, 0.5)
	n.maybe(3, r, "standing_loss", 0, 0.1)
	switch n.IntN(3) {
	case 0:
		r[cyclic], r[cyclic+"_per_period"] = 1.0, 1.0
	case 1:
		r[initial+"_per_period"] = 1.0
	}
	if r["build_year"] == nil && (n.years == nil || r["standing_loss"] == nil) {
		r[initial] = n.between(0, 2)
	}
	return r
}

func drawNet(seed uint64) *net {
	n := &net{Rand: rand.New(rand.NewPCG(seed, 7)), objective: []float64{1}, span: []float64{1}, tables: map[string][]row{}}
	if n.steps = 2 + n.IntN(3); n.one(3) {
		n.years, n.objective, n.span = []float64{2020, 2025, 2035}, []float64{4.8, n.between(5, 9), 3}, []float64{5, 10, []float64{4, 2.5}[n.IntN(2)]}
	}
	n.weights = map[string][]float64{"objective": n.each(1, 9), "stores": n.each(0.5, 3), "generators": n.each(1, 9)}
	if n.one(2) {
		n.weights["generators"] = n.weights["objective"]
	}
	for name, co2 := range map[string]float64{"gas": 0.2, "coal": 0.35, "wind": 0} {
		if carrier := n.add("carriers", row{"name": name, "co2_emissions": co2}); name == "wind" && n.one(2) {
			carrier["max_growth"], carrier["max_relative_growth"] = 45.0, 0.2
		}
	}
	grid := []string{"a", "b", "c", "d"}
	buses := append(slices.Clone(grid), "h2", "heat", "h2 too")
	for i, bus := range buses {
		r := n.add("buses", row{"name": bus, "v_nom": n.between(100, 400), "country": n.pick("X", "Y", "")})
		if i >= len(grid) {
			r["carrier"] = strings.Fields(bus)[0]
		}
		n.add("loads", row{"bus": bus, "p_set": n.each(-5, 50)})
		n.add("generators", row{"name": "shed " + bus, "bus": bus, "p_nom": 1e4, "marginal_cost": 90.0})
		n.add("generators", row{"name": "dump " + bus, "bus": bus, "p_nom": 1e4, "marginal_cost": 7.0, "sign": -1.0})
	}
	two := func(from []string) (a, b string) {
		order := n.Perm(len(from))
		return from[order[0]], from[order[1]]
	}
	for range 5 {
		if g := n.dispatchable("generators", row{"bus": n.pick(buses...)}); n.one(5) && g["p_min_pu"] == nil {
			g["e_sum_max"] = n.between(50, 300)
		}
		from, to := two(grid)
		branch := n.asset(n.pick("lines", "lines", "transformers"), "s_nom", row{"bus0": from, "bus1": to, "x": n.between(0.01, 0.5), "length": n.between(1, 9)})
		n.maybe(3, branch, "s_max_pu", 0.5, 1)
		from, to = two(buses)
		link := n.dispatchable("links", row{"bus0": from, "bus1": to, "length": n.between(1, 9)})
		if n.one(4) {
			link["bus2"] = n.pick(buses...)
			n.maybe(1, link, "efficiency2", -0.4, 0.4)
		} else if n.one(3) && link["ramp_limit_up"] == nil && link["ramp_limit_down"] == nil {
			link["p_min_pu"], link["efficiency"] = -0.8, 1.0
		}
	}
	for range 2 {
		unit := n.storage("storage_units", "p_nom", "state_of_charge_initial", "cyclic_state_of_charge", n.pick(buses...))
		unit["max_hours"] = n.between(1, 5)
		n.maybe(2, unit, "efficiency_store", 0.6, 1)
		n.maybe(2, unit, "efficiency_dispatch", 0.6, 1)
		n.maybe(3, unit, "p_min_pu", -1, 0)
		n.maybe(3, unit, "inflow", 0, 20)
		n.maybe(3, unit, "spill_cost", 0, 3)
		store := n.storage("stores", "e_nom", "e_initial", "e_cyclic", n.pick(buses...))
		if store["marginal_cost_storage"] == nil {
			n.maybe(3, store, "e_min_pu", -0.5, 0.2)
		}
		n.maybe(3, store, "e_max_pu", 0.6, 1)
	}
	for kind, attribute := range map[string]string{"primary_energy": "co2_emissions", "operational_limit": "coal", "tech_capacity_expansion_limit": "gas",
		"transmission_volume_expansion_limit": "gas, wind", "transmission_expansion_cost_limit": "coal"} {
		n.tables["global_constraints"] = append(n.tables["global_constraints"], row{"name": kind, "type": kind, "carrier_attribute": attribute, "sense": "<="})
	}
	for _, table := range []string{"carriers", "global_constraints"} {
		slices.SortFunc(n.tables[table], func(a, b row) int { return strings.Compare(a["name"].(string), b["name"].(string)) })
	}
	n.tables["global_constraints"] = slices.DeleteFunc(n.tables["global_constraints"], func(g row) bool {
		g["constant"] = n.between(40, 400) * map[bool]float64{false: 1, true: 8}[g["type"] == "transmission_expansion_cost_limit"]
		if n.years != nil && n.one(2) {
			g["investment_period"] = n.years[n.IntN(3)]
		}
		if n.one(8) {
			g["sense"], g["constant"] = n.pick(">=", "=="), n.between(30, 40)
		}
		return n.one(2)
	})
	return n
}

// files returns the tables as PyPSA exports them.
func (n *net) files() map[string]string {
	files := map[string]string{"snapshots": ",snapshot,objective,stores,generators\n"}
	if n.years != nil {
		files["snapshots"], files["investment_periods"] = ",period,timestep,objective,stores,generators\n", "period,objective,years\n"
	}
	for t := range n.snapshots() {
		label := fmt.Sprintf("2030-01-01 %02d:00:00", t%n.steps*(t%n.steps+1))
		if p := t / n.steps; n.years != nil {
			if label = fmt.Sprint(n.years[p], ",", label); t%n.steps == 0 {
				files["investment_periods"] += fmt.Sprint(n.years[p], ",", n.objective[p], ",", n.span[p], "\n")
			}
		}
		files["snapshots"] += fmt.Sprint(t, ",", label, ",", n.weights["objective"][t], ",", n.weights["stores"][t], ",", n.weights["generators"][t], "\n")
	}
	for table, rows := range n.tables {
		all, series := row{}, map[string][]string{}
		for _, r := range rows {
			maps.Copy(all, r)
		}
		delete(all, "name")
		columns := append([]string{"name"}, slices.Sorted(maps.Keys(all))...)
		files[table] = strings.Join(columns, ",") + "\n"
		for _, r := range rows {
			cells := make([]string, len(columns))
			for i, column := range columns {
				switch value := r[column].(type) {
				case string:
					cells[i] = `"` + value + `"`
				case float64:
					cells[i] = fmt.Sprint(value)
				case []float64:
					if series[column] == nil {
						series[column] = make([]string, 1+len(value))
					}
					series[column][0] += "," + r["name"].(string)
					for t, v := range value {
						series[column][1+t] += fmt.Sprint(",", v)
					}
				}
			}
			files[table] += strings.Join(cells, ",") + "\n"
		}
		for column, lines := range series {
			files[table+"-"+column] = lines[0] + "\n"
			for t, line := range lines[1:] {
				files[table+"-"+column] += fmt.Sprint(t, line, "\n")
			}
		}
	}
	return files
}

func TestRandomNetworksHaveTheOptimumOfPyPSAsEquations(t *testing.T) {
	draws, optima := uint64(80), uint64(0)
	if os.Getenv("INTERTIE_SLOW") != "" {
		draws = 1500
	}
	for seed := range draws {
		n := drawNet(seed)
		p := n.problem()
		whole := &lp.Blocks{Problem: p, Names: []string{"all"}, RowBlock: make([]int, p.NumRows()), ColBlock: make([]int, p.NumCols())}
		want := must(solve.Blocks(t.Context(), whole, solve.Options{Method: "direct"}))
		c, _, err := imported(t, folder(t, n.files()), pypsa.Options{})
		if err != nil {
			t.Errorf("seed %d: %v", seed, err)
			continue
		}
		c.Options.Method = "direct"
		if got := solved(t, c); got.Status != want.Status {
			t.Errorf("seed %d: %s, want %s", seed, got.Status, want.Status)
		} else if got.Status == lp.Optimal {
			if optima++; !near(got.TotalCost, want.Objective) {
				t.Errorf("seed %d: %v, want %v", seed, *got.TotalCost, want.Objective)
			}
		}
	}
	if optima < draws/2 {
		t.Errorf("only %d of %d networks have an optimum", optima, draws)
	}
}
