package schema

import (
	"slices"
	"strings"

	"intertie/internal/lists"
)

// Version is the newest format that this program reads.
const Version = 1

// Kind is the form of a value.
type Kind uint8

// The kinds of value.
const (
	Text    Kind = iota // free text or a name; one of Choices if there are any
	Flag                // true or false
	Number              // one number
	Year                // a whole number
	Series              // a number, a year table, or a list with a number for each period
	Sliced              // a series, or a series for each slice
	List                // of Element; a lone element stands for a list of one
	Map                 // of Element, under names that the user chooses
	Record              // of Keys
	Include             // files and tables to lay the enclosing record over
	Opaque              // anything at all
)

// Shape is what a value may be.
type Shape struct {
	Kind    Kind
	Choices []string
	// Percent lets a number be written as 5%.
	Percent bool
	// Limit is -1 for a minimum and +1 for a maximum: the sign of the infinity that none stands for.
	Limit int
	// Dimension and Range describe a number, or each number of a series.
	Dimension Dimension
	Range     Range
	Element   *Shape
	// Noun is what the names of a Map are, and the column of a table that holds them.
	Noun string
	// Title and Doc head a Record's section of the reference page.
	Title, Doc string
	Keys       []Key
	// Short is the key of a Record that a value written in its place belongs to.
	Short string

	byName map[string]*Key
}

// Key is one key of a record.
type Key struct {
	Name  string
	Shape *Shape
	Doc   string
	// Default is shown on the reference page; Required marks a key that has none.
	Default string
	// Alias is another spelling, such as the singular of a list.
	Alias string
	// Field is the path of the key's field in its record's struct. It is empty for a key that
	// arranges the file, or that is read and written by hand.
	Field string
	// Negated marks a flag whose field says the opposite, so that its zero value is the default.
	Negated bool
	// NeedsCapacity marks a key that means nothing without residual_capacity or invest_cost.
	NeedsCapacity bool
}

// Required is the Default of a key that must be given.
const Required = "required"

// Key returns the key of that name or alias, or nil.
func (s *Shape) Key(name string) *Key { return s.byName[name] }

// KeyNames lists a record's keys.
func (s *Shape) KeyNames() []string {
	return lists.Map(s.Keys, func(k Key) string { return k.Name })
}

// Inner returns the shape of what a name leads to in a block or a list, or nil.
func (s *Shape) Inner(name string) *Shape {
	if k := s.Key(name); k != nil {
		return k.Shape
	}
	return s.Element
}

// IsBlock reports whether the shape holds other values under keys.
func (s *Shape) IsBlock() bool { return s.Kind == Map || s.Kind == Record }

// ListsNames reports whether a block is often no more than a list of its keys, as contracts and
// members are. A cell of a table may then hold that list.
func (s *Shape) ListsNames() bool {
	return s == contracts || s.Kind == Map && s.Element == member
}

var (
	text  = &Shape{Kind: Text}
	flag  = &Shape{Kind: Flag}
	year  = &Shape{Kind: Year, Range: anyNumber}
	rate  = number(Pure, aboveMinusOne)
	names = listOf(text)
)

func number(d Dimension, r Range) *Shape {
	return &Shape{Kind: Number, Dimension: d, Range: r, Percent: d == Pure}
}

func series(d Dimension, r Range) *Shape {
	s := number(d, r)
	s.Kind = Series
	return s
}

func sliced(d Dimension, r Range) *Shape {
	s := number(d, r)
	s.Kind, s.Noun, s.Element = Sliced, "slice", series(d, r)
	return s
}

// minimum makes a number or a series a lower limit, and maximum an upper one.
func minimum(s *Shape) *Shape {
	s.Limit, s.Range = -1, s.Range.orNone(-1)
	return s
}

func maximum(s *Shape) *Shape {
	s.Limit, s.Range = +1, s.Range.orNone(+1)
	return s
}

// percent lets an amount per unit be written as a percentage.
func percent(s *Shape) *Shape {
	if s.Percent = true; s.Element != nil {
		percent(s.Element)
	}
	return s
}

func oneOf(choices ...string) *Shape { return &Shape{Kind: Text, Choices: choices} }

func listOf(element *Shape) *Shape { return &Shape{Kind: List, Element: element} }

func by(noun string, element *Shape) *Shape { return &Shape{Kind: Map, Noun: noun, Element: element} }

// key makes the entry of a key whose field has its name: FixedCost for fixed_cost.
func key(name string, shape *Shape, byDefault, doc string) Key {
	k := Key{Name: name, Shape: shape, Default: byDefault, Doc: doc}
	for word := range strings.SplitSeq(name, "_") {
		k.Field += strings.ToUpper(word[:1]) + word[1:]
	}
	return k
}

func (k Key) into(field string) Key {
	k.Field = field
	return k
}

func (k Key) byHand() Key { return k.into("") }

func (k Key) negatedInto(field string) Key {
	k.Field, k.Negated = field, true
	return k
}

func (k Key) ofCapacity() Key {
	k.NeedsCapacity = true
	return k
}

func (k Key) or(alias string) Key {
	k.Alias = alias
	return k
}

func record(title, doc string, groups ...[]Key) *Shape {
	s := &Shape{Kind: Record, Title: title, Doc: doc, Keys: slices.Concat(groups...), byName: map[string]*Key{}}
	for i, k := range s.Keys {
		s.byName[k.Name] = &s.Keys[i]
		if k.Alias != "" {
			s.byName[k.Alias] = &s.Keys[i]
		}
	}
	return s
}

func (s *Shape) short(key string) *Shape {
	s.Short = key
	return s
}
