package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"intertie/internal/shared"
)

// againstRelease times the same commands with today's program and the last release's, in turns.
func (p *performanceBench) againstRelease(ctx context.Context) (string, error) {
	released, nordic, err := p.releasedNordic(ctx)
	if err != nil {
		return "", err
	}
	synthetic := func(name string) string { return shared.Cases("synthetic", name+".yaml") }
	netlib := func(name string) string { return filepath.Join(shared.Dir(), "netlib", "feasible", name+".mps.gz") }
	out := filepath.Join(p.temp, "out")
	var rows [][]string
	for _, args := range [][]string{
		{"check", synthetic("peak-32x9x24")},
		{"export", synthetic("peak-32x9x24"), "--mps", filepath.Join(p.temp, "timed.mps")},
		{"import", "osemosys", nordic4.published.source(), "--split", nordic4.published.split, "--out", filepath.Join(out, "nordic.yaml")},
		{"solve", synthetic("peak-4x9x6")},
		{"solve", synthetic("peak-4x9x6"), "--no-finish"},
		{"solve", synthetic("peak-12x9x12")},
		{"solve", nordic},
		{"lp", netlib("d2q06c")},
		{"lp", netlib("pilot")},
		{"dividends", synthetic("peak-8x9x6")},
		{"sweep", "example:quebec-new-york", "--sweep", "line-size", "--out", out},
		{"run", filepath.Join(shared.Root(), "internal", "released", "testdata", releasedCommit, "input", "northeast.yaml"), "--out", out},
	} {
		name := commandName(args)
		if !p.only.MatchString(name) {
			continue
		}
		least, err := leastOfTurns(ctx, []string{released, p.program}, args, out)
		if err != nil {
			return "", fmt.Errorf("%s: %w", name, err)
		}
		rows = append(rows, []string{"`" + name + "`", fmt.Sprintf("%.2f", least[0].cpu), fmt.Sprintf("%.2f", least[1].cpu), fmt.Sprintf("%.2f", least[1].cpu/least[0].cpu)})
		progressf("%v", rows[len(rows)-1])
	}
	return markdownTable([]string{"command", releasedCommit + ", CPU s", "today, CPU s", "ratio"}, rows), nil
}

// commandName shortens a command line's paths, and leaves out where it writes.
func commandName(args []string) string {
	var words []string
	for _, arg := range args {
		if arg == "--out" || arg == "--mps" {
			break
		}
		words = append(words, filepath.Base(arg))
	}
	return strings.Join(words, " ")
}

// leastOfTurns returns each program's run of least CPU time, of a command that starts with out empty.
func leastOfTurns(ctx context.Context, programs, args []string, out string) ([]measurement, error) {
	const fewestTurns, mostTurns, enoughSeconds = 2, 7, 8
	least := make([]measurement, len(programs))
	for turn, spent := 0, 0.0; turn < fewestTurns || turn < mostTurns && spent < enoughSeconds; turn++ {
		for i, program := range programs {
			if err := os.RemoveAll(out); err != nil {
				return nil, err
			}
			m, err := succeed(ctx, ownLimit, program, args...)
			if err != nil {
				return nil, err
			}
			if spent += m.wall; turn == 0 || m.cpu < least[i].cpu {
				least[i] = m
			}
		}
	}
	return least, nil
}

// releasedNordic returns the last release's program, and the split nordic4_2030 as that imports it.
func (p *performanceBench) releasedNordic(ctx context.Context) (released, path string, err error) {
	path = filepath.Join(p.temp, "released", "nordic4_2030.yaml")
	if released, err = p.released(ctx); err == nil {
		_, err = succeed(ctx, ownLimit, released, "import", "osemosys", nordic4.published.source(), "--split", nordic4.published.split, "--out", path)
	}
	return released, path, err
}
