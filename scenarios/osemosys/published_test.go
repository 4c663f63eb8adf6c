package osemosys_test

import (
	"encoding/json"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"intertie/internal/shared"
	"intertie/model/lp"
	"intertie/scenarios/osemosys"
	"intertie/solve"
)

func publishedOptima(t *testing.T) map[string]float64 {
	t.Helper()
	text, err := os.ReadFile(shared.Path(t, "osemosys", "expected.json"))
	var optima map[string]float64
	if err == nil {
		err = json.Unmarshal(text, &optima)
	}
	if err != nil || len(optima) == 0 {
		t.Fatalf("no optima: %v", err)
	}
	return optima
}

func skipUnlessSlow(t *testing.T) {
	t.Helper()
	if os.Getenv("INTERTIE_SLOW") == "" {
		t.Skip("set INTERTIE_SLOW=1 to solve this model")
	}
}

func TestPublishedModelsHaveTheirOptima(t *testing.T) {
	for name, want := range publishedOptima(t) {
		t.Run(name, func(t *testing.T) {
			m := importFile(t, shared.Path(t, "osemosys", name), osemosys.Options{})
			m.scenario(t, "")
			if folder, _, _ := strings.Cut(name, "/"); slices.Contains([]string{"osembe", "relac", "ostram", "sweden"}, folder) {
				skipUnlessSlow(t)
			}
			wantCost(t, m.cost(t), want)
		})
	}
}

func TestPublishedModelsSplitByCountry(t *testing.T) {
	optima := publishedOptima(t)
	for _, c := range []struct {
		file, closedFile, countries string
		links                       int
		// closedCase says that the import closes the links in a case, as closedFile does. Otherwise autarky does.
		closedCase bool
	}{
		{"osembe/nordic4_2030.txt", "osembe/nordic4_2030_autarky2021.txt", "DK FI NO SE", 5, true},
		{"relac/centam6_2030.txt", "relac/centam6_2030_autarky.txt", "CRI GTM HND NIC PAN SLV", 6, false},
	} {
		t.Run(c.file, func(t *testing.T) {
			options := osemosys.Options{Split: strings.Fields(c.countries)}
			m := importFile(t, shared.Path(t, "osemosys", c.file), options)
			s := m.scenario(t, "")
			if len(s.Regions) != len(options.Split) || len(s.Trades) != c.links {
				t.Fatalf("%d regions and %d trades", len(s.Regions), len(s.Trades))
			}
			if closes := strings.Count(m.text(t), ": {max_activity: {2021: 0}}") == c.links; closes != c.closedCase {
				t.Errorf("a case that closes the links from 2021: %v", closes)
			}
			if says := strings.Contains(m.text(t), "are closed from 2021"); says != c.closedCase {
				t.Errorf("a description that gives the year: %v", says)
			}
			skipUnlessSlow(t)
			sharing := solve.Sharing{SkipCoalitions: true}
			if c.closedCase {
				sharing.Baseline, sharing.Case = "closed", m.scenario(t, "closed")
			}
			result, dividends, err := solve.Dividends(t.Context(), s, solve.Options{}, sharing)
			if err != nil || dividends.TotalGain == nil || len(result.Plan.Flows) == 0 {
				t.Fatalf("no flows or no gain: %v", err)
			}
			wantCost(t, *result.TotalCost, optima[c.file])
			if want := optima[c.closedFile] - optima[c.file]; math.Abs(*dividends.TotalGain-want) > 0.005 {
				t.Errorf("the gain is %v, want %v", *dividends.TotalGain, want)
			}
			alone, err := solve.Scenario(t.Context(), s, solve.Options{NoFinish: true, MaxIterations: 150})
			if err != nil || alone.Status != lp.Optimal {
				t.Fatalf("150 bundle iterations do not prove the gap: %v", err)
			}
			wantCost(t, *alone.TotalCost, optima[c.file])
			wantCost(t, importFile(t, shared.Path(t, "osemosys", c.closedFile), options).cost(t), optima[c.closedFile])
		})
	}
}
