package tidy

import (
	"slices"
	"strconv"
	"strings"

	"intertie/internal/lists"
	"intertie/model"
	"intertie/report/internal/digest"
	"intertie/report/internal/table"
)

// labels tell the rows of a wide table apart. Those beyond its columns stay empty.
type labels [6]string

// adder adds a value to one period of the row that has the labels.
type adder func(l labels, year int, value float64)

// wide makes a table with a column for each period of any case. A period that a case does not
// have is empty in its rows. Each row starts with the cells that lead gives for its case.
func wide(s *study, t table.Table, lead func(*one) row, fill func(*one, adder)) table.Table {
	var years []int
	for _, c := range s.Solved() {
		years = lists.Include(years, lists.Map(c.Outline.Periods, func(p model.Period) int { return p.Start })...)
	}
	slices.Sort(years)
	first := len(t.Columns)
	t.Columns = append(t.Columns, lists.Map(years, strconv.Itoa)...)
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
		[]string{"measure", "region", "technology", "group", "commodity", "unit"}, func(c *one, add adder) {
			measure := func(name string, value func(model.Installed) float64) {
				for _, x := range c.Plan.Capacities {
					if value(x) != 0 {
						add(labels{name, x.Region, c.Technology(x.Technology), group(c, x.Technology), c.Commodity(x.Commodity), c.Units.Capacity}, x.Period, value(x))
					}
				}
			}
			measure("Total", func(x model.Installed) float64 { return x.Total })
			measure("New", func(x model.Installed) float64 { return x.New })
		})
}

// group is empty for a technology that is in none.
func group(c *one, technology string) string { return c.Outline.Technologies[technology].Group }

// Output returns yearly output by period.
func Output(s *study) table.Table {
	return byPeriod(s, "output", "Output", "What each technology makes in a year; a storage, what it generates from its inflow",
		[]string{"region", "technology", "group", "commodity", "unit"}, func(c *one, add adder) {
			for _, x := range c.Generation {
				add(labels{x.Region, c.Technology(x.Technology), group(c, x.Technology), c.Commodity(x.Commodity), digest.Yearly(c.Units.Energy)}, x.Period, x.Value)
			}
		})
}

// yearlyPrices joins the slices of each price: peak prices add up, and others are averaged.
func yearlyPrices(c *one) (prices []model.Price) {
	index := map[model.Price]int{}
	for _, x := range c.Plan.Prices {
		value := x.Value
		if x.Kind != model.PeakPrice {
			value *= c.TimeShare(x.Slice, x.Period)
		}
		x.Slice, x.Value = "", 0
		if _, known := index[x]; !known {
			index[x], prices = len(prices), append(prices, x)
		}
		prices[index[x]].Value += value
	}
	return prices
}

// Prices returns yearly marginal prices by period, in the reader's units, the main commodity's first.
func Prices(s *study) table.Table {
	return byPeriod(s, "prices", "Prices", "Marginal prices, undiscounted: the mean over the hours, or for the peak the sum",
		[]string{"kind", "item", "region", "unit"}, func(c *one, add adder) {
			rank := func(x model.Price) string {
				return strconv.FormatBool(x.Item != c.Outline.MainCommodity) + string(x.Kind) + " " + x.Item
			}
			prices, rates := yearlyPrices(c), map[string]digest.Rate{}
			slices.SortStableFunc(prices, func(a, b model.Price) int { return strings.Compare(rank(a), rank(b)) })
			for _, x := range prices {
				rate, known := rates[rank(x)]
				if kind := c.PriceKind(x); !known && x.Item != c.Outline.MainCommodity && (kind == model.EnergyPrice || kind == model.PoolPrice) {
					rate = c.Units.OtherRate()
				} else if !known {
					rate = c.Units.Rate(kind)
				}
				rates[rank(x)] = rate
				add(labels{digest.Label(x.Kind), c.Commodity(x.Item), x.Region, rate.Unit}, x.Period, x.Value*rate.Factor)
			}
		})
}

// YearlyCosts returns what is spent in a year of each period.
func YearlyCosts(s *study) table.Table {
	return byPeriod(s, "yearly_costs", "Yearly costs", "Undiscounted, with each period's investment spread over its years",
		[]string{"region", "kind", "unit"}, func(c *one, add adder) {
			kinds := c.CostKinds()
			for _, payer := range c.Payers() {
				for _, kind := range kinds {
					for p, v := range c.YearlyCosts.Of(payer).Row(kind) {
						if v != 0 {
							add(labels{payer, digest.CostLabel(kind), digest.Yearly(c.Units.Money)}, c.Outline.Periods[p].Start, v)
						}
					}
				}
			}
		})
}

// Balances returns each region's supply and use of each commodity by period.
func Balances(s *study) table.Table {
	return byPeriod(s, "balance", "Balance", "Each region's supply (positive) and use (negative) of each commodity in a year",
		[]string{"commodity", "region", "term", "unit"}, func(c *one, add adder) {
			for _, x := range balances(c) {
				add(labels{c.Commodity(x.Commodity), x.Region, x.Technology, digest.Yearly(c.Units.Energy)}, x.Period, x.Value)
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
