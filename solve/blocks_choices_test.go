package solve

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"strings"
	"testing"

	"intertie/internal/shared"
	"intertie/model/lp"
	"intertie/scenarios"
	"intertie/solve/internal/blocktest"
)

// knownLP is a reference case as an LP, with its answer from another solver.
type knownLP struct {
	Status lp.Status
	Cost   float64 `json:"total_cost"`
	blocks *lp.Blocks
}

func knownAnswers(t testing.TB, folder string) map[string]knownLP {
	t.Helper()
	data, err := os.ReadFile(shared.Cases(folder, "expected.json"))
	if err != nil {
		t.Fatal(err)
	}
	var known map[string]knownLP
	if err := json.Unmarshal(data, &known); err != nil {
		t.Fatal(err)
	}
	return known
}

func knownCase(t testing.TB, folder, name string) knownLP {
	t.Helper()
	known := knownAnswers(t, folder)[name]
	file, err := scenarios.Load(shared.Cases(folder, name))
	if err != nil {
		t.Fatal(err)
	}
	scenario, err := file.Scenario("base")
	if err != nil {
		t.Fatal(err)
	}
	if known.blocks, err = Formulate(scenario); err != nil {
		t.Fatal(err)
	}
	return known
}

// check reports a solve that misses the known answer, which is given to six decimals.
func (k knownLP) check(t testing.TB, list string) {
	t.Helper()
	if err := disagreement(k.blocks, stepsOnly(t, list), k.Status, k.Cost, 1e-6); err != nil {
		t.Errorf("%q: %v", list, err)
	}
}

func TestEveryChoiceAndPairOnSmallCases(t *testing.T) {
	lists := append(sensiblePairs(t), choices...)
	for name := range knownAnswers(t, "small") {
		t.Run(name, func(t *testing.T) {
			known := knownCase(t, "small", name)
			for _, list := range lists {
				known.check(t, list)
			}
		})
	}
}

func TestEveryChoiceOnThreePeriods(t *testing.T) {
	known := knownCase(t, "synthetic", "peak-2x3x6.yaml")
	for _, list := range append([]string{"exchange=merged merge-into=R2"}, choices...) {
		known.check(t, list)
	}
}

func TestEveryChoiceOnCornerCases(t *testing.T) {
	if os.Getenv("INTERTIE_SLOW") == "" {
		t.Skip("set INTERTIE_SLOW=1")
	}
	for name := range knownAnswers(t, "corners") {
		t.Run(name, func(t *testing.T) {
			known := knownCase(t, "corners", name)
			for _, list := range choices {
				known.check(t, list)
			}
		})
	}
}

// course describes what a solve did, without its times.
func course(a *Answer) string {
	var text strings.Builder
	for _, phase := range a.Phases {
		fmt.Fprintln(&text, phase.Iterations, phase.Pivots)
	}
	for _, step := range a.Steps {
		for _, figure := range []*float64{step.Cost, step.Bound} {
			if figure != nil {
				fmt.Fprintln(&text, step.Iteration, *figure)
			}
		}
	}
	return text.String()
}

func TestEveryChoiceChangesTheCourse(t *testing.T) {
	problems := []*lp.Blocks{knownCase(t, "synthetic", "peak-2x3x6.yaml").blocks}
	for seed := range uint64(100) { // these have infeasible points
		problems = append(problems, blocktest.Random(seed))
	}
	problems = append(problems, knownCase(t, "synthetic", "peak-2x9x6.yaml").blocks) // and this has idle cuts
next:
	for _, list := range append([]string{"exchange=merged merge-into=R2", "exchange=equal exchange=loose"}, choices...) {
		without := list[:max(strings.LastIndex(list, " "), 0)]
		if without == "" && list != "no-kinks=true" { // which any choice implies
			without = "no-kinks=true"
		}
		for _, blocks := range problems {
			if course(mustSolveBlocks(t, blocks, stepsOnly(t, list))) != course(mustSolveBlocks(t, blocks, stepsOnly(t, without))) {
				continue next
			}
		}
		t.Errorf("%q does the same as %q", list, without)
	}
}

func TestDefaultsProveTheGapInFewIterations(t *testing.T) {
	for name, limit := range map[string]int{"peak-2x9x6.yaml": 250, "peak-4x9x6.yaml": 300, "energy-4x9x6.yaml": 300, "pool-4x9x6.yaml": 300} {
		t.Run(name, func(t *testing.T) {
			known := knownCase(t, "synthetic", name)
			known.check(t, "max-iterations=25")
			known.check(t, fmt.Sprint("no-kinks=true max-iterations=", limit))
		})
	}
}

func TestDefaultsAreFreeOfUnits(t *testing.T) {
	known := knownCase(t, "synthetic", "peak-2x5x6.yaml")
	usual := float64(mustSolveBlocks(t, known.blocks, stepsOnly(t, "")).Iterations)
	for _, units := range [][2]float64{{1e9, 1e6}, {1e-3, 1e6}, {1e6, 1e-3}} {
		got := mustSolveBlocks(t, blocktest.InUnits(known.blocks, units[0], units[1]), stepsOnly(t, ""))
		// Rounding breaks ties another way, so the counts are near but not equal.
		if got.Status != lp.Optimal || math.Abs(got.Objective/units[1]/known.Cost-1) > 1e-6 || float64(got.Iterations) > 1.3*usual {
			t.Errorf("in units %v: %s at %v after %d iterations, against %v", units, got.Status, got.Objective, got.Iterations, usual)
		}
	}
}

func TestPGP2ByBundleStepsAlone(t *testing.T) {
	file, err := lp.ReadMPSFile(shared.Path(t, "blocks", "pgp2.mps.gz"))
	if err != nil {
		t.Fatal(err)
	}
	blocks, err := lp.ReadDecFile(shared.Path(t, "blocks", "pgp2.dec"), file.Problem)
	if err != nil {
		t.Fatal(err)
	}
	got := mustSolveBlocks(t, blocks, stepsOnly(t, ""))
	if got.Status != lp.Optimal || math.Abs(got.Objective/447.324379-1) > 1e-6 || got.Basis != nil {
		t.Errorf("%s at %v, by the phases %+v", got.Status, got.Objective, got.Phases)
	}
}
