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

// attribute describes a set or a parameter that is read.
type attribute struct {
	// indices has a letter for each: region, process, commodity or group, slice, bound, user
	// constraint, year, $ for a currency, and x for anything else.
	indices string
	// usual is the option for interpolation where the data give none.
	usual int
}

// The usual options: most data hold in all years, and a bound in its own period.
const (
	everywhere = 3
	ownPeriod  = 10
)

// attributes are all that the conversion knows. One that it does not use where it is given is reported.
var attributes = func() map[string]attribute {
	known := map[string]attribute{}
	add := func(usual int, byIndices map[string]string) {
		for indices, names := range byIndices {
			for name := range strings.FieldsSeq(names) {
				known[name] = attribute{indices, usual}
			}
		}
	}
	add(everywhere, map[string]string{
		"": "G_DYEAR G_TLIFE", "x": "B E REG MILESTONYR ALL_TS", "rx": "G_YRFR", "rxs": "TS_GROUP TS_MAP", "ry$": "G_DRATE",
		"rp": "PRC_DESC PRC_VINT PRC_RCAP PRC_CAPACT NCAP_START", "rpx": "PRC_TSL", "rxp": "PRC_MAP", "rpcx": "TOP PRC_ACTUNT", "rcrcp": "TOP_IRE",
		"rc": "COM_DESC COM_PEAK", "rcx": "COM_TSL COM_LIM COM_UNIT", "rxc": "COM_TMAP COM_GMAP",
		"ryp":  "NCAP_TLIFE NCAP_ELIFE NCAP_ILED NCAP_DRATE NCAP_DLIFE NCAP_DELIF NCAP_DLAG NCAP_PASTI PRC_RESID STG_EFF",
		"ryp$": "NCAP_COST NCAP_ITAX NCAP_ISUB NCAP_FOM NCAP_FTAX NCAP_FSUB NCAP_DCOST ACT_COST",
		"rypb": "NCAP_AFA", "rypsb": "NCAP_AF NCAP_AFS", "ryps": "NCAP_PKCNT", "rypc": "PRC_ACTFLO", "rypcb": "FLO_MARK",
		"rypcs": "ACT_EFF VDA_FLOP ACT_FLO NCAP_AFC FLO_PKCOI", "rypccs": "FLO_EMIS FLO_EFF", "rypcs$": "FLO_COST FLO_DELIV FLO_TAX FLO_SUB",
		"rypcsrx$": "IRE_PRICE", "rypcrcs": "IRE_FLO", "rpxxb": "ACT_CUM", "rpcxxb": "FLO_CUM", "rxxcb": "COM_CUMNET COM_CUMPRD",
		"ryc": "COM_PROJ COM_PKRSV", "rycs": "COM_FR COM_IE COM_PKFLX", "rycc": "COM_AGG VDA_EMCB", "rycs$": "COM_TAXNET COM_CSTNET COM_SUBNET",
		"u": "UC_N", "ru": "UC_R_EACH UC_R_SUM", "rux": "UC_T_EACH UC_T_SUCC", "ruxxx": "UC_ATTR", "ury": "UC_TIME", "ub": "UC_RHS", "rub": "UC_RHSR",
		"uxryp": "UC_CAP UC_NCAP", "uxryps": "UC_ACT", "uxrypcs": "UC_FLO", "uxrypcsx": "UC_IRE", "uxrycs": "UC_COMPRD UC_COMNET",
	})
	add(ownPeriod, map[string]string{
		"rypb": "NCAP_BND CAP_BND", "rypsb": "ACT_BND", "rypcsb": "FLO_BND", "rypccsb": "FLO_SHAR", "rycsb": "COM_BNDNET COM_BNDPRD", "rycsrxb": "IRE_BND",
		"uyb": "UC_RHST", "uysb": "UC_RHSTS", "ruyb": "UC_RHSRT", "ruysb": "UC_RHSRTS",
	})
	return known
}()

// idle are the symbols that only declare labels or shape reports, or that TIMES works out anew.
var idle = strings.Fields(`ALL_REG COM PRC COM_GRP CUR DATAYEAR MODLYEAR PASTYEAR NRG_TMAP M D RPT_OPT
	UNITS UNITS_ACT UNITS_CAP UNITS_COM UNITS_MONY PRC_CAPUNT`)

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
	for currency := range currencies {
		c.scenario.Units.Money = max(c.scenario.Units.Money, c.data.Spelling(currency))
	}
	if len(currencies) > 1 {
		c.Lose("the rates between " + words.Count(len(currencies), "currency") + ", which are all taken as one")
	}
	return nil
}

func (c *converter) tabulate(symbol *dd.Symbol, a attribute, currencies map[string]bool) error {
	t, known := &table{byOwner: map[[2]string][]*entry{}}, map[string]*entry{}
	c.tables[symbol.Name] = t
	for _, record := range symbol.Records {
		if len(record.Labels) != len(a.indices) {
			return fmt.Errorf("%s: %s takes %s, not %d", record.Place, symbol.Name, words.Count(len(a.indices), "label"), len(record.Labels))
		}
		var labels []string
		year := -1
		for i, label := range record.Labels {
			switch a.indices[i] {
			case '$':
				currencies[label] = true
			case 'y':
				var err error
				if year, err = strconv.Atoi(label); err != nil || year < 0 || year > lastYear {
					return fmt.Errorf("%s: %s takes a year where it has %q", record.Place, symbol.Name, label)
				}
			case 'b':
				if label != "UP" && label != "LO" && label != "FX" && label != "N" {
					return fmt.Errorf("%s: %s takes UP, LO or FX where it has %q", record.Place, symbol.Name, label)
				}
				fallthrough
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
