package figures

import (
	"cmp"
	"slices"
	"strings"

	"intertie/internal/lists"
	"intertie/model"
	"intertie/report/internal/chart"
	"intertie/report/internal/digest"
)

// mostChosen is how many technologies or groups a stack can hold if the scenario chooses their colours.
const mostChosen = 20

// colourTechnologies gives colours to the groups with the largest shares of output and capacity.
// A group takes the colour of its largest member that has one.
func (d *Designer) colourTechnologies() {
	sizes, chosen := digest.NewSums(1), chart.Palette{}
	for _, c := range d.study.BaseFirst() {
		for _, sums := range []*digest.Sums{c.Output.Merged(), c.Capacity.Merged()} {
			total := max(lists.Sum(sums.Total()), zeroTol)
			for _, name := range sums.Names {
				sizes.Add(name, 0, lists.Sum(sums.Row(name))/total)
			}
		}
		given := slices.SortedStableFunc(slices.Values(c.Given), func(a, b model.Throughput) int { return cmp.Compare(b.Value, a.Value) })
		for _, x := range c.Plan.Capacities {
			given = append(given, model.Throughput{Technology: x.Technology})
		}
		for _, x := range given {
			if color, valid := chart.ParseColor(c.Outline.Technologies[x.Technology].Colour); valid {
				if _, done := chosen[c.Group(x.Technology)]; !done {
					chosen[c.Group(x.Technology)] = color
				}
			}
		}
	}
	d.technologies = chart.Palette{}
	for i, name := range ranked(sizes) {
		if color, own := chosen[name]; own && i < mostChosen {
			d.technologies[name], d.stacking = color, append(d.stacking, name)
		} else if i < len(chart.Colors) {
			d.stacking = append(d.stacking, name)
		}
	}
	d.technologies.Fill(d.stacking, customary)
}

func ranked(sizes *digest.Sums) []string {
	return slices.SortedStableFunc(slices.Values(sizes.Names), func(a, b string) int { return cmp.Compare(sizes.Row(b)[0], sizes.Row(a)[0]) })
}

// customs are the colours that readers expect of technologies with these words in their names.
var customs = []struct {
	words  string
	colors []chart.Color
}{
	{"batter stor pump", []chart.Color{chart.Olive}},
	{"hydro reservoir river", []chart.Color{chart.Blue, chart.Indigo}},
	{"wind éolien", []chart.Color{chart.Sky, chart.Green}},
	{"sol pv", []chart.Color{chart.Yellow}},
	{"nuc", []chart.Color{chart.Pink}},
	{"coal lignite charbon", []chart.Color{chart.Charcoal}},
	{"bio wood", []chart.Color{chart.Green, chart.Olive}},
	{"oil diesel", []chart.Color{chart.Wine, chart.Charcoal}},
	{"gas gaz ccgt ocgt cycle turbine peak", []chart.Color{chart.Orange, chart.Vermillion, chart.Wine}},
}

func customary(technology string) []chart.Color {
	for _, custom := range customs {
		for word := range strings.FieldsSeq(custom.words) {
			if strings.Contains(strings.ToLower(technology), word) {
				return custom.colors
			}
		}
	}
	return nil
}

var costColors = chart.Palette{
	string(model.InvestmentCost): chart.Indigo, string(model.FixedCost): chart.Sky, string(model.VariableCost): chart.Orange,
	string(model.EmissionCost): chart.Olive, string(model.ShortageCost): chart.Vermillion, string(model.ResponseCost): chart.Pink,
	string(model.SurplusCost): chart.Wine, string(model.ClosingCost): chart.Charcoal,
}

var ruleColors = chart.Palette{"market": chart.Navy, "shapley": chart.Sky, "nucleolus": chart.Orange}
