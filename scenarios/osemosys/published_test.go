package osemosys_test

import (
	"encoding/json"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"intertie/internal/shared"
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
		// closing is the key that closes a link as closedFile does.
		closing string
	}{
		{"osembe/nordic4_2030.txt", "osembe/nordic4_2030_autarky2021.txt", "DK FI NO SE", 5, "max_activity: {2021: 0}"},
		{"relac/centam6_2030.txt", "relac/centam6_2030_autarky.txt", "CRI GTM HND NIC PAN SLV", 6, "max_activity: 0"},
	} {
		t.Run(c.file, func(t *testing.T) {
			options := osemosys.Options{Split: strings.Fields(c.countries)}
			m := importFile(t, shared.Path(t, "osemosys", c.file), options)
			s := m.scenario(t, "")
			if len(s.Regions) != len(options.Split) || len(s.Trades) != c.links {
				t.Fatalf("%d regions and %d trades", len(s.Regions), len(s.Trades))
			}
			skipUnlessSlow(t)
			text := m.text(t) + "cases:\n  closed:\n    trades:\n"
			for _, trade := range s.Trades {
				text += "      " + trade.Name + ": {" + c.closing + "}\n"
			}
			writeFile(t, m.path, text)
			sharing := solve.Sharing{Baseline: "closed", Case: m.scenario(t, "closed"), SkipCoalitions: true}
			result, dividends, err := solve.Dividends(t.Context(), s, solve.Options{}, sharing)
			if err != nil || dividends.TotalGain == nil || len(result.Plan.Flows) == 0 {
				t.Fatalf("no flows or no gain: %v", err)
			}
			wantCost(t, *result.TotalCost, optima[c.file])
			if want := optima[c.closedFile] - optima[c.file]; math.Abs(*dividends.TotalGain-want) > 0.005 {
				t.Errorf("the gain is %v, want %v", *dividends.TotalGain, want)
			}
			wantCost(t, importFile(t, shared.Path(t, "osemosys", c.closedFile), options).cost(t), optima[c.closedFile])
		})
	}
}
