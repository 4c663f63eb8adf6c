package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"testing"
	"time"

	"intertie/internal/shared"
	"intertie/report"
)

// asProgram makes the test binary act as intertie, which is what a Slurm job gets a copy of.
const asProgram = "INTERTIE_TEST_AS_PROGRAM"

// needTestCluster skips a test unless .ci/slurm has started its cluster, so that nobody's real one gets jobs.
func needTestCluster(t *testing.T) {
	t.Helper()
	if conf, err := os.ReadFile(os.Getenv("SLURM_CONF")); err != nil || !bytes.Contains(conf, []byte("ClusterName=intertie-test")) {
		t.Skip("there is no test cluster; as root, run .ci/slurm go test ./cmd/intertie")
	}
	t.Setenv(asProgram, "1")
}

// intertie runs a command line in this process, checks its exit code and returns all that it printed.
func intertie(t *testing.T, code int, args ...string) string {
	t.Helper()
	var out bytes.Buffer
	if got := (&app{stdout: &out, stderr: &out}).execute(t.Context(), args); got != code {
		t.Fatalf("%q: exit code %d, want %d\n%s", args, got, code, &out)
	}
	return out.String()
}

func slurmCommand(t *testing.T, program string, args ...string) string {
	t.Helper()
	out, err := exec.Command(program, args...).CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v: %s", program, err, out)
	}
	return string(out)
}

// sweptCopy writes a reference case with a sweep of one line's size, and returns its path.
func sweptCopy(t *testing.T, dir, name, steps string) string {
	t.Helper()
	text, err := os.ReadFile(shared.Cases("synthetic", name))
	path := filepath.Join(dir, "study.yaml")
	if err == nil {
		sweep := "sweeps: {size: {inputs: {size: {path: trades.R1-R2.residual_capacity, set: {from: 0, to: 8, steps: " + steps + "}}}}}\n"
		err = os.WriteFile(path, append(text, sweep...), 0o666)
	}
	if err != nil {
		t.Fatal(err)
	}
	return path
}

func tableIn(t *testing.T, dir string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(dir, "sweep.csv"))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestSlurmSweepSurvivesACancelledTask(t *testing.T) {
	needTestCluster(t)
	dir := filepath.Join(t.TempDir(), `it's 100%j "$(touch x)"; é`)
	if err := os.Mkdir(dir, 0o777); err != nil {
		t.Fatal(err)
	}
	file, here, there := sweptCopy(t, dir, "peak-4x9x6.yaml", "50"), filepath.Join(dir, "here"), filepath.Join(dir, "there")
	intertie(t, 0, "sweep", file, "--out", here)

	command := []string{"sweep", file, "--out", there, "--executor", "slurm", "--partition", "test", "--time", "7", "--mem", "300M", "--account", "lab"}
	// The job waits while the partition is down, so that what it asked for can be read.
	slurmCommand(t, "scontrol", "update", "PartitionName=test", "State=DOWN")
	submitted := regexp.MustCompile(`Submitted job (\d+): 10 of 10 tasks, in 4 elements`).FindStringSubmatch(intertie(t, 0, append(command, "--detach")...))
	if submitted == nil {
		t.Fatal("the tasks were not packed into the cluster's 4 elements")
	}
	id := submitted[1]
	if asked := slurmCommand(t, "squeue", "--noheader", "--jobs="+id, "--format=%P %l %m %a"); strings.TrimSpace(asked) != "test 7:00 300M lab" {
		t.Errorf("the job asks for %q", asked)
	}
	if again := intertie(t, 0, append(command, "--detach")...); !strings.Contains(again, "already at work") {
		t.Errorf("a second submission: %s", again)
	}
	if status := intertie(t, 0, "status", there); !strings.Contains(status, "0 of 10 tasks done; 0 elements running, 4 waiting") {
		t.Errorf("status: %s", status)
	}

	// Element 1 is cancelled while it runs. It cannot get ahead, because it must first read
	// the scenario, which for now is a pipe that nobody writes to.
	slurmCommand(t, "scontrol", "hold", id+"_0,"+id+"_2,"+id+"_3")
	slurmCommand(t, "mv", file, file+".kept")
	slurmCommand(t, "mkfifo", file)
	slurmCommand(t, "scontrol", "update", "PartitionName=test", "State=UP")
	awaitStatus(t, there, "1 element running")
	slurmCommand(t, "scancel", "--signal=KILL", "--full", id+"_1")
	awaitStatus(t, there, "0 elements running, 3 waiting")
	slurmCommand(t, "mv", file+".kept", file)
	slurmCommand(t, "scontrol", "release", id+"_0,"+id+"_2,"+id+"_3")
	awaitStatus(t, there, "7 of 10 tasks done; 0 elements running, 0 waiting")

	if partial := intertie(t, 3, "sweep", file, "--out", there, "--partial"); !strings.Contains(partial, "missing") {
		t.Errorf("a partial report: %s", partial)
	}
	if resubmitted := intertie(t, 0, command...); !strings.Contains(resubmitted, "3 of 10 tasks, in 3 elements") {
		t.Errorf("the resubmission: %s", resubmitted)
	}
	if got, want := tableIn(t, there), tableIn(t, here); got != want || strings.Count(got, "optimal") != 50 {
		t.Errorf("through Slurm:\n%s\nlocally:\n%s", got, want)
	}
}

func awaitStatus(t *testing.T, dir, want string) {
	t.Helper()
	var status string
	for range 1200 {
		if status = intertie(t, 0, "status", dir); strings.Contains(status, want) {
			return
		}
		time.Sleep(250 * time.Millisecond)
	}
	t.Fatalf("the status never said %q: %s", want, status)
}

func TestSlurmSpreadsCasesAndCoalitions(t *testing.T) {
	needTestCluster(t)
	dividends := func(args ...string) (byCase []map[string]float64) {
		dir := t.TempDir()
		intertie(t, 0, append([]string{"run", "example:pool", "--out", dir}, args...)...)
		study, err := report.Load(dir)
		if err != nil {
			t.Fatal(err)
		}
		for _, c := range study.Cases {
			for _, rule := range []map[string]float64{c.Dividends.Market, c.Dividends.Shapley, c.Dividends.Nucleolus} {
				if len(rule) != 3 {
					t.Fatalf("case %s: %v", c.Name, rule)
				}
				byCase = append(byCase, rule)
			}
		}
		return byCase
	}
	local := dividends()
	if whole := dividends("--executor", "slurm", "--partition", "test"); !reflect.DeepEqual(whole, local) {
		t.Errorf("by case: %v, locally %v", whole, local)
	}
	for i, rule := range dividends("--executor", "slurm", "--partition", "test", "--parts", "2") {
		for region, value := range rule {
			if difference := value - local[i][region]; difference*difference > 1e-10 {
				t.Errorf("in parts, %s gets %v; locally %v", region, value, local[i][region])
			}
		}
	}
}

func TestSlurmSweepAgainstACase(t *testing.T) {
	needTestCluster(t)
	out := t.TempDir()
	intertie(t, 0, "sweep", baselineSweep, "--out", out, "--executor", "slurm", "--partition", "test")
	hasPaperGains(t, out)
}
