package solve

import (
	"math"
	"strings"
	"testing"
	"time"
)

func TestSetReadsEachKind(t *testing.T) {
	var o Options
	for name, value := range map[string]string{"no_finish": "true", "time-limit": "1.5", "gap": "1e-3", "threads": "3", "norm": "l1"} {
		if err := o.Set(name, value); err != nil {
			t.Fatal(err)
		}
	}
	if !o.NoFinish || o.TimeLimit != 1500*time.Millisecond || o.Gap != 1e-3 || o.Threads != 3 || o.Norm != "l1" {
		t.Errorf("got %+v", o)
	}
}

func TestSetRefusesBadValues(t *testing.T) {
	for pair, want := range map[string]string{
		"nrom=l1":        `no solver setting "nrom"; did you mean "norm"?`,
		"norm=l3":        "one of linf, l1, l2, level",
		"norm=":          "one of linf, l1, l2, level",
		"gap=0":          "above 0 and at most 1",
		"gap=NaN":        "above 0 and at most 1",
		"radius=Inf":     "above 0",
		"step=1.5":       "at most 1",
		"theta=1":        "above 1",
		"threads=-1":     "whole number",
		"inertia=2.5":    "whole number",
		"time-limit=1m5": "a time such as",
		"time-limit=-3s": "a time such as",
		"nested=maybe":   "true or false",
	} {
		name, value, _ := strings.Cut(pair, "=")
		var o Options
		if err := o.Set(name, value); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", pair, err, want)
		}
		if err := o.Validate(); err != nil {
			t.Errorf("%s changed the options: %v", pair, err)
		}
	}
	if (Options{Radius: math.NaN()}).Validate() == nil || (Options{Cuts: "some"}).Validate() == nil {
		t.Error("a bad value set directly passed")
	}
}

func TestPairsThatMakeNoSenseAreRefused(t *testing.T) {
	for list, want := range map[string]string{
		"method=direct":                  "no-finish true makes no sense with method direct",
		"method=benders norm=l1":         "it needs method bundle",
		"method=benders radius=2":        "it needs method bundle",
		"radius-rule=fixed max-radius=2": "it needs radius-rule ratio or inertia",
		"theta=2":                        "it needs radius-rule inertia",
		"selection-interval=3":           "it needs cuts selection",
		"cuts=selection bundle-size=5":   "it needs cuts aggregation",
		"penalty=5":                      "it needs infeasible penalty",
		"exchange=loose merge-into=A":    "it needs exchange merged",
		"nested=true exchange=equal":     "it needs exchange master",
		"nested=true infeasible=penalty": "it needs infeasible cuts or sigma",
		"min-radius=2 max-radius=1":      "is above max-radius",
		"radius=3 max-radius=1":          "is not between",
	} {
		if err := stepsOnly(t, list).Validate(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", list, err, want)
		}
	}
}

// The defaults that the help shows must be the ones that apply.
func TestListedDefaultsChangeNothing(t *testing.T) {
	blocks := knownCase(t, "synthetic", "peak-2x3x6.yaml").blocks
	for _, base := range []string{"", "radius-rule=inertia cuts=selection infeasible=penalty", "cuts=aggregation"} {
		options := stepsOnly(t, base)
		want := course(mustSolveBlocks(t, blocks, options))
		for _, s := range settings {
			if s.Default != "" && s.text(&options) == "" {
				if err := options.Set(s.Name, s.Default); err != nil {
					t.Fatal(err)
				}
			}
		}
		if course(mustSolveBlocks(t, blocks, options)) != want {
			t.Errorf("with %q, giving the listed defaults changes the solve", base)
		}
	}
}
