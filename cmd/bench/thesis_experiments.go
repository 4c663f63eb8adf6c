package main

import "fmt"

// asInThesis is the thesis's algorithm, where it differs from the defaults.
const asInThesis = "step=1 radius-rule=inertia cuts=accumulation "

// thesisExperiment is one table: some variants of the method on some cases.
type thesisExperiment struct {
	title    string
	cases    []string
	variants []thesisVariant
	byGap    bool // one row for each run, with the iterations to each gap
}

type thesisVariant struct{ label, settings string }

func thesisExperiments() []thesisExperiment {
	const two1, two3, two5, two9, four = "peak-2x1x6", "peak-2x3x6", "peak-2x5x6", "peak-2x9x6", "peak-4x9x6"
	var radii []thesisVariant
	for _, norm := range []string{"linf", "l1"} {
		for _, radius := range []string{"0.003", "0.01", "0.03", "0.1", "0.3", "1", "10"} {
			radii = append(radii, thesisVariant{fmt.Sprintf("%s, fixed at %s", norm, radius),
				fmt.Sprintf("%s norm=%s radius-rule=fixed radius=%s", asInThesis, norm, radius)})
		}
		radii = append(radii, thesisVariant{norm + ", adaptive", asInThesis + "norm=" + norm})
	}
	merged := asInThesis + "exchange=merged "
	return []thesisExperiment{
		{title: "Radius", cases: []string{two3, two5}, variants: radii},
		{title: "Stabiliser", cases: []string{two1, two3, two5, two9, four}, variants: []thesisVariant{
			{"linf", asInThesis + "norm=linf"},
			{"l1", asInThesis + "norm=l1"},
			{"l2", asInThesis + "norm=l2"},
			{"Benders", "method=benders cuts=accumulation"},
			{"whole LP (pivots)", "method=direct"},
		}},
		{title: "Cuts kept", cases: []string{two3, two5, two9}, variants: []thesisVariant{
			{"accumulation", asInThesis},
			{"selection", asInThesis + "cuts=selection"},
			{"selection, threshold 1, interval 5", asInThesis + "cuts=selection selection-threshold=1 selection-interval=5"},
			{"aggregation", asInThesis + "cuts=aggregation"},
			{"recent", asInThesis + "cuts=recent"},
		}},
		{title: "Enrichment", cases: []string{two1, two3, two5}, variants: []thesisVariant{
			{"none", asInThesis},
			{"selective", asInThesis + "enrichment=selective"},
			{"massive", asInThesis + "enrichment=massive"},
		}},
		{title: "Infeasible points, with the exchange merged into R1", cases: []string{two1, two3, two5, two9}, variants: []thesisVariant{
			{"hard cuts", merged},
			{"cuts through σ_D", merged + "infeasible=sigma"},
			{"penalised slacks", merged + "infeasible=penalty"},
		}},
		{title: "Where the exchange sits", cases: []string{two3, two5, two9, four}, variants: []thesisVariant{
			{"in the master", asInThesis},
			{"subproblem, = rows", asInThesis + "exchange=equal"},
			{"subproblem, ≥ rows", asInThesis + "exchange=loose"},
			{"merged into R1", merged},
			{"merged into R2", merged + "merge-into=R2"},
			{"nested", asInThesis + "nested=true"},
		}},
		{title: "Where the exchange sits, with slacks", cases: []string{two1, two3}, variants: []thesisVariant{
			{"subproblem, = rows", asInThesis + "exchange=equal infeasible=penalty"},
			{"merged into R1", merged + "infeasible=penalty"},
		}},
		{title: "Iterations until the cost is near the optimum", cases: []string{two9}, byGap: true, variants: []thesisVariant{
			{"l1, merged (the thesis's best)", merged + "norm=l1"},
			{"accumulation", asInThesis},
			{"selection", asInThesis + "cuts=selection"},
			{"defaults", "no-kinks=true"},
		}},
		{title: "The defaults, and one change at a time", cases: []string{two9, four, "energy-4x9x6", "pool-4x9x6"}, variants: []thesisVariant{
			{"the thesis's rules", asInThesis},
			{"defaults", "no-kinks=true"},
			{"step 1", "step=1"},
			{"radius-rule inertia", "radius-rule=inertia"},
			{"cuts accumulation", "cuts=accumulation"},
			{"norm l1", "norm=l1"},
			{"norm l2", "norm=l2"},
			{"nested", "nested=true"},
			{"with kinks", ""},
		}},
	}
}
