package dataset

import (
	"slices"

	"intertie/internal/lists"
	"intertie/model"
	"intertie/scenarios/internal/importer"
)

// Key holds the indices of a parameter, YEAR apart.
type Key [4]string

// Data is a model's sets and parameters. Every row lies inside the sets.
type Data struct {
	*importer.Log
	// Formulation is the one that is followed, and Reason says why. Parameters that it does not
	// use hold a value at which they have no effect.
	Formulation Formulation
	Reason      string
	// Periods are the years, each on its own unless they were joined.
	Periods []model.Period
	// SEASON, DAYTYPE and DAILYTIMEBRACKET are in ascending order, and the other sets in the order of the source.
	sets   [setCount][]string
	tables map[*Parameter]*table
}

// table is one parameter.
type table struct {
	fallback float64
	// stated is whether the source gave the default.
	stated bool
	rows   map[Key]model.Series
	// byOwner lists the keys by their first two indices, in the order of the source.
	byOwner map[[2]string][]Key
}

// Members returns the members of a set.
func (d *Data) Members(set Set) []string { return d.sets[set] }

// Series returns a copy of a parameter's values: one for each year, or a single one if
// it has no YEAR index.
func (d *Data) Series(p *Parameter, indices ...string) model.Series {
	var key Key
	copy(key[:], indices)
	if values, ok := d.tables[p].rows[key]; ok {
		return slices.Clone(values)
	}
	return d.filled(p, d.tables[p].fallback)
}

func (d *Data) filled(p *Parameter, value float64) model.Series {
	if !p.yearly() {
		return model.Series{value}
	}
	return slices.Repeat(model.Series{value}, len(d.Periods))
}

// Value returns the value of a parameter that has no YEAR index.
func (d *Data) Value(p *Parameter, indices ...string) float64 { return d.Series(p, indices...)[0] }

// Stated reports whether the source gives a value, in a row or by a default of its own.
func (d *Data) Stated(p *Parameter, indices ...string) bool {
	var key Key
	copy(key[:], indices)
	return d.tables[p].stated || d.tables[p].rows[key] != nil
}

// HasRows reports whether the source gives a parameter more than a default.
func (d *Data) HasRows(p *Parameter) bool { return len(d.tables[p].rows) > 0 }

// Ratios returns what may be other than zero for one mode of a technology, under a
// parameter indexed by REGION, TECHNOLOGY, one more set and MODE_OF_OPERATION.
// For a parameter without modes, mode is empty.
func (d *Data) Ratios(p *Parameter, region, technology, mode string) []model.Named {
	var names []string
	if d.tables[p].fallback != 0 {
		names = d.sets[p.Indices[2]]
	} else {
		for _, key := range d.tables[p].byOwner[[2]string{region, technology}] {
			if key[3] == mode {
				names = append(names, key[2])
			}
		}
	}
	return lists.Map(names, func(name string) model.Named {
		return model.Named{Name: name, Value: d.Series(p, region, technology, name, mode)}
	})
}
