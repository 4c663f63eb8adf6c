package synthetic

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
)

// Weather is the shape of an hourly scenario with equally likely weather years. Two regions
// can build wind, gas, a battery and the line between them.
type Weather struct {
	Years, Days int
	Seed        uint64
}

// YAML returns the scenario file.
func (s Weather) YAML() []byte {
	w := &writer{random: rand.New(rand.NewPCG(s.Seed, 0))}
	hourly := func(value func(hour int) string) string {
		values := make([]string, 24*s.Days)
		for h := range values {
			values[h] = fmt.Sprintf("h%d: %s", h, value(h))
		}
		return "{" + strings.Join(values, ", ") + "}"
	}
	w.line("format: 1\nperiods: {starts: [2030], end: 2030}\ncommodities: [power]\ncapacity_to_activity: 8760\nchronological: true")
	w.line("slices: %s", hourly(func(int) string { return fmt.Sprintf("{share: %v, hours: 1}", 1/float64(24*s.Days)) }))
	w.line("trades: {line: {between: [A, B], commodity: power, efficiency: 0.97, invest_cost: 20000, life: 1}}\nregions:")
	for _, region := range []string{"A", "B"} {
		w.line("  %s:\n    demand: {power: {load: 100, shortage_cost: 3000}}\n    technologies:", region)
		w.line("      wind: {outputs: {power: 1}, invest_cost: %.0f, life: 1}", w.between(1e5, 1.5e5))
		w.line("      gas: {outputs: {power: 1}, variable_cost: %.1f, invest_cost: 60000, life: 1}", w.between(90, 150))
		w.line("    storages: {battery: {commodity: power, cycle: year, hours: 4, charge_efficiency: 0.9, power: {invest_cost: 30000, life: 1}}}")
	}
	w.line("weather_years:")
	for year := range s.Years {
		w.line("  year%d:\n    regions:", year+1)
		for _, region := range []string{"A", "B"} {
			wind := 0.4
			w.line("      %s:\n        technologies: {wind: {capacity_factor: %s}}", region, hourly(func(int) string {
				wind = min(max(0.95*wind+w.between(-0.1, 0.14), 0), 1)
				return fmt.Sprintf("%.3f", wind)
			}))
			w.line("        demand: {power: {load: %s}}", hourly(func(h int) string {
				return fmt.Sprintf("%.1f", w.between(90, 110)-25*math.Cos(2*math.Pi*float64(h)/24))
			}))
		}
	}
	return w.text.Bytes()
}
