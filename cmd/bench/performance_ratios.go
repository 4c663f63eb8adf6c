package main

import (
	"context"
	"encoding/json"
	"fmt"
	"path/filepath"
	"strings"

	"intertie/internal/synthetic"
	"intertie/model/lp"
)

var ratioCases = []timedCase{
	{name: "peak-2x1x6"}, {name: "peak-2x9x6"}, {name: "peak-4x9x6"}, {name: "pool-4x9x6"}, peak12, peak32, nordic4, centam6,
	generated(synthetic.Shape{Regions: 12, Periods: 9, Slices: 12, Pool: true, Seed: 11}),
	generated(synthetic.Shape{Regions: 6, Periods: 20, Slices: 6, Seed: 12}),
	generated(synthetic.Shape{Regions: 4, Periods: 3, Slices: 96, Seed: 13}),
}

// provedRatio is the ratio to Clp beyond which it is not worth waiting for Clp to end.
const provedRatio = 0.029

// ratios races the default method against each way of solving the LP whole.
func (p *performanceBench) ratios(ctx context.Context) (string, error) {
	var phases [][]string
	var directWins []string
	highsNote := "HiGHS was not run: that needs `-highs`."
	rows, err := p.each(ctx, ratioCases, func(c timedCase, path string) ([]string, error) {
		ours, err := p.solveByDefault(ctx, path)
		if err != nil {
			return nil, err
		}
		direct, err := p.solveDirectly(ctx, path, ours)
		if err != nil {
			return nil, err
		}
		mps := filepath.Join(p.temp, "timed.mps")
		clp, err := p.raceClp(ctx, path, mps, ours)
		if err != nil {
			return nil, err
		}
		highs, version, err := p.raceHighs(ctx, c, mps, ours)
		if version != "" {
			highsNote = "HiGHS is version " + version + ", built for WebAssembly, which is slower than a native build."
		}
		if direct.wall < ours.wall {
			directWins = append(directWins, c.name)
		}
		phases = append(phases, phaseRow(c.name, ours))
		return append([]string{fmt.Sprint(ours.Size.Rows), wallText(ours.measurement), wallText(clp), ratioText(ours.measurement, clp),
			wallText(direct.measurement), ratioText(ours.measurement, direct.measurement)}, highs...), err
	})
	verdict := "`direct` is faster than the default on none of these cases."
	if len(directWins) > 0 {
		verdict = "**`direct` is faster than the default on " + strings.Join(directWins, ", ") + ".**"
	}
	header := []string{"case", "rows", "default, s", "`clp -dualS`, s", "default ÷ Clp", "`direct`, s", "default ÷ `direct`", "HiGHS dual simplex, s", "HiGHS interior point, s"}
	phaseHeader := []string{"case", "bundle iterations", "gap at the hand-over", "bundle, s", "interior point, s", "crossover, s", "simplex, s", "reading and building, s", "peak MB"}
	return markdownTable(header, rows) + "\n" + verdict + " " + highsNote + "\n\nWhere the default's time goes:\n\n" + markdownTable(phaseHeader, phases), err
}

// phaseRow says where the time of a solve went.
func phaseRow(name string, s timedSolve) []string {
	seconds, rest := map[string]float64{}, s.wall
	iterations, gap := 0, "no plan yet"
	for _, phase := range s.Phases {
		if phase.Name == "phase I" || phase.Name == "bundle" {
			phase.Name, iterations = "bundle", iterations+phase.Iterations
			if phase.Gap != nil {
				gap = fmt.Sprintf("%.2g %%", 100**phase.Gap)
			}
		}
		seconds[phase.Name] += phase.Seconds
		rest -= phase.Seconds
	}
	row := []string{name, fmt.Sprint(iterations), gap}
	for _, value := range []float64{seconds["bundle"], seconds["interior point"], seconds["crossover"], seconds["finish"], rest} {
		row = append(row, fmt.Sprintf("%.2f", value))
	}
	return append(row, fmt.Sprintf("%.0f", s.peakMB))
}

// raceClp exports the LP and has Clp solve it.
func (p *performanceBench) raceClp(ctx context.Context, path, mps string, ours timedSolve) (measurement, error) {
	if _, err := p.command(ctx, ownLimit, "export", path, "--mps", mps); err != nil {
		return measurement{}, err
	}
	run, err := runClp(ctx, min(p.clpLimit, max(p.peerLimit, duration(ours.wall/provedRatio))), mps)
	switch {
	case err != nil || run.timedOut:
		return run.measurement, err
	case run.status != lp.Optimal:
		return run.measurement, fmt.Errorf("clp's answer is %s", run.status)
	}
	return run.measurement, ours.agrees("clp", run.objective)
}

// highsScript solves an MPS file under Node.js. Its arguments are the package's folder, the file and the solver.
const highsScript = `
const [folder, file, solver] = process.argv.slice(1);
require(require("path").resolve(folder))().then(highs => {
  const model = highs.createModel({format: "mps", data: require("fs").readFileSync(file)});
  model.options.set({solver, output_flag: false});
  model.run();
  console.log(JSON.stringify({version: highs.version.string, objective: model.getObjectiveValue()}));
});`

// raceHighs returns the times of HiGHS's dual simplex and interior-point methods.
// To keep the benchmark short, it leaves out the generated cases.
func (p *performanceBench) raceHighs(ctx context.Context, c timedCase, mps string, ours timedSolve) (times []string, version string, err error) {
	if p.highs == "" || c.shape != nil {
		return []string{"not run", "not run"}, "", nil
	}
	for _, solver := range []string{"simplex", "ipm"} {
		m, err := measure(ctx, p.allowance(ours), "node", "-e", highsScript, p.highs, mps, solver)
		if err != nil {
			return nil, "", err
		}
		if times = append(times, wallText(m)); m.timedOut {
			continue
		}
		var answer struct {
			Version   string
			Objective float64
		}
		if err := json.Unmarshal(m.stdout, &answer); err != nil {
			return nil, "", fmt.Errorf("HiGHS gave no result:\n%.2000s%.2000s", m.stdout, m.stderr)
		}
		if err := ours.agrees("HiGHS", answer.Objective); err != nil {
			return nil, "", err
		}
		version = answer.Version
	}
	return times, version, nil
}
