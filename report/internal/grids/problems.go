package grids

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"intertie/internal/words"
	"intertie/model"
	"intertie/report/internal/digest"
	"intertie/report/internal/table"
)

// Problems explains a case that has no optimum, and each region that cannot stand alone.
func Problems(c *digest.Case) []table.Grid {
	found := diagnose(c, "", c.Result.Diagnosis)
	for _, stranded := range c.Dividends.Stranded {
		heading := table.Grid{Title: stranded.Region + " cannot stand alone"}
		if stranded.Diagnosis != nil {
			heading.Remarks = []string{stranded.Diagnosis.Summary}
		}
		found = append(append(found, heading), diagnose(c, " in "+stranded.Region+" alone", stranded.Diagnosis)...)
	}
	return found
}

func diagnose(c *digest.Case, where string, d *model.Diagnosis) []table.Grid {
	if d == nil {
		return nil
	}
	missing := table.Grid{Title: "What is missing" + where, Header: []string{"Region", "Of", "Period", "Slice", "Weather year", "Amount", "Unit"}}
	for _, s := range d.Shortfalls {
		what := c.Commodity(s.Commodity)
		if s.Peak {
			what += " at the peak"
		}
		var year any
		if s.WeatherYear != "" {
			year = s.WeatherYear
		}
		missing.Add(table.Body, s.Region, what, s.Period, cmp.Or(s.Slice, "whole year"), year, number(s.Amount), c.Units.Shortfall(s))
	}
	missing.DropEmptyColumns()
	causes := table.Grid{Title: "The inputs involved" + where}
	for _, cause := range d.Causes {
		if cause.Place.File != "" {
			cause.Place.File = filepath.Base(cause.Place.File) // the analyst's folders mean nothing to a reader
		}
		causes.Remarks = append(causes.Remarks, strings.TrimSuffix(words.Capital(cause.Text)+" – "+cause.Place.String(), " – "))
	}
	return filled(missing, causes)
}

// filled returns the grids that have something in them.
func filled(grids ...table.Grid) []table.Grid {
	return slices.DeleteFunc(grids, func(g table.Grid) bool { return len(g.Rows)+len(g.Remarks) == 0 })
}
