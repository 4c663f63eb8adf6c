package weather

import (
	"cmp"
	"reflect"
	"slices"
)

// table sums rows of a result. Two rows are the same one if they differ in their float64 fields alone.
type table[Row comparable] struct {
	index map[Row]int
	rows  []Row
	// numbers are the indices of those fields.
	numbers []int
}

// add adds each row times its factor.
func (t *table[Row]) add(rows []Row, factor func(*Row) float64) {
	if t.index == nil {
		t.index = map[Row]int{}
		for i, shape := 0, reflect.TypeFor[Row](); i < shape.NumField(); i++ {
			if shape.Field(i).Type.Kind() == reflect.Float64 {
				t.numbers = append(t.numbers, i)
			}
		}
	}
	key, values := new(Row), make([]float64, len(t.numbers))
	fields := reflect.ValueOf(key).Elem()
	for _, *key = range rows {
		times := factor(key)
		for k, i := range t.numbers {
			values[k] = times * fields.Field(i).Float()
			fields.Field(i).SetZero()
		}
		at, known := t.index[*key]
		if !known {
			at, t.index[*key], t.rows = len(t.rows), len(t.rows), append(t.rows, *key)
		}
		sum := reflect.ValueOf(&t.rows[at]).Elem()
		for k, i := range t.numbers {
			sum.Field(i).SetFloat(sum.Field(i).Float() + values[k])
		}
	}
}

// times returns the factor that is the same for every row.
func times[Row any](factor float64) func(*Row) float64 { return func(*Row) float64 { return factor } }

// order has the place of each region and slice.
type order struct{ regions, slices map[string]int }

// sorted returns the rows by region, then by item as the items first came up, and then by time.
// A row that is zero is left out of a year's table, so the order of first appearance would not do.
func (t *table[Row]) sorted(o order) []Row {
	type place struct{ region, item, period, day, slice, row int }
	places, items, key := make([]place, len(t.rows)), map[Row]int{}, new(Row)
	fields := reflect.ValueOf(key).Elem()
	region, period, day, slice := fields.FieldByName("Region"), fields.FieldByName("Period"), fields.FieldByName("Day"), fields.FieldByName("Slice")
	for i := range t.rows {
		*key = t.rows[i]
		p := place{row: i}
		if region.IsValid() {
			p.region = o.regions[region.String()]
		}
		if slice.IsValid() {
			p.slice = o.slices[slice.String()]
			slice.SetZero()
		}
		if day.IsValid() {
			p.day = int(day.Int())
			day.SetZero()
		}
		p.period = int(period.Int())
		period.SetZero()
		for _, k := range t.numbers {
			fields.Field(k).SetZero()
		}
		var known bool
		if p.item, known = items[*key]; !known {
			p.item, items[*key] = len(items), len(items)
		}
		places[i] = p
	}
	slices.SortFunc(places, func(a, b place) int {
		return cmp.Or(a.region-b.region, a.item-b.item, a.period-b.period, a.day-b.day, a.slice-b.slice)
	})
	var rows []Row
	rows = slices.Grow(rows, len(places))
	for _, p := range places {
		rows = append(rows, t.rows[p.row])
	}
	return rows
}
