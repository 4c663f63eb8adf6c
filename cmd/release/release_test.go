package main

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"intertie/internal/shared"
)

func skipUnlessThorough(t *testing.T) {
	t.Helper()
	if runtime.GOOS != "linux" || os.Getenv("CI")+os.Getenv("INTERTIE_SLOW") == "" {
		t.Skip("this builds the whole program; set INTERTIE_SLOW=1 on Linux")
	}
}

func output(t *testing.T, dir string, env []string, program string, args ...string) string {
	t.Helper()
	cmd := exec.Command(program, args...)
	cmd.Dir, cmd.Env = dir, env
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s %q: %v\n%s", program, args, err, out)
	}
	return string(out)
}

// runsAlone checks that a program needs nothing but itself.
func runsAlone(t *testing.T, program string) {
	t.Helper()
	dir := t.TempDir()
	output(t, dir, []string{"PATH="}, program, "run", "example:northeast", "--out", "results")
	for _, name := range []string{"report.xlsx", "report.html", "summary.json", "plots"} {
		if _, err := os.Stat(filepath.Join(dir, "results", name)); err != nil {
			t.Error(err)
		}
	}
}

func TestTheLinuxArchiveRunsWithAnEmptyPath(t *testing.T) {
	skipUnlessThorough(t)
	out, folder := t.TempDir(), "intertie-1.2.3-linux-"+runtime.GOARCH
	if err := release(shared.Root(), "1.2.3", out, []string{"linux/" + runtime.GOARCH}); err != nil {
		t.Fatal(err)
	}
	read := func(name string) string {
		content, err := os.ReadFile(filepath.Join(out, name))
		if err != nil {
			t.Fatal(err)
		}
		return string(content)
	}
	if want := fmt.Sprintf("%x  %s.tar.gz\n", sha256.Sum256([]byte(read(folder+".tar.gz"))), folder); read("SHA256SUMS") != want {
		t.Errorf("the checksums are %q, want %q", read("SHA256SUMS"), want)
	}
	output(t, out, nil, "tar", "xzf", folder+".tar.gz")
	for _, wanted := range []string{"gonum.org/v1/plot", "excelize", "SIL OPEN FONT LICENSE", "Go standard library"} {
		if !strings.Contains(read(folder+"/THIRD-PARTY-NOTICES.txt"), wanted) {
			t.Errorf("the notices lack %s", wanted)
		}
	}
	program := filepath.Join(out, folder, "intertie")
	if version := output(t, out, nil, program, "--version"); !strings.Contains(version, "1.2.3") {
		t.Errorf("--version says %q", version)
	}
	runsAlone(t, program)
}

func TestAProgramInstalledFromACloneRunsWithAnEmptyPath(t *testing.T) {
	skipUnlessThorough(t)
	if _, err := os.Stat(filepath.Join(shared.Root(), ".git")); err != nil {
		t.Skip("this is not a git repository")
	}
	dir := t.TempDir()
	output(t, dir, nil, "git", "clone", "--quiet", "--depth=1", "file://"+shared.Root(), "clone")
	output(t, filepath.Join(dir, "clone"), append(os.Environ(), "GOBIN="+dir), "go", "install", "./cmd/intertie")
	if err := os.RemoveAll(filepath.Join(dir, "clone")); err != nil {
		t.Fatal(err)
	}
	runsAlone(t, filepath.Join(dir, "intertie"))
}

func TestZipHoldsItsMembers(t *testing.T) {
	packed, err := packZip("intertie-1", []member{{"docs/a.md", 0o644, []byte("text")}})
	if err != nil {
		t.Fatal(err)
	}
	archive, err := zip.NewReader(bytes.NewReader(packed), int64(len(packed)))
	if err != nil {
		t.Fatal(err)
	}
	if content, err := fs.ReadFile(archive, "intertie-1/docs/a.md"); err != nil || string(content) != "text" {
		t.Errorf("got %q, %v", content, err)
	}
}
