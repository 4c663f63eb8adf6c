package study_test

import (
	"context"
	"fmt"
	"math"
	"strings"
	"testing"

	"intertie/model/lp"
	"intertie/solve/study"
)

// chain is a line of regions, each dearer than the one before.
func chain(n int) string {
	regions, trades := "regions:\n", "trades:\n"
	for i := range n {
		regions += fmt.Sprintf("  R%d: {demand: {power: 100}, technologies: {gas: {outputs: {power: 1}, variable_cost: %d}}}\n", i, 10+7*i)
		if i > 0 {
			trades += fmt.Sprintf("  T%d: {between: [R%d, R%d], commodity: power, efficiency: 0.99, residual_capacity: %d}\n", i, i-1, i, 60-5*i)
		}
	}
	return "format: 1\nperiods: {starts: [2030], end: 2030}\ncommodities: {power: {}}\n" + regions + trades
}

func TestAStoppedRunKeepsItsCoalitions(t *testing.T) {
	path, dir := write(t, chain(9)+"solver: {threads: 1}\n"), t.TempDir()
	// run returns how many coalitions there were to solve, and stops after some of them.
	run := func(stopAfter int) (toSolve int, shapley map[string]float64, status lp.Status) {
		ctx, stop := context.WithCancel(t.Context())
		defer stop()
		s := must(study.Open(path, study.Options{Dir: dir, Progress: func(e study.Event) {
			if e.Warning {
				t.Error(e.Message)
			}
			if e.What == "coalitions" {
				if toSolve = e.Total; e.Done >= stopAfter {
					stop()
				}
			}
		}}))
		d := must(s.Run(ctx)).Cases[0].Dividends
		return toSolve, d.Shapley, d.Status
	}
	all, _, status := run(10)
	if status != lp.Stopped {
		t.Fatalf("the first run is %s", status)
	}
	left, resumed, status := run(math.MaxInt)
	if status != lp.Optimal || left == 0 || left > all-10 {
		t.Errorf("the second run is %s, after %d of %d coalitions", status, left, all)
	}
	dir = ""
	_, whole, _ := run(math.MaxInt)
	for region, value := range whole {
		if math.Abs(resumed[region]-value) > 1e-6 || len(whole) != 9 {
			t.Errorf("%s gets %v, and %v in one run", region, resumed[region], value)
		}
	}
}

func TestCheckNamesEachWrongSettingOnce(t *testing.T) {
	s := must(study.Open(write(t, chain(2)+"solver: {gap: wide, metod: direct}\ncases: {a: {}, b: {solver: {threads: -1}}}\n"), study.Options{}))
	if err := s.Check(); err == nil || strings.Count(err.Error(), "study.yaml:") != 3 {
		t.Errorf("got %v", err)
	}
}
