package dataset

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"intertie/model"
	"intertie/scenarios/internal/importer"
)

// collector gathers what a reader finds, in any order, until finish checks it against the sets.
type collector struct {
	*importer.Job
	options   Options
	modelFile *modelFile
	sets      [setCount][]string
	defaults  map[*Parameter]float64
	rows      map[*Parameter][]row
	// declared and named mark the sets and parameters that the source has, be they empty.
	declared      [setCount]bool
	named         map[*Parameter]bool
	foreign       []*foreign
	foreignByName map[string]*foreign
	indexSets     bool
	// blanks counts the rows without a value, and firstBlank is where the first one stands.
	blanks     int
	firstBlank model.Place
}

type row struct {
	key   Key
	year  string
	value float64
	// place is worked out only for a message.
	from placer
	line int32
	cell int32
}

// placer turns a position in a file or a sheet into a place.
type placer func(line, cell int) model.Place

func (r *row) place() model.Place { return r.from(int(r.line), int(r.cell)) }

func newCollector(job *importer.Job) *collector {
	return &collector{Job: job, defaults: map[*Parameter]float64{}, rows: map[*Parameter][]row{},
		named: map[*Parameter]bool{}, foreignByName: map[string]*foreign{}}
}

func (c *collector) warn(format string, args ...any) {
	c.Warn(fmt.Sprintf(format, args...))
}

func (c *collector) addMember(set Set, label string) {
	c.sets[set] = append(c.sets[set], canonical(set, label))
}

func (c *collector) addRow(p *Parameter, indices []string, value float64, from placer, line, cell int) {
	r := row{value: value, from: from, line: int32(line), cell: int32(cell)}
	for i, set := range p.Indices {
		if set == Year {
			r.year = canonical(set, indices[i])
		} else {
			r.key[i] = canonical(set, indices[i])
		}
	}
	c.rows[p] = append(c.rows[p], r)
}

func (c *collector) addBlank(place model.Place) {
	if c.blanks++; c.blanks == 1 {
		c.firstBlank = place
	}
}

// canonical spells a member of a numeric set in one way: 2015.0 is 2015, and 01 is 1.
func canonical(set Set, label string) string {
	if set < Mode || label == "" || (label[0] != '0' && strings.Trim(label, "0123456789") == "") {
		return label
	}
	if value, ok := parseNumber(label); ok {
		return strconv.FormatFloat(value, 'f', -1, 64)
	}
	return label
}

// parseNumber reads a finite decimal number.
func parseNumber(text string) (float64, bool) {
	value, err := strconv.ParseFloat(text, 64)
	return value, err == nil && !math.IsNaN(value) && !math.IsInf(value, 0) && !strings.ContainsAny(text, "xX_")
}
