package model

import (
	"math"
	"reflect"
	"slices"
	"strconv"

	"intertie/internal/schema"
)

// keys checks each field against its entry in the schema: its length, range or choices, and
// whether it is required or needs a capacity. It reports whether every series can be read in
// every period and slice, on which the other checks rely.
func (c *checker) keys(top *key) bool {
	w := keyChecker{checker: c}
	w.record(top, schema.File, reflect.ValueOf(c.Scenario).Elem())
	return !w.misfit
}

const oneForHorizon = "must be one number for the whole horizon, not a value for each period"

type keyChecker struct {
	*checker
	misfit bool
}

// sized is a record that may have a capacity.
type sized interface{ hasCapacity() bool }

func (c *Capacity) hasCapacity() bool   { return c.Given() }
func (t *Technology) hasCapacity() bool { return t.Capacity.Given() }
func (t *Trade) hasCapacity() bool      { return t.Capacity.Given() }

func isGiven(v reflect.Value) bool {
	if v.Kind() == reflect.Slice {
		return v.Len() > 0
	}
	return !v.IsZero()
}

func (c *keyChecker) record(k *key, shape *schema.Shape, record reflect.Value) {
	owner, _ := record.Addr().Interface().(sized)
	for f := range shape.Fields(record) {
		switch {
		case !isGiven(f.Given()):
			if f.Default == schema.Required && f.Shape.Kind == schema.Series {
				c.fail(k, "%s is missing", f.Name)
			}
		case f.NeedsCapacity && !owner.hasCapacity():
			c.unused(k, noCapacity, giveCapacity, given{f.Name, true})
			c.settle(k.at(f.Name))
			fallthrough // for its length
		default:
			c.field(k.at(f.Name), f.Shape, f)
		}
	}
}

// field checks a field and its twin, as far as they are given.
func (c *keyChecker) field(k *key, shape *schema.Shape, f schema.Field) {
	for _, v := range [...]reflect.Value{f.Value, f.BySlice, f.ByPeriod} {
		if v.IsValid() && isGiven(v) {
			c.value(k, shape, v)
		}
	}
}

func (c *keyChecker) value(k *key, shape *schema.Shape, v reflect.Value) {
	switch field := v.Addr().Interface().(type) {
	case *Series:
		c.numbers(k, shape, *field, true)
	case *Sliced:
		c.bySlice(k, shape, *field)
	case *float64:
		c.numbers(k, shape, Series{*field}, true)
	case *int:
		c.numbers(k, shape, Series{float64(*field)}, true)
	case *[]string:
		for i := 0; shape.Element.Choices != nil && i < v.Len(); i++ { // the other checks look names up
			c.compound(k, shape.Element, v.Index(i))
		}
	default:
		c.compound(k, shape, v)
	}
}

func (c *keyChecker) compound(k *key, shape *schema.Shape, v reflect.Value) {
	switch v.Kind() {
	case reflect.String:
		if word := v.String(); shape.Choices != nil && word != "" && !slices.Contains(shape.Choices, word) {
			c.fail(k, "%q is not a choice here", word).among(word, shape.Choices)
			c.settle(k)
		} else if shape == schema.Colour {
			c.colour(k, word)
		}
	case reflect.Pointer:
		c.value(k, shape, v.Elem())
	case reflect.Struct:
		c.record(k, shape, v)
	case reflect.Slice:
		for i := range v.Len() {
			c.item(k, shape, v.Index(i), i)
		}
	}
}

// item checks one item of a list or a map.
func (c *keyChecker) item(k *key, shape *schema.Shape, item reflect.Value, i int) {
	if shape.Kind == schema.List {
		c.value(k.at(strconv.Itoa(i+1)), shape.Element, item)
		return
	}
	name := item.Field(0).String()
	switch element := shape.Inner(name); {
	case element == nil:
		c.fail(k.at(name), "%q is not a choice here", name).among(name, shape.KeyNames())
	case element.Kind != schema.Record:
		c.field(k.at(name), element, schema.ItemValue(item))
	case name == "": // a lone mode or day type, whose keys are written in its parent
		c.record(k.parent, element, item)
	default:
		c.record(k.at(name), element, item)
	}
}

func (c *keyChecker) bySlice(k *key, shape *schema.Shape, s Sliced) {
	if len(s) > 1 && len(s) != len(c.Slices) {
		c.misfit = true
		c.fail(k, "there are %d values for %d slices", len(s), len(c.Slices)).suggest("give one value, or one for each slice")
		return
	}
	warned := false
	for i, inSlice := range s {
		at := k
		if len(s) > 1 {
			at = k.at(c.Slices[i].Name)
		}
		if c.numbers(at, shape, inSlice, false) && shape.Range.UsuallyFraction && !warned {
			warned = c.warnAboveOne(k, inSlice)
		}
	}
}

// numbers checks the length and the values of a series, and reports whether both are right.
func (c *keyChecker) numbers(k *key, shape *schema.Shape, s Series, warn bool) bool {
	r := shape.Range
	switch p := slices.IndexFunc(s, func(v float64) bool { return !r.Holds(v) }); {
	case len(s) > 1 && len(s) != len(c.Periods):
		c.misfit = true
		c.fail(k, "there are %d values for %d periods", len(s), len(c.Periods)).suggest("give one value, or one for each period")
	case len(s) > 1 && shape.Kind == schema.Number:
		c.fail(k, oneForHorizon)
	case p >= 0:
		f := c.fail(k, "must be %s, not %s%s", demanded(r, s[p]), show(s[p]), c.when(p, s))
		if r.High == 1 && s[p] >= 2 && s[p] <= 100 {
			f.suggest("for %s %% write %s", show(s[p]), show(s[p]/100))
		}
	default:
		if warn && r.UsuallyFraction {
			c.warnAboveOne(k, s)
		}
		return true
	}
	c.settle(k)
	return false
}

// demanded words the rule that v breaks.
func demanded(r schema.Range, v float64) string {
	switch {
	case math.IsNaN(v) || math.IsInf(v, 0):
		return "a finite number"
	case math.Abs(v) > schema.Largest:
		return "no larger in size than " + show(schema.Largest)
	case r.High < schema.Largest && r.Open:
		return "above " + show(r.Low) + " and at most " + show(r.High)
	case r.High < schema.Largest:
		return "from " + show(r.Low) + " to " + show(r.High)
	case r.Open:
		return "above " + show(r.Low)
	}
	return show(r.Low) + " or more"
}
