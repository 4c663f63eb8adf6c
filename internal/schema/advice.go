package schema

import (
	"fmt"
	"slices"
	"strings"

	"intertie/internal/suggest"
)

// synonyms are the words of other energy models for our keys, as suggest.Fold writes them.
var synonyms = map[string][]string{
	"invest_cost":       {"capitalcost", "capex", "investmentcost", "overnightcost", "invcost"},
	"life":              {"lifetime", "operationallife", "technicallife"},
	"variable_cost":     {"marginalcost", "varom", "vom", "cost", "price"},
	"fixed_cost":        {"fixom", "fom"},
	"residual_capacity": {"capacity", "existingcapacity", "installedcapacity", "pnom", "resid"},
	"availability":      {"availabilityfactor"},
	"capacity_factor":   {"pmaxpu", "cf"},
	"hurdle_rate":       {"discountrate", "wacc", "interestrate"},
	"shortage_cost":     {"voll"},
	"hours":             {"duration", "maxhours"},
	"slices":            {"timeslices"},
	"commodities":       {"fuels", "carriers"},
	"trades":            {"lines", "links"},
	"technologies":      {"techs"},
	"cases":             {"scenarios"},
	"format":            {"version"},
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
