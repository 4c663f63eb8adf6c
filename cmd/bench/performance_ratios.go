package main

import (
	"context"
	"fmt"

	"intertie/internal/synthetic"
)

var ratioCases = []timedCase{
	{name: "peak-2x9x6"}, {name: "peak-4x9x6"}, {name: "pool-4x9x6"}, peak12, peak32, nordic4, centam6,
	generated(synthetic.Shape{Regions: 12, Periods: 9, Slices: 12, Pool: true, Seed: 11}),
	generated(synthetic.Shape{Regions: 6, Periods: 20, Slices: 6, Seed: 12}),
	generated(synthetic.Shape{Regions: 4, Periods: 3, Slices: 96, Seed: 13}),
	{name: "ring-4x3x600", reference: "cases/slices/ring-4x3x600.yaml"},
	{name: "ring-4x3x1200", reference: "cases/slices/ring-4x3x1200.yaml"},
}

// ratios races the default method on one thread against the peers, which use one,
// and then says where its time goes on all threads.
func (p *performanceBench) ratios(ctx context.Context) (string, error) {
	var phases [][]string
	rows, err := p.each(ctx, ratioCases, func(c timedCase, path string) ([]string, error) {
		ours, err := p.optimum(ctx, path, "--threads", "1")
		if err != nil {
			return nil, err
		}
		barrier, err := p.optimum(ctx, path, "--threads", "1", "--method", "barrier")
		if err == nil {
			err = ours.agrees("barrier", barrier.TotalCost)
		}
		if err != nil {
			return nil, err
		}
		peer, err := p.fastestPeer(ctx, path, ours)
		if err != nil {
			return nil, err
		}
		parallel, err := p.optimum(ctx, path)
		phases = append(phases, phaseRow(c.name, parallel))
		return []string{fmt.Sprint(ours.Size.Rows), fmt.Sprintf("%.2f", ours.cpu), fmt.Sprintf("%.2f", ours.cpu/barrier.cpu),
			peer.name, peer.bound(">") + fmt.Sprintf("%.2f", peer.seconds), peer.bound("<") + fmt.Sprintf("%.2f", ours.cpu/peer.seconds),
			fmt.Sprintf("%.0f", ours.peakMB), fmt.Sprintf("%.1f", ours.peakMB/peer.peakMB)}, err
	})
	header := []string{"case", "rows", "default, CPU s", "÷ `barrier`", "fastest peer", "its CPU s", "default ÷ peer", "default, MB", "÷ peer's MB"}
	phaseHeader := []string{"case", "wall s", "solved by", "bundle iterations", "bundle, s", "interior point, s", "crossover, s", "simplex, s", "reading and building, s"}
	return markdownTable(header, rows) + "\nWhere the default's time goes, on all cores:\n\n" + markdownTable(phaseHeader, phases), err
}

// phaseRow says where the time of a solve went.
func phaseRow(name string, s timedSolve) []string {
	seconds, rest, iterations := map[string]float64{}, s.wall, 0
	for _, phase := range s.Phases {
		if phase.Name == "phase I" || phase.Name == "bundle" {
			phase.Name, iterations = "bundle", iterations+phase.Iterations
		}
		seconds[phase.Name] += phase.Seconds
		rest -= phase.Seconds
	}
	row := []string{name, wallText(s.measurement), s.SolvedBy, fmt.Sprint(iterations)}
	for _, value := range []float64{seconds["bundle"], seconds["interior point"], seconds["crossover"], seconds["finish"], rest} {
		row = append(row, fmt.Sprintf("%.2f", value))
	}
	return row
}
