package main

import (
	"context"
	"fmt"
	"math"
	"strings"

	"intertie/internal/shared"
	"intertie/model/lp"
	"intertie/solve"
)

func init() {
	register("thesis", benchmark{summary: "the experiments of the thesis's chapter 7", run: runThesis})
}

// thesisIterations is where a variant that has not proved its gap is stopped.
const thesisIterations = 600

// thesisRuns solves each case once with each set of options.
type thesisRuns map[string]thesisRun

type thesisRun struct {
	*solve.Answer
	cpu, optimum float64
}

func runThesis(ctx context.Context, b *bench) error {
	var text strings.Builder
	runs := thesisRuns{}
	for _, e := range thesisExperiments() {
		table, err := runs.table(ctx, e)
		if err != nil {
			return err
		}
		fmt.Fprintf(&text, "### %s\n\n%s\n", e.title, table)
	}
	return b.publish("thesis", text.String())
}

var thesisGaps = []float64{1e-2, 1e-3, 1e-4, 1e-6}

func (runs thesisRuns) table(ctx context.Context, e thesisExperiment) (string, error) {
	header := append([]string{""}, e.cases...)
	if e.byGap {
		header = []string{e.cases[0], "within 1 %", "within 0.1 %", "within 1e-4", "within 1e-6", "proved"}
	}
	var rows [][]string
	for _, variant := range e.variants {
		row := []string{variant.label}
		for _, name := range e.cases {
			run, err := runs.solve(ctx, name, variant.settings)
			if err != nil {
				return "", fmt.Errorf("%s with %s: %w", name, variant.settings, err)
			}
			for k := 0; e.byGap && k < len(thesisGaps); k++ {
				row = append(row, run.reached(thesisGaps[k]))
			}
			row = append(row, run.String())
		}
		rows = append(rows, row)
	}
	return markdownTable(header, rows), nil
}

// solve returns a run whose cost and bound have been checked against the whole LP's optimum.
func (runs thesisRuns) solve(ctx context.Context, name, settings string) (thesisRun, error) {
	options := solve.Options{Threads: 1}
	for _, pair := range strings.Fields(settings) {
		setting, value, _ := strings.Cut(pair, "=")
		if err := options.Set(setting, value); err != nil {
			return thesisRun{}, err
		}
	}
	key := fmt.Sprint(name, options)
	if run, ok := runs[key]; ok {
		return run, nil
	}
	var run thesisRun
	if options.Method != "direct" {
		whole, err := runs.solve(ctx, name, "method=direct")
		if err != nil {
			return run, err
		}
		options.NoFinish, options.MaxIterations, run.optimum = true, thesisIterations, whole.Objective
	}
	blocks, err := formulate(shared.Cases("synthetic", name+".yaml"))
	if err != nil {
		return run, err
	}
	progressf("%s %s", name, settings)
	before := ownCPU()
	if run.Answer, err = solve.Blocks(ctx, blocks, options); err != nil {
		return run, err
	}
	run.cpu = (ownCPU() - before).Seconds()
	if tolerance := 1e-8 * run.optimum; options.NoFinish && (run.Objective < run.optimum-tolerance || run.LowerBound > run.optimum+tolerance) {
		return run, fmt.Errorf("cost %v and bound %v do not enclose the optimum %v", run.Objective, run.LowerBound, run.optimum)
	}
	runs[key] = run
	return run, ctx.Err()
}

func (r thesisRun) String() string {
	switch {
	case r.Status == lp.Optimal:
		return fmt.Sprintf("%d, %.2f s", r.Iterations, r.cpu)
	case math.IsInf(r.Gap, 1):
		return fmt.Sprintf("no gap at %d, %.2f s", r.Iterations, r.cpu)
	}
	return fmt.Sprintf("gap %.0e at %d, %.2f s", r.Gap, r.Iterations, r.cpu)
}

// reached returns the first iteration whose cost was within a relative gap of the optimum.
func (r thesisRun) reached(gap float64) string {
	for _, step := range r.Steps {
		if step.Cost != nil && *step.Cost <= r.optimum*(1+gap) {
			return fmt.Sprint(step.Iteration)
		}
	}
	return "never"
}
