package network

import (
	"math"
	"slices"
	"strconv"

	"intertie/internal/lists"
	"intertie/internal/tabular"
	"intertie/scenarios/internal/importer"
)

// Snapshots are the time steps of all the investment periods, one period after another.
type Snapshots struct {
	// Labels are time stamps in tabular.StampLayout where they can be read as such, and otherwise as written.
	Labels []string
	// The weightings are the hours that a snapshot counts for in costs, in the levels of storages, and in sums of generation.
	Objective, Stores, Generators Values
	// Periods is empty unless the snapshots are by investment period.
	Periods []Period
}

// Period is an investment period.
type Period struct {
	Year      int
	Snapshots int
	// Objective weighs its costs, and Years its part in global constraints.
	Objective, Years float64
}

func label(text string) string {
	if stamp, ok := tabular.ParseStamp(text, tabular.MonthFirst); ok {
		return tabular.ClockText(stamp.Clock - stamp.Offset)
	}
	return text
}

// readSnapshots takes the layout of any release. The labels are under snapshot or timestep, or in the
// first column; and there are three weightings, or one under weightings.
func (r *reader) readSnapshots() {
	r.Snapshots = Snapshots{Labels: []string{"now"}, Objective: Values{1}, Stores: Values{1}, Generators: Values{1}}
	g, s := r.grid("snapshots"), &r.Snapshots
	if g == nil || len(g.Rows) < 2 {
		return
	}
	column := func(name string) int { return importer.Column(g.Rows[0], name) }
	s.Labels = nil
	for row := 1; row < len(g.Rows); row++ {
		s.Labels = append(s.Labels, label(g.Cell(row, max(0, column("snapshot"), column("timestep")))))
		if column("period") >= 0 {
			r.countInPeriod(g, row, column("period"))
		}
	}
	for _, w := range []struct {
		name   string
		values *Values
	}{{"objective", &s.Objective}, {"stores", &s.Stores}, {"generators", &s.Generators}} {
		at := column(w.name)
		if at < 0 {
			at = column("weightings")
		}
		if at >= 0 {
			*w.values = r.weights(g, at, w.name != "generators")
		}
	}
	r.readPeriodWeights()
}

// weights reads a column of weightings. Only where they weigh a sum can they be 0.
func (r *reader) weights(g *importer.Grid, column int, positive bool) Values {
	values := make(Values, len(g.Rows)-1)
	for t := range values {
		if values[t] = r.number(g, t+1, column); !(values[t] > 0 || values[t] == 0 && !positive) || math.IsInf(values[t], 0) {
			r.fail(g.Place(t+1, column), "the weighting %s must be above 0, not %q", g.Cell(0, column), g.Cell(t+1, column))
			break
		}
	}
	return values
}

func (r *reader) countInPeriod(g *importer.Grid, row, column int) {
	periods, year := &r.Snapshots.Periods, r.number(g, row, column)
	switch last := len(*periods) - 1; {
	case year != math.Trunc(year) || math.Abs(year) > math.MaxInt16 || last >= 0 && int(year) < (*periods)[last].Year:
		r.fail(g.Place(row, column), "the periods must be years in rising order, and %q is not", g.Cell(row, column))
	case last >= 0 && int(year) == (*periods)[last].Year:
		(*periods)[last].Snapshots++
	default:
		*periods = append(*periods, Period{Year: int(year), Snapshots: 1, Objective: 1, Years: 1})
	}
}

func (r *reader) readPeriodWeights() {
	g := r.grid("investment_periods")
	if g == nil || len(g.Rows) < 2 {
		return
	}
	if r.Snapshots.Periods == nil {
		r.fail(g.Place(1, 0), "there are investment periods, and the snapshots have no column period")
		return
	}
	weights := [2]Values{{1}, {1}}
	for k, name := range []string{"objective", "years"} {
		if column := importer.Column(g.Rows[0], name); column >= 0 {
			weights[k] = r.weights(g, column, true)
		}
	}
	years := lists.Make(len(g.Rows)-1, func(i int) float64 { return r.number(g, i+1, 0) })
	for p := range r.Snapshots.Periods {
		period := &r.Snapshots.Periods[p]
		if i := slices.Index(years, float64(period.Year)); i >= 0 {
			period.Objective, period.Years = weights[0].At(i), weights[1].At(i)
		} else {
			r.fail(g.Place(0, 0), "the snapshots have the period %d, and this table does not", period.Year)
		}
	}
}

// rowsOf returns the first column of values in a time series, and the row of each snapshot; nil after a mistake.
// Recent releases number the rows. Earlier ones label them, and a file made by hand may then have them in any order.
func (r *reader) rowsOf(g *importer.Grid) (first int, rows []int) {
	labels := r.Snapshots.Labels
	if len(g.Rows)-1 != len(labels) {
		r.fail(g.Place(0, 0), "this time series has %d rows, and the network has %d snapshots", len(g.Rows)-1, len(labels))
		return 0, nil
	}
	numbered := true
	for t := range labels {
		rows, numbered = append(rows, t+1), numbered && g.Cell(t+1, 0) == strconv.Itoa(t)
	}
	if r.Snapshots.Periods != nil && g.Cell(0, 0) == "period" {
		return 2, rows
	}
	if numbered || r.Snapshots.Periods != nil {
		return 1, rows
	}
	byLabel := map[string][]int{} // a label comes twice where clocks go back
	for _, row := range rows {
		name := label(g.Cell(row, 0))
		byLabel[name] = append(byLabel[name], row)
	}
	for t, name := range labels {
		if len(byLabel[name]) == 0 {
			r.fail(g.Place(t+1, 0), "no row is labelled as the snapshot %s; label the rows as the snapshots are, or number them from 0", name)
			return 0, nil
		}
		rows[t], byLabel[name] = byLabel[name][0], byLabel[name][1:]
	}
	return 1, rows
}
