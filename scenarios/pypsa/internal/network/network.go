// Package network reads a PyPSA network from the files that PyPSA exports, with PyPSA's own
// names and defaults. It knows nothing of scenarios.
package network

import (
	"maps"
	"slices"

	"intertie/internal/lists"
	"intertie/model"
)

// Kind is a component, by the name of its table.
type Kind string

// The components that bear on the optimum.
const (
	Bus             Kind = "buses"
	Carrier         Kind = "carriers"
	Load            Kind = "loads"
	Generator       Kind = "generators"
	StorageUnit     Kind = "storage_units"
	Store           Kind = "stores"
	Link            Kind = "links"
	Line            Kind = "lines"
	Transformer     Kind = "transformers"
	LineType        Kind = "line_types"
	TransformerType Kind = "transformer_types"
	Constraint      Kind = "global_constraints"
)

var nouns = map[Kind]string{
	Bus: "bus", Carrier: "carrier", Load: "load", Generator: "generator", StorageUnit: "storage unit", Store: "store", Link: "link",
	Line: "line", Transformer: "transformer", LineType: "line type", TransformerType: "transformer type", Constraint: "global constraint",
}

// Network is all the components and the snapshots.
type Network struct {
	Name      string
	Snapshots Snapshots
	items     map[Kind][]*Item
	byName    map[Kind]map[string]*Item
}

// All returns the items of some kinds, in the order of their tables. Those that are not active are left out.
func (n *Network) All(kinds ...Kind) (items []*Item) {
	for _, kind := range kinds {
		items = append(items, n.items[kind]...)
	}
	return slices.DeleteFunc(items, func(item *Item) bool { return !item.Is("active") })
}

// Find returns nil if there is no such item.
func (n *Network) Find(kind Kind, name string) *Item { return n.byName[kind][name] }

// Item is a row of a component's table, with its time series.
type Item struct {
	Kind  Kind
	Name  string
	Place model.Place

	text    map[string]string
	numbers map[string]float64
	series  map[string]Values
}

// String gives the kind and the name, as in "link DC 1".
func (i *Item) String() string { return nouns[i.Kind] + " " + i.Name }

// Text returns a cell as it is written, or the attribute's default.
func (i *Item) Text(attribute string) string {
	if text := i.text[attribute]; text != "" {
		return text
	}
	return defaultText[i.Kind][attribute]
}

// Columns lists the attributes that have a cell, in the order of the alphabet.
func (i *Item) Columns() []string { return slices.Sorted(maps.Keys(i.text)) }

// Number returns a static attribute, or its default. It is NaN where PyPSA has no value.
func (i *Item) Number(attribute string) float64 {
	if value, given := i.numbers[attribute]; given {
		return value
	}
	value, _ := defaultOf(i.Kind, attribute)
	return value
}

// Is reads a switch.
func (i *Item) Is(attribute string) bool { return i.Number(attribute) != 0 }

// Values returns an attribute's time series, or else its static value.
func (i *Item) Values(attribute string) Values {
	if values := i.series[attribute]; values != nil {
		return values
	}
	return Values{i.Number(attribute)}
}

// Varies reports whether an attribute has a time series.
func (i *Item) Varies(attribute string) bool { return i.series[attribute] != nil }

// Values has one value for all snapshots, or one for each.
type Values []float64

// At returns the value in a snapshot.
func (v Values) At(snapshot int) float64 { return v[min(snapshot, len(v)-1)] }

// Any reports whether some value passes a test.
func (v Values) Any(test func(float64) bool) bool { return slices.ContainsFunc(v, test) }

// Is reports whether every value is the given one.
func (v Values) Is(value float64) bool { return !v.Any(func(x float64) bool { return x != value }) }

// With returns f of each snapshot's pair of values.
func (v Values) With(other Values, f func(x, y float64) float64) Values {
	return lists.Make(max(len(v), len(other)), func(t int) float64 { return f(v.At(t), other.At(t)) })
}

// Map returns f of each value.
func (v Values) Map(f func(float64) float64) Values { return lists.Map(v, f) }

// Plus adds snapshot by snapshot.
func (v Values) Plus(other Values) Values {
	return v.With(other, func(x, y float64) float64 { return x + y })
}

// Times multiplies snapshot by snapshot.
func (v Values) Times(other Values) Values {
	return v.With(other, func(x, y float64) float64 { return x * y })
}

// Over divides snapshot by snapshot.
func (v Values) Over(other Values) Values {
	return v.With(other, func(x, y float64) float64 { return x / y })
}

// Negated changes every sign.
func (v Values) Negated() Values { return v.Map(func(x float64) float64 { return 0 - x }) }

// Positive replaces what is below zero by zero.
func (v Values) Positive() Values { return v.Map(func(x float64) float64 { return max(x, 0) }) }
