// Package synthetic writes seeded scenarios of any size, for tests and benchmarks.
// They describe no real place.
//
// Each region has fuel supplies, a dozen kinds of power plant, eight energy services that four
// fuels compete for, a falling CO2 cap and a peak reserve. Demand may go unserved at a price,
// so every scenario has an optimum.
package synthetic

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"strings"

	"intertie/internal/lists"
)

// Shape says what to generate. The same shape always gives the same scenario.
type Shape struct {
	Regions, Periods int
	// Slices is rounded up to a multiple of three: the seasons, each cut into equal hours.
	Slices int
	// Pool joins the regions by one power pool, not by a network of lines.
	Pool bool
	Seed uint64
}

// Name returns a name such as lines-12x9x12-seed1.
func (s Shape) Name() string {
	kind := "lines"
	if s.Pool {
		kind = "pool"
	}
	return fmt.Sprintf("%s-%dx%dx%d-seed%d", kind, s.Regions, s.Periods, s.Slices, s.Seed)
}

const (
	firstYear   = 2025
	periodYears = 5
	// Trends run from firstYear to lastYear, however many periods there are.
	lastYear = 2065
	// terawattHours is what one gigawatt gives in a year.
	terawattHours = 8.76
)

// YAML returns the scenario file.
func (s Shape) YAML() []byte {
	w := &writer{Shape: s, slices: timeSlices(s.Slices)}
	w.header()
	w.stream(0)
	w.templates()
	w.line("regions:")
	for r := range s.Regions {
		w.stream(2 + r)
		w.region(r)
	}
	w.stream(1)
	if s.Pool {
		w.pool()
	} else if s.Regions > 1 {
		w.trades()
	}
	return w.text.Bytes()
}

type writer struct {
	Shape
	text   bytes.Buffer
	random *rand.Rand
	slices []slice
}

// stream gives each part its own random numbers, so that adding regions leaves the first ones as they were.
func (w *writer) stream(part int) { w.random = rand.New(rand.NewPCG(w.Seed, uint64(part))) }

func (w *writer) line(format string, values ...any) { fmt.Fprintf(&w.text, format+"\n", values...) }

func (w *writer) between(low, high float64) float64 { return low + (high-low)*w.random.Float64() }

// trend is a year table from value to value × factor.
func trend(value, factor float64) string {
	return fmt.Sprintf("{%d: %.4f, %d: %.4f}", firstYear, value, lastYear, value*factor)
}

type slice struct {
	name   string
	season int     // 0 for winter, 1 for spring and autumn, 2 for summer
	hour   float64 // the share of the day that has passed at its middle
}

func timeSlices(count int) (slices []slice) {
	hours := max((count+2)/3, 1)
	for season, name := range []string{"winter", "mid", "summer"} {
		for h := range hours {
			hour := (float64(h) + 0.5) / float64(hours)
			if hours == 2 {
				hour = float64(h) / 2 // midnight and noon
			}
			slices = append(slices, slice{fmt.Sprintf("%s_h%d", name, h), season, hour})
		}
	}
	return slices
}

// bySlice is a table with a value for every slice.
func (w *writer) bySlice(value func(slice) float64) string {
	entries := lists.Map(w.slices, func(s slice) string { return fmt.Sprintf("%s: %.12g", s.name, value(s)) })
	return "{" + strings.Join(entries, ", ") + "}"
}

func (w *writer) header() {
	starts := lists.Make(w.Periods, func(p int) string { return fmt.Sprint(firstYear + p*periodYears) })
	w.line("# Synthetic data for tests and benchmarks. It describes no real place.")
	w.line("format: 1\nname: %s", w.Name())
	w.line("units: {energy: TWh, capacity: GW, money: M$, emissions: Mt}\ncapacity_to_activity: %g", terawattHours)
	w.line("periods: {starts: [%s], end: %d}", strings.Join(starts, ", "), firstYear+w.Periods*periodYears-1)
	w.line("discount_rate: 0.05\nslices: %s", w.bySlice(func(slice) float64 { return 1 / float64(len(w.slices)) }))
	w.line("commodities:\n  electricity: {}")
	for _, f := range fuels {
		w.line("  %s: {balance: annual}", f.name)
	}
	for s := range services {
		w.line("  service_%d: {balance: annual}", s)
	}
}
