package solve_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"intertie/model"
	"intertie/model/lp"
	"intertie/solve"
)

var expectation = regexp.MustCompile(`(?m)^# expect (.*) = (\S+)\s*$`)

// TestCasesWorkedOutOnPaper checks the figures that each file's comments derive.
func TestCasesWorkedOutOnPaper(t *testing.T) {
	paths, err := filepath.Glob("testdata/paper/*.yaml")
	if err != nil || len(paths) == 0 {
		t.Fatal("no cases", err)
	}
	methods := map[string]solve.Options{"bundle": {}, "direct": {Method: "direct"}, "no-finish": {NoFinish: true, Gap: 1e-9}}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		expectations := expectation.FindAllStringSubmatch(string(text), -1)
		if err != nil || len(expectations) == 0 {
			t.Fatal(path, "expects nothing", err)
		}
		for method, options := range methods {
			t.Run(filepath.Base(path)+"/"+method, func(t *testing.T) {
				s := baseOf(t, path)
				if options.NoFinish && strings.Contains(string(text), "unit_size") {
					t.Skip("whole decisions need the finish")
				}
				result := solved(t, s, options)
				if result.Status != lp.Optimal {
					t.Fatalf("status %s: %+v", result.Status, result.Diagnosis)
				}
				auditResult(t, s, result)
				found := figures(result)
				for _, match := range expectations {
					want, err := strconv.ParseFloat(match[2], 64)
					if err != nil {
						t.Fatal(err)
					}
					// The table of flows leaves zeros out; any other figure must be there.
					got, known := found[match[1]]
					if !known && !strings.HasPrefix(match[1], "flow ") {
						t.Errorf("the result has no %q", match[1])
					}
					wantNear(t, match[1], got, want)
				}
			})
		}
	}
}

// figures names the numbers of a result as the files' comments do.
func figures(r *model.Result) map[string]float64 {
	found := map[string]float64{"cost": *r.TotalCost}
	set := func(value float64, name ...any) { found[strings.TrimSpace(fmt.Sprintln(name...))] = value }
	for _, a := range r.Accounts {
		set(a.NetCost, "net", a.Region)
	}
	for _, p := range r.Plan.Prices {
		set(p.Value, "price", p.Kind, p.Region, p.Item, p.Period, p.Slice)
	}
	for _, c := range r.Plan.Capacities {
		set(c.Total, "capacity", c.Region, c.Technology, c.Period)
	}
	for _, a := range r.Plan.Activities {
		set(a.Value, "activity", a.Region, a.Technology, a.Mode, a.Period)
	}
	for _, d := range r.Plan.Demands {
		set(d.GivenUp, "given_up", d.Region, d.Commodity, d.Period, d.Slice)
	}
	for _, f := range r.Plan.Flows {
		set(f.Received+f.Reserve, "flow", f.Trade, f.Contract, f.From, f.To, f.Period, f.Slice)
	}
	for _, l := range r.Plan.Lines {
		set(l.MarginalValue, "line value", l.Trade, l.Period)
		set(l.Use, "line use", l.Trade, l.Period)
	}
	for _, s := range r.Plan.Storage {
		set(s.Level, "storage level", s.Region, s.Storage, s.Period, s.Season)
		set(s.EnergyCapacity, "storage energy", s.Region, s.Storage, s.Period, s.Season)
	}
	for _, c := range r.Plan.Constraints {
		set(c.Value, "constraint value", c.Name, c.Period, c.Slice)
		set(c.Price, "constraint price", c.Name, c.Period, c.Slice)
	}
	if w := r.Weather; w != nil {
		if set(w.ExpectedCost, "expected cost"); w.WorstCost != nil {
			set(*w.WorstCost, "worst cost")
		}
		for _, x := range w.Worth.Outputs {
			set(x.Value, "worth", x.Region, x.Technology, x.Period)
		}
		for _, short := range w.Shortages {
			set(short.Energy, "short", short.Region, short.Commodity, short.Period)
			set(short.Hours, "hours short", short.Region, short.Commodity, short.Period)
		}
		for _, year := range w.Years {
			set(year.Cost, "year cost", year.Name)
			set(year.Weight, "year weight", year.Name)
			for _, p := range year.Plan.Prices {
				set(p.Value, "year price", year.Name, p.Kind, p.Region, p.Item, p.Period)
			}
		}
	}
	return found
}

// The fixed cost is 16 years × 60,000 × 2.5e-6, and the rest is below 1e-7.
func TestAPlanIsKeptWhenRoundingSpoilsItsBound(t *testing.T) {
	s := baseOf(t, "testdata/costs-far-apart.yaml")
	for _, noFinish := range []bool{false, true} {
		result := solved(t, s, solve.Options{NoFinish: noFinish})
		if proved := result.Gap != nil && *result.Gap <= 1e-6; proved != (result.Status == lp.Optimal) || !proved && !noFinish {
			t.Errorf("with NoFinish %t it is %s, and proved is %t", noFinish, result.Status, proved)
		}
		wantNear(t, "total cost", *result.TotalCost, 2.4)
		auditResult(t, s, result)
	}
}

func TestALeastCostOfZeroIsProvedWithoutTheFinish(t *testing.T) {
	for _, method := range []string{"bundle", "benders"} {
		result := solved(t, baseOf(t, "testdata/free-in-the-end.yaml"), solve.Options{Method: method, NoFinish: true})
		if result.Status != lp.Optimal {
			t.Errorf("by %s it is %s", method, result.Status)
		}
		wantNear(t, "total cost", *result.TotalCost, 0)
	}
}
