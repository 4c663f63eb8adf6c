package decode

import (
	"fmt"
	"math"
	"reflect"

	"intertie/internal/schema"
	"intertie/model"
	"intertie/scenarios/internal/tree"
)

// record fills a struct of the model from the keys that are given.
func (d *decoder) record(shape *schema.Shape, n *tree.Node, into reflect.Value) {
	for f := range shape.Fields(into) {
		switch value := n.Get(f.Name); {
		case value == nil:
		case f.Negated:
			f.Value.SetBool(text(value) == "false")
		case f.Value.Kind() == reflect.Float64 && value.Is(tree.Number) && value.Number == 0 && !f.Shape.Range.Holds(0):
			// The model would take it for a number that was not given.
			d.fail(n.Entry(f.Name).Position, value.Text, f.Name+" must be above 0, not 0", "")
			f.Value.SetFloat(unread)
		default:
			d.value(f.Shape, value, fieldFor(f, value))
			if f.ByPeriod.IsValid() && f.ByPeriod.Len() == 1 && f.ByPeriod.Index(0).Float() != 0 {
				f.Value.Set(f.ByPeriod.Index(0)) // it does not differ after all
				f.ByPeriod.SetZero()
			}
		}
	}
	d.byHand(n, into.Addr().Interface())
}

// fieldFor returns the field that can hold a value: the key's own, or else its twin.
func fieldFor(f schema.Field, n *tree.Node) reflect.Value {
	switch {
	case f.BySlice.IsValid() && (n.Kind == tree.Map || n.Kind == tree.Stamped):
		return f.BySlice
	case f.ByPeriod.IsValid() && (n.Kind == tree.Years || n.Kind == tree.List):
		return f.ByPeriod
	}
	return f.Value
}

func (d *decoder) value(shape *schema.Shape, n *tree.Node, into reflect.Value) {
	switch field := into.Addr().Interface().(type) {
	case *model.Series:
		none := 0.0
		if shape.Limit != 0 {
			none = math.Inf(shape.Limit)
		}
		*field = d.evaluate(n, none)
	case *model.Sliced:
		*field = d.sharedSliced(n)
	case *[]string:
		*field = texts(n)
	case *float64:
		*field = number(n)
	case *int:
		*field = int(n.Number)
	case *bool:
		*field = text(n) == "true"
	default:
		d.compound(shape, n, into)
	}
}

func (d *decoder) compound(shape *schema.Shape, n *tree.Node, into reflect.Value) {
	switch into.Kind() {
	case reflect.String:
		into.SetString(text(n))
	case reflect.Pointer:
		into.Set(reflect.New(into.Type().Elem()))
		d.value(shape, n, into.Elem())
	case reflect.Struct:
		d.record(shape, n, into)
	case reflect.Slice:
		into.Grow(len(n.Entries))
		for name, value := range n.All {
			into.SetLen(into.Len() + 1)
			item, element := into.Index(into.Len()-1), shape.Inner(name)
			if shape.IsBlock() {
				item.Field(0).SetString(name)
				if element.Kind != schema.Record {
					item = fieldFor(schema.ItemValue(item), value)
				}
			}
			d.value(element, value, item)
		}
		if into.Len() == 0 {
			into.SetZero()
		}
	}
}

// byHand reads the keys of a record that have no field of their own.
func (d *decoder) byHand(n *tree.Node, record any) {
	switch r := record.(type) {
	case *model.Technology:
		if len(r.Modes) == 0 {
			r.Modes = make([]model.Mode, 1)
			d.record(schema.Mode, n, reflect.ValueOf(r.Modes).Index(0))
		}
	case *model.Location:
		if n.Get("latitude") == nil || n.Get("longitude") == nil {
			d.fail(n.Position, n.String(), "a location needs both latitude and longitude", "")
		}
	case *model.Plant:
		if n.Get("capacity") == nil {
			d.fail(n.Position, n.String(), fmt.Sprintf("plant %q has no capacity", r.Name), "")
		}
	case *model.Season:
		d.season(n, r)
	case *model.Trade:
		d.trade(n, r)
	}
}

func (d *decoder) trade(n *tree.Node, t *model.Trade) {
	if contracts := n.Get("contracts"); contracts != nil && len(t.Contracts) == 0 {
		d.fail(contracts.Position, "{}", fmt.Sprintf("trade %q is left with no contract", t.Name),
			"name one, or delete the key for a spot contract, or delete the trade")
	}
	if between := n.Get("between"); between != nil {
		if t.From != "" || t.To != "" {
			d.fail(between.Position, between.String(), fmt.Sprintf("trade %q has both between and from or to", t.Name),
				"keep between for two-way trade; in a case, delete the other with null")
		}
		t.TwoWay = true
		if ends := texts(between); len(ends) == 2 {
			t.From, t.To = ends[0], ends[1]
		}
	}
}
