package main

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"intertie/internal/shared"
)

// mockSlurm stands in for two clusters. A job goes to the one that --clusters names last, and is done at once.
// It is seen as running, on that cluster alone, for as long as there is a file "busy" in the folder returned.
func mockSlurm(t *testing.T) (dir string, submissions func() int) {
	if runtime.GOOS == "windows" {
		t.Skip("Slurm does not run on Windows")
	}
	dir = t.TempDir()
	const options = `cd "$(dirname "$0")"; cluster=local; last=0
while [ "${1#-}" != "$1" ]; do
  case $1 in --clusters=*) cluster=${1##*[=,]};; --array=*) last=${1##*-};; esac; shift
done
`
	for name, script := range map[string]string{
		"scontrol": "echo MaxArraySize = 2",
		"squeue":   `[ $cluster = local ] || echo "CLUSTER: $cluster"; if [ -f busy ] && grep -qx $cluster jobs; then echo RUNNING; fi`,
		"sbatch": `echo $cluster >>jobs; for i in $(seq 0 $last); do SLURM_ARRAY_TASK_ID=$i sh "$@" >&2 || exit; done
if [ $cluster = local ]; then echo 7; else echo "7;$cluster"; fi`,
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte("#!/bin/sh\n"+options+script+"\n"), 0o755); err != nil {
			t.Fatal(err)
		}
	}
	t.Setenv("PATH", dir+string(os.PathListSeparator)+os.Getenv("PATH"))
	t.Setenv(asProgram, "1")
	return dir, func() int {
		jobs, _ := os.ReadFile(filepath.Join(dir, "jobs"))
		return strings.Count(string(jobs), "\n")
	}
}

var baselineSweep = shared.Cases("studies", "sweep-with-a-case-as-baseline.yaml")

func hasPaperGains(t *testing.T, out string) {
	t.Helper()
	table := tableIn(t, out)
	for _, row := range []string{",25,optimal,2350,200,", ",50,optimal,4600,450,", ",100,optimal,9100,950,"} {
		if !strings.Contains(table, row) {
			t.Errorf("no %q in\n%s", row, table)
		}
	}
}

func TestRepeatingAFreshJobGathersIt(t *testing.T) {
	_, submissions := mockSlurm(t)
	for i, command := range []string{"run", "sweep"} {
		out := t.TempDir()
		args := []string{command, baselineSweep, "--out", out, "--executor", "slurm", "--detach", "--fresh"}
		intertie(t, 0, args...)
		if said := intertie(t, 0, args...); !strings.Contains(said, "Wrote") || submissions() != 2*i+1 {
			t.Errorf("after %d submissions: %s", submissions(), said)
		}
		if command == "sweep" {
			hasPaperGains(t, out)
		}
		if said := intertie(t, 0, args...); !strings.Contains(said, "Submitted") {
			t.Errorf("once gathered, it does not start afresh: %s", said)
		}
	}
}

func TestAJobIsLookedForOnItsOwnCluster(t *testing.T) {
	dir, submissions := mockSlurm(t)
	if err := os.WriteFile(filepath.Join(dir, "busy"), nil, 0o666); err != nil {
		t.Fatal(err)
	}
	out := t.TempDir()
	args := []string{"sweep", baselineSweep, "--out", out, "--executor", "slurm", "--detach"}
	t.Setenv("SBATCH_CLUSTERS", "near,far")
	intertie(t, 0, args...)
	t.Setenv("SBATCH_CLUSTERS", "") // as after logging in again
	if said := intertie(t, 0, args...); !strings.Contains(said, "already at work") || submissions() != 1 {
		t.Errorf("after %d submissions: %s", submissions(), said)
	}
	if said := intertie(t, 0, "status", out); !strings.Contains(said, "1 element running, 0 waiting") {
		t.Errorf("status: %s", said)
	}
	if said := intertie(t, 1, append(args, "--baseline", "autarky")...); !strings.Contains(said, "scancel --clusters=far 7") {
		t.Errorf("other work: %s", said)
	}
}
