package network

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"intertie/internal/suggest"
	"intertie/model"
	"intertie/scenarios/internal/importer"
)

// mostMistakes is how many mistakes are listed; a broken time series has thousands.
const mostMistakes = 20

type reader struct {
	*Network
	*importer.Job
	tables   tables
	mistakes []error
}

// Read reads the job's source. Its error lists the mistakes, each with its place.
func Read(job *importer.Job) (*Network, error) {
	tables, done, err := open(job)
	defer done() //nolint:errcheck // only read
	if err != nil {
		return nil, err
	}
	r := &reader{Network: &Network{items: map[Kind][]*Item{}, byName: map[Kind]map[string]*Item{}}, Job: job, tables: tables}
	r.readSnapshots()
	for _, kind := range slices.Sorted(maps.Keys(nouns)) {
		r.readItems(kind)
	}
	if len(r.mistakes) == 0 {
		for _, name := range slices.Sorted(maps.Keys(tables)) {
			r.readOther(name)
		}
		r.checkBuses()
		r.applyTypes()
	}
	if more := len(r.mistakes) - mostMistakes; more > 0 {
		r.mistakes = append(r.mistakes[:mostMistakes], fmt.Errorf("and %d more", more))
	}
	return r.Network, errors.Join(r.mistakes...)
}

func (r *reader) fail(place model.Place, format string, args ...any) {
	r.mistakes = append(r.mistakes, fmt.Errorf("%s: %s", place, fmt.Sprintf(format, args...)))
}

// grid returns nil if the table is absent or cannot be read.
func (r *reader) grid(name string) *importer.Grid {
	g, err := r.tables.read(name)
	if err != nil {
		r.mistakes = append(r.mistakes, err)
	}
	for row := 1; g != nil && row < len(g.Rows); row++ {
		if len(g.Rows[row]) > max(1, len(g.Rows[0])) {
			r.fail(g.Place(row, len(g.Rows[0])), "this row has more cells than the header")
			return nil
		}
	}
	return g
}

// spelled has the words that pandas and Excel write for numbers and switches.
var spelled = map[string]float64{"": nan, "nan": nan, "inf": inf, "-inf": -inf, "infinity": inf, "-infinity": -inf, "true": 1, "false": 0}

// number reads a cell, which is NaN if it is empty.
func (r *reader) number(g *importer.Grid, row, column int) float64 {
	value, err := g.Number(row, column)
	if err == nil {
		return value
	}
	value, known := spelled[strings.ToLower(g.Cell(row, column))]
	if !known {
		r.fail(g.Place(row, column), "%q under %q: %v", g.Cell(row, column), g.Cell(0, column), err)
	}
	return value
}

func (r *reader) readItems(kind Kind) {
	g := r.grid(string(kind))
	if g == nil {
		return
	}
	r.byName[kind] = map[string]*Item{}
	for column, heading := range g.Rows[0] {
		if column > 0 && slices.Contains(g.Rows[0][1:column], heading) {
			r.fail(g.Place(0, column), "there are two columns %q", heading)
		}
	}
	for row := 1; row < len(g.Rows); row++ {
		item := &Item{Kind: kind, Name: g.Cell(row, 0), Place: g.Place(row, 0), text: map[string]string{}, numbers: map[string]float64{}, series: map[string]Values{}}
		if item.Name == "" && kind == Carrier {
			continue // PyPSA-Eur lists the carrier of what has none
		} else if item.Name == "" {
			r.fail(item.Place, "this %s has no name", nouns[kind])
		} else if r.byName[kind][item.Name] != nil {
			r.fail(item.Place, "there is already a %s %q", nouns[kind], item.Name)
		}
		for column := 1; column < len(g.Rows[row]); column++ {
			attribute := g.Cell(0, column)
			if now := renamed[attribute]; now != "" && !slices.Contains(g.Rows[0], now) {
				attribute = now
			}
			if g.Cell(row, column) != "" {
				item.text[attribute] = g.Cell(row, column)
			}
			// Any column of the carriers may be what a global constraint counts.
			if _, isNumber := defaultOf(kind, attribute); isNumber || kind == Carrier && isNumeric(g, row, column) {
				if value := r.number(g, row, column); !math.IsNaN(value) {
					item.numbers[attribute] = value
				}
			}
		}
		r.items[kind], r.byName[kind][item.Name] = append(r.items[kind], item), item
	}
}

func isNumeric(g *importer.Grid, row, column int) bool {
	_, err := g.Number(row, column)
	return err == nil
}

