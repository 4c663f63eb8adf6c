package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"intertie/internal/shared"
)

func TestTheManualsProgramWritesTheTablesOfRun(t *testing.T) {
	t.Parallel()
	read := func(path ...string) string {
		t.Helper()
		data, err := os.ReadFile(filepath.Join(path...))
		if err != nil {
			t.Fatal(err)
		}
		return string(data)
	}
	dir := t.TempDir()
	source := regexp.MustCompile("(?s)```go\n(.*?)```").FindStringSubmatch(read(shared.Root(), "docs", "library.md"))[1]
	for name, text := range map[string]string{"main.go": source, "study.yaml": read(baselineSweep) + "solver: {method: direct}\n"} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	build, program := exec.Command("go", "build", "-o", filepath.Join(dir, "main.exe"), filepath.Join(dir, "main.go")), exec.Command(filepath.Join(dir, "main.exe"))
	build.Dir, program.Dir = shared.Root(), dir
	for _, command := range []*exec.Cmd{build, program} {
		if output, err := command.CombinedOutput(); err != nil {
			t.Fatalf("%v: %s", err, output)
		}
	}
	intertie(t, 0, "run", filepath.Join(dir, "study.yaml"), "--out", filepath.Join(dir, "command"))

	tables, _ := filepath.Glob(filepath.Join(dir, "command", "tables", "*.csv"))
	compared := ""
	for _, table := range tables {
		want, got := read(table), read(dir, "results", "tables", filepath.Base(table))
		if header, _, _ := strings.Cut(want, "\n"); strings.Contains(strings.ToLower(header), "seconds") {
			continue
		}
		if compared += got; got != want {
			t.Errorf("%s is\n%s\nand from the command\n%s", filepath.Base(table), got, want)
		}
	}
	if summary := read(dir, "results", "summary.json"); !strings.Contains(compared, "225") || !strings.Contains(summary, `"closed"`) || !strings.Contains(summary, `"direct"`) {
		t.Errorf("the file's baseline or solver is not used:\n%s", summary)
	}
}
