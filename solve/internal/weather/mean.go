package weather

import (
	"fmt"
	"slices"
	"strings"

	"intertie/internal/words"
	"intertie/model"
)

// mean gathers the years' tables into the expected ones.
type mean struct {
	order
	plan  model.Plan
	years int
	// sums each take a year's table, and at the end put their mean into plan.
	sums        []sum
	constraints table[constraintRow]
	caps        table[capRow]
	capRegions  map[string][]string
	peaks       map[model.PeakBalance]int
	warnings    []warning
	// outputs, inputs and emissions sum what those are worth.
	outputs, inputs, emissions table[model.Throughput]
}

type sum struct {
	add    func(plan *model.Plan, probability float64)
	finish func()
}

func meanOf[Row comparable](m *mean, of func(*model.Plan) *[]Row) {
	var t table[Row]
	m.sums = append(m.sums, sum{
		add:    func(plan *model.Plan, probability float64) { t.add(*of(plan), times[Row](probability)) },
		finish: func() { *of(&m.plan) = t.sorted(m.order) },
	})
}

func newMean(s *model.Scenario) *mean {
	m := &mean{order: order{map[string]int{}, map[string]int{"": -1}}, capRegions: map[string][]string{}, peaks: map[model.PeakBalance]int{}}
	for i, region := range s.Regions {
		m.regions[region.Name] = i + 1
	}
	for i, slice := range s.Slices {
		m.slices[slice.Name] = i
	}
	meanOf(m, func(p *model.Plan) *[]model.Activity { return &p.Activities })
	meanOf(m, func(p *model.Plan) *[]model.Throughput { return &p.Outputs })
	meanOf(m, func(p *model.Plan) *[]model.Throughput { return &p.Inputs })
	meanOf(m, func(p *model.Plan) *[]model.Throughput { return &p.Generated })
	meanOf(m, func(p *model.Plan) *[]model.Throughput { return &p.Curtailed })
	meanOf(m, func(p *model.Plan) *[]model.DemandMet { return &p.Demands })
	meanOf(m, func(p *model.Plan) *[]model.Emitted { return &p.Emissions })
	meanOf(m, func(p *model.Plan) *[]model.StorageUse { return &p.Storage })
	meanOf(m, func(p *model.Plan) *[]model.Flow { return &p.Flows })
	meanOf(m, func(p *model.Plan) *[]model.Price { return &p.Prices })
	meanOf(m, func(p *model.Plan) *[]model.Surplus { return &p.Surplus })
	meanOf(m, func(p *model.Plan) *[]model.StorageLevel { return &p.Levels })
	meanOf(m, func(p *model.Plan) *[]model.Vintage { return &p.Vintages })
	return m
}

// add takes in a year's tables.
func (m *mean) add(y *model.YearResult, plan *model.Plan, worth model.Worth) {
	if m.years++; m.years == 1 {
		m.plan.Capacities, m.plan.Closures = plan.Capacities, plan.Closures
	}
	for _, s := range m.sums {
		s.add(plan, y.Probability)
	}
	m.addLimits(plan, y.Probability)
	share := times[model.Throughput](y.Probability)
	m.outputs.add(worth.Outputs, share)
	m.inputs.add(worth.Inputs, share)
	m.emissions.add(worth.Emissions, share)
	m.addPeaks(plan.Peaks)
	m.addWarnings(y.Name, plan.Warnings)
}

// addPeaks keeps, of each peak row, the year that has least to spare.
func (m *mean) addPeaks(rows []model.PeakBalance) {
	spare := func(row model.PeakBalance) float64 {
		return row.Plants + row.Storage + row.Imported - row.Exported - row.Required
	}
	for _, row := range rows {
		key := model.PeakBalance{Region: row.Region, Commodity: row.Commodity, Period: row.Period, Slice: row.Slice}
		if at, known := m.peaks[key]; !known {
			m.peaks[key], m.plan.Peaks = len(m.plan.Peaks), append(m.plan.Peaks, row)
		} else if spare(row) < spare(m.plan.Peaks[at]) {
			m.plan.Peaks[at] = row
		}
	}
}

// warning is the first year's text of one kind, and the years that have one like it.
type warning struct {
	text  string
	years []string
}

// opening is the number of words in which warnings of one kind agree.
const opening = 4

func (m *mean) addWarnings(year string, texts []string) {
	kind := func(text string) string {
		fields := strings.Fields(text)
		return strings.Join(fields[:min(len(fields), opening)], " ")
	}
	for _, text := range texts {
		at := slices.IndexFunc(m.warnings, func(w warning) bool { return kind(w.text) == kind(text) && !slices.Contains(w.years, year) })
		if at < 0 {
			at, m.warnings = len(m.warnings), append(m.warnings, warning{text: text})
		}
		m.warnings[at].years = append(m.warnings[at].years, year)
	}
}

// finish returns the means and enters the others in the summary, now that the years' weights are known.
func (m *mean) finish(summary *model.WeatherResult) (model.Plan, []model.Account) {
	years := summary.Years
	for _, s := range m.sums {
		s.finish()
	}
	m.finishLimits()
	var costs table[model.Cost]
	var payments table[model.Payment]
	var accounts table[model.Account]
	var shortages table[model.Shortage]
	for _, y := range years {
		costs.add(y.Plan.Costs, times[model.Cost](y.Weight))
		payments.add(y.Plan.Payments, times[model.Payment](y.Weight))
		accounts.add(y.Accounts, times[model.Account](y.Weight))
		shortages.add(y.Shortages, times[model.Shortage](y.Probability))
	}
	m.plan.Costs, m.plan.Payments, m.plan.Lines = costs.sorted(m.order), payments.sorted(m.order), meanLines(years)
	for _, w := range m.warnings {
		others := ""
		if len(w.years) > 1 {
			others = ", and likewise in " + words.Count(len(w.years)-1, "other")
		}
		m.plan.Warnings = append(m.plan.Warnings, fmt.Sprintf("In weather year %s%s: %s", w.years[0], others, w.text))
	}
	summary.Shortages, summary.Worth = shortages.sorted(m.order), model.Worth{Outputs: m.outputs.rows, Inputs: m.inputs.rows, Emissions: m.emissions.rows}
	m.plan.Shortages = summary.Shortages
	return m.plan, accounts.rows
}

// meanLines gives the mean use, the greatest peak use, and the marginal value by weight, which is what decides on building.
func meanLines(years []model.YearResult) []model.LineUse {
	lines := slices.Clone(years[0].Plan.Lines)
	for i := range lines {
		line := &lines[i]
		line.Use, line.Reserved, line.MarginalValue = 0, 0, 0
		for _, y := range years {
			own := y.Plan.Lines[i]
			line.Use, line.Reserved = line.Use+y.Probability*own.Use, line.Reserved+y.Probability*own.Reserved
			line.PeakUse, line.MarginalValue = max(line.PeakUse, own.PeakUse), line.MarginalValue+y.Weight*own.MarginalValue
		}
	}
	return lines
}
