package figures

import (
	"cmp"
	"fmt"
	"slices"

	"intertie/internal/lists"
	"intertie/internal/words"
	"intertie/model"
	"intertie/report/internal/chart"
)

// mostBoxes is how many technologies a diagram shows one by one.
const mostBoxes = 80

// diagram gathers the processes of all regions.
type diagram struct {
	chart.System
	looks       map[string]model.Appearance
	commodities map[string]int
	// boxes finds a process by its key, and members are the names that share each.
	boxes   map[string]int
	members [][]string
}

// Diagram draws a scenario's energy system, with all regions as one. Where there are many
// technologies, those that take and give the same commodities share a box.
func Diagram(s *model.Scenario) chart.Figure {
	subtitle := "A dot marks what a technology takes and an arrow what it gives. Demands are grey and trade is blue"
	d := newDiagram(s, false)
	if len(d.Processes) > mostBoxes {
		d, subtitle = newDiagram(s, true), subtitle+". Technologies that take and give the same share a box"
	}
	return chart.Figure{
		Title: "The energy system of " + cmp.Or(s.Name, "the scenario"), Subtitle: subtitle,
		Source: words.Count(len(s.Regions), "region") + ", drawn as one", Panels: []chart.Panel{d.System}, PanelWidth: d.Width(),
	}
}

func newDiagram(s *model.Scenario, joined bool) *diagram {
	technologies, commodities := s.Appearances()
	d := &diagram{looks: commodities, commodities: map[string]int{}, boxes: map[string]int{}}
	own := func(name string, in, out []string) {
		look := technologies[name]
		color, chosen := chart.ParseColor(look.Colour)
		if !chosen {
			color = append(customary(cmp.Or(look.Group, look.Label, name)), chart.Green)[0]
		}
		if joined {
			d.add("technology", cmp.Or(look.Group, look.Label, name), color, in, out)
		} else {
			d.add(name, cmp.Or(look.Label, name), color, in, out)
		}
	}
	for _, region := range s.Regions {
		for _, t := range region.Technologies {
			var in, out []string
			for _, mode := range t.Modes {
				in = slices.Concat(in, namesOf(mode.Inputs, ""), namesOf(mode.Discharges, storeMark))
				out = slices.Concat(out, namesOf(mode.Outputs, ""), namesOf(mode.Charges, storeMark))
			}
			if len(in)+len(out) > 0 {
				own(t.Name, in, out)
			}
		}
	}
	for _, region := range s.Regions {
		for _, store := range region.Storages {
			if held := []string{store.Commodity}; store.Commodity != "" && store.CannotCharge {
				own(store.Name, nil, held)
			} else if store.Commodity != "" {
				own(store.Name, held, held)
			}
		}
		for _, demand := range region.Demands {
			d.add("", "Demand", chart.Slate, []string{demand.Commodity}, nil)
		}
	}
	for _, t := range s.Trades {
		d.add("", "Trade", chart.Navy, []string{t.Commodity}, []string{cmp.Or(t.Delivers, t.Commodity)})
	}
	for _, pool := range s.Pools {
		if pool.Commodity != "" {
			d.add("", "Trade", chart.Navy, []string{pool.Commodity}, []string{pool.Commodity})
		}
	}
	for i, names := range d.members {
		d.Processes[i].Name = words.Some(names, 2)
	}
	return d
}

// storeMark sets apart a storage that technologies fill and draw, which is drawn as a commodity.
const storeMark = "Stored in "

func namesOf(values []model.Named, prefix string) []string {
	return lists.Map(values, func(v model.Named) string { return prefix + v.Name })
}

// add joins the box that has the same key and commodities, or starts one.
func (d *diagram) add(key, name string, color chart.Color, in, out []string) {
	p := chart.Process{Color: color, In: d.lines(in), Out: d.lines(out)}
	key = fmt.Sprint(key, p.In, p.Out)
	if _, known := d.boxes[key]; !known {
		d.boxes[key], d.Processes, d.members = len(d.Processes), append(d.Processes, p), append(d.members, nil)
	}
	d.members[d.boxes[key]] = lists.Include(d.members[d.boxes[key]], name)
}

func (d *diagram) lines(commodities []string) (lines []int) {
	for _, name := range commodities {
		if _, known := d.commodities[name]; !known {
			look := d.looks[name]
			color, chosen := chart.ParseColor(look.Colour)
			if !chosen {
				color = chart.Colors[len(d.Commodities)%len(chart.Colors)]
			}
			d.commodities[name], d.Commodities = len(d.Commodities), append(d.Commodities, chart.Carrier{Name: cmp.Or(look.Label, name), Color: color})
		}
		lines = append(lines, d.commodities[name])
	}
	slices.Sort(lines)
	return slices.Compact(lines)
}
