package ledger

import (
	"slices"
	"strconv"

	"intertie/model"
)

// cohort is capacity that stands over the same years: what is built for one period, one of
// the plants, or a layer of the residual capacity.
type cohort struct {
	model.Service
	// name tells its columns from those of the others.
	name string
	// built is the period in which it comes, or the first if it is older.
	built int
	isNew bool
	size  Expr
	// closed is, by period, how much of it closes early at the start; nil if none can.
	closed []Expr
}

// cohorts returns what may be built, and what exists if its age can matter.
func (w *stockWriter) cohorts() []cohort {
	var all []cohort
	if !w.Line && (w.CanRetire || w.Vintaged || len(w.DecommissioningCost) > 0) {
		all = w.layers()
		for i, plant := range w.Plants {
			all = append(all, cohort{Service: w.PlantService(w.periods, i), size: Expr{Constant: plant.Capacity}})
		}
		for i := range all {
			all[i].name, all[i].built = "existing_"+strconv.Itoa(i+1), all[i].Starts(w.periods)
		}
	}
	if len(w.InvestCost) > 0 {
		all = slices.Grow(all, len(w.New))
	}
	for p, built := range w.New {
		if built.IsZero() {
			continue
		}
		c := cohort{Service: w.Service(w.periods, p), name: strconv.Itoa(w.periods[p].Start), built: p, isNew: true, size: built}
		if w.tooSoon(p) {
			c.From = float64(w.periods[p].Start) + w.Delay.At(p) // Its bound holds it at 0, and a diagnosis can lift that.
		}
		all = append(all, c)
	}
	return all
}

// layers divides the residual capacity: a rise brings a new layer, and a fall ends the oldest.
func (w *stockWriter) layers() []cohort {
	var ended, open []cohort
	before := 0.0
	for p, period := range w.periods {
		now, year := max(0, w.Residual.At(p)), float64(period.Start)
		if now > before {
			open = append(open, cohort{Service: model.Service{From: year, Until: Inf}, size: Expr{Constant: now - before}})
		}
		for fall := before - now; fall > 0 && len(open) > 0; {
			part := open[0]
			part.Until = year
			if left := part.size.Constant - fall; now > 0 && left > roundingSlack*before {
				part.size.Constant, open[0].size.Constant = fall, left
			} else {
				open = open[1:]
			}
			ended = append(ended, part)
			if now > 0 {
				fall -= part.size.Constant
			}
		}
		before = now
	}
	return append(ended, open...)
}

// left returns a cohort's size less what has closed by a period.
func (c *cohort) left(period int) Expr {
	if c.closed == nil {
		return c.size
	}
	left := c.size.Times(1)
	for _, closed := range c.closed[:period+1] {
		left.Add(-1, closed)
	}
	return left
}

// change returns the columns of CAP_p: what has been built and stands, less what has closed early.
func (w *stockWriter) change(cohorts []cohort, period int) Expr {
	var sum Expr
	for i := range cohorts {
		if share := cohorts[i].ShareOf(w.periods[period]); share > 0 {
			sum.Add(share, Expr{Terms: cohorts[i].left(period).Terms})
		}
	}
	return sum
}

// close lets each cohort close early if it can, and enters what closing costs, early or on time.
func (w *stockWriter) close(cohorts []cohort) {
	last := len(w.periods) - 1
	first, end := float64(w.periods[0].Start), float64(w.periods[last].Start+w.periods[last].Years)
	for i := range cohorts {
		c := &cohorts[i]
		if w.CanRetire {
			w.retire(c)
		}
		if len(w.DecommissioningCost) == 0 {
			continue
		}
		due := model.Service{From: c.Until}.Starts(w.periods)
		entry := Entry{Item: w.owner.Item, Kind: model.ClosingCost, Period: due}
		switch {
		case c.isNew:
			entry.Weight = w.Discounting.Decommissioning(c.built, w.Capacity)
		case c.Until > first && c.Until <= end:
			entry.Weight = w.Discounting.At(c.Until)
		default:
			continue
		}
		w.enter(entry, w.decommissioning(c, due), c.left(last))
	}
}

func (w *stockWriter) decommissioning(c *cohort, period int) float64 {
	if w.Vintaged {
		period = c.built
	}
	return w.DecommissioningCost.At(period)
}

// retire adds CLOSED_p for each period in which a cohort stands, after that of its building:
//
//	Σ_p CLOSED_p ≤ its size
//
// What was built in whole units closes in whole units.
func (w *stockWriter) retire(c *cohort) {
	closures := w.Record(w.as(Closed, ClosedEnergy).Of(c.name))
	c.closed = make([]Expr, len(w.periods))
	for p, period := range w.periods {
		if c.ShareOf(period) == 0 || c.isNew && p == c.built {
			continue
		}
		if size := w.UnitSize.At(c.built); c.isNew && size > 0 {
			c.closed[p] = w.wholeNumber(closures.As(UnitsClosed).At(p, Year), w.mostBuilt(c.built)/size).Times(size)
		} else {
			c.closed[p] = Var(w.Column(closures.At(p, Year)))
		}
		closures.AddExpr(p, Year, c.closed[p])
		entry := Entry{Item: w.owner.Item, Kind: model.ClosingCost, Period: p, Weight: w.Discounting.At(max(float64(period.Start), c.From))}
		w.enter(entry, w.ClosingCost.At(p)+w.decommissioning(c, p), c.closed[p])
	}
	if left := c.left(len(w.periods) - 1); len(left.Terms) > len(c.size.Terms) {
		w.AtLeast(closures.At(Horizon, Year), left, 0)
	}
}

// divide adds the cohorts up to vintages, each of which pays the fixed cost of its own period.
func (w *stockWriter) divide(cohorts []cohort) {
	for built := range w.periods {
		v := Vintage{Built: built, Standing: make([]Expr, len(w.periods))}
		for i := range cohorts {
			for p := built; cohorts[i].built == built && p < len(w.periods); p++ {
				v.Standing[p].Add(cohorts[i].ShareOf(w.periods[p]), cohorts[i].left(p))
			}
		}
		if !slices.ContainsFunc(v.Standing, func(e Expr) bool { return !e.IsZero() }) {
			continue
		}
		w.Vintages = append(w.Vintages, v)
		for p, standing := range v.Standing {
			w.payFixed(p, built, standing)
		}
	}
}
