package convert

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"intertie/internal/words"
	"intertie/model"
	"intertie/scenarios/times/internal/dd"
)

// entry is a member of a set, or the values of a parameter for all years.
type entry struct {
	// labels leave out the year and the currency.
	labels []string
	curve
	value float64
	text  string
	place model.Place
	used  bool
}

// table holds the entries of an attribute, in all and by their first two labels.
type table struct {
	entries []*entry
	byOwner map[[2]string][]*entry
}

func ownerOf(labels []string) (owner [2]string) {
	copy(owner[:], labels)
	return owner
}

// index sorts the records into tables, and reports the symbols that it does not know.
func (c *converter) index() error {
	currencies := map[string]bool{}
	for _, symbol := range c.data.Symbols {
		a, known := attributes[symbol.Name]
		switch {
		case known:
			if err := c.tabulate(symbol, a, currencies); err != nil {
				return err
			}
		case len(symbol.Records) > 0 && !slices.Contains(idle, symbol.Name):
			c.Lose(fmt.Sprintf("%s, which is not supported (%s, the first at %s)", symbol.Name, words.Count(len(symbol.Records), "record"), symbol.Records[0].Place))
		}
	}
	c.warnOfStrangers()
	for currency := range currencies {
		c.scenario.Units.Money = max(c.scenario.Units.Money, c.data.Spelling(currency))
	}
	if len(currencies) > 1 {
		c.Lose("the rates between " + words.Count(len(currencies), "currency") + ", which are all taken as one")
	}
	return nil
}

// reserved are the labels that TIMES itself declares.
var reserved = strings.Fields("ACT NRG MAT DEM ENV FIN ANNUAL SEASON WEEKLY DAYNITE IMPEXP MINRNW")

// warnOfStrangers names the regions, processes, commodities and slices that have values but are in no set, as a misspelling would be.
func (c *converter) warnOfStrangers() {
	known := map[string]bool{}
	for _, symbol := range c.data.Symbols {
		for _, record := range symbol.Records {
			for _, label := range record.Labels {
				known[label] = known[label] || symbol.IsSet
			}
		}
	}
	for _, symbol := range c.data.Symbols {
		indices := attributes[symbol.Name].indices
		for _, record := range symbol.Records {
			for i, label := range record.Labels[:len(indices)] {
				if !known[label] && strings.ContainsRune("rpcs", rune(indices[i])) && !slices.Contains(reserved, label) {
					known[label] = true
					c.Warn("labels that are in no set, and whose data has no effect", fmt.Sprintf("%s at %s", c.data.Spelling(label), record.Place))
				}
			}
		}
	}
}

// imply adds a value by milestone year that follows from others, in place of any that is given.
func (c *converter) imply(name string, values model.Series, labels ...string) {
	if c.tables[name] == nil {
		c.tables[name] = &table{byOwner: map[[2]string][]*entry{}}
	}
	e := c.one(name, labels...)
	if t, owner := c.tables[name], ownerOf(labels); e == nil {
		e = &entry{labels: labels}
		t.entries, t.byOwner[owner] = append(t.entries, e), append(t.byOwner[owner], e)
	}
	e.curve = curve{usual: everywhere}
	for p, year := range c.milestones {
		e.put(year, values.At(p))
	}
}

func (c *converter) tabulate(symbol *dd.Symbol, a attribute, currencies map[string]bool) error {
	t, known := &table{byOwner: map[[2]string][]*entry{}}, map[string]*entry{}
	c.tables[symbol.Name] = t
	for _, record := range symbol.Records {
		if err := a.check(symbol, record); err != nil {
			return fmt.Errorf("%s: %s %w", record.Place, symbol.Name, err)
		}
		var labels []string
		year := -1
		for i, label := range record.Labels {
			switch a.indices[i] {
			case '$':
				currencies[label] = true
			case 'y':
				year, _ = strconv.Atoi(label)
			default:
				labels = append(labels, label)
			}
		}
		key := strings.Join(labels, "\x00")
		if known[key] == nil {
			known[key] = &entry{labels: labels, place: record.Place, curve: curve{usual: a.usual}}
			t.entries, t.byOwner[ownerOf(labels)] = append(t.entries, known[key]), append(t.byOwner[ownerOf(labels)], known[key])
		}
		known[key].value, known[key].text = record.Value, record.Text
		known[key].put(year, record.Value)
	}
	return nil
}

// every returns all entries of an attribute, and counts them as used.
func (c *converter) every(name string) []*entry { return c.match(name) }

// match returns the entries whose first labels are the given ones, where "" stands for any, and counts them as used.
func (c *converter) match(name string, labels ...string) []*entry {
	found := c.peek(name, labels...)
	for _, e := range found {
		e.used = true
	}
	return found
}

// peek is match without the counting.
func (c *converter) peek(name string, labels ...string) (found []*entry) {
	t := c.tables[name]
	if t == nil {
		return nil
	}
	entries := t.entries
	if len(labels) > 1 && labels[0] != "" && labels[1] != "" {
		entries = t.byOwner[ownerOf(labels)]
	}
	for _, e := range entries {
		if slices.EqualFunc(labels, e.labels[:len(labels)], func(want, have string) bool { return want == "" || want == have }) {
			found = append(found, e)
		}
	}
	return found
}

// one returns the last entry that matches, or nil.
func (c *converter) one(name string, labels ...string) *entry {
	if found := c.match(name, labels...); len(found) > 0 {
		return found[len(found)-1]
	}
	return nil
}

// reportUnused names the data of a region's processes and commodities, and of constraints, that nothing took.
func (c *converter) reportUnused() {
	for _, symbol := range c.data.Symbols {
		a := attributes[symbol.Name]
		owner := strings.NewReplacer("y", "", "$", "").Replace(a.indices)
		unused := slices.DeleteFunc(c.peek(symbol.Name), func(e *entry) bool {
			if e.used || strings.Contains(a.indices, "y") && len(e.points) == 0 && e.option != 2 {
				return true
			}
			r := c.byName[ownerOf(e.labels)[0]]
			switch {
			case strings.HasPrefix(owner, "rp"):
				return r == nil || r.byName[e.labels[1]] == nil || r.byName[e.labels[1]].isOff
			case strings.HasPrefix(owner, "rc"):
				return r == nil || r.commodities[e.labels[1]] == nil
			}
			return strings.HasPrefix(owner, "r") && r == nil
		})
		if len(unused) > 0 {
			c.Lose(fmt.Sprintf("%s in a form or on a kind of process that is not supported (%s, such as %s at %s)",
				symbol.Name, words.Count(len(unused), "item"), strings.Join(unused[0].labels, "."), unused[0].place))
		}
	}
}
