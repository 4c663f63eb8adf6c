package network

import (
	"math"
	"regexp"
	"slices"
	"strings"
)

var nan, inf = math.NaN(), math.Inf(1)

// defaults has each number and switch that bears on the optimum, with its default in PyPSA 1.0.
// A name with * stands for three, in which the nominal attribute is p_nom, s_nom or e_nom.
var defaults = map[string]float64{
	"active": 1, "build_year": 0, "lifetime": inf, "capital_cost": 0, "length": 0, "sign": 1,
	"*_nom": 0, "*_nom_extendable": 0, "*_nom_min": 0, "*_nom_max": inf, "*_nom_set": nan, "*_nom_mod": 0,
	"p_min_pu": 0, "p_max_pu": 1, "s_max_pu": 1, "e_min_pu": 0, "e_max_pu": 1, "efficiency": 1,
	"marginal_cost": 0, "marginal_cost_quadratic": 0, "marginal_cost_storage": 0, "spill_cost": 0, "committable": 0,
	"ramp_limit_up": nan, "ramp_limit_down": nan, "e_sum_min": -inf, "e_sum_max": inf,
	"p_set": nan, "p_dispatch_set": nan, "p_store_set": nan, "state_of_charge_set": nan, "e_set": nan,

	"max_hours": 1, "efficiency_store": 1, "efficiency_dispatch": 1, "standing_loss": 0, "inflow": 0,
	"state_of_charge_initial": 0, "state_of_charge_initial_per_period": 0, "cyclic_state_of_charge": 0, "cyclic_state_of_charge_per_period": 0,
	"e_initial": 0, "e_initial_per_period": 0, "e_cyclic": 0, "e_cyclic_per_period": 0,

	"x": 0, "y": 0, "r": 0, "v_nom": 1, "num_parallel": 1, "tap_ratio": 1, "tap_position": 0, "phase_shift": 0,
	"x_per_length": 0, "r_per_length": 0, "vsc": 0, "vscr": 0, "tap_neutral": 0, "tap_step": 0,

	"co2_emissions": 0, "max_growth": inf, "max_relative_growth": 0, "constant": 0, "investment_period": nan,

	// These came with later releases. They are read so that they can be refused.
	"overnight_cost": nan, "fom_cost": 0, "maintainable": 0, "delay": 0, "p_init": nan, "phase_shift_min": 0, "phase_shift_max": 0,
}

var ownDefaults = map[Kind]map[string]float64{Load: {"p_set": 0, "sign": -1}, StorageUnit: {"p_min_pu": -1}}

var defaultText = map[Kind]map[string]string{
	Bus:        {"carrier": "AC"},
	Constraint: {"type": "primary_energy", "carrier_attribute": "co2_emissions", "sense": "=="},
}

var (
	nominal = regexp.MustCompile(`^[pse](_nom.*)$`)
	// ofPort matches the attributes of a link's further buses, such as efficiency2.
	ofPort = regexp.MustCompile(`^(efficiency|delay)\d+$`)
)

// defaultOf also reports whether the attribute is a number or a switch that is read at all.
func defaultOf(kind Kind, attribute string) (float64, bool) {
	if value, own := ownDefaults[kind][attribute]; own {
		return value, true
	}
	if value, known := defaults[attribute]; known {
		return value, true
	}
	if kind == Bus && strings.HasPrefix(attribute, "nom_") {
		return nan, true
	}
	value, known := defaults[ofPort.ReplaceAllString(nominal.ReplaceAllString(attribute, "*$1"), "$1")]
	return value, known
}

// varying lists the attributes whose time series PyPSA's optimisation reads. Other series are results, or for the power flow.
var varying = map[Kind]string{
	Load:        "p_set",
	Generator:   "p_min_pu p_max_pu p_set marginal_cost marginal_cost_quadratic efficiency ramp_limit_up ramp_limit_down",
	Link:        "p_min_pu p_max_pu p_set marginal_cost marginal_cost_quadratic efficiency ramp_limit_up ramp_limit_down",
	Line:        "s_max_pu",
	Transformer: "s_max_pu phase_shift",
	Store:       "e_min_pu e_max_pu e_set marginal_cost marginal_cost_quadratic marginal_cost_storage standing_loss",
	StorageUnit: "p_min_pu p_max_pu p_dispatch_set p_store_set state_of_charge_set marginal_cost marginal_cost_quadratic " +
		"marginal_cost_storage spill_cost efficiency_store efficiency_dispatch standing_loss inflow",
}

func isVarying(kind Kind, attribute string) bool {
	return slices.Contains(strings.Fields(varying[kind]), ofPort.ReplaceAllString(attribute, "$1"))
}

// idleSeries matches the time series that PyPSA writes and its optimisation does not read.
var idleSeries = regexp.MustCompile(`^([pqe]\d*|mu_.*|[pq]_set|p_dispatch|p_store|state_of_charge|spill|status|start_up|shut_down|stand_by_cost|` +
	`loss|marginal_price|v_ang|v_mag_pu(_set)?|maintenance.*|.*_opt)$`)

// renamed has the names that attributes had in early releases, and those that a workbook's sheets shorten.
var renamed = map[string]string{
	"source": "carrier", "p_max_pu_fixed": "p_max_pu", "p_min_pu_fixed": "p_min_pu",
	"soc_set": "state_of_charge_set", "eff_dispatch": "efficiency_dispatch",
}
