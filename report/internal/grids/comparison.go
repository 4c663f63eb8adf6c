package grids

import (
	"cmp"
	"slices"

	"intertie/internal/lists"
	"intertie/internal/words"
	"intertie/report/internal/digest"
	"intertie/report/internal/table"
)

// block is a run of measures under one heading. Unlike units make different blocks, so they
// never share a row.
type block struct {
	heading, unit string
}

// side is one case's measures. Where a block is complete, a measure that it lacks is zero.
type side struct {
	values   map[block]map[string]float64
	complete map[block]bool
}

// comparison gathers the measures of every case, in the order of their first use.
type comparison struct {
	blocks []block
	labels map[block][]string
	known  map[block]map[string]bool
	sides  []side
}

func (k *comparison) open(heading, unit string, complete bool) (set func(label string, value float64)) {
	b, s := block{heading, unit}, k.sides[len(k.sides)-1]
	if k.known[b] == nil {
		k.known[b], k.blocks = map[string]bool{}, append(k.blocks, b)
	}
	s.values[b], s.complete[b] = map[string]float64{}, complete
	return func(label string, value float64) {
		if !k.known[b][label] {
			k.known[b][label], k.labels[b] = true, append(k.labels[b], label)
		}
		s.values[b][label] += value
	}
}

func (k *comparison) measure(c *digest.Case) {
	k.sides = append(k.sides, side{map[block]map[string]float64{}, map[block]bool{}})
	if !c.Solved {
		return
	}
	set := k.open("Headline", c.Units.Money, false)
	set("Total cost", *c.Result.TotalCost)
	set("Resource cost, without emission charges", c.ResourceCost())
	if c.Gain() != nil && len(c.Regions) > 1 {
		set("Gain from trade", *c.Gain())
	}
	set, costs := k.open("Cost by kind", c.Units.Money, true), c.Costs.Merged()
	for _, kind := range c.CostKinds() {
		set(digest.CostLabel(kind), lists.Sum(costs.Row(kind)))
	}
	set = k.open("Net cost by region", c.Units.Money, false)
	for _, a := range c.Result.Accounts {
		set(a.Region, a.NetCost)
	}
	for _, rule := range c.Rules() {
		set = k.open(rule.Name+" dividend", c.Units.Money, false)
		for _, region := range c.Players() {
			if v, known := rule.Shares[region]; known {
				set(region, v)
			}
		}
	}
	k.measureSystem(c)
}

func (k *comparison) measureSystem(c *digest.Case) {
	main, yearly, last := c.Main(), digest.Yearly(c.Units.Energy), c.Shown
	rows := func(heading, unit string, complete bool, sums *digest.Sums, pick func([]float64) float64) {
		set := k.open(heading, unit, complete)
		for _, name := range sums.Names {
			if v := pick(sums.Row(name)); v != 0 || !complete {
				set(name, v)
			}
		}
	}
	totals := func(heading, unit string, groups *digest.Groups) {
		set := k.open(heading, unit, true)
		for _, name := range groups.Names {
			set(c.Commodity(name), c.Cumulative(groups.Of(name).Total()))
		}
	}
	if len(c.Regions) > 1 {
		k.open("Trade in "+main+", mean year", yearly, false)("Received by all regions", c.Mean(c.Traded))
		rows("Net exports of "+main+", mean year", yearly, false, c.NetExports, c.Mean)
	}
	rows("Marginal price of "+main+", mean", c.PriceRate.Unit, false, c.Price, c.Mean)
	totals("Emissions over the horizon", c.Units.Emissions, c.Emissions)
	totals("Unserved demand over the horizon", c.Units.Energy, c.Unserved)
	totals("Surplus over the horizon", c.Units.Energy, c.Surplus)
	rows("Curtailment, mean year", yearly, true, c.Curtailed.Merged(), c.Mean)
	rows("Capacity for "+main+" in "+c.Years[last], c.Units.Capacity, true, c.Capacity.Merged(), func(v []float64) float64 { return v[last] })
	set := k.open("Line capacity in "+c.Years[last], c.Units.Capacity, false)
	for _, line := range c.Lines() {
		if capacity := line.Periods[last].Capacity; capacity != nil {
			set(line.Name, *capacity)
		}
	}
}

// Comparison sets the cases side by side, and then their differences from the base.
func Comparison(s *digest.Study) table.Grid {
	k := comparison{labels: map[block][]string{}, known: map[block]map[string]bool{}}
	g := table.Grid{Header: []string{"Measure", "Unit"}}
	statuses := []any{"Status", nil}
	for _, c := range s.BaseFirst() {
		k.measure(c)
		g.Header, statuses = append(g.Header, c.Name), append(statuses, status(c))
		g.Remarks = append(g.Remarks, s.Caveats(c)...)
	}
	for _, c := range s.Others() {
		if c.Solved && s.Base.Solved {
			g.Header = append(g.Header, "Δ "+c.Name)
		}
	}
	g.Add(table.Body, statuses...)
	for _, b := range k.blocks {
		if len(k.labels[b]) > 0 {
			g.Rows = append(g.Rows, k.rows(b)...)
		}
	}
	return g
}

func (k *comparison) rows(b block) []table.Row {
	const baseColumn = 2
	var g table.Grid
	g.Add(table.Section, b.heading)
	for _, label := range k.labels[b] {
		cells := []any{label, b.unit}
		for _, s := range k.sides {
			var cell any
			if v, known := s.values[b][label]; known || s.complete[b] {
				cell = v
			}
			cells = append(cells, cell)
		}
		base, hasBase := cells[baseColumn].(float64)
		for i, cell := range slices.Clone(cells[baseColumn+1:]) {
			if len(k.sides[0].values) == 0 || len(k.sides[i+1].values) == 0 {
				continue // without a plan there is no column
			}
			var difference table.Cell
			if v, known := cell.(float64); known && hasBase {
				difference = signed(v - base)
				difference.Difference = &table.Difference{Of: baseColumn + 1 + i, Less: baseColumn}
			}
			cells = append(cells, difference)
		}
		g.Add(table.Body, cells...)
	}
	g.Fit()
	return g.Rows
}

// Descriptions says what each case is.
func Descriptions(s *digest.Study) []table.Grid {
	g := table.Grid{Title: "The cases"}
	for _, c := range s.Cases {
		if c.Description != "" && c.Description != s.Description {
			g.Remarks = append(g.Remarks, c.Name+": "+c.Description)
		}
	}
	return filled(g)
}

// Changes lists the first of the inputs that a case changes.
func Changes(s *digest.Study, c *digest.Case) []table.Grid {
	g := table.Grid{Title: "What " + c.Name + " changes", Header: []string{"Input", s.Base.Name, c.Name}}
	changes := s.Changes(c)
	for _, change := range changes[:min(len(changes), mostRows)] {
		g.Add(table.Body, change.Input, cmp.Or(change.Base, "not set"), cmp.Or(change.Value, "not set"))
	}
	if len(changes) > mostRows {
		g.Remarks = []string{"The workbook lists all " + words.Count(len(changes), "change") + "."}
	}
	return filled(g)
}
