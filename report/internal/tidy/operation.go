package tidy

import (
	"maps"
	"slices"
	"strings"

	"intertie/internal/lists"
	"intertie/model"
	"intertie/report/internal/digest"
	"intertie/report/internal/table"
)

// balances has the terms in the place of technologies, and the main commodity first.
func balances(c *one) (rows []model.Throughput) {
	main := c.Outline.MainCommodity
	others := slices.DeleteFunc(slices.Clone(c.Commodities), func(name string) bool { return name == main })
	for _, commodity := range append([]string{main}, others...) {
		for _, region := range c.Regions {
			terms := c.Balance(commodity).Of(region)
			for _, term := range digest.BalanceTerms {
				for p, v := range terms.Row(term) {
					if v != 0 {
						rows = append(rows, model.Throughput{Region: region, Technology: term, Commodity: commodity, Period: c.Outline.Periods[p].Start, Value: v})
					}
				}
			}
		}
	}
	return rows
}

// Operation returns the long tables of how the system runs.
func Operation(s *study) []table.Table {
	return []table.Table{
		dispatch(s),
		long(s, about{"curtailment", "Curtailment data", "What was available and not used, by slice", "region technology commodity period slice value unit"},
			func(c *one) []model.Throughput { return c.Plan.Curtailed }, throughput),
		long(s, about{"surplus", "Surplus data", "Supply that nothing uses, in a region or a pool", "region pool commodity period slice value unit"},
			func(c *one) []model.Surplus { return c.Plan.Surplus },
			func(c *one, x model.Surplus) row {
				return row{x.Region, x.Pool, x.Commodity, x.Period, x.Slice, x.Value, digest.Yearly(c.Units.Energy)}
			}),
		long(s, about{"storage_levels", "Level data", "What is in each store at the end of each step", "region storage period day slice level unit"},
			func(c *one) []model.StorageLevel { return c.Plan.Levels },
			func(c *one, x model.StorageLevel) row {
				return row{x.Region, x.Storage, x.Period, unlessZero(x.Day), x.Slice, x.Level, c.Units.Energy}
			}),
		peaks(s),
	}
}

// Derived returns the long tables that the workbook has in other forms.
func Derived(s *study) []table.Table {
	return []table.Table{
		long(s, about{name: "balance", columns: "commodity region term period value unit"}, balances, func(c *one, x model.Throughput) row {
			return row{x.Commodity, x.Region, x.Technology, x.Period, x.Value, digest.Yearly(c.Units.Energy)}
		}),
		long(s, about{name: "emission_caps", columns: "name emission regions period limit unit"},
			func(c *one) []model.EmissionCap { return c.Plan.EmissionCaps },
			func(c *one, x model.EmissionCap) row {
				return row{x.Name, x.Emission, strings.Join(x.Regions, "; "), x.Period, x.Limit, digest.Yearly(c.Units.Emissions)}
			}),
		Levelised(s),
	}
}

// Labels returns what readers call each technology and commodity that has another name or a group.
func Labels(s *study) table.Table {
	return long(s, about{"labels", "Label data", "The label, group and colour of each name in the data", "kind name label group colour"},
		func(c *one) (rows []row) {
			for i, looks := range []map[string]model.Appearance{c.Outline.Technologies, c.Outline.Commodities} {
				for _, name := range slices.Sorted(maps.Keys(looks)) {
					rows = append(rows, row{[]string{"technology", "commodity"}[i], name, looks[name].Label, looks[name].Group, looks[name].Colour})
				}
			}
			return rows
		}, same)
}

func peaks(s *study) table.Table {
	t := long(s, about{"peaks", "Peak data", "Capacity in each region's tightest slice, and its price for the year",
		"region commodity period slice load required plants storage imported exported unit margin_required margin_held price price_unit"},
		(*one).Peaks, func(c *one, x digest.Peak) row {
			return row{x.Region, x.Commodity, x.Period, x.Slice, x.Load, x.Required, x.Plants, x.Storage, x.Imported, x.Exported, c.Units.Capacity,
				digest.Margin(x.Required, x.Load), digest.Margin(digest.Firm(x.PeakBalance), x.Load), x.Price, c.Units.Price(model.PeakPrice)}
		})
	t.Formats = map[string]table.Format{"margin_required": percent, "margin_held": percent}
	return t
}

// Levelised returns what each technology's output of the main commodity costs and fetches.
func Levelised(s *study) table.Table {
	t := long(s, about{"levelised", "Levelised", "Cost and market value per unit of output over the horizon, with fuel and emissions at marginal prices",
		"region technology label group output output_unit investment fixed variable fuel emissions levelised_cost market_value unit"},
		func(c *one) []digest.Levelised { return c.Levelised },
		func(c *one, x digest.Levelised) row {
			cells := row{x.Region, x.Technology, c.Technology(x.Technology), group(c, x.Technology), x.Output, digest.Yearly(c.Units.Energy)}
			parts, value := x.PerUnit(c.PriceRate.Factor)
			for _, part := range parts {
				cells = append(cells, part)
			}
			return append(cells, lists.Sum(parts), value, c.PriceRate.Unit)
		})
	t.Title = "Levelised cost and market value"
	return t
}

// dispatch has a row for each region and slice, and a column for each of the largest groups of
// technologies, so that even an hourly year fits in a sheet.
func dispatch(s *study) table.Table {
	const mostGroups = 30
	terms := []string{digest.Load, digest.NetImports, digest.IntoStorage, digest.NotServed, digest.Surplus, digest.Curtailed}
	sizes := digest.NewSums(1)
	for _, c := range s.Cases {
		for _, region := range c.Dispatch.Names {
			for _, name := range c.Dispatch.Of(region).Names {
				sizes.Add(name, 0, lists.Sum(c.Dispatch.Of(region).Row(name)))
			}
		}
	}
	groups := sizes.Lumped(mostGroups, "other technology").Names
	t := table.Table{
		Name: "dispatch", Sheet: "Dispatch data", Note: "The main commodity's price and rates of flow in each slice; the columns after the load add up to it, curtailment aside",
		Columns: append(strings.Fields("case region period slice price price_unit unit load net_imports charging not_served surplus curtailed"), groups...),
	}
	t.Rows = func(yield func(row) bool) {
		for _, c := range s.Cases {
			for _, region := range c.Operation.Names {
				columns := digest.NewSums(len(c.Years)*len(c.Slices), groups...)
				for _, name := range c.Dispatch.Of(region).Names {
					column := groups[(slices.Index(groups, name)+len(groups))%len(groups)] // the last takes those without one
					columns.AddRow(column, c.Dispatch.Of(region).Row(name))
				}
				values := append(lists.Map(terms, c.Operation.Of(region).Row), lists.Map(groups, columns.Row)...)
				for k, price := range c.Operation.Of(region).Row(digest.Price) {
					cells := append(make(row, 0, len(t.Columns)), c.Name, region, c.Outline.Periods[k/len(c.Slices)].Start, c.Slices[k%len(c.Slices)], price, c.PriceRate.Unit, c.Units.Capacity)
					for _, column := range values {
						cells = append(cells, column[k])
					}
					if !yield(cells) {
						return
					}
				}
			}
		}
	}
	return t
}
