package solve_test

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"intertie/model"
)

// size returns a storage's energy capacity, as the scenario defines it.
func (a *audit) size(region string, st model.Storage, p int) float64 {
	year := a.s.Periods[p].Start
	switch {
	case len(st.Hours) > 0:
		return st.Hours.At(p) / 8760 * a.k(0) * a.get("capacity", region, st.Name, year) / st.DischargeEfficiency.Or(p, 1)
	case st.Energy.Given():
		return a.get("size", region, st.Name, year)
	}
	return math.Inf(1)
}

// sustained returns the yearly rate that a storage may count for in a peak row.
func (a *audit) sustained(region string, st model.Storage, peak model.Peak, p, s int) float64 {
	byPower := st.PeakContribution.Or(p, st.DischargeFactor.Or(p, s, 1)) * a.k(0) * a.get("capacity", region, st.Name, a.s.Periods[p].Start)
	usable := a.size(region, st, p) * (st.MaxLevel.Or(p, s, 1) - st.MinLevelBySlice.Else(st.MinLevel).Or(p, s, 0))
	return min(byPower, usable*st.DischargeEfficiencyBySlice.Else(st.DischargeEfficiency).Or(p, s, 1)*8760/peak.Duration.Or(p, 1))
}

func (a *audit) storage(region model.Region, st model.Storage) {
	if st.Commodity == "" {
		return
	}
	byOthers := slices.ContainsFunc(region.Technologies, func(t model.Technology) bool {
		return slices.ContainsFunc(t.Modes, func(m model.Mode) bool { return len(m.Charges)+len(m.Discharges) > 0 })
	})
	for p, period := range a.s.Periods {
		for s, slice := range a.s.Slices {
			if !st.Power.Given() {
				break
			}
			full := a.k(0) * slice.Share.At(p) * a.get("capacity", region.Name, st.Name, period.Start)
			in, out := a.storageFlows(region.Name, st, p, s)
			a.atMost("charging "+st.Name, in, st.ChargeFactor.Or(p, s, 1)*full)
			a.atMost("discharging "+st.Name, out, st.DischargeFactor.Or(p, s, 1)*full)
			if len(st.ChargeFactor)+len(st.DischargeFactor) == 0 {
				a.atMost("power of "+st.Name, in+out, full)
			}
		}
	}
	if a.s.Stepped() && !byOthers {
		a.steps(region.Name, st)
	}
}

func (a *audit) storageFlows(region string, st model.Storage, p, s int) (in, out float64) {
	at := []any{region, st.Name, st.Commodity, a.s.Periods[p].Start, a.s.Slices[s].Name}
	return a.get(append([]any{"input"}, at...)...), a.get(append([]any{"output"}, at...)...)
}

// occurrence is one step of the year.
type occurrence struct {
	day, slice int
	hours      float64
}

// year lists every step of a period's year in order.
func (a *audit) year(p int) (steps []occurrence) {
	if a.s.Chronological {
		for s, slice := range a.s.Slices {
			steps = append(steps, occurrence{0, s, slice.Hours.Or(p, 8760*slice.Share.At(p))})
		}
	}
	for d, name := range a.s.Sequence {
		for _, season := range a.s.Seasons {
			for _, day := range season.DayTypes {
				if cmp.Or(day.Name, season.Name) != name {
					continue
				}
				first, total := len(steps), 0.0
				for _, own := range day.Slices {
					s := slices.IndexFunc(a.s.Slices, func(slice model.Slice) bool { return slice.Name == own })
					steps, total = append(steps, occurrence{day: d + 1, slice: s}), total+a.s.Slices[s].Share.At(p)
				}
				for i := first; i < len(steps); i++ {
					slice := a.s.Slices[steps[i].slice]
					steps[i].hours = slice.Hours.Or(p, 24*slice.Share.At(p)/total)
				}
			}
		}
	}
	return steps
}

// steps checks the reported levels step by step, and then runs a store that is carried over through all later years.
func (a *audit) steps(region string, st model.Storage) {
	cycle, level := a.s.CycleOf(&st), st.InitialLevel
	for p, period := range a.s.Periods {
		year, size := a.year(p), a.size(region, st, p)
		reported := func(i int) float64 {
			return a.get("level", region, st.Name, period.Start, year[i].day, a.s.Slices[year[i].slice].Name)
		}
		kept := func(step occurrence) float64 { return math.Pow(1-st.SelfDischarge.Or(p, step.slice, 0), step.hours) }
		within := func(step occurrence, level float64) {
			if size < math.Inf(1) {
				a.atMost("min_level of "+st.Name, st.MinLevelBySlice.Else(st.MinLevel).Or(p, step.slice, 0)*size, level)
				a.atMost("max_level of "+st.Name, level, st.MaxLevel.Or(p, step.slice, 1)*size)
			} else {
				a.atMost("level of "+st.Name, 0, level)
			}
		}
		switch cycle {
		case model.YearlyCycle:
			level = reported(len(year) - 1)
		case model.RestartCycle:
			level = st.InitialLevel
		}
		gains, midnight := make([]float64, len(year)), 0
		for i, step := range year {
			if cycle == model.DailyCycle && i == midnight {
				midnight = endOfDay(year, i)
				level = reported(midnight - 1)
			}
			gains[i] = reported(i) - kept(step)*level
			a.gain(region, st, p, step, gains[i], max(level, reported(i)))
			level = reported(i)
			within(step, level)
		}
		for _, fixed := range st.FixedLevels {
			a.equal("fixed level", a.get("level", region, st.Name, period.Start, 0, fixed.Name), fixed.Value.At(p), 0)
		}
		for later := 1; cycle == model.NoCycle && later < period.Years; later++ {
			for i, step := range year {
				level = kept(step)*level + gains[i]
				within(step, level)
			}
		}
		if st.FinalLevel > 0 && (cycle == model.RestartCycle || p == len(a.s.Periods)-1) {
			a.atMost("final_level", st.FinalLevel, level)
		}
	}
}

// endOfDay returns the step after the next midnight. Each typical day starts at one.
func endOfDay(year []occurrence, from int) int {
	clock := 0.0
	for i := from - 1; i >= 0 && year[i].day == year[from].day; i-- {
		clock += year[i].hours
	}
	midnight, i := 24*(math.Floor(clock/24+1e-6)+1), from
	for ; i < len(year) && year[i].day == year[from].day && clock < midnight-1e-5; i++ {
		clock += year[i].hours
	}
	return i
}

// gain checks that a step adds to the level what went in and out, less a spill of at most the inflow.
func (a *audit) gain(region string, st model.Storage, p int, step occurrence, gain, level float64) {
	s := step.slice
	once := step.hours / (8760 * a.s.Slices[s].Share.At(p))
	in, out := a.storageFlows(region, st, p, s)
	spill := once*(in*st.ChargeEfficiencyBySlice.Else(st.ChargeEfficiency).Or(p, s, 1)-out/st.DischargeEfficiencyBySlice.Else(st.DischargeEfficiency).Or(p, s, 1)) - gain
	inflow := once * a.divided(st.Inflow, st.InflowProfile, st.InflowPower, p, s)
	a.equal(fmt.Sprint("the change of ", st.Name, " in ", step), spill, min(0, max(-inflow, spill)), level)
}