// readOther reads a table that is not a component's own.
func (r *reader) readOther(name string) {
	list, attribute, isSeries := strings.Cut(name, "-")
	kind, attribute := Kind(list), cmp.Or(renamed[attribute], attribute)
	switch {
	case name == "network":
		r.readAttributes()
	case list == "processes" || list == "scenarios":
		if g := r.grid(list); !isSeries && g != nil && len(g.Rows) > 1 {
			r.Lose("the table " + name)
		}
	case slices.Contains([]string{"snapshots", "investment_periods", "shapes", "sub_networks", "shunt_impedances", "meta", "crs"}, list):
	case nouns[kind] == "":
		r.Warn("tables that are no part of a network are not read", name)
	case strings.HasSuffix(attribute, "-pw"):
		r.Lose("piecewise linear curves", name)
	case isVarying(kind, attribute):
		r.readSeries(name, kind, attribute)
	case isSeries && !idleSeries.MatchString(attribute):
		r.Warn("time series that PyPSA's optimisation does not read are left out", name)
	case attribute == "loss":
		r.Warn("the network was last solved with transmission losses, an option of n.optimize that is not carried over")
	}
}

// readAttributes reads the network's name, and what depends on the release that wrote it.
func (r *reader) readAttributes() {
	g := r.grid("network")
	if g == nil || len(g.Rows) < 2 {
		return
	}
	if name := g.Cell(1, importer.Column(g.Rows[0], "name")); name != "Unnamed Network" {
		r.Name = name
	}
	// Before global constraints, a limit on CO2 was an attribute of the network.
	if column := importer.Column(g.Rows[0], "co2_limit"); g.Cell(1, column) != "" && g.Cell(1, column) != "None" {
		if limit := r.number(g, 1, column); !math.IsNaN(limit) {
			r.items[Constraint] = append(r.items[Constraint], &Item{Kind: Constraint, Name: "co2_limit", Place: g.Place(1, column),
				text: map[string]string{"sense": "<="}, numbers: map[string]float64{"constant": limit}})
		}
	}
	if !strings.HasPrefix(g.Cell(1, importer.Column(g.Rows[0], "pypsa_version")), "0.") {
		return
	}
	// Before 1.0 a cyclic storage was by default cyclic in each period, and a default is not exported.
	for _, item := range r.All(StorageUnit, Store) {
		for _, cyclic := range []string{"cyclic_state_of_charge", "e_cyclic"} {
			if item.Is(cyclic) && item.text[cyclic+"_per_period"] == "" {
				item.numbers[cyclic+"_per_period"] = 1
			}
		}
	}
	// And a static p_set, which was 0 by default, served the power flow alone.
	for _, item := range r.All(Generator, Link) {
		delete(item.numbers, "p_set")
	}
}

func (r *reader) readSeries(name string, kind Kind, attribute string) {
	g := r.grid(name)
	if g == nil {
		return
	}
	first, rows := r.rowsOf(g)
	fallback, _ := defaultOf(kind, attribute)
	for column := first; rows != nil && column < len(g.Rows[0]); column++ {
		item := r.Find(kind, g.Cell(0, column))
		if item == nil {
			r.Warn("in "+name+", columns that name no "+nouns[kind]+" are left out, as in PyPSA", strconv.Quote(g.Cell(0, column)))
			continue
		}
		if item.Varies(attribute) {
			r.fail(g.Place(0, column), "there are two columns %q", item.Name)
		}
		values := make(Values, len(rows))
		for t, row := range rows {
			if values[t] = r.number(g, row, column); !math.IsNaN(fallback) && (math.IsNaN(values[t]) || math.IsInf(values[t], 0)) {
				r.fail(g.Place(row, column), "%s needs a finite %s in each snapshot, not %q", item, attribute, g.Cell(row, column))
				break
			}
		}
		item.series[attribute] = values
	}
}

// Buses returns the attributes that name an item's buses: bus, or bus0, bus1 and a link's further ones.
func (i *Item) Buses() []string {
	if i.Kind != Link && i.Kind != Line && i.Kind != Transformer {
		return []string{"bus"}
	}
	ports := []string{"bus0", "bus1"}
	for _, column := range i.Columns() {
		number, isBus := strings.CutPrefix(column, "bus")
		if port, _ := strconv.Atoi(number); isBus && port >= 2 && i.Kind == Link {
			ports = append(ports, column)
		}
	}
	return ports
}

func (r *reader) checkBuses() {
	if len(r.items[Bus]) == 0 {
		r.fail(model.Place{File: r.Source}, "the network has no buses")
	}
	for _, item := range r.All(Load, Generator, StorageUnit, Store, Link, Line, Transformer) {
		for _, port := range item.Buses() {
			name := item.Text(port)
			// In a column with empty cells, pandas turns a bus named 3 into 3.0.
			if whole := strings.TrimSuffix(name, ".0"); r.Find(Bus, name) == nil && r.Find(Bus, whole) != nil {
				item.text[port] = whole
			} else if r.Find(Bus, name) == nil && len(r.mistakes) <= mostMistakes {
				r.fail(item.Place, "the %s of %s is %q, and there is no such bus; %s", port, item, name, suggest.Hint(name, slices.Sorted(maps.Keys(r.byName[Bus]))))
			}
		}
	}
}
