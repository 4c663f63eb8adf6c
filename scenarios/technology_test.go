package scenarios

import (
	"maps"
	"strings"
	"testing"

	"intertie/model"
)

func TestMistakesInCapacitiesAndConstraints(t *testing.T) {
	hydro := func(keys string) list { return list{"variable_cost: 1.5", keys} }
	wind := func(keys string) list { return list{"life: 25", "life: 25, " + keys} }
	battery := func(rule string) list {
		return list{"  Ontario:\n", "  Ontario:\n    storages: {battery: {commodity: electricity}}\n", "", "seasons: {year: [winter, summer]}\n" + rule}
	}
	for name, c := range map[string]struct{ edits, want list }{
		"efficiency":           {hydro("efficiency: 0.4"), list{`unknown key "efficiency"`, "inputs: {gas: 2.5}"}},
		"closing cost":         {hydro("closing_cost: 3"), list{"closing_cost", "add can_retire"}},
		"closing for nothing":  {hydro("can_retire: true"), list{"warning", "closing saves nothing"}},
		"closing an old line":  {list{"residual_capacity: 30", "residual_capacity: 30, can_retire: true"}, list{"tie.can_retire", "with or without trade"}},
		"units of nothing":     {hydro("unit_size: 5"), list{"unit_size", "nothing can be built"}},
		"no capacity":          {list{"variable_cost: 10", "vintaged: true"}, list{"vintaged", "there is no capacity"}},
		"negative residual":    {list{"150", "-1"}, list{"0 or more, not -1"}},
		"residual to make up":  {wind("residual_capacity: -1"), list{"warning", "must be built before any counts"}},
		"plant with no size":   {hydro("plants: {dam: {closes: 2040}}"), list{`plant "dam" has no capacity`}},
		"plant back to front":  {hydro("plants: {dam: {capacity: 1, commissioned: 2040, closes: 2035}}"), list{"dam.closes", "commissioned in 2040"}},
		"plant that is gone":   {hydro("life: 40, plants: {dam: {capacity: 1, commissioned: 1960}}"), list{"warning", "stands in no period"}},
		"no life in a period":  {list{"life: 25", "life: [25, 0]"}, list{"life", "above 0, not 0 in 2040"}},
		"too soon":             {wind("lead_time: 12, min_new_capacity: 1"), list{"warning", "nothing can be built for 2030"}},
		"more than can run":    {wind("min_capacity_factor: 0.35"), list{"above the capacity factor, 0.3, in summer"}},
		"ramp at one rate":     {hydro("base_load: true, ramp_up: 0.1"), list{"ramp_up", "one rate"}},
		"colour":               {hydro("colour: bleu"), list{"hydro.colour", `"bleu" is not a colour`}},
		"pattern":              {list{"", `labels: {technologies: {"sol*": {group: Sun}}}`}, list{"warning", `no name matches "sol*"`}},
		"lag over the horizon": {list{"", "constraints: {c: {per: horizon, max: 1, terms: {quantity: activity, lag: 1}}}"}, list{"lag", "sums over all periods"}},
		"lag too long":         {list{"", "constraints: {c: {max: 1, terms: {quantity: activity, lag: 2}}}"}, list{"warning", "never holds"}},
		"slices of a capacity": {list{"", "constraints: {c: {max: 1, terms: {quantity: capacity, slices: winter}}}"}, list{"slices", "does not narrow capacity"}},
		"a battery's output":   {battery("constraints: {c: {max: 1, terms: {quantity: output, technology: battery}}}"), list{"matches nothing", "its activity"}},
		"a battery in a share": {battery("shares: {s: {commodity: electricity, technologies: [wind, battery], min_share: 0.1}}"), list{"warning", "battery adds nothing"}},
	} {
		t.Run(name, func(t *testing.T) { wantIssue(t, issuesOf(t, edit(t, c.edits...)), c.want...) })
	}
}

func TestMoreThanFiftyWholeDecisionsBringAWarning(t *testing.T) {
	s := caseOf(t, mustLoad(t, edit(t, "life: 25", "life: 25, unit_size: 5")), Base)
	ontario := &s.Regions[1]
	for decisions := 2; decisions <= 52; decisions += 2 {
		if warns := strings.Contains(s.Check().Error(), "whole decisions"); warns != (decisions > 50) {
			t.Fatalf("with %d decisions: %v", decisions, s.Check())
		}
		another := ontario.Technologies[0]
		another.Name += strings.Repeat("+", decisions)
		ontario.Technologies = append(ontario.Technologies, another)
	}
}

func TestAnOwnKeyComesBeforeANameAndANameBeforeAPattern(t *testing.T) {
	s := caseOf(t, mustLoad(t, edit(t, "variable_cost: 1.5", "label: Dams", "well:", `"oil/gas [1]":`, "", `
labels:
  technologies:
    "????": {group: Short, colour: "#a1b"}
    "oil*[1]": {group: Fuel}
    "*": {group: Other, label: Plant}
    hydro: {label: Rivers, group: Water, color: Teal}
  commodities: {gas: {label: natural gas}}`)), Base)
	technologies, commodities := s.Appearances()
	want := map[string]model.Appearance{
		"hydro": {Label: "Dams", Group: "Water", Colour: "#008080"}, "wind": {Label: "Plant", Group: "Short", Colour: "#AA11BB"},
		"oil/gas [1]": {Label: "Plant", Group: "Fuel"}, "turbine": {Label: "Plant", Group: "Other"},
	}
	if !maps.Equal(technologies, want) || !maps.Equal(commodities, map[string]model.Appearance{"gas": {Label: "natural gas"}}) {
		t.Errorf("got %v and %v", technologies, commodities)
	}
}
