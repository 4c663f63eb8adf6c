package schema

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"intertie/internal/suggest"
)

// synonyms are the words of other energy models for our keys, as suggest.Fold writes them.
var synonyms = map[string][]string{
	"invest_cost":         {"capitalcost", "capex", "investmentcost", "overnightcost", "invcost"},
	"life":                {"lifetime", "operationallife", "technicallife"},
	"variable_cost":       {"marginalcost", "varom", "vom", "cost", "price"},
	"fixed_cost":          {"fixom", "fom"},
	"residual_capacity":   {"capacity", "existingcapacity", "installedcapacity", "pnom", "resid"},
	"min_capacity_factor": {"pminpu", "minoutput", "minload", "minstablelevel"},
	"ramp_up":             {"ramplimitup"},
	"ramp_down":           {"ramplimitdown"},
	"unit_size":           {"pnommod", "capacityofonetechnologyunit"},
	"lead_time":           {"constructiontime", "buildtime"},
	"availability":        {"availabilityfactor"},
	"capacity_factor":     {"pmaxpu", "cf"},
	"hurdle_rate":         {"discountrate", "wacc", "interestrate"},
	"shortage_cost":       {"voll"},
	"hours":               {"duration", "maxhours"},
	"slices":              {"timeslices"},
	"commodities":         {"fuels", "carriers"},
	"trades":              {"lines", "links"},
	"technologies":        {"techs"},
	"cases":               {"scenarios"},
	"format":              {"version"},
}

const (
	useInputs = "give inputs the fuel that a unit of activity takes: for 40 %, inputs: {gas: 2.5} with outputs: {power: 1}"
	usePlants = "list the plant under plants, with commissioned and closes"
)

var modeHints = map[string]string{
	"efficiency": useInputs, "heatrate": useInputs, "fuel": useInputs,
	"fuelcost": "add it to variable_cost, or give the plant inputs and the fuel a supply of its own",
}

// hints say, by the title of a record, how to express what other models have a key for and it has not.
var hints = map[string]map[string]string{
	"Mode":       modeHints,
	"Technology": with(modeHints, map[string]string{"buildyear": usePlants, "commissioned": usePlants, "closes": usePlants}),
	"Storage": {
		"efficiency":       "use charge_efficiency and discharge_efficiency, whose product is the round trip's",
		"investcost":       "give it under power or energy, such as power: {invest_cost: 300, life: 15}",
		"residualcapacity": "give it under power or energy, such as power: {residual_capacity: 2}",
	},
	"Trade": {"loss": "use efficiency: 0.95 for a loss of 5 %", "losses": "use efficiency: 0.95 for a loss of 5 %"},
}

func with(a, b map[string]string) map[string]string {
	maps.Copy(b, a)
	return b
}

// Synonym returns the key of a record for which name is another model's word, or "".
func Synonym(shape *Shape, name string) string {
	folded := suggest.Fold(name)
	for _, k := range shape.Keys {
		if slices.Contains(synonyms[k.Name], folded) {
			return k.Name
		}
	}
	return ""
}

// Advice says where a key that a record lacks does belong, or else which keys it has.
func Advice(shape *Shape, name string) string {
	if hint := hints[shape.Title][suggest.Fold(name)]; hint != "" {
		return hint
	}
	var homes []string
	for _, s := range Records() {
		if s != Case && s.Key(name) != nil {
			homes = append(homes, strings.ToLower(s.Title))
		}
	}
	if len(homes) > 0 {
		return fmt.Sprintf("it is a key of: %s; here the keys are %s", strings.Join(homes, ", "), strings.Join(shape.KeyNames(), ", "))
	}
	return "the keys here are " + strings.Join(shape.KeyNames(), ", ")
}

// Records lists every record of the format once, each before those inside it.
func Records() []*Shape { return recordsUnder(File) }

func recordsUnder(top *Shape) []*Shape {
	var records []*Shape
	var visit func(s *Shape)
	visit = func(s *Shape) {
		if s == nil || slices.ContainsFunc(records, func(r *Shape) bool { return r.Title == s.Title }) {
			return
		}
		if s.Kind == Record {
			records = append(records, s)
		}
		visit(s.Element)
		for _, k := range s.Keys {
			visit(k.Shape)
		}
	}
	visit(top)
	return records
}
