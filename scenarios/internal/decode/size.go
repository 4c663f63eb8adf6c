package decode

import (
	"fmt"

	"intertie/internal/schema"
	"intertie/model"
	"intertie/scenarios/internal/tree"
)

// MaxValues limits the numbers of a scenario once templates are copied into regions and
// series are spread over periods.
const MaxValues = 100_000_000

// entryWeight is what a key costs in memory, counted in numbers.
const entryWeight = 10

// CheckSize refuses, before any of it is built, a case that would be too large to decode.
func CheckSize(root *tree.Node) *model.Issue {
	s := sizer{periods: 1, slices: 1, known: map[*tree.Node]float64{}}
	if starts := root.Get("periods", "starts"); starts != nil {
		s.periods = float64(len(starts.Entries))
	}
	if slices := root.Get("slices"); slices != nil {
		s.slices = float64(len(slices.Entries))
	}
	if stamps := root.Get("time", "table"); stamps != nil {
		s.slices = float64(len(stamps.Pick(func(n *tree.Node) *tree.Node { return n.Entries[0].Value }).Points))
	}
	total := s.weigh(root)
	for _, region := range root.Get("regions").All {
		for _, block := range Templated {
			for name, item := range region.Get(block).All {
				total += s.template(root.Get(block, name)) + s.modes(root.Get(block, name), item)
			}
		}
	}
	// What the years share is held once, except for the lists that hold it.
	total += float64(len(root.Get("weather_years").Names())) * weightOfItems(root)
	if total <= MaxValues {
		return nil
	}
	at, _ := root.Find("regions")
	return &model.Issue{Place: at.Place(), Suggestion: "use fewer regions, technologies, slices or periods",
		Message: fmt.Sprintf("with its templates and periods the scenario has about %.2g values, above the limit of %d", total, MaxValues)}
}

// weightOfItems is that of the records of all regions' technologies and storages, without their series.
func weightOfItems(root *tree.Node) (count float64) {
	const itemWeight = 100
	for _, region := range root.Get("regions").All {
		for _, block := range Templated {
			count += itemWeight * float64(len(region.Get(block).Names()))
		}
	}
	return count
}

type sizer struct {
	periods, slices float64
	known           map[*tree.Node]float64
}

func (s *sizer) template(n *tree.Node) float64 {
	if _, done := s.known[n]; !done {
		s.known[n] = s.weigh(n)
	}
	return s.known[n]
}

// modes weighs the copies that a technology's modes take of the keys that they share.
func (s *sizer) modes(template, item *tree.Node) float64 {
	count := 0
	for _, n := range []*tree.Node{template, item} {
		if modes := n.Get("modes"); modes != nil {
			count += len(modes.Entries)
		}
	}
	shared := 0.0
	if count > 1 {
		for _, key := range schema.Mode.KeyNames() {
			shared += s.template(template.Get(key)) + s.weigh(item.Get(key))
		}
	}
	return float64(count) * shared
}

func (s *sizer) weigh(n *tree.Node) float64 {
	if n.Is(tree.Years) {
		return s.periods
	}
	if n.Is(tree.Stamped) {
		return 4 * s.slices // each number has a series of its own
	}
	weight := 1.0
	for key, value := range n.All {
		weight += entryWeight + s.weigh(value)
		if value.Kind == tree.Map && slicedKeys[key] {
			weight += entryWeight * max(0, s.slices-float64(len(value.Entries)))
		}
	}
	return weight
}

// slicedKeys are the keys whose tables by slice are filled up to all slices.
var slicedKeys = func() map[string]bool {
	keys := map[string]bool{}
	for _, record := range schema.Records() {
		for _, k := range record.Keys {
			keys[k.Name] = keys[k.Name] || k.Shape.Kind == schema.Sliced
		}
	}
	return keys
}()
