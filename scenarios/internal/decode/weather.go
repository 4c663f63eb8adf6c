package decode

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"

	"intertie/internal/schema"
	"intertie/internal/suggest"
	"intertie/internal/words"
	"intertie/model"
	"intertie/scenarios/internal/tree"
)

// weatherKeys are the top-level keys that go with weather years.
var weatherKeys = []string{"weather_years", "on_average", "worst_years"}

// Case decodes a case whose templates are still apart. With weather years the scenario itself is the first of them.
func Case(root *tree.Node) (*model.Scenario, model.Issues) {
	d := &decoder{}
	names := root.Get("weather_years").Names()
	if len(names) == 0 {
		d.refuseIdleWeather(root)
		return d.scenario(Expand(d.inWeather(root, nil, "")), nil), d.issues
	}
	d.warnOfUnlistedYears(root, names)
	roots := make([]*tree.Node, len(names))
	for i, name := range names {
		roots[i] = Expand(d.inWeather(root, root.Get("weather_years", name), name))
	}
	weather := &model.Weather{OnAverage: texts(root.Get("on_average")), Worst: d.worstYears(root.Get("worst_years"))}
	d.shared = map[sharedKey]model.Sliced{}
	steps := d.commonSteps(root, roots, names)
	var first *model.Scenario
	for i, probability := range d.probabilities(root.Get("weather_years")) {
		s := d.scenario(roots[i], steps[i])
		if weather.Years = append(weather.Years, s.AsWeatherYear(names[i], probability)); i == 0 {
			first = s
		}
	}
	first.Weather = weather
	return first, d.issues
}

func (d *decoder) refuseIdleWeather(root *tree.Node) {
	for _, key := range weatherKeys {
		switch n := root.Get(key); {
		case n == nil || n.Kind == tree.Invalid:
		case key == "weather_years":
			d.fail(n.Position, "{}", "there is no year here", "name some, or delete the key")
		default:
			d.warn(root.Entry(key).Position, key, key+" has no effect without weather_years", "in a case that deletes those, delete this too with null")
		}
	}
}

// inWeather returns a case with one year's changes merged over it, and with that year's rows of each table. The year is nil if there are none.
func (d *decoder) inWeather(root, year *tree.Node, name string) *tree.Node {
	merged := root
	if year.HasKeys() {
		merged = tree.Merge(root, year.Without("probability"))
		merged.Position = root.Position
	}
	merged = merged.With(func(key string, value *tree.Node) *tree.Node {
		if key == "weather_years" {
			return value
		}
		return value.Pick(func(n *tree.Node) *tree.Node { return d.rowsOf(n, key, year != nil, name) })
	})
	if year != nil && year.Get("time") == nil {
		return d.inCalendarYear(merged, name)
	}
	return merged
}

// rowsOf returns one year's value of those that a table has under a top-level key.
func (d *decoder) rowsOf(n *tree.Node, key string, hasYears bool, name string) *tree.Node {
	var named []string
	for _, e := range n.Entries {
		if e.Name != tree.AnyWeather {
			named = append(named, e.Name)
		}
	}
	switch own := cmp.Or(n.Entry(name), n.Entry(tree.AnyWeather)); {
	case hasYears && !schema.IsWeatherPart(key) && key != "time":
		d.fail(n.Position, "", key+" cannot differ by weather year", "choose rows with where: {weather_year: NAME}")
	case own != nil:
		return own.Value
	case hasYears:
		d.fail(n.Position, "", fmt.Sprintf("this table has no such value for weather year %s", name), suggest.Hint(name, named))
	case len(named) > 1:
		d.fail(n.Position, "", "this table has rows for the weather years "+words.Some(named, 5)+", and the scenario has none",
			"list them under weather_years, or choose one with where: {weather_year: "+named[0]+"}")
	}
	return n.Entries[0].Value
}

// warnOfUnlistedYears finds the rows of a table that are for none of the years, while some year makes do with
// the rows that name none: a misspelt name would give that year the wrong values.
func (d *decoder) warnOfUnlistedYears(root *tree.Node, years []string) {
	told := map[string]bool{}
	root.Pick(func(n *tree.Node) *tree.Node {
		without := slices.DeleteFunc(slices.Clone(years), func(year string) bool { return n.Entry(year) != nil })
		if len(without) == 0 || n.Entry(tree.AnyWeather) == nil {
			return n
		}
		for _, e := range n.Entries {
			id := e.Place().File + "\x00" + e.Name
			if e.Name == tree.AnyWeather || slices.Contains(years, e.Name) || told[id] {
				continue
			}
			told[id] = true
			d.warn(e.Position, e.Name, fmt.Sprintf("there is no weather year %q, so its rows are left out, and those with a blank serve %s", e.Name, words.Some(without, 5)),
				suggest.DidYouMean(suggest.Typo(e.Name, without)))
		}
		return n
	})
}

// probabilities gives the years that state none equal parts of what the others leave.
func (d *decoder) probabilities(years *tree.Node) (probabilities []float64) {
	left, open := 1.0, 0.0
	for _, year := range years.All {
		if n := year.Get("probability"); n != nil {
			left -= number(n)
		} else {
			open++
		}
	}
	for name, year := range years.All {
		probability := left / open
		if n := year.Get("probability"); n != nil {
			probability = number(n)
		} else if left < 1e-9 {
			d.fail(years.Entry(name).Position, name, "the other years leave no probability for this one", "give each year a probability, or none")
			probability = unread
		}
		probabilities = append(probabilities, probability)
	}
	return probabilities
}

func (d *decoder) worstYears(n *tree.Node) *model.WorstYears {
	if !n.HasKeys() {
		return nil
	}
	if n.Get("share") == nil || n.Get("weight") == nil {
		d.fail(n.Position, n.String(), "worst_years needs both share and weight", "write {share: 0.1, weight: 0.5} to count the dearest tenth of the years for half")
		return nil
	}
	worst := &model.WorstYears{}
	d.record(schema.WorstYears, n, reflect.ValueOf(worst).Elem())
	return worst
}

// sharedKey is all that a value by slice depends on. Years in which that is the same share its memory.
type sharedKey struct {
	node  *tree.Node
	steps *steps
}

func (d *decoder) sharedSliced(n *tree.Node) model.Sliced {
	if d.shared == nil || n.Kind != tree.Stamped && n.Kind != tree.Map {
		return d.sliced(n)
	}
	key := sharedKey{n, d.steps}
	if d.shared[key] == nil {
		d.shared[key] = d.sliced(n)
	}
	return slices.Clip(d.shared[key])
}
