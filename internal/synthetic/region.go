package synthetic

import (
	"math"
	"strings"
)

func (w *writer) region(r int) {
	load := w.between(40, 220) // TWh of electricity in the first year
	w.line("  R%d:", r+1)
	w.line("    demand:\n      electricity: {annual: %s, shortage_cost: 4000,", trend(load, w.between(1.1, 1.6)))
	w.line("        profile: %s}", w.profile())
	needs := make([]float64, services)
	for s := range needs {
		needs[s] = load * w.between(0.05, 0.15)
		w.line("      service_%d: {annual: %s}", s, trend(needs[s], w.between(1.05, 1.35)))
	}
	w.line("    technologies:")
	w.supplies(load)
	w.powerPlants(load / terawattHours)
	for s, need := range needs {
		for _, c := range carriers {
			w.line("      service_%d_%s: {residual_capacity: {%d: %.3f, 2040: 0}}", s, c.name, firstYear, need/terawattHours*w.between(0, 0.45))
		}
	}
	limit := load * w.between(0.35, 0.6)
	w.line("    emission_caps: {co2: {2030: %.1f, %d: %.1f}}", limit, lastYear, limit*w.between(0.15, 0.4))
	w.line("    peak: {electricity: {reserve_margin: %.2f, slices: [%s]}}", w.between(0.15, 0.45), w.peakSlices())
}

// daylight is 1 at noon and -1 at midnight, in a region the given share of a day to the east.
func daylight(s slice, east float64) float64 { return -math.Cos(2 * math.Pi * (s.hour + east)) }

func (w *writer) profile() string {
	seasons := []float64{w.between(0.9, 1.3), 0.9, w.between(0.9, 1.3)}
	east, weights, total := w.between(-0.1, 0.1), map[slice]float64{}, 0.0
	for _, s := range w.slices {
		weights[s] = seasons[s.season] * (1 + 0.18*daylight(s, east)) * w.between(0.97, 1.03)
		total += weights[s]
	}
	return w.bySlice(func(s slice) float64 { return weights[s] / total })
}

// peakSlices names the middle of the day in winter and in summer.
func (w *writer) peakSlices() string {
	hours := len(w.slices) / 3
	return strings.Join([]string{w.slices[hours/2].name, w.slices[2*hours+hours/2].name}, ", ")
}

// supplies gives each fuel a cheap source with a limit and a dear one without.
func (w *writer) supplies(load float64) {
	for _, f := range fuels {
		price, yearly := f.price*w.between(0.7, 1.3), load*w.between(0.15, 0.6)
		w.line("      %s_cheap: {outputs: {%s: 1}, variable_cost: %s, max_activity: %.1f, max_total_activity: %.1f}",
			f.name, f.name, trend(price, w.between(1.1, 1.5)), yearly, yearly*float64(w.Periods*periodYears)*w.between(0.7, 1.5))
		w.line("      %s_dear: {outputs: {%s: 1}, variable_cost: %s}", f.name, f.name, trend(1.5*price, w.between(1.05, 1.25)))
	}
}

// powerPlants sizes what exists, and what can be built, by the average load in GW.
func (w *writer) powerPlants(rate float64) {
	for _, p := range plants {
		old, end := rate*w.between(0, 0.3), 2045+5*w.random.IntN(4)
		switch {
		case p.captured > 0:
			w.line("      %s: {max_new_capacity: {%d: 0, 2040: %.2f}}", p.name, firstYear, 0.3*rate)
		case p.fuel == uranium:
			w.line("      %s: {residual_capacity: {%d: %.2f, %d: 0}, max_new_capacity: %.2f}", p.name, firstYear, old, end, rate*w.between(0, 0.1))
		default:
			w.line("      %s: {residual_capacity: {%d: %.2f, %d: 0}}", p.name, firstYear, old, end)
		}
	}
	dams := rate * 1.5 * math.Pow(w.between(0.2, 1), 3)
	w.line("      hydro: {residual_capacity: %.2f, max_capacity: %.2f, invest_cost: %.0f}", dams, dams*w.between(1.1, 1.5), w.between(3500, 5000))
	for _, site := range sites {
		wind, sun, east := w.between(0.25, 0.48), w.between(0.3, 0.5), w.between(-0.05, 0.05)
		w.line("      wind_%s: {max_capacity: %.2f, capacity_factor: %s}", site, rate*w.between(0.4, 1.4), w.bySlice(func(s slice) float64 {
			return math.Round(1000*wind*(1.25-0.25*float64(s.season))*w.between(0.8, 1.2)) / 1000
		}))
		w.line("      solar_%s: {max_capacity: %.2f, capacity_factor: %s}", site, rate*w.between(0.4, 1.4), w.bySlice(func(s slice) float64 {
			return math.Round(1000*sun*(0.6+0.35*float64(s.season))*max(daylight(s, east), 0)) / 1000
		}))
	}
}

// trades joins each region to one of the three before it, and now and then to two, which makes loops.
func (w *writer) trades() {
	w.line("trades:")
	for r := 1; r < w.Regions; r++ {
		near, lines := w.random.Perm(min(r, 3)), 1
		if w.random.IntN(5) == 0 {
			lines = min(2, len(near))
		}
		for _, back := range near[:lines] {
			from, to := r-back, r+1
			w.line("  R%d-R%d: {between: [R%d, R%d], commodity: electricity, efficiency: %.3f, cost: %.2f, residual_capacity: %.2f,",
				from, to, from, to, w.between(0.94, 0.98), w.between(0.5, 2), w.between(0.3, 2))
			w.line("    invest_cost: %.0f, fixed_cost: 8, life: 40, max_new_capacity: %.1f, contracts: {spot: {}, firm: {peak_credit: 0.95}}}",
				w.between(400, 900), w.between(1, 3))
		}
	}
}

func (w *writer) pool() {
	w.line("pools:\n  power-pool:\n    commodity: electricity\n    members:")
	for r := range w.Regions {
		w.line("      R%d: {efficiency: %.3f, export_cost: %.2f, import_cost: %.2f, export_capacity: %.1f, import_capacity: %.1f, peak_credit: 0.6, peak_charge: 1}",
			r+1, w.between(0.94, 0.98), w.between(0.3, 1), w.between(0.3, 1), w.between(2, 7), w.between(2, 7))
	}
}
