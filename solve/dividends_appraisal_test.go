package solve_test

import (
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"intertie/model"
	"intertie/solve"
)

// checkAppraisals tests what must hold of every appraisal.
func checkAppraisals(t *testing.T, result *model.Result, d *model.Dividends) {
	t.Helper()
	for _, appraisal := range d.Appraisals {
		for _, a := range []*model.Assessment{appraisal.TakenOut, appraisal.PutIn} {
			if a == nil {
				continue
			}
			of := " of " + appraisal.Project
			var benefit, borne, shared, paid, net float64
			for _, share := range a.Shares {
				near(t, result, "the sum of the parties"+of, floats.Sum(share.Welfare.Gains()), share.Benefit)
				benefit, borne, shared = benefit+share.Benefit, borne+share.CostBorne, shared+share.CostShare
				if (share.Net == nil) != (a.NPV < 0) || share.Net != nil && *share.Net < 0 {
					t.Fatalf("%s is left with %v%s", share.Player, share.Net, of)
				}
				if share.Net != nil {
					paid, net = paid+*share.Payment, net+*share.Net
				}
			}
			near(t, result, "the benefit"+of, benefit, a.Benefit)
			near(t, result, "the cost borne"+of, borne, a.Cost)
			near(t, result, "the cost shared"+of, shared, a.Cost)
			near(t, result, "the sum of the payments"+of, paid, 0)
			near(t, result, "what is left"+of, net, max(0, a.NPV))
		}
		k := slices.IndexFunc(d.Lines, func(l model.LineWorth) bool { return l.Trade == appraisal.Project })
		if d.Baseline == model.Autarky && k >= 0 && len(appraisal.Trades) == 1 && appraisal.TakenOut != nil {
			near(t, result, "the net present value of "+appraisal.Project, appraisal.TakenOut.NPV, *d.Lines[k].LossIfClosed)
		}
	}
}

// C's 100 of hydro at 10 serve B alone, who needs 60, until a line to A lifts the price in both to A's 50.
// With the line, C sends 60 to B and 40 to A. The line costs 5 × 40, and is full, so C's price is 45.
const thirdRegionLoses = `
regions:
  A: {demand: {e: 100}, technologies: {oil: {outputs: {e: 1}, variable_cost: 50, emissions: {co2: 1}}}}
  B: {demand: {e: 60}, technologies: {gas: {outputs: {e: 1}, variable_cost: 70}}}
  C: {technologies: {hydro: {outputs: {e: 1}, variable_cost: 10, residual_capacity: 100}}}
trades:
  CB: {from: C, to: B, commodity: e}
  CA: {from: C, to: A, commodity: e, invest_cost: 5, life: 1}
`

func wantAssessment(t *testing.T, result *model.Result, a *model.Assessment, benefit, cost float64, benefits [3]float64) {
	t.Helper()
	near(t, result, "the benefit", a.Benefit, benefit)
	near(t, result, "the cost", a.Cost, cost)
	near(t, result, "the net present value", a.NPV, benefit-cost)
	for i, share := range a.Shares {
		near(t, result, "the benefit of "+share.Player, share.Benefit, benefits[i])
	}
}

func TestAThirdRegionLosesFromALineBetweenTwoOthers(t *testing.T) {
	s := caseOf(t, oneYear(t, thirdRegionLoses), "")
	for _, baseline := range []string{model.Autarky, model.StatusQuo} {
		result, d := dividendsOf(t, s, solve.Sharing{Baseline: baseline})
		checkDividendIdentities(t, result, d)
		line := d.Appraisals[len(d.Appraisals)-1]
		// B's consumers pay 35 more on 60, C's hydro earns 35 more on 100, and each end has half of the rent of 200.
		out := line.TakenOut
		wantAssessment(t, result, out, 1600, 200, [3]float64{100, -2100, 3600})
		wantWelfare(t, "B", out.Shares[1].Welfare, model.Welfare{Consumers: -2100})
		wantWelfare(t, "C", out.Shares[2].Welfare, model.Welfare{Producers: 3500, LineOwners: 100})
		near(t, result, "the ratio", *out.Ratio, 8)
		if want := []model.Change{{Player: "A", Item: "co2", Before: 100, After: 60}}; line.Existing || !slices.Equal(out.Emissions, want) {
			t.Errorf("got %+v, with the emissions %v", line, out.Emissions)
		}
		// A and C bear the cost and B's loss as 1 to 36.
		for i, want := range [][3]float64{{200.0 / 37, 1400.0 / 37, 1400.0 / 37}, {0, 2100, 0}, {7200.0 / 37, 50400.0/37 - 3500, 50400.0 / 37}} {
			share := out.Shares[i]
			near(t, result, "the cost share of "+share.Player, share.CostShare, want[0])
			near(t, result, "the payment to "+share.Player, *share.Payment, want[1])
			near(t, result, "what is left to "+share.Player, *share.Net, want[2])
		}
		if baseline == model.StatusQuo {
			// CB cannot be enlarged, so it is no project, and is there when CA is put in.
			if wantAssessment(t, result, line.PutIn, 1600, 200, [3]float64{100, -2100, 3600}); len(d.Appraisals) != 1 {
				t.Errorf("got %+v", d.Appraisals)
			}
			continue
		}
		// As the only line, CA carries all 100 and saves 40 on each. CB exists, so it has no ratio.
		near(t, result, "the benefit put in", line.PutIn.Benefit, 4000)
		near(t, result, "the cost put in", line.PutIn.Cost, 500)
		if old := d.Appraisals[0]; !old.Existing || old.TakenOut.Ratio != nil {
			t.Errorf("got %+v", old)
		}
	}
}

// Neither line of a corridor through B is worth anything without the other. Together they carry 30, saving 40 and costing 2 + 3.
func TestAGroupOfLinesIsAppraisedAsOne(t *testing.T) {
	s := caseOf(t, oneYear(t, `
regions:
  A: {demand: {e: 100}, technologies: {oil: {outputs: {e: 1}, variable_cost: 50}}}
  B: {}
  C: {technologies: {hydro: {outputs: {e: 1}, variable_cost: 10, residual_capacity: 30}}}
trades:
  CB: {from: C, to: B, commodity: e, invest_cost: 2, life: 1}
  BA: {from: B, to: A, commodity: e, invest_cost: 3, life: 1}`), "")
	result, d := dividendsOf(t, s, solve.Sharing{})
	for _, line := range d.Appraisals {
		near(t, result, line.Project+" taken out", line.TakenOut.NPV, 1050)
		near(t, result, line.Project+" put in", line.PutIn.NPV, 0)
	}
	s.Projects = []model.Group{{Name: "corridor", Members: []string{"BA", "CB"}}}
	result, d = dividendsOf(t, s, solve.Sharing{})
	if checkDividendIdentities(t, result, d); len(d.Appraisals) != 1 || len(d.Lines) != 2 {
		t.Fatalf("got %+v and %+v", d.Appraisals, d.Lines)
	}
	wantAssessment(t, result, d.Appraisals[0].PutIn, 1200, 150, [3]float64{45, 75, 1080})
}
