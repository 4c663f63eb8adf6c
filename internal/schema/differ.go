package schema

import (
	"math"
	"reflect"
	"slices"
	"strconv"
)

// Difference is a place at which two values of the model differ.
type Difference struct {
	// Path leads to it as in a file. Key is the last key of the format on that path.
	Path []string
	Key  string
	// Shape is that of the numbers that differ, which A and B hold. It is nil if anything else does: a word, a flag or the items of a list.
	Shape *Shape
	A, B  Field
}

// Differences calls found for each place at which two records differ. Both must be addressable.
func (s *Shape) Differences(a, b reflect.Value, found func(Difference)) {
	comparison(found).record(s, nil, a, b)
}

type comparison func(Difference)

func (found comparison) record(shape *Shape, path []string, a, b reflect.Value) {
	others := slices.Collect(shape.Fields(b))
	for f := range shape.Fields(a) {
		found.value(f.Shape, append(slices.Clip(path), f.Name), f.Name, f, others[0])
		others = others[1:]
	}
}

func (found comparison) value(shape *Shape, path []string, key string, a, b Field) {
	x, y := a.Given(), b.Given()
	switch {
	case x.Kind() == reflect.Slice && x.Type() == y.Type() && x.Len() == y.Len() && (x.Len() == 0 || x.Pointer() == y.Pointer()):
	case shape.Kind == Number || shape.Kind == Series || shape.Kind == Sliced:
		if !sameNumbers(x, y) {
			found(Difference{Path: path, Key: key, Shape: shape, A: a, B: b})
		}
	case x.Kind() == reflect.Pointer && !x.IsNil() && !y.IsNil() && shape.Kind == Record:
		found.record(shape, path, x.Elem(), y.Elem())
	case x.Kind() == reflect.Struct:
		found.record(shape, path, x, y)
	case x.Kind() == reflect.Slice && x.Type().Elem().Kind() == reflect.Struct:
		found.items(shape, path, key, x, y)
	case !reflect.DeepEqual(x.Interface(), y.Interface()):
		found(Difference{Path: path, Key: key})
	}
}

func (found comparison) items(shape *Shape, path []string, key string, a, b reflect.Value) {
	nameOf := func(list reflect.Value, i int) string {
		switch {
		case i >= list.Len():
			return "\x00"
		case shape.Kind == List:
			return strconv.Itoa(i + 1)
		}
		return list.Index(i).Field(0).String()
	}
	for i := range max(a.Len(), b.Len()) {
		name, other := nameOf(a, i), nameOf(b, i)
		if name != other {
			if b.Len() >= a.Len() {
				name = other
			}
			found(Difference{Path: append(slices.Clip(path), name), Key: key})
			return
		}
		switch at, inner := append(slices.Clip(path), name), shape.Inner(name); {
		case inner == nil:
		case inner.Kind != Record:
			found.value(inner, at, key, ItemValue(a.Index(i)), ItemValue(b.Index(i)))
		case name == "": // a lone mode, whose keys are written in its parent
			found.record(inner, path[:len(path)-1], a.Index(i), b.Index(i))
		default:
			found.record(inner, at, a.Index(i), b.Index(i))
		}
	}
}

// sameNumbers compares numbers, pointers to them, and lists in which one element stands for all. It takes NaN for equal to itself.
func sameNumbers(a, b reflect.Value) bool {
	switch {
	case a.Kind() == reflect.Pointer:
		return a.IsNil() == b.IsNil() && (a.IsNil() || sameNumbers(a.Elem(), b.Elem()))
	case a.Kind() == reflect.Float64 && b.Kind() == reflect.Float64:
		return a.Float() == b.Float() || math.IsNaN(a.Float()) && math.IsNaN(b.Float())
	case a.Type() != b.Type() || (a.Len() == 0) != (b.Len() == 0):
		return false
	case a.Len() != b.Len() && min(a.Len(), b.Len()) > 1:
		return false
	}
	for i := range max(a.Len(), b.Len()) {
		if !sameNumbers(a.Index(min(i, a.Len()-1)), b.Index(min(i, b.Len()-1))) {
			return false
		}
	}
	return true
}
