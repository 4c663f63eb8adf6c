package tidy

import (
	"strings"

	"intertie/model"
	"intertie/report/internal/digest"
	"intertie/report/internal/table"
)

type (
	row   = []any
	study = digest.Study
	one   = digest.Case
)

// about describes a table. Its columns are separated by spaces and follow "case".
type about struct {
	name, sheet, note, columns string
}

// long makes a table with a row for each item of each case.
func long[T any](s *study, a about, items func(*one) []T, cells func(*one, T) row) table.Table {
	return table.Table{
		Name: a.name, Sheet: a.sheet, Note: a.note, Columns: strings.Fields("case " + a.columns),
		Rows: func(yield func(row) bool) {
			var buffer row
			for _, c := range s.Cases {
				var name any = c.Name
				for _, item := range items(c) {
					if buffer = append(append(buffer[:0], name), cells(c, item)...); !yield(buffer) {
						return
					}
				}
			}
		},
	}
}

func same(_ *one, r row) row { return r }

// unlessZero leaves a cell empty for a year or a day that is not given.
func unlessZero(n int) any {
	if n == 0 {
		return nil
	}
	return n
}

var percent = table.Format{Kind: table.Percent}

func throughput(c *one, x model.Throughput) row {
	return row{x.Region, x.Technology, x.Commodity, x.Period, x.Slice, x.Value, digest.Yearly(c.Units.Energy)}
}

func account(c *one, x model.Account) row {
	return row{x.Region, x.Investment, x.Running, x.Shortage, x.Purchases, x.Sales, x.Rent, x.NetCost, c.Units.Money}
}

// Plan returns the long tables of what is built, run, traded and paid.
func Plan(s *study) []table.Table {
	return append([]table.Table{
		long(s, about{"accounts", "Account data", "Each region's discounted bill at marginal prices",
			"region investment running shortage purchases sales rent net_cost unit"},
			func(c *one) []model.Account { return c.Result.Accounts },
			account),
		long(s, about{"costs", "Cost data", "Every cost, summed over its period; the region is empty for a line or a pool",
			"region item kind period undiscounted discounted unit"},
			func(c *one) []model.Cost { return c.Plan.Costs },
			func(c *one, x model.Cost) row {
				return row{x.Region, x.Item, string(x.Kind), x.Period, x.Undiscounted, x.Discounted, c.Units.Money}
			}),
		long(s, about{"capacity", "Capacity data", "Total and new capacity", "region technology commodity period total new unit"},
			func(c *one) []model.Installed { return c.Plan.Capacities },
			func(c *one, x model.Installed) row {
				return row{x.Region, x.Technology, x.Commodity, x.Period, x.Total, x.New, c.Units.Capacity}
			}),
		long(s, about{"closures", "Closure data", "Capacity closed early; the region is empty for a line, and the year built for what existed",
			"region item built period value unit"},
			func(c *one) []model.Closure { return c.Plan.Closures },
			func(c *one, x model.Closure) row {
				unit := c.Units.Capacity
				if x.Energy {
					unit = c.Units.Energy
				}
				return row{x.Region, x.Item, unlessZero(x.Built), x.Period, x.Value, unit}
			}),
		long(s, about{"vintages", "Vintage data", "Capacity and activity by year of building",
			"region technology built period capacity capacity_unit activity activity_unit"},
			func(c *one) []model.Vintage { return c.Plan.Vintages },
			func(c *one, x model.Vintage) row {
				return row{x.Region, x.Technology, x.Built, x.Period, x.Capacity, c.Units.Capacity, x.Activity, digest.Yearly(c.Units.Energy)}
			}),
		long(s, about{"activity", "Activity data", "How much each technology runs", "region technology mode period value unit"},
			func(c *one) []model.Activity { return c.Plan.Activities },
			func(c *one, x model.Activity) row {
				return row{x.Region, x.Technology, x.Mode, x.Period, x.Value, digest.Yearly(c.Units.Energy)}
			}),
		long(s, about{"output", "Output data", "What each technology gives, by slice", "region technology commodity period slice value unit"},
			func(c *one) []model.Throughput { return c.Plan.Outputs }, throughput),
		long(s, about{"input", "Input data", "What each technology takes, by slice", "region technology commodity period slice value unit"},
			func(c *one) []model.Throughput { return c.Plan.Inputs }, throughput),
		long(s, about{"demand", "Demand data", "Demand, and what of it is unserved or given up",
			"region commodity period slice demand unserved given_up unit"},
			func(c *one) []model.DemandMet { return c.Plan.Demands },
			func(c *one, x model.DemandMet) row {
				return row{x.Region, x.Commodity, x.Period, x.Slice, x.Demand, x.Unserved, x.GivenUp, digest.Yearly(c.Units.Energy)}
			}),
		long(s, about{"emissions", "Emission data", "What each technology emits", "region technology emission period value unit"},
			func(c *one) []model.Emitted { return c.Plan.Emissions },
			func(c *one, x model.Emitted) row {
				return row{x.Region, x.Technology, x.Emission, x.Period, x.Value, digest.Yearly(c.Units.Emissions)}
			}),
		long(s, about{"storage", "Storage data", "Each storage in each season, measured in the store",
			"region storage period season energy_capacity new_energy_capacity level charged discharged inflow spilled unit"},
			func(c *one) []model.StorageUse { return c.Plan.Storage },
			func(c *one, x model.StorageUse) row {
				return row{x.Region, x.Storage, x.Period, x.Season, x.EnergyCapacity, x.NewEnergyCapacity,
					x.Level, x.Charged, x.Discharged, x.Inflow, x.Spilled, c.Units.Energy}
			}),
		long(s, about{"constraints", "Constraint data", "Shared caps, shares and other constraints; no period means the horizon",
			"name kind period slice value min max price price_unit"},
			func(c *one) []model.ConstraintValue { return c.Plan.Constraints },
			func(c *one, x model.ConstraintValue) row {
				return row{x.Name, x.Kind, unlessZero(x.Period), x.Slice, x.Value, table.Optional(x.Min), table.Optional(x.Max), x.Price, c.Units.Price(digest.ConstraintPrice(x.Kind))}
			}),
	}, exchange(s)...)
}

