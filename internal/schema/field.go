package schema

import (
	"iter"
	"reflect"
	"strings"
	"sync"
)

// Field is a key with its field in one struct of the model.
//
// A Map is a slice of structs, each with its name in the first field. If the Map's element is
// not a Record, ItemValue holds it.
type Field struct {
	*Key
	Value reflect.Value
	// BySlice is valid for a Sliced key whose Value can hold a series only. It is the twin
	// field, such as CostBySlice beside Cost, that takes the values that differ by slice.
	BySlice reflect.Value
	// ByPeriod is likewise the twin of a Series key whose Value can hold one number only.
	ByPeriod reflect.Value
}

// Given returns the field that holds the key's value.
func (f Field) Given() reflect.Value {
	for _, twin := range [...]reflect.Value{f.BySlice, f.ByPeriod} {
		if twin.IsValid() && twin.Len() > 0 {
			return twin
		}
	}
	return f.Value
}

// ItemValue returns the field that holds the value of an item of a Map, if that is no Record.
func ItemValue(item reflect.Value) Field {
	f := Field{Value: item.Field(1)}
	if item.NumField() > 2 {
		f.BySlice = item.Field(2)
	}
	return f
}

// Fields yields the keys of a record that have a field in its struct, in the order of the manual.
func (s *Shape) Fields(record reflect.Value) iter.Seq[Field] {
	return func(yield func(Field) bool) {
		for _, at := range s.layout(record.Type()) {
			f := Field{Key: at.key, Value: record.FieldByIndex(at.value)}
			if at.bySlice != nil {
				f.BySlice = record.FieldByIndex(at.bySlice)
			}
			if at.byPeriod != nil {
				f.ByPeriod = record.FieldByIndex(at.byPeriod)
			}
			if !yield(f) {
				return
			}
		}
	}
}

type fieldIndex struct {
	key                      *Key
	value, bySlice, byPeriod []int
}

// layouts holds the []fieldIndex of each record, which has one struct type.
var layouts sync.Map

func (s *Shape) layout(record reflect.Type) []fieldIndex {
	if known, ok := layouts.Load(s); ok {
		return known.([]fieldIndex)
	}
	var layout []fieldIndex
	for i, k := range s.Keys {
		if k.Field == "" {
			continue
		}
		at := fieldIndex{&s.Keys[i], indexOf(record, k.Field), indexOf(record, k.Field+"BySlice"), indexOf(record, k.Field+"ByPeriod")}
		if at.value == nil {
			panic("schema: " + record.String() + " has no field " + k.Field)
		}
		layout = append(layout, at)
	}
	layouts.Store(s, layout)
	return layout
}

// indexOf finds a field by its path, such as Capacity.Life, or returns nil.
func indexOf(t reflect.Type, path string) (index []int) {
	for name := range strings.SplitSeq(path, ".") {
		field, ok := t.FieldByName(name)
		if !ok {
			return nil
		}
		index, t = append(index, field.Index...), field.Type
	}
	return index
}
