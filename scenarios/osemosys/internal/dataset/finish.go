package dataset

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"intertie/internal/lists"
	"intertie/model"
)

// The size limits. They keep a small file of large sets from asking for more memory than a
// laptop has; tables and workbooks have those of package tabular too.
const (
	maxFileBytes = 512 << 20
	// maxValues bounds the product of the sets that a parameter spans.
	maxValues = 100_000_000
)

// finish checks the sets, and sorts the rows into tables.
func (c *collector) finish() (*Data, error) {
	d := &Data{Log: &c.Log, tables: map[*Parameter]*table{}}
	if err := c.finishSets(d); err != nil {
		return nil, fmt.Errorf("%s: %w", c.Source, err)
	}
	c.reportForeign()
	c.settleFormulation(d)
	var position [setCount]map[string]int
	for set, members := range d.sets {
		position[set] = make(map[string]int, len(members))
		for i, member := range members {
			position[set][member] = i
		}
	}
	for _, p := range parameters {
		if err := c.finishTable(d, p, &position); err != nil {
			return nil, err
		}
		c.dropUnused(d, p)
	}
	c.warnOfAssumptions(d)
	if c.blanks > 0 {
		c.warn("%s: a value is blank (%d in all), so the default is taken", c.firstBlank, c.blanks)
	}
	return d, nil
}

func (c *collector) finishSets(d *Data) error {
	for set, members := range c.sets {
		d.sets[set] = c.distinct(Set(set), members)
	}
	for _, set := range []Set{Region, Year, Slice, Technology, Mode} {
		if len(d.sets[set]) == 0 {
			return fmt.Errorf("the set %s is missing or empty", set)
		}
	}
	for _, set := range []Set{Season, DayType, Bracket, Year} {
		slices.SortStableFunc(d.sets[set], byNumber)
	}
	for _, label := range d.sets[Year] {
		year, err := strconv.Atoi(label)
		if err != nil || year < 0 || year > 9999 {
			return fmt.Errorf("%q in the set YEAR is not a year", label)
		}
		d.Periods = append(d.Periods, model.Period{Start: year, Years: 1})
	}
	return c.checkSize(d)
}

func (c *collector) distinct(set Set, members []string) []string {
	seen := make(map[string]bool, len(members))
	return slices.DeleteFunc(members, func(member string) bool {
		repeated := seen[member]
		if repeated {
			c.warn("%s is listed more than once in the set %s", member, set)
		}
		seen[member] = true
		return repeated
	})
}

// byNumber orders labels that are numbers, and leaves others as they stand.
func byNumber(a, b string) int {
	x, _ := parseNumber(a)
	y, _ := parseNumber(b)
	return cmp.Compare(x, y)
}

// checkSize refuses a model whose parameters, written out in full, would not fit in memory.
// Ratios are held only where they are not zero.
func (c *collector) checkSize(d *Data) error {
	for _, p := range parameters {
		sparse := p.sparse() && c.defaults[p] == 0 || p.used != every && !c.named[p]
		size := 1.0
		for _, set := range p.Indices {
			size *= float64(len(d.sets[set]))
		}
		if size > maxValues && !sparse {
			return fmt.Errorf("the sets give %s %.3g values, and the limit is %d", p.Name, size, maxValues)
		}
	}
	return nil
}

func (c *collector) finishTable(d *Data, p *Parameter, position *[setCount]map[string]int) error {
	t := &table{rows: map[Key]model.Series{}, byOwner: map[[2]string][]Key{}}
	if t.fallback, t.stated = c.defaults[p]; !t.stated {
		t.fallback = p.usual
	}
	d.tables[p] = t
	var outside []*row
	for i := range c.rows[p] {
		r := &c.rows[p][i]
		if at, stray := r.stray(p, position); stray && r.label(p, at) == "" {
			return fmt.Errorf("%s: this row of %s has a value but no %s; give every index in every row", r.place(), p.Name, p.Indices[at])
		} else if stray {
			outside = append(outside, r)
			continue
		}
		values, year := t.rowOf(d, p, r.key), position[Year][r.year]
		if earlier := values[year]; !math.IsNaN(earlier) && earlier != r.value {
			return fmt.Errorf("%s: %s[%s] is given twice, as %v and as %v", r.place(), p.Name, r.indices(p), earlier, r.value)
		}
		values[year] = r.value
	}
	t.fillGaps()
	if len(outside) > 0 {
		c.reportStrays(p, outside, position)
	}
	return nil
}

// rowOf returns the values of a key, with NaN for those not yet given.
func (t *table) rowOf(d *Data, p *Parameter, key Key) model.Series {
	if t.rows[key] == nil {
		t.rows[key] = d.filled(p, math.NaN())
		owner := [2]string{key[0], key[1]}
		t.byOwner[owner] = append(t.byOwner[owner], key)
	}
	return t.rows[key]
}

func (t *table) fillGaps() {
	for _, values := range t.rows {
		for i, value := range values {
			if math.IsNaN(value) {
				values[i] = t.fallback
			}
		}
	}
}

func (r *row) label(p *Parameter, i int) string {
	if p.Indices[i] == Year {
		return r.year
	}
	return r.key[i]
}

func (r *row) indices(p *Parameter) string {
	return strings.Join(lists.Make(len(p.Indices), func(i int) string { return r.label(p, i) }), ", ")
}

// warnOfAssumptions lists the defaults that the source needs but does not state, where
// they are more than "none".
func (c *collector) warnOfAssumptions(d *Data) {
	var assumed []string
	for _, p := range parameters {
		keys := 1
		for _, set := range p.Indices {
			if set != Year {
				keys *= len(d.sets[set])
			}
		}
		t := d.tables[p]
		none := p.usual <= 0 && p != MaxChargeRate && p != MaxDischargeRate
		if !t.stated && !none && p.used.In(Standard) && p.used.In(d.Formulation) && len(t.rows) < keys {
			assumed = append(assumed, fmt.Sprintf("%s %v", p.Name, p.usual))
		}
	}
	if len(assumed) > 0 {
		c.warn("the source states no default for some parameters, so otoole's are taken: %s", strings.Join(assumed, ", "))
	}
}
