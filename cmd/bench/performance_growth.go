package main

import (
	"context"
	"fmt"
	"math"
	"os/exec"
	"regexp"
	"time"

	"gonum.org/v1/gonum/stat"

	"intertie/internal/shared"
	"intertie/internal/synthetic"
	"intertie/model"
	"intertie/model/lp"
	"intertie/solve"
)

// growth collects the logarithms of a quantity, and of the number of regions.
type growth struct{ regions, values []float64 }

// Below leastFitted regions, the time and memory of starting up hide the growth.
const leastFitted = 8

func (g *growth) add(regions int, value float64) {
	if regions >= leastFitted && value > 0 {
		g.regions, g.values = append(g.regions, math.Log(float64(regions))), append(g.values, math.Log(value))
	}
}

// exponent is the least-squares slope.
func (g *growth) exponent() string {
	if len(g.values) < 2 {
		return ""
	}
	_, slope := stat.LinearRegression(g.regions, g.values, nil, false)
	return fmt.Sprintf("%.2f", slope)
}

// scaling doubles the number of regions. direct is left out once it has run out of time.
func (p *performanceBench) scaling(ctx context.Context) (string, error) {
	var cases []timedCase
	for regions := 2; regions <= 64; regions *= 2 {
		cases = append(cases, generated(synthetic.Shape{Regions: regions, Periods: 9, Slices: 12, Seed: 14}))
	}
	var seconds, memory, directSeconds growth
	var direct timedSolve
	rows, err := p.each(ctx, cases, func(c timedCase, path string) ([]string, error) {
		ours, err := p.optimum(ctx, path)
		if err != nil {
			return nil, err
		}
		seconds.add(c.shape.Regions, ours.wall)
		memory.add(c.shape.Regions, ours.peakMB)
		row := []string{fmt.Sprint(ours.Size.Rows), wallText(ours.measurement), fmt.Sprintf("%.0f", ours.peakMB)}
		if direct.timedOut {
			return append(row, "not run"), nil
		}
		if direct, err = p.solveDirectly(ctx, path, ours); !direct.timedOut {
			directSeconds.add(c.shape.Regions, direct.wall)
		}
		return append(row, wallText(direct.measurement)), err
	})
	rows = append(rows, []string{fmt.Sprintf("exponent, from %d regions on", leastFitted), "", seconds.exponent(), memory.exponent(), directSeconds.exponent()})
	return markdownTable([]string{"case", "rows", "default, s", "peak MB", "`direct`, s"}, rows), err
}

// threads times the first iteration, in which each region is solved once and no master is.
func (p *performanceBench) threads(ctx context.Context) (string, error) {
	rows, err := p.each(ctx, []timedCase{peak12, peak32, nordic4, centam6}, func(_ timedCase, path string) ([]string, error) {
		blocks, err := formulate(path)
		if err != nil {
			return nil, err
		}
		var seconds [2]float64
		for k := range seconds {
			if seconds[k], err = firstIteration(ctx, blocks, k+1); err != nil {
				return nil, err
			}
		}
		return []string{fmt.Sprintf("%.2f", seconds[0]), fmt.Sprintf("%.2f", seconds[1]), fmt.Sprintf("%.2f", seconds[0]/seconds[1])}, nil
	})
	return markdownTable([]string{"case", "one thread, s", "two threads, s", "speed-up"}, rows), err
}

// firstIteration returns the least of as many timings as fit in about two seconds.
func firstIteration(ctx context.Context, blocks *lp.Blocks, threads int) (float64, error) {
	least := math.Inf(1)
	options := solve.Options{Threads: threads, MaxIterations: 1, NoFinish: true,
		Progress: func(step model.Step) {
			if step.Iteration == 1 { // a phase announces itself as iteration 0
				least = min(least, step.Seconds)
			}
		}}
	for began := time.Now(); time.Since(began) < 2*time.Second; {
		if _, err := solve.Blocks(ctx, blocks, options); err != nil {
			return 0, err
		}
	}
	return least, nil
}

var roundsResult = regexp.MustCompile(`(?m)^BenchmarkRounds/(\S+)/(\d+)\S*\s.*\s(\S+) bundle-s\s+(\S+) finish-s\s+(\S+) gap-%\s+(\S+) iterations`)

// rounds shows what the bundle's iterations are worth to the finish. No option sets their
// number, so a benchmark inside the package measures it.
func (p *performanceBench) rounds(ctx context.Context) (string, error) {
	test := exec.CommandContext(ctx, "go", "test", "./solve/internal/barrier", "-run", "^$", "-bench", "Rounds/("+p.only.String()+")", "-benchtime", "1x")
	test.Dir = shared.Root()
	output, err := test.CombinedOutput()
	if err != nil {
		return "", fmt.Errorf("%w:\n%s", err, output)
	}
	var rows [][]string
	for _, m := range roundsResult.FindAllStringSubmatch(string(output), -1) {
		var bundle, finish, gap, iterations float64
		if _, err := fmt.Sscan(m[3]+" "+m[4]+" "+m[5]+" "+m[6], &bundle, &finish, &gap, &iterations); err != nil {
			return "", err
		}
		gapText := fmt.Sprintf("%.2g %%", gap)
		if m[2] == "0" {
			gapText = "no plan"
		}
		rows = append(rows, []string{m[1], m[2], gapText, fmt.Sprint(iterations), fmt.Sprintf("%.2f", bundle), fmt.Sprintf("%.2f", finish), fmt.Sprintf("%.2f", bundle+finish)})
	}
	return markdownTable([]string{"case", "bundle iterations", "gap at the hand-over", "interior-point iterations", "bundle, s", "finish, s", "both, s"}, rows), nil
}
