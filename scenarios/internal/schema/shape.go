package schema

import "slices"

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
	Limit   int
	Element *Shape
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
}

// Required is the Default of a key that must be given.
const Required = "required"

// Key returns the key of that name or alias, or nil.
func (s *Shape) Key(name string) *Key { return s.byName[name] }

// KeyNames lists a record's keys.
func (s *Shape) KeyNames() []string {
	names := make([]string, len(s.Keys))
	for i, k := range s.Keys {
		names[i] = k.Name
	}
	return names
}

// IsBlock reports whether the shape holds other values under keys.
func (s *Shape) IsBlock() bool { return s.Kind == Map || s.Kind == Record }

// ListsNames reports whether a block is often no more than a list of its keys, as contracts and
// members are. A cell of a table may then hold that list.
func (s *Shape) ListsNames() bool {
	return s == contracts || s.Kind == Map && s.Element == member
}

var (
	text     = &Shape{Kind: Text}
	flag     = &Shape{Kind: Flag}
	year     = &Shape{Kind: Year}
	number   = &Shape{Kind: Number}
	rate     = &Shape{Kind: Number, Percent: true}
	series   = &Shape{Kind: Series}
	ratio    = &Shape{Kind: Series, Percent: true}
	sliced   = &Shape{Kind: Sliced, Percent: true, Noun: "slice", Element: ratio}
	minimum  = &Shape{Kind: Series, Limit: -1}
	maximum  = &Shape{Kind: Series, Limit: +1}
	minShare = &Shape{Kind: Series, Limit: -1, Percent: true}
	maxShare = &Shape{Kind: Series, Limit: +1, Percent: true}
	minTotal = &Shape{Kind: Number, Limit: -1}
	maxTotal = &Shape{Kind: Number, Limit: +1}
	names    = listOf(text)
)

func oneOf(choices ...string) *Shape { return &Shape{Kind: Text, Choices: choices} }

func listOf(element *Shape) *Shape { return &Shape{Kind: List, Element: element} }

func by(noun string, element *Shape) *Shape { return &Shape{Kind: Map, Noun: noun, Element: element} }

func key(name string, shape *Shape, byDefault, doc string) Key {
	return Key{Name: name, Shape: shape, Default: byDefault, Doc: doc}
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
