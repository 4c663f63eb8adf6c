package scenarios

import (
	"fmt"
	"os"
	"runtime"
	"strings"
	"testing"

	"intertie/internal/shared"
	"intertie/scenarios/internal/tree"
)

// repeat joins a format filled with 0, 1, ... n-1.
func repeat(n int, format string) string {
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, format, i, i+1)
	}
	return text.String()
}

// allocated measures work by the bytes that it allocates, which does not vary as time does.
func allocated(work func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

func TestExcessIsRefusedBeforeItIsExpanded(t *testing.T) {
	const budget = 100 << 20
	var includes []string
	for i := range 40 {
		includes = append(includes, fmt.Sprintf("%d.yaml", i), fmt.Sprintf("include: [%d.yaml, %[1]d.yaml]", i+1))
	}
	periods := "periods: {starts: [" + repeat(1000, "%[2]d, ") + "], end: 1000}"
	for want, files := range map[string][]string{
		"limit of 50 levels":           {"a: " + strings.Repeat("[", 51) + strings.Repeat("]", 51)},
		"deeper than the limit":        {"a: " + strings.Repeat("{a: ", 100_000)},
		"aliases expand":               {"a: &a0 [x]\n" + repeat(60, "k%[2]d: &a%[2]d [*a%[1]d, *a%[1]d]\n")},
		"lines and commas":             {"a: [" + strings.Repeat("1,", 4_000_001) + "]"},
		"inside its own anchor":        {"a: &a [*a]"},
		"limit of 2000 times":          append([]string{twoRegions + "include: 0.yaml", "40.yaml", "{}"}, includes...),
		"periods, above the limit":     {edit(t, "[2030, 2040]", "["+repeat(1001, "%[2]d, ")+"]")},
		"years, above the limit":       {edit(t, "2049", "99999")},
		"activities over all periods":  {edit(t, "periods: {starts: [2030, 2040], end: 2049}", periods, "winter: 0.4, summer: 0.6", repeat(8000, "s%[1]d: 0.000125, "), ", profile: {winter: 0.5, summer: 0.5}", "", factorInYAML, "1")},
		"values, above the limit of 1": {"format: 1\n" + periods + "\ntechnologies: {t: {emissions: {" + repeat(1000, "e%[1]d: {1: 1, 999: 2}, ") + "}}}\nregions:\n" + repeat(1000, "  r%[1]d: {technologies: [t]}\n")},
	} {
		var issues Issues
		if bytes := allocated(func() { issues = issuesOf(t, files[0], files[1:]...) }); bytes > budget {
			t.Errorf("%s: took %d MB", want, bytes>>20)
		}
		if got := issues.Error(); !strings.Contains(got, want) {
			t.Errorf("want %q, got %.300s", want, got)
		}
	}
}

func TestAnOversizedFileIsNotRead(t *testing.T) {
	path := write(t, twoRegions)
	if err := os.Truncate(path, tree.MaxFileSize+1); err != nil {
		t.Fatal(err)
	}
	var err error
	if bytes := allocated(func() { _, err = Load(path) }); bytes > 1<<20 || err == nil || !strings.Contains(err.Error(), "limit of 32 MB") {
		t.Errorf("%d bytes, %v", bytes, err)
	}
}

func TestManyReferencesToOneTableGrowLinearly(t *testing.T) {
	load := func(n int) uint64 {
		path := write(t, edit(t, "trades:", repeat(n, "      t%[1]d: {outputs: {gas: 1}, variable_cost: {table: t.csv, where: {technology: t%[1]d}}}\n")+"trades:"),
			"t.csv", "technology,2030,2040\n"+repeat(n, "t%[1]d,%[1]d,%[2]d\n"))
		return allocated(func() {
			if _, err := Load(path); err != nil {
				t.Fatal(err)
			}
		})
	}
	if small, large := load(300), load(3000); large > 13*small {
		t.Errorf("ten times the input takes %d bytes, against %d", large, small)
	}
}

func BenchmarkLoad(b *testing.B) {
	table := write(b, edit(b, "trades:", repeat(2000, "      t%[1]d: {outputs: {gas: 1}, variable_cost: {table: t.csv, where: {technology: t%[1]d}}}\n")+"trades:"),
		"t.csv", "technology,year,value\n"+repeat(2000, strings.ReplaceAll(repeat(50, "tN,20%02[1]d,%[2]d.125\n"), "N", "%[1]d")))
	for name, path := range map[string]string{"yaml": shared.Cases("synthetic", "peak-32x9x24.yaml"), "table": table} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := Load(path); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
