package scenarios

import (
	"fmt"
	"slices"

	"intertie/internal/schema"
	"intertie/internal/units"
	"intertie/internal/words"
	"intertie/model"
	"intertie/scenarios/internal/decode"
	"intertie/scenarios/internal/read"
	"intertie/scenarios/internal/tree"
)

// usualCost is the range that a cost has in a currency like the dollar, in the unit in which people quote it.
// It spans less than a factor of 1,000, so that a slip by that factor falls outside it.
type usualCost struct {
	key, unit string
	low, high float64
	// tiny marks a cost that modellers also set just above zero on purpose, to break ties.
	tiny bool
}

var usualCosts = []usualCost{
	{key: "invest_cost", unit: "/kW", low: 100, high: 10_000},
	{key: "invest_cost", unit: "/kWh", low: 20, high: 900},
	{key: "fixed_cost", unit: "/kW", low: 5, high: 200},
	{key: "variable_cost", unit: "/MWh", low: 15, high: 300, tiny: true},
	{key: "shortage_cost", unit: "/MWh", low: 1000, high: 20_000},
	{key: "emission_prices", unit: "/t", low: 10, high: 500},
}

// magnitudes checks the numbers of one case against its units.
type magnitudes struct {
	labels model.Units
	// perCapacity is the scenario's capacity_to_activity, and changed says that the case has other units than the file.
	perCapacity string
	changed     bool
	quotes      map[quoteKey]quote
	issues      Issues
}

// checkMagnitudes takes a case whose values were converted to some units, and what else is wrong with it.
func checkMagnitudes(merged *tree.Node, converted model.Units, others Issues) Issues {
	m := &magnitudes{quotes: map[quoteKey]quote{}, labels: read.UnitsOf(merged), perCapacity: merged.Get("capacity_to_activity").String()}
	if m.changed = m.labels != converted; (m.labels != model.Units{} || m.changed) && !hasMistake(others) {
		m.visit(schema.File, decode.Expand(merged).Without(decode.Templated...), nil, false)
	}
	return m.issues
}

// visit goes through a value. Inside an item with its own capacity_to_activity, capacity has a unit of its own.
func (m *magnitudes) visit(shape *schema.Shape, n *tree.Node, path []string, ownCapacity bool) {
	if shape.Kind == schema.Number || shape.Kind == schema.Series || shape.Kind == schema.Sliced && n.Kind != tree.Map {
		m.check(shape, n, path, ownCapacity && shape.Dimension.Capacity != 0)
		return
	}
	if own := n.Get("capacity_to_activity"); own != nil && shape.Kind == schema.Record {
		ownCapacity = own.String() != m.perCapacity
	}
	life := n.Get("life")
	for name, value := range n.All {
		// What lasts a year or less is rented, and its costs are not those that people quote.
		rented := life.Is(tree.Number) && life.Number <= 1 && shape.Kind == schema.Record && value.Unit == tree.NoUnit && (name == "invest_cost" || name == "fixed_cost")
		if inner := shape.Inner(name); inner != nil && !rented {
			m.visit(inner, value, append(path, name), ownCapacity)
		}
	}
}

func (m *magnitudes) check(shape *schema.Shape, n *tree.Node, path []string, ownCapacity bool) {
	var i model.Issue
	switch {
	case n.Unit == tree.Converted && ownCapacity:
		i.Message, i.Suggestion = "this cannot be converted, because capacity has another unit where capacity_to_activity is not the scenario's", "give the number without a unit"
	case n.Unit == tree.Converted && m.changed:
		i.Message, i.Suggestion = "this was converted to the file's units, and the case has others", "give all cases the same units"
	case n.Unit == tree.NoUnit && !ownCapacity && shape.Dimension.Money == 1:
		i.Message, i.Suggestion = m.slip(shape, n, path)
		i.Warning = true
	}
	if i.Message != "" {
		i.Place, i.Path, i.Text = n.Place(), slices.Clone(path), asWritten(tree.Entry{Value: n})
		m.issues = append(m.issues, i)
	}
}

// slip words a cost that would be usual if it were a thousand times larger or smaller.
func (m *magnitudes) slip(shape *schema.Shape, n *tree.Node, path []string) (message, suggestion string) {
	largest := n.Number
	for _, p := range n.Points {
		largest = max(largest, p.Value)
	}
	for _, e := range n.Entries {
		largest = max(largest, e.Value.Number)
	}
	for _, usual := range usualCosts {
		if !slices.Contains(path[max(0, len(path)-2):], usual.key) {
			continue
		}
		q := m.quote(shape.Dimension, usual.unit)
		if q.name == "" {
			continue
		}
		name, cost := q.name, q.factor*largest
		for _, how := range []string{"low", "high"} {
			factor := 1000.0
			if how == "high" {
				factor = 0.001
			}
			if meant := factor * cost; meant >= usual.low && meant <= usual.high && (factor < 1 || !usual.tiny) {
				return fmt.Sprintf("this is %s %s, which looks a thousand times too %s", words.Digits(cost, 6), name, how),
					fmt.Sprintf("write the value with its unit: %s %s if it is a slip, or %s %s to confirm it", words.Digits(meant, 6), name, words.Digits(cost, 6), name)
			}
		}
	}
	return "", ""
}

type quoteKey struct {
	dimension schema.Dimension
	per       string
}

// quote is the unit in which people quote a cost, and what the scenario's is in it. It has no name if there is none.
type quote struct {
	name   string
	factor float64
}

func (m *magnitudes) quote(d schema.Dimension, per string) quote {
	q, done := m.quotes[quoteKey{d, per}]
	if done {
		return q
	}
	if own, _, err := read.Unit(m.labels, d); err == nil && own.IsLikeDollar() {
		quoted, _ := units.Parse(own.Currency() + per)
		if convert, err := own.To(quoted); err == nil {
			q = quote{own.Currency() + per, convert.Of(1)}
		}
	}
	m.quotes[quoteKey{d, per}] = q
	return q
}
