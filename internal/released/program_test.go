package released

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"testing"

	"intertie/internal/shared"
)

var buildDir string

func TestMain(m *testing.M) {
	m.Run()
	_ = os.RemoveAll(buildDir)
}

var build = sync.OnceValues(func() (path string, err error) {
	if buildDir, err = os.MkdirTemp("", "intertie-"); err != nil {
		return "", err
	}
	path = filepath.Join(buildDir, "intertie.exe")
	command := exec.Command("go", "build", "-o", path, "./cmd/intertie")
	command.Dir = shared.Root()
	if output, err := command.CombinedOutput(); err != nil {
		return "", fmt.Errorf("%w\n%s", err, output)
	}
	return path, nil
})

// user runs a program in a copy of a release's folder.
type user struct {
	*testing.T
	program, dir string
}

func newUser(t *testing.T, program, release string) user {
	u := user{t, program, t.TempDir()}
	u.must(os.CopyFS(u.dir, os.DirFS(release)))
	return u
}

// eachRelease gives today's program to a user of each release.
func eachRelease(t *testing.T, test func(u user)) {
	program, err := build()
	releases, _ := filepath.Glob(filepath.Join("testdata", "*"))
	if err != nil || len(releases) == 0 {
		t.Fatalf("%d releases: %v", len(releases), err)
	}
	for _, release := range releases {
		t.Run(filepath.Base(release), func(t *testing.T) { test(newUser(t, program, release)) })
	}
}

func (u user) must(err error) {
	u.Helper()
	if err != nil {
		u.Fatal(err)
	}
}

func (u user) read(name string) []byte {
	u.Helper()
	data, err := os.ReadFile(filepath.Join(u.dir, name))
	u.must(err)
	return data
}

func (u user) decode(data []byte) (value any) {
	u.Helper()
	u.must(json.Unmarshal(data, &value))
	return value
}

// run returns what a command line prints, which must end with that exit code.
func (u user) run(exit int, line string) (stdout, stderr string) {
	u.Helper()
	var out, errs bytes.Buffer
	command := exec.Command(u.program, strings.Fields(line)...)
	command.Dir, command.Stdout, command.Stderr = u.dir, &out, &errs
	if err := command.Run(); command.ProcessState.ExitCode() != exit {
		u.Fatalf("intertie %s: want exit code %d, got %v\n%s%s", line, exit, err, &out, &errs)
	}
	return out.String(), errs.String()
}

// mockSlurm stands in for a cluster that runs the first element of a job and loses the others.
func (u user) mockSlurm() {
	if runtime.GOOS == "windows" {
		u.Skip("Slurm does not run on Windows")
	}
	bin := u.TempDir()
	for name, script := range map[string]string{
		"scontrol": "echo MaxArraySize = 10",
		"squeue":   "true",
		"sbatch":   `while [ "${1#-}" != "$1" ]; do shift; done; SLURM_ARRAY_TASK_ID=0 sh "$@" >&2 && echo 7`,
	} {
		u.must(os.WriteFile(filepath.Join(bin, name), []byte("#!/bin/sh\n"+script+"\n"), 0o755))
	}
	u.Setenv("PATH", bin+string(os.PathListSeparator)+os.Getenv("PATH"))
}
