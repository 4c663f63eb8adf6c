package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"

	"intertie/internal/shared"
)

// publish prints text, adds the hardware, and puts both into docs/benchmarks.md between
// <!-- bench:name --> and <!-- /bench:name -->.
func (b *bench) publish(name, text string) error {
	text = strings.TrimSpace(text) + "\n\n" + hardware() + "\n"
	fmt.Println(text)
	if b.dryRun {
		return nil
	}
	path := filepath.Join(shared.Root(), "docs", "benchmarks.md")
	old, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	updated, err := betweenMarkers(string(old), name, text)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return os.WriteFile(path, []byte(updated), 0o644)
}

func betweenMarkers(page, name, text string) (string, error) {
	opening, closing := "<!-- bench:"+name+" -->", "<!-- /bench:"+name+" -->"
	before, rest, _ := strings.Cut(page, opening)
	_, after, found := strings.Cut(rest, closing)
	if !found {
		return "", fmt.Errorf("the page needs %s and then %s", opening, closing)
	}
	return before + opening + "\n" + text + closing + after, nil
}

// markdownTable lays out rows under a header, with all but the first column set right.
func markdownTable(header []string, rows [][]string) string {
	line := func(cells []string) string { return "| " + strings.Join(cells, " | ") + " |\n" }
	var text strings.Builder
	text.WriteString(line(header) + "|---|" + strings.Repeat("--:|", len(header)-1) + "\n")
	for _, row := range rows {
		text.WriteString(line(row))
	}
	return text.String()
}

func hardware() string {
	processor := runtime.GOARCH
	info, _ := os.ReadFile("/proc/cpuinfo") // absent outside Linux
	if match := regexp.MustCompile(`model name\s*: (.*)`).FindSubmatch(info); match != nil {
		processor = string(match[1])
	}
	return fmt.Sprintf("Measured on %d cores of %s, %s, %s.", runtime.NumCPU(), processor, runtime.GOOS, runtime.Version())
}
