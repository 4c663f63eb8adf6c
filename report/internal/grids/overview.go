package grids

import (
	"math"
	"slices"
	"strings"

	"intertie/internal/lists"
	"intertie/internal/words"
	"intertie/report/internal/digest"
	"intertie/report/internal/table"
)

// Cases lists the first few cases with their headline numbers.
func Cases(s *digest.Study, most int) table.Grid {
	base, emission := s.Base, s.Base.MainEmission()
	g := table.Grid{
		Title: "Cases", Note: base.Discounted(),
		Header: []string{"Case", "Status", "Total cost", "Difference from " + base.Name, "Difference in resource cost", "Gain from trade",
			"Total " + emission + " (" + base.Units.Emissions + ")"},
	}
	charged := slices.ContainsFunc(s.Cases, func(c *digest.Case) bool { return c.Charges("") != 0 })
	for _, c := range s.BaseFirst()[:min(len(s.Cases), most)] {
		cells := []any{c.Name, status(c), nil, nil, nil, nil, nil}
		if len(s.Caveats(c)) > 0 {
			cells[0] = c.Name + " *"
		}
		if c.Solved && c.Units.Money == base.Units.Money {
			cells[2], cells[5] = c.Result.TotalCost, c.Gain()
			if base.Solved && c != base {
				cells[3] = signed(*c.Result.TotalCost - *base.Result.TotalCost)
				if charged {
					cells[4] = signed(c.ResourceCost() - base.ResourceCost())
				}
			}
		} else if c.Solved {
			cells[2] = "in other units"
		}
		if c.Solved && c.Units.Emissions == base.Units.Emissions && emission != "" {
			cells[6] = c.Cumulative(c.Emissions.Of(emission).Total())
		}
		g.Add(table.Body, cells...)
	}
	for column := range g.Header {
		g.Fit(column)
	}
	g.DropEmptyColumns()
	if charged {
		g.Remarks = append(g.Remarks, "The resource cost leaves out emission charges, which go to governments.")
	}
	if len(s.Cases) > most {
		g.Remarks = append(g.Remarks, "The comparison has all "+words.Count(len(s.Cases), "case")+".")
	}
	if s.Unlike() {
		g.Remarks = append(g.Remarks, "* Not like for like with "+base.Name+": see the notes under the comparison.")
	}
	return g
}

// Regions gives each region's cost and dividends. Past the most, the smallest share a row.
func Regions(c *digest.Case, most int) []table.Grid {
	if !c.Solved {
		return nil
	}
	baseline, net, exports := map[string]float64{}, map[string]float64{}, map[string]float64{}
	for _, a := range c.Result.Accounts {
		net[c.PlayerOf(a.Region)] += a.NetCost
		if len(c.Players()) > 1 {
			exports[c.PlayerOf(a.Region)] += c.Mean(c.NetExports.Row(a.Region))
		}
	}
	for _, p := range c.Paths() {
		baseline[p.Region], net[p.Region] = p.BaselineCost, p.NetCost
	}
	g := table.Grid{Title: digest.Label(c.Player() + "s"), Note: c.Discounted(), Header: []string{digest.Label(c.Player()), "Cost without the trade", "Cost with it"}}
	if len(baseline) == 0 {
		g.Header[2] = "Cost"
	}
	columns, size := []map[string]float64{baseline, net}, net
	for i, rule := range c.Rules() {
		g.Header, columns = append(g.Header, "Gain "+strings.ToLower(rule.Plain())), append(columns, rule.Shares)
		if i == 0 {
			size = rule.Shares
		}
	}
	g.Header, columns = append(g.Header, "Net exports ("+digest.Yearly(c.Units.Energy)+")"), append(columns, exports)
	shown, rest := digest.Largest(c.Players(), most, func(region string) float64 { return math.Abs(size[region]) })
	add := func(label string, regions ...string) {
		g.Add(table.Body, label, lists.Map(columns, func(column map[string]float64) table.Cell { return table.Plain(sumOver(column, regions)) }))
	}
	for _, region := range shown {
		add(region, region)
	}
	if len(rest) > 0 {
		add(words.Count(len(rest), "other "+c.Player()), rest...)
	}
	if len(c.Players()) > 1 {
		g.AddTotal("All " + c.Player() + "s")
		g.Rows[len(g.Rows)-1].Cells[len(columns)].Value = nil // that sum is the losses
	}
	g.Fit(1, 2)
	g.Fit(3, 4, 5)
	g.Fit(len(columns))
	g.DropEmptyColumns()
	return []table.Grid{g}
}

// sumOver is empty if any region has no value.
func sumOver(values map[string]float64, regions []string) any {
	sum := 0.0
	for _, region := range regions {
		v, known := values[region]
		if !known {
			return nil
		}
		sum += v
	}
	return sum
}
