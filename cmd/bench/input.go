package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"intertie/internal/shared"
)

func init() {
	register("input", benchmark{summary: "how reading and building grow with the size of the input", run: benchInput})
}

func benchInput(ctx context.Context, b *bench) error {
	sample, err := os.ReadFile(shared.Cases("synthetic", "peak-12x9x12.yaml"))
	if err != nil {
		return err
	}
	scenario, table := filepath.Join(b.temp, "study.yaml"), filepath.Join(b.temp, "costs.csv")
	var rows [][]string
	for _, input := range []struct {
		name           string
		copies, tabled int
	}{{"12 regions", 1, 0}, {"36 regions", 3, 0}, {"120 regions", 10, 0}, {"100,000 rows of CSV", 0, 2000}, {"1,000,000 rows of CSV", 0, 20000}} {
		progressf("%s", input.name)
		text, csv := sideBySide(string(sample), input.copies), ""
		if input.tabled > 0 {
			text, csv = longTable(input.tabled)
		}
		for path, content := range map[string]string{scenario: text, table: csv} {
			if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
				return err
			}
		}
		row := []string{input.name, fmt.Sprintf("%.1f", float64(len(text)+len(csv))/1e6)}
		for _, args := range [][]string{{"check", scenario}, {"export", scenario, "--mps", filepath.Join(b.temp, "study.mps")}} {
			least, err := leastOfTurns(ctx, []string{b.program}, args, "")
			if err != nil {
				return err
			}
			row = append(row, fmt.Sprintf("%.2f", least[0].cpu), fmt.Sprintf("%.0f", least[0].peakMB))
		}
		rows = append(rows, row)
	}
	return b.publish("input", markdownTable([]string{"input", "MB", "`check`, CPU s", "peak MB", "`export`, CPU s", "peak MB"}, rows))
}

var syntheticRegion = regexp.MustCompile(`\bR\d+\b`)

// sideBySide repeats the regions and trades of a synthetic scenario under new names.
func sideBySide(scenario string, copies int) string {
	head, rest, _ := strings.Cut(scenario, "\nregions:\n")
	regions, trades, _ := strings.Cut(rest, "\ntrades:\n")
	var text strings.Builder
	text.WriteString(head)
	for _, block := range [][2]string{{"regions", regions}, {"trades", trades}} {
		fmt.Fprintf(&text, "\n%s:\n", block[0])
		for i := range copies {
			text.WriteString(syntheticRegion.ReplaceAllString(block[1], fmt.Sprintf("${0}_%d", i)) + "\n")
		}
	}
	return text.String()
}

// longTable returns a scenario in which each supply takes fifty yearly costs from one table, and the table.
func longTable(supplies int) (scenario, table string) {
	var text, csv strings.Builder
	text.WriteString("format: 1\nperiods: {starts: [2030, 2040, 2050], end: 2059}\ncommodities: [gas]\nregions:\n  A:\n    demand: {gas: 1}\n    technologies:\n")
	csv.WriteString("technology,year,value\n")
	for i := range supplies {
		fmt.Fprintf(&text, "      t%d: {outputs: {gas: 1}, variable_cost: {table: costs.csv, where: {technology: t%[1]d}}}\n", i)
		for year := 2020; year < 2070; year++ {
			fmt.Fprintf(&csv, "t%d,%d,%d.%d\n", i, year, year-2000, i)
		}
	}
	return text.String(), csv.String()
}
