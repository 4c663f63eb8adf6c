package write

import (
	"reflect"
	"slices"
	"strconv"

	"intertie/internal/lists"
	"intertie/internal/schema"
	"intertie/model"
	"intertie/scenarios/internal/series"
)

// outline returns the node of a field of the model.
func outline(key string, shape *schema.Shape, v reflect.Value) *node {
	n, v := &node{key: key, shape: shape}, reflect.Indirect(v)
	switch value := v.Interface().(type) {
	case model.Series:
		n.values = model.Sliced{value}
	case model.Sliced:
		if n.values = value; !slices.ContainsFunc(value, func(s model.Series) bool { return !series.Equal(s, value[0]) }) {
			n.values = value[:1]
		}
	case float64:
		n.values = model.Sliced{{value}}
	case int:
		n.text = strconv.Itoa(value)
	case bool:
		n.text = strconv.FormatBool(value)
	default:
		switch v.Kind() {
		case reflect.String:
			n.text = v.String()
		case reflect.Slice:
			n.items(v)
		default:
			n.fields(shape, v)
			n.byHand(value)
		}
	}
	return n
}

// fields adds the keys of a record that are given.
func (n *node) fields(shape *schema.Shape, record reflect.Value) {
	for f := range shape.Fields(record) {
		switch v := f.Given(); {
		case v.IsZero() || v.Kind() == reflect.Slice && v.Len() == 0:
		case f.Negated:
			n.set(f.Name, false)
		default:
			n.add(outline(f.Name, f.Shape, v))
		}
	}
}

// items adds the elements of a list, or those of a block under their names.
func (n *node) items(list reflect.Value) {
	for i := range list.Len() {
		item, name := list.Index(i), strconv.Itoa(i+1)
		if n.shape.IsBlock() {
			if name = item.Field(0).String(); n.shape.Inner(name).Kind != schema.Record {
				item = schema.ItemValue(item).Given()
			}
		}
		child := outline(name, n.shape.Inner(name), item)
		if child.noun = n.shape.Noun; n.shape.Kind == schema.List {
			child.noun = "item"
		}
		n.add(child)
	}
}

// set adds a key of a record, in place of some others.
func (n *node) set(key string, value any, instead ...string) {
	n.remove(instead...)
	n.add(outline(key, n.shape.Inner(key), reflect.ValueOf(value))).sort()
}

func (n *node) remove(keys ...string) {
	n.children = slices.DeleteFunc(n.children, func(c *node) bool { return slices.Contains(keys, c.key) })
}

// byHand adds the keys of a record that have no field of their own.
func (n *node) byHand(record any) {
	switch r := record.(type) {
	case model.Scenario:
		n.periods(r.Periods)
		type setting struct{ name, Value string }
		if settings := lists.Map(r.Solver, func(s model.Setting) setting { return setting{s.Name, s.Value} }); settings != nil {
			n.set("solver", settings)
		}
	case model.Technology:
		if len(r.Modes) == 1 && r.Modes[0].Name == "" {
			n.children = append(n.child("modes").children[0].children, n.children...)
			n.remove("modes")
		}
	case model.Season:
		if len(r.DayTypes) == 1 && r.DayTypes[0].Name == "" {
			n.set("slices", r.DayTypes[0].Slices, "day_types")
		}
	case model.Trade:
		if r.TwoWay {
			n.set("between", []string{r.From, r.To}, "from", "to")
		}
	}
}

func (n *node) periods(periods []model.Period) {
	var starts, lengths []int
	end, gaps := 0, false
	for i, p := range periods {
		gaps = gaps || i > 0 && p.Start != end+1
		starts, lengths, end = append(starts, p.Start), append(lengths, p.Years), p.Start+p.Years-1
	}
	if len(periods) == 0 {
		return
	}
	block := &node{key: "periods", shape: n.shape.Inner("periods")}
	if block.set("starts", starts); gaps {
		block.set("lengths", lengths)
	} else {
		block.set("end", end)
	}
	n.add(block).sort()
}
