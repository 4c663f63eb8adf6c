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
	j := joiner{d, step, max(0, d.Value(DiscountRate, d.sets[Region][0]))}
	for _, p := range parameters {
		for key, values := range d.tables[p].rows {
			switch {
			case p == MaxNewCapacity || p == MinNewCapacity:
				d.tables[p].rows[key] = j.builds(values, j.life(key), p.upper)
			case p == CapitalCost && j.life(key) < float64(step):
				d.tables[p].rows[key] = j.renewals(values, int(j.life(key)))
			case p.yearly():
				d.tables[p].rows[key] = j.means(p, values)
			}
		}
	}
	j.makeRoomForBuilds()
	return nil
}

type joiner struct {
	*Data
	step int
	rate float64
}

func (j joiner) life(key Key) float64 { return max(1, math.Ceil(j.Value(Life, key[0], key[1]))) }

func (j joiner) means(p *Parameter, values model.Series) model.Series {
	var means model.Series
	for run := range slices.Chunk(values, j.step) {
		none := slices.IndexFunc(run, func(v float64) bool { return p.upper && (v == NoLimit || v == 0 && p.usual == 0) })
		switch {
		case none >= 0:
			means = append(means, run[none])
		case p == CapitalCost || p == StorageCapitalCost || p == TradeCapitalCost || p == UnitSize:
			// The step from one mean capacity to the next is built around the turn of the periods.
			means = append(means, run[0])
		default:
			means = append(means, mean(run, j.rate))
		}
	}
	return means
}

// renewals returns the capital cost of what lasts less than a period. A period builds all of
// that at its start, where the yearly model renews it, and pays, as time goes on.
func (j joiner) renewals(costs model.Series, life int) model.Series {
	meanDiscount := func(years int) float64 {
		return model.Discounting{Periods: []model.Period{{Years: years}}, Rate: j.rate}.Yearly(0) / float64(years)
	}
	var renewed model.Series
	for run := range slices.Chunk(costs, j.step) {
		renewed = append(renewed, mean(run, j.rate)*meanDiscount(len(run))/meanDiscount(min(life, len(run))))
	}
	return renewed
}

// standing returns the share of what is built in a period that counts in it or in a later one.
func (j joiner) standing(built, period int, life float64) float64 {
	left := float64(j.Periods[built].Start-j.Periods[period].Start) + life
	return min(1, max(0, left/float64(j.Periods[period].Years)))
}

// builds restates a limit on what is built, still as so much a year. A period builds at its start,
// so a plant of its third year is partly its own and partly the next one's: as much of each as
// gives the plant's mean capacity in both.
func (j joiner) builds(yearly model.Series, life float64, upper bool) model.Series {
	builds := make(model.Series, len(j.Periods))
	for year, amount := range yearly {
		if amount = max(amount, 0); upper && yearly[year] == NoLimit {
			amount = math.Inf(1)
		}
		own, share := year/j.step, 0.0
		for p := own; p < min(own+2, len(builds)); p++ {
			stands := make(model.Series, j.Periods[p].Years)
			for i := range stands {
				if age := float64(p*j.step + i - year); age >= 0 && age < life {
					stands[i] = 1
				}
			}
			if share = (mean(stands, j.rate) - share*j.standing(own, p, life)) / j.standing(p, p, life); share > 1e-12 {
				builds[p] += share * amount / float64(j.Periods[p].Years)
			}
		}
	}
	for p := range builds {
		if math.IsInf(builds[p], 1) {
			builds[p] = NoLimit
		}
	}
	return builds
}

// makeRoomForBuilds raises a limit on capacity to what must stand, which the means can miss when a plant closes.
func (j joiner) makeRoomForBuilds() {
	for key, builds := range j.tables[MinNewCapacity].rows {
		limit := j.tables[MaxCapacity].rows[key]
		for p, stands := range j.Series(ResidualCapacity, key[0], key[1])[:len(limit)] {
			for q := range p + 1 {
				stands += j.standing(q, p, j.life(key)) * builds[q] * float64(j.Periods[q].Years)
			}
			if limit[p] != NoLimit {
				limit[p] = max(limit[p], stands*(1+1e-9))
			}
		}
	}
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
