package swept

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"intertie/internal/lists"
	"intertie/internal/words"
	"intertie/model"
	"intertie/report/internal/book"
	"intertie/report/internal/table"
)

// summaryRows is how many regions or inputs the summary lists and still fits a page.
const summaryRows = 10

// column is one column of the table of points.
type column struct {
	name string
	of   func(model.SweepPoint) any
}

func (s *Study) columns() []column {
	var columns []column
	for k, input := range s.Inputs {
		columns = append(columns, column{label(input), func(p model.SweepPoint) any { return *p.Values[k] }})
	}
	number := func(name, unit string, of func(model.SweepPoint) *float64) {
		columns = append(columns, column{withUnit(name, unit), func(p model.SweepPoint) any { return table.Optional(of(p)) }})
	}
	byName := func(prefix, unit string, names []string, of func(model.SweepPoint) map[string]float64) {
		for _, name := range names {
			number(prefix+name, unit, func(p model.SweepPoint) *float64 {
				if of(p) == nil {
					return nil
				}
				return new(of(p)[name])
			})
		}
	}
	columns = append(columns, column{"status", func(p model.SweepPoint) any { return p.Status }})
	number("total_cost", s.Units.Money, func(p model.SweepPoint) *float64 { return p.TotalCost })
	number("total_gain", s.Units.Money, func(p model.SweepPoint) *float64 { return p.TotalGain })
	byName("market: ", s.Units.Money, s.Regions, func(p model.SweepPoint) map[string]float64 { return p.Market })
	if s.coalitions {
		byName("shapley: ", s.Units.Money, s.Regions, func(p model.SweepPoint) map[string]float64 { return p.Shapley })
		byName("nucleolus: ", s.Units.Money, s.Regions, func(p model.SweepPoint) map[string]float64 { return p.Nucleolus })
	}
	number("traded", s.Units.Energy, func(p model.SweepPoint) *float64 { return p.Traded })
	number("unserved", s.Units.Energy, func(p model.SweepPoint) *float64 { return p.Unserved })
	byName("emissions: ", s.Units.Emissions, s.emissions, func(p model.SweepPoint) map[string]float64 {
		if p.TotalCost != nil && p.Emissions == nil {
			return map[string]float64{}
		}
		return p.Emissions
	})
	number("gap", "", func(p model.SweepPoint) *float64 { return p.Gap })
	return append(columns, column{"note", func(p model.SweepPoint) any { return p.Note }})
}

// Table has a row for each point.
func (s *Study) Table() table.Table {
	columns := s.columns()
	t := table.Table{
		Name: "points", Sheet: "Points", Note: "A row for each point", Columns: []string{"point"},
		Formats: map[string]table.Format{"gap": {Kind: table.Scientific, Decimals: 1}},
	}
	t.Columns = append(t.Columns, lists.Map(columns, func(c column) string { return c.name })...)
	t.Rows = func(yield func([]any) bool) {
		row, number := make([]any, len(t.Columns)), 0
		for point := range s.Results {
			number++
			row[0] = number
			for i, c := range columns {
				row[i+1] = c.of(point)
			}
			if !yield(row) {
				return
			}
		}
	}
	return t
}

// Summary is the first sheet.
func (s *Study) Summary() book.Summary {
	summary := book.Summary{
		Title: s.Heading(), Subtitle: s.Description,
		Findings: []string{fmt.Sprintf("Case %s, at %s.", s.Case, s.describeDesign())},
		Tiles: []table.Tile{
			{Label: "Points", Value: table.Cell{Value: s.Points}, Note: fmt.Sprintf("%d optimal", s.counts["optimal"])},
			s.tile(totalCost, s.Reference.TotalCost), s.tile(totalGain, s.Reference.TotalGain),
		},
		Footer: "The sheet Points has a row for each point, and About says how they were made.",
	}
	var others []string
	for _, status := range slices.Sorted(maps.Keys(s.counts)) {
		if status != "optimal" {
			others = append(others, fmt.Sprint(s.counts[status], " ", status))
		}
	}
	if others != nil {
		summary.Alert = "Not every point has an optimum: " + words.Some(others, len(others)) + ". The numbers and charts here leave those out."
	}
	if len(s.sample) == 0 {
		return summary
	}
	ranges := s.ranges()
	ranges.Shorten(summaryRows+2, "The sheet Points has every region.")
	summary.Grids = []table.Grid{ranges}
	if s.Design != model.LatinHypercube {
		summary.Charts = s.against(0, "")
	}
	summary.Charts = append(summary.Charts, s.tornadoBars()...)
	summary.Charts = summary.Charts[:min(4, len(summary.Charts))]
	return summary
}

