package tree

import (
	"strconv"

	"intertie/internal/tabular"
	"intertie/model"
)

// Kind is what a Node holds.
type Kind uint8

// Parsing gives the kinds up to Map. Reading against the schema gives the others too.
const (
	Text      Kind = iota // Text
	Null                  // deletes a key; Text is empty if nothing at all was written
	List                  // Entries, without names
	Map                   // Entries, named by the user
	Record                // Entries, named by the format's keys
	Number                // Number, which is ±Inf for a limit of none
	Years                 // Points, in order of time
	Stamped               // Points and Stamps: a column of a time-stamped table, in order of time
	ByWeather             // Entries, named by weather years: a value that a table gives for each
	Invalid               // a mistake that has been reported
)

// Source is a file, or a sheet of one.
type Source struct {
	File, Sheet string
	// Table is set for a CSV file or a sheet, and then Notation says how it writes numbers.
	Table    bool
	Notation tabular.Notation
}

// Position is a line and column of a source, or a row and column of a table, from 1.
type Position struct {
	Source       *Source
	Line, Column int32
}

// Place gives the position in the model's terms.
func (p Position) Place() model.Place {
	switch {
	case p.Source == nil:
		return model.Place{}
	case p.Source.Sheet != "":
		return model.Place{File: p.Source.File, Sheet: p.Source.Sheet, Cell: tabular.CellName(int(p.Line), int(p.Column))}
	}
	return model.Place{File: p.Source.File, Line: int(p.Line), Column: int(p.Column)}
}

// Node is a value. Its methods treat nil as a value that was not given.
type Node struct {
	Kind Kind
	Unit UnitUse
	Position
	Text    string
	Number  float64
	Entries []Entry
	Points  []Point
	Stamps  *Stamps
	index   map[string]int32
}

// Entry is a key, where it was written, and its value; or an item of a list.
type Entry struct {
	Name string
	Position
	Value *Node
}

// UnitUse says what a unit that came with a value did to it.
type UnitUse uint8

// A value is Labelled if its table's unit is the scenario's, and Converted if it has its own or its table another.
const (
	NoUnit UnitUse = iota
	Labelled
	Converted
)

// Point is one year of a year table. In a Stamped node, Year is the minute of the stamp's clock.
type Point struct {
	Year  int
	Value float64
}

// indexFrom is the number of entries from which a hash beats a scan.
const indexFrom = 24

// Add appends an entry to a node that is still being built.
func (n *Node) Add(e Entry) {
	n.Entries = append(n.Entries, e)
	if n.Kind == List || len(n.Entries) < indexFrom {
		return
	}
	if n.index == nil {
		n.index = make(map[string]int32, cap(n.Entries))
	}
	for i := len(n.index); i < len(n.Entries); i++ {
		n.index[n.Entries[i].Name] = int32(i)
	}
}

// Entry returns the entry of that name, even if its value is null, or else nil.
func (n *Node) Entry(name string) *Entry {
	if n == nil {
		return nil
	}
	if n.index != nil {
		if i, ok := n.index[name]; ok {
			return &n.Entries[i]
		}
		return nil
	}
	for i := range n.Entries {
		if n.Entries[i].Name == name {
			return &n.Entries[i]
		}
	}
	return nil
}

// Get returns the value at a path of keys, or nil if it is absent or null.
func (n *Node) Get(path ...string) *Node {
	for _, name := range path {
		e := n.Entry(name)
		if e == nil || e.Value.Kind == Null {
			return nil
		}
		n = e.Value
	}
	return n
}

// All yields the entries that are not null.
func (n *Node) All(yield func(name string, value *Node) bool) {
	if n == nil {
		return
	}
	for _, e := range n.Entries {
		if e.Value.Kind != Null && !yield(e.Name, e.Value) {
			return
		}
	}
}

// Names lists the keys whose values are not null.
func (n *Node) Names() []string {
	var names []string
	for name := range n.All {
		names = append(names, name)
	}
	return names
}

// Is reports whether the node is given and of that kind.
func (n *Node) Is(kind Kind) bool { return n != nil && n.Kind == kind }

// HasKeys reports whether the node is a Map or a Record.
func (n *Node) HasKeys() bool { return n.Is(Map) || n.Is(Record) }

// Find follows a path as far as it leads, and reports whether that is all the way.
// An item of a list is named by its text or by its number, counted from 1.
func (n *Node) Find(path ...string) (found Entry, whole bool) {
	found = Entry{Position: n.Position, Value: n}
	for _, name := range path {
		next := found.Value.Entry(name)
		if found.Value.Kind == List {
			next = found.Value.item(name)
		}
		if next == nil {
			return found, false
		}
		found = *next
	}
	return found, true
}

func (n *Node) item(name string) *Entry {
	for i, e := range n.Entries {
		if e.Value.Kind == Text && e.Value.Text == name {
			return &n.Entries[i]
		}
	}
	if i, err := strconv.Atoi(name); err == nil && i >= 1 && i <= len(n.Entries) {
		return &n.Entries[i-1]
	}
	return nil
}
