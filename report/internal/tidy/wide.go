package tidy

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"intertie/model"
	"intertie/report/internal/digest"
	"intertie/report/internal/table"
)

// labels tell the rows of a wide table apart. Those beyond its columns stay empty.
type labels [5]string

// adder adds a value to one period of the row that has the labels.
type adder func(l labels, year int, value float64)

// wide makes a table with a column for each period of any case. A period that a case does not
// have is empty in its rows. Each row starts with the cells that lead gives for its case.
func wide(s *study, t table.Table, lead func(*one) row, fill func(*one, adder)) table.Table {
	starts := map[int]bool{}
	for _, c := range s.Solved() {
		for _, p := range c.Outline.Periods {
			starts[p.Start] = true
		}
	}
	years, first := slices.Sorted(maps.Keys(starts)), len(t.Columns)
	for _, year := range years {
		t.Columns = append(t.Columns, strconv.Itoa(year))
	}
	var rows []row
	for _, c := range s.Solved() {
		var order []labels
		sums := map[labels][]float64{}
		fill(c, func(l labels, year int, value float64) {
			if sums[l] == nil {
				sums[l], order = make([]float64, len(c.Years)), append(order, l)
			}
			sums[l][c.Period(year)] += value
		})
		for _, l := range order {
			cells := lead(c)
			for _, label := range l[:first-len(cells)] {
				cells = append(cells, label)
			}
			cells = append(cells, make(row, len(years))...)
			for p, period := range c.Outline.Periods {
				column, _ := slices.BinarySearch(years, period.Start)
				cells[first+column] = sums[l][p]
			}
			rows = append(rows, cells)
		}
	}
	t.Rows, t.Periods = slices.Values(rows), len(years)
	return t
}

func byPeriod(s *study, name, title, note string, columns []string, fill func(*one, adder)) table.Table {
	t := table.Table{Name: name + "_by_period", Sheet: title, Title: title, Note: note, Columns: append([]string{"case"}, columns...)}
	for _, c := range s.Solved() {
		if !c.Optimal() {
			t.Note += ". Case " + c.Name + " " + string(c.Result.Status) + " early and is not optimal"
		}
	}
	return wide(s, t, func(c *one) row { return row{c.Name} }, fill)
}

// Capacity returns total and then new capacity by period.
func Capacity(s *study) table.Table {
	return byPeriod(s, "capacity", "Capacity", "Total capacity in each period, and what is new in it",
		[]string{"measure", "region", "technology", "commodity", "unit"}, func(c *one, add adder) {
			for _, x := range c.Plan.Capacities {
				add(labels{"Total", x.Region, x.Technology, x.Commodity, c.Units.Capacity}, x.Period, x.Total)
			}
			for _, x := range c.Plan.Capacities {
				if x.New != 0 {
					add(labels{"New", x.Region, x.Technology, x.Commodity, c.Units.Capacity}, x.Period, x.New)
				}
			}
		})
}

// Output returns yearly output by period.
func Output(s *study) table.Table {
	return byPeriod(s, "output", "Output", "What each technology gives in a year",
		[]string{"region", "technology", "commodity", "unit"}, func(c *one, add adder) {
			unit := digest.Yearly(c.Units.Energy)
			for _, x := range c.Plan.Outputs {
				add(labels{x.Region, x.Technology, x.Commodity, unit}, x.Period, x.Value)
			}
		})
}

// yearlyPrice is a slice's part in the year's price: peak prices add up, others are averaged.
func yearlyPrice(c *one, x model.Price) float64 {
	if x.Kind == model.PeakPrice {
		return x.Value
	}
	return x.Value * c.Share(x.Slice, x.Period)
}

// Prices returns yearly marginal prices by period.
func Prices(s *study) table.Table {
	return byPeriod(s, "prices", "Prices", "Marginal prices, undiscounted: the mean over the hours, or for the peak the sum",
		[]string{"kind", "item", "region", "unit"}, func(c *one, add adder) {
			groups := map[labels][]model.Price{}
			for _, x := range c.Plan.Prices {
				key := labels{digest.Label(x.Kind), x.Item}
				groups[key] = append(groups[key], x)
			}
			rank := func(l labels) string { return fmt.Sprint(l[1] != c.Outline.MainCommodity, l) } // the main commodity first
			for _, key := range slices.SortedFunc(maps.Keys(groups), func(a, b labels) int { return strings.Compare(rank(a), rank(b)) }) {
				for _, x := range groups[key] {
					add(labels{key[0], x.Item, x.Region, c.PriceUnit(x)}, x.Period, yearlyPrice(c, x))
				}
			}
		})
}

// Emissions returns each region's yearly emissions by period.
func Emissions(s *study) table.Table {
	return byPeriod(s, "emissions", "Emissions", "What each region emits in a year",
		[]string{"emission", "region", "unit"}, func(c *one, add adder) {
			for _, x := range c.Plan.Emissions {
				add(labels{x.Emission, x.Region, digest.Yearly(c.Units.Emissions)}, x.Period, x.Value)
			}
		})
}