func (s *Study) tile(m measure, value *float64) table.Tile {
	cell := table.Cell{Value: "none"}
	if value != nil {
		cell = table.Cell{Value: *value, Format: table.Suiting(math.Abs(*value))}
	}
	return table.Tile{Label: m.name, Value: cell, Note: strings.TrimPrefix(s.Units.Money+", as the file has it", ", ")}
}

func (s *Study) describeDesign() string {
	names := lists.Map(s.Inputs, func(input model.SweepInput) string { return input.Name })
	design := map[model.Design]string{model.Grid: "a grid", model.List: "a list", model.LatinHypercube: fmt.Sprint("a Latin hypercube, seed ", s.Seed, ",")}
	return fmt.Sprintf("%s of %s over %s", design[s.Design], words.Count(s.Points, "point"), words.Some(names, summaryRows))
}

func (s *Study) ranges() table.Grid {
	g := table.Grid{Title: "Over the points", Note: s.moneyNote() + s.sampleNote(), Header: []string{"", "Lowest", "5 %", "Median", "95 %", "Highest"}}
	for i, m := range append([]measure{totalCost, totalGain}, s.dividends()...) {
		if q, known := s.percentiles(m); known {
			if i >= 2 {
				m.name = "Market dividend: " + m.name
			}
			g.Add(table.Body, m.name, slices.Min(s.values(m)), q[0], q[2], q[4], slices.Max(s.values(m)))
		}
	}
	g.Fit()
	return g
}

func (s *Study) moneyNote() string {
	return strings.TrimPrefix(s.Units.Money+", discounted", ", ")
}

func (s *Study) sampleNote() string {
	if s.counts["optimal"] <= mostSampled {
		return ""
	}
	return fmt.Sprintf("; from %d points drawn at random", mostSampled)
}

// Sensitivity holds the numbers behind the tornado charts.
func (s *Study) Sensitivity() []table.Grid {
	g := table.Grid{
		Title: "Each input alone", Note: s.moneyNote() + "; the other inputs are as the file has them",
		Header: []string{"Input", "Value", "Status", "Total cost", "Gain from trade"},
	}
	g.Add(table.Total, "As the file has it", nil, s.Reference.Status, s.Reference.TotalCost, s.Reference.TotalGain)
	for i, point := range s.Swings {
		input := s.Inputs[i/2]
		g.Add(table.Body, label(input), inFull([]float64{input.Low, input.High}[i%2]), point.Status, point.TotalCost, point.TotalGain)
	}
	g.Fit(3, 4)
	return []table.Grid{g}
}

// inFull shows an input's value with the decimals that it was given.
func inFull(value float64) table.Cell {
	_, decimals, _ := strings.Cut(strconv.FormatFloat(value, 'f', -1, 64), ".")
	return table.Cell{Value: value, Format: table.Format{Decimals: len(decimals)}}
}

// About says what was varied, and how.
func (s *Study) About() []table.Grid {
	inputs := table.Grid{Title: "Inputs", Header: []string{"Input", "Lowest", "Highest", "Path"}}
	for _, input := range s.Inputs {
		inputs.Add(table.Body, label(input), inFull(input.Low), inFull(input.High), strings.Join(input.Path, " › "))
	}
	made := table.Grid{Title: "Method", Header: []string{"Item", "Value"}, Remarks: []string{
		"Money is discounted to the start of the horizon, unless the scenario gives a discount_year. Traded and unserved energy are of the main commodity; they and the emissions are sums over all years.",
		"Market dividends rest on marginal prices, which need not be unique. Where they are not, a point can differ from the same scenario solved on its own.",
	}}
	for _, row := range [][]any{
		{"File", s.Source}, {"Case", s.Case}, {"Design", s.describeDesign()}, {"Settings", s.Settings}, {"Input hash", s.InputHash}, {"intertie", s.Version},
	} {
		made.Add(table.Body, row...)
	}
	return []table.Grid{inputs, made}
}
