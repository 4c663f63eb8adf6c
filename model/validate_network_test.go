package model_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"intertie/scenarios"
)

// sound is a scenario without mistakes or warnings. Each case below is laid over it.
const sound = `
format: 1
periods: {starts: [2030], end: 2030}
slices: {day: 0.5, night: 0.5}
seasons: {all: [day, night]}
commodities: {power: {}}
regions:
  A:
    demand: {power: {annual: 10}}
    technologies: {gas: {outputs: {power: 1}, variable_cost: 50}}
    storages: {tank: {commodity: power, energy: {residual_capacity: 1}}}
  B: {demand: {power: 1}}
trades:
  tie: {between: [A, B], commodity: power}
`

func issuesOf(t *testing.T, over string) scenarios.Issues {
	t.Helper()
	dir := t.TempDir()
	for name, text := range map[string]string{"sound.yaml": sound, "s.yaml": "format: 1\ninclude: sound.yaml\n" + over} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	file, err := scenarios.Load(filepath.Join(dir, "s.yaml"))
	if err == nil {
		return file.Warnings
	}
	var issues scenarios.Issues
	if !errors.As(err, &issues) {
		t.Fatal(err)
	}
	return issues
}

func TestEachMistakeInTimeStorageAndTradeIsNamedOnce(t *testing.T) {
	tank := func(keys string) string { return "regions: {A: {storages: {tank: {" + keys + "}}}}\n" }
	tie := func(keys string) string { return "trades: {tie: {" + keys + "}}\n" }
	const steps, days = "chronological: true\n", "seasons: {all: null, bright: [day], dark: [night]}\n"
	week := "seasons: null\nslices:\n  day: null\n  night: null\n"
	for hour := range 168 {
		week += fmt.Sprintf("  h%d: %.17g\n", hour, 1.0/168)
	}
	for over, want := range map[string]string{
		"":                                   "",
		week + steps:                         "",
		week:                                 "warning: 168 slices are squeezed into one day",
		"regions: {B: {discount_rate: 12%}}": "warning: B discounts at 12 % and trades with A, which discounts at 0 %",
		"regions: {B: {discount_rate: 0}}":   "",
		"regions: {C: {discount_rate: 12%}}": "",
		"caveats: [a guess]":                 "warning: a guess",
		steps + "slices: {day: 0.001, night: 0.001}":                  "warning: the steps stand for 17.52 hours",
		steps + "slices: {day: {hours: 1}, night: {hours: 2}}":        `warning: step "day" weighs 2 times as much as "night"`,
		days + "sequence: [bright, dark, dark]":                       `warning: step "day" weighs 2 times`,
		days + "sequence: [bright]":                                   `"dark" never occurs`,
		days + "sequence: [bright, dark, drak]":                       `there is no typical day "drak"`,
		days + steps + "sequence: [bright, dark]":                     "have their order already",
		"periods: {lengths: [1]}":                                     "both end and lengths",
		"periods: {starts: [2030, 2035], end: null, lengths: [6, 1]}": "lasts 6 years, but the next starts in 2035",
		"commodities: {power: {surplus: none, surplus_cost: 1}}":      "contradicts surplus: none",
		"regions: {A: {demand: {power: {load: 0}}}}":                  "cannot be scaled to annual",
		"regions: {A: {demand: {power: {load: 1, profile: 0.5}}}}":    "load and profile both say",
		tank("min_level: {day: 0.6, night: 0}, max_level: 0.5"):       "0.6 is above max_level, 0.5, in day",
		tank("min_level: -1"):                                         "overdrawn only with chronological steps",
		tank("fixed_levels: {day: 1}"):                                "needs chronological steps",
		tank("holding_cost: 1"):                                       "needs chronological steps",
		tank("spill_cost: 1"):                                         "there is no inflow",
		tank("charge_factor: 0.5"):                                    "power is unlimited",
		tank("cycle: year, self_discharge: 50%"):                      "empties the store within 24 hours",
		steps + tank("cycle: restart, initial_level: 1") + "slices: {day: {hours: 12}, night: {hours: 12}}": "warning: counts 365 times in a year",
		tie("natural: true"): "a natural flow goes one way",
		tie("reactance: 0"):  "must not be 0",
		tie("reactance: 1, between: null, from: A, to: B"):         "goes both ways",
		tie("reactance: 1, invest_cost: 1, life: 1, unit_size: 1"): "cannot be combined with unit_size",
		tie("reverse: {residual_capacity: 1}"):                     "no capacity on the way there",
		"players: {North: [A], South: [A, B]}":                     `"A" already belongs to "North"`,
		"players: {A: [B]}":                                        "the name of a region that is not in it",
		"projects: {link: [tye]}":                                  `there is no trade "tye"`,
	} {
		issues := issuesOf(t, over)
		text, isWarning := strings.CutPrefix(want, "warning: ")
		if want == "" && len(issues) > 0 || want != "" && (len(issues) != 1 || issues[0].Warning != isWarning || !strings.Contains(issues[0].String(), text) || issues[0].Place.Line == 0) {
			t.Errorf("%.120s\nwant %q, got: %v", over, want, issues)
		}
	}
}
