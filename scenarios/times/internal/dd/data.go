// Package dd reads the run file and the DD files of a TIMES model as data. It knows the part of
// GAMS's syntax that VEDA and xl2times write, and runs nothing.
package dd

import (
	"math"
	"slices"
	"strings"

	"intertie/model"
)

// Data is all that the files say. Names and labels are in capitals, since GAMS ignores case.
type Data struct {
	// Symbols are the sets and parameters, in the order in which they first appear.
	Symbols []*Symbol
	// Switches are the control variables that $SET gives.
	Switches map[string]Switch
	// Unread are the statements and commands that are more than data.
	Unread []Statement
	Files  []string
	// IsUnordered says that several files were read with no run file to give their order.
	IsUnordered bool

	byName map[string]*Symbol
	labels map[string]label
}

// Symbol is a set or a parameter. A later record with the same labels replaces an earlier one.
type Symbol struct {
	Name    string
	IsSet   bool
	Records []Record

	index map[string]int
}

// Record is a member of a set, with its description, or a value of a parameter. EPS is 0.
type Record struct {
	Labels []string
	Text   string
	Value  float64
	Place  model.Place
}

// Switch is the value of a control variable.
type Switch struct {
	Value string
	Place model.Place
}

// Statement is the start of something that was not read.
type Statement struct {
	Text  string
	Place model.Place
}

type label struct {
	canonical, spelling string
	rank                int
}

func newData() *Data {
	return &Data{Switches: map[string]Switch{}, byName: map[string]*Symbol{}, labels: map[string]label{}}
}

// Records returns those of a symbol, if there is one.
func (d *Data) Records(name string) []Record {
	if s := d.byName[name]; s != nil {
		return s.Records
	}
	return nil
}

// Spelling returns a label as it was first written.
func (d *Data) Spelling(canonical string) string {
	if l, known := d.labels[canonical]; known {
		return l.spelling
	}
	return canonical
}

// Rank is the place of a label in the order of first appearance, which is GAMS's order.
func (d *Data) Rank(canonical string) int { return d.labels[canonical].rank }

func (d *Data) intern(spelling string) string {
	canonical := strings.ToUpper(spelling)
	if _, known := d.labels[canonical]; !known {
		canonical = strings.Clone(canonical)
		d.labels[canonical] = label{canonical, strings.Clone(spelling), len(d.labels)}
	}
	return d.labels[canonical].canonical
}

func (d *Data) symbol(name string, isSet bool) *Symbol {
	name = strings.ToUpper(name)
	if d.byName[name] == nil {
		d.byName[name] = &Symbol{Name: name, IsSet: isSet, index: map[string]int{}}
		d.Symbols = append(d.Symbols, d.byName[name])
	}
	return d.byName[name]
}

// absent is the value of a plain zero, which GAMS does not store.
var absent = math.NaN()

func (s *Symbol) put(r Record) {
	key := strings.Join(r.Labels, "\x00")
	switch at, known := s.index[key]; {
	case !known:
		s.index[key], s.Records = len(s.Records), append(s.Records, r)
	case !s.IsSet || r.Text != "":
		s.Records[at] = r
	}
}

func (d *Data) finish() {
	for _, s := range d.Symbols {
		s.Records, s.index = slices.DeleteFunc(s.Records, func(r Record) bool { return math.IsNaN(r.Value) }), nil
	}
}
