package main

import (
	"context"
	"encoding/csv"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"intertie/internal/shared"
	"intertie/scenarios"
	"intertie/solve"
)

func init() {
	register("sweep", benchmark{summary: "a sweep of one line's size against solving each point from cold", run: runSweep})
}

func runSweep(ctx context.Context, b *bench) error {
	rows, err := tabulate([]int{50, 500}, func(points int) ([]string, error) { return timeSweep(ctx, b, points) })
	if err != nil {
		return err
	}
	header := []string{"points", "`sweep`, s", "its CPU time, s", "its memory, MB", "from cold, s", "ratio", "largest difference"}
	return b.publish("sweep", markdownTable(header, rows))
}

// timeSweep times the whole command, reports included, against the solves alone.
func timeSweep(ctx context.Context, b *bench, points int) ([]string, error) {
	text, err := os.ReadFile(shared.Cases("synthetic", "peak-4x9x6.yaml"))
	if err != nil {
		return nil, err
	}
	path, out := filepath.Join(b.temp, "swept.yaml"), filepath.Join(b.temp, fmt.Sprint("sweep-", points))
	text = fmt.Appendf(text, "sweeps: {size: {inputs: {size: {path: trades.R1-R2.residual_capacity, set: {from: 0, to: 10, steps: %d}}}}}\n", points)
	if err := os.WriteFile(path, text, 0o666); err != nil {
		return nil, err
	}
	run, err := b.intertie(ctx, "sweep", path, "--out", out)
	if err != nil {
		return nil, err
	}
	table, err := os.ReadFile(filepath.Join(out, "sweep.csv"))
	if err != nil {
		return nil, err
	}
	records, err := csv.NewReader(strings.NewReader(strings.TrimPrefix(string(table), "\ufeff"))).ReadAll()
	if err != nil {
		return nil, err
	}
	cold, difference, err := timeColdPoints(ctx, path, records)
	return []string{fmt.Sprint(points), fmt.Sprintf("%.2f", run.wall), fmt.Sprintf("%.2f", run.cpu), fmt.Sprintf("%.0f", run.peakMB),
		fmt.Sprintf("%.2f", cold), fmt.Sprintf("%.3f", run.wall/cold), fmt.Sprintf("%.0e", difference)}, err
}

// timeColdPoints solves each point by the direct method, and compares its cost with the sweep's table.
func timeColdPoints(ctx context.Context, path string, records [][]string) (seconds, difference float64, err error) {
	file, err := scenarios.Load(path)
	if err != nil {
		return 0, 0, err
	}
	sweep, err := file.Sweep("size")
	if err != nil {
		return 0, 0, err
	}
	column := slices.IndexFunc(records[0], func(name string) bool { return strings.HasPrefix(name, "total_cost") })
	for point := range sweep.Points {
		scenario, err := sweep.Scenario(sweep.Values(point))
		if err != nil {
			return 0, 0, err
		}
		result, err := solve.Scenario(ctx, scenario, solve.Options{Method: "direct"})
		if err != nil {
			return 0, 0, err
		}
		swept, err := strconv.ParseFloat(records[point+1][column], 64)
		if err != nil || result.TotalCost == nil {
			return 0, 0, fmt.Errorf("point %d has no cost", point+1)
		}
		seconds, difference = seconds+result.Seconds, max(difference, math.Abs(swept / *result.TotalCost - 1))
	}
	return seconds, difference, nil
}