func exchange(s *study) []table.Table {
	lines := long(s, about{"lines", "Line data", "Each line's capacity, use and marginal value; no capacity means unlimited",
		"trade from to commodity period capacity new_capacity capacity_unit use marginal_value marginal_value_unit reserved peak_use"},
		func(c *one) []model.LineUse { return c.Plan.Lines },
		func(c *one, x model.LineUse) row {
			return row{x.Trade, x.From, x.To, x.Commodity, x.Period, table.Optional(x.Capacity), x.NewCapacity, c.Units.Capacity,
				x.Use, x.MarginalValue, c.Units.Price(model.PeakPrice), x.Reserved, x.PeakUse}
		})
	lines.Formats = map[string]table.Format{"use": percent, "reserved": percent, "peak_use": percent}
	return []table.Table{
		long(s, about{"flows", "Flow data", "What each trade and pool carries; an empty end is the pool",
			"trade contract commodity from to period slice sent received loss unit reserve reserve_unit delivers"},
			func(c *one) []model.Flow { return c.Plan.Flows },
			func(c *one, x model.Flow) row {
				cells := row{x.Trade, x.Contract, x.Commodity, x.From, x.To, x.Period, x.Slice, nil, nil, nil, nil, nil, nil, x.Delivers}
				if x.Contract == digest.ReserveContract {
					copy(cells[11:], row{x.Reserve, c.Units.Capacity})
				} else {
					copy(cells[7:], row{x.Sent, x.Received, x.Sent - x.Received, c.FlowUnit(x.Contract == digest.PermitContract)})
				}
				return cells
			}),
		lines,
		long(s, about{"prices", "Price data", "Marginal prices, undiscounted, by slice", "region kind item period slice value unit"},
			func(c *one) []model.Price { return c.Plan.Prices },
			func(c *one, x model.Price) row {
				return row{x.Region, string(x.Kind), x.Item, x.Period, x.Slice, x.Value, c.Units.Price(c.PriceKind(x))}
			}),
		long(s, about{"payments", "Payment data", "What each region pays and receives on each trade, discounted",
			"region trade kind period purchases sales unit"},
			func(c *one) []model.Payment { return c.Plan.Payments },
			func(c *one, x model.Payment) row {
				return row{x.Region, x.Trade, string(x.Kind), x.Period, x.Purchases, x.Sales, c.Units.Money}
			}),
	}
}
