package dataset

import (
	"fmt"
	"math"
	"slices"

	"intertie/model"
)

// Coarsen joins the years into periods of so many, of which the last may be shorter. A value
// becomes the mean over its period, weighted as costs are discounted, so that a plan that is
// the same mean of the yearly plans comes close to their cost. What is built is treated apart.
func (d *Data) Coarsen(step int) error {
	years := d.Periods
	if d.HasGaps() {
		return fmt.Errorf("the set YEAR already has steps, so its years cannot be joined into periods of %d", step)
	}
	d.Periods = nil
	for run := range slices.Chunk(years, step) {
		d.Periods = append(d.Periods, model.Period{Start: run[0].Start, Years: len(run)})
	}
	rate := max(0, d.Value(DiscountRate, d.sets[Region][0]))
	for _, p := range parameters {
		if t := d.tables[p]; p.yearly() {
			for key, values := range t.rows {
				t.rows[key] = d.coarsened(p, key, values, step, rate)
			}
		}
	}
	return nil
}

// coarsened returns the means. Those of limits on what is built are still per year.
func (d *Data) coarsened(p *Parameter, key Key, values model.Series, step int, rate float64) model.Series {
	var means model.Series
	for run := range slices.Chunk(values, step) {
		none := slices.IndexFunc(run, func(v float64) bool { return p.upper && (v == NoLimit || v == 0 && p.usual == 0) })
		switch {
		case none >= 0:
			means = append(means, run[none])
		case p == CapitalCost || p == StorageCapitalCost || p == TradeCapitalCost || p == UnitSize:
			// The step from one mean capacity to the next is built around the turn of the periods.
			means = append(means, run[0])
		case p == MaxNewCapacity || p == MinNewCapacity || p == MaxNewTradeCapacity:
			means = append(means, mean(run, 0))
		default:
			means = append(means, mean(run, rate))
		}
	}
	return means
}

// mean weighs each year by its discount factor, and gives a constant back exactly.
func mean(run model.Series, rate float64) float64 {
	sum, weights := 0.0, 0.0
	for year, value := range run {
		weight := math.Pow(1+rate, -float64(year))
		sum, weights = sum+weight*(value-run[0]), weights+weight
	}
	return run[0] + sum/weights
}

// HasGaps reports whether some years between the first and the last count for nothing.
func (d *Data) HasGaps() bool {
	for i, period := range d.Periods[1:] {
		if before := d.Periods[i]; period.Start != before.Start+before.Years {
			return true
		}
	}
	return false
}
