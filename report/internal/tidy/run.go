package tidy

import (
	"math"

	"intertie/internal/solved"
	"intertie/model"
	"intertie/report/internal/digest"
	"intertie/report/internal/table"
)

var gapFormat = map[string]table.Format{"gap": {Kind: table.Scientific}, "seconds": {Decimals: 3}}

// Convergence returns the state of each solve after each iteration.
func Convergence(s *study) table.Table {
	t := long(s, about{"convergence", "Convergence", "The best cost and the proved bound after each iteration, and an interior-point method's estimates",
		"phase iteration seconds best_cost lower_bound unit gap primal_estimate dual_estimate"},
		func(c *one) []model.Step { return c.Result.Convergence },
		func(c *one, x model.Step) row {
			var gap any
			if g := digest.Gap(x.Cost, x.Bound); !math.IsNaN(g) {
				gap = g
			}
			return row{x.Phase, x.Iteration, x.Seconds, table.Optional(x.Cost), table.Optional(x.Bound), c.Units.Money, gap,
				table.Optional(x.Primal), table.Optional(x.Dual)}
		})
	t.Formats, t.Title = gapFormat, "Convergence"
	return t
}

// Changes returns the inputs in which each case differs from the base.
func Changes(s *study) table.Table {
	t := long(s, about{"changes", "Changes", "The inputs that each case changes from " + s.Base.Name + "; an empty value is not set",
		"input base_value case_value"},
		s.Changes, func(_ *one, x digest.Change) row { return row{x.Input, x.Base, x.Value} })
	t.Title = "What each case changes"
	return t
}

// Run returns the tables of what was solved and how, which the workbook has in other forms.
func Run(s *study) []table.Table {
	return []table.Table{
		long(s, about{name: "cases", columns: "description status total_cost lower_bound total_gain unit gap method engine " +
			"iterations seconds rows columns nonzeros discount_rate input_hash settings solved_by"},
			func(c *one) []*model.Result { return []*model.Result{c.Result} },
			func(c *one, r *model.Result) row {
				return row{c.Description, string(r.Status), table.Optional(r.TotalCost), table.Optional(r.LowerBound), table.Optional(c.Gain()),
					c.Units.Money, table.Optional(r.Gap), r.Method, r.Engine, r.Iterations, r.Seconds,
					r.Size.Rows, r.Size.Columns, r.Size.Nonzeros, r.Outline.DiscountRate, c.InputHash, c.Settings, solved.By(r)}
			}),
		long(s, about{name: "phases", columns: "phase iterations pivots seconds gap gap_afterwards"},
			func(c *one) []model.Phase { return solved.Phases(c.Result) },
			func(_ *one, x model.Phase) row {
				return row{x.Name, x.Iterations, x.Pivots, x.Seconds, table.Optional(x.Gap), table.Optional(x.GapAfterwards)}
			}),
		long(s, about{name: "scenario", columns: "input value"},
			func(c *one) []model.Input { return c.Inputs },
			func(_ *one, x model.Input) row { return row{digest.InputName(x), x.Value} }),
		long(s, about{name: "problems", columns: "region_alone kind text place region commodity period slice amount unit"}, problems, same),
	}
}

// Time returns the length of each period and slice, by which yearly values are weighted.
func Time(s *study) table.Table {
	t := long(s, about{"time", "Time data", "The years in each period and the share of each slice", "period years slice season share"},
		func(c *one) (rows []row) {
			for _, p := range c.Outline.Periods {
				for _, slice := range c.Outline.Slices {
					rows = append(rows, row{p.Start, p.Years, slice.Name, slice.Season, c.Share(slice.Name, p.Start)})
				}
			}
			return rows
		}, same)
	t.Formats = map[string]table.Format{"share": {Kind: table.Percent, Decimals: 2}}
	return t
}

func problems(c *one) (rows []row) {
	add := func(alone string, d *model.Diagnosis) {
		if d == nil {
			return
		}
		rows = append(rows, row{alone, "summary", d.Summary, nil, nil, nil, nil, nil, nil, nil})
		for _, x := range d.Shortfalls {
			rows = append(rows, row{alone, "shortfall", nil, nil, x.Region, x.Commodity, x.Period, x.Slice, x.Amount, c.Units.Shortfall(x)})
		}
		for _, x := range d.Causes {
			rows = append(rows, row{alone, "cause", x.Text, x.Place.String(), nil, nil, nil, nil, nil, nil})
		}
	}
	add("", c.Result.Diagnosis)
	for _, stranded := range c.Dividends.Stranded {
		add(stranded.Region, stranded.Diagnosis)
	}
	return rows
}
