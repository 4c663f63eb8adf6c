package main

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"runtime"
	"strings"
	"sync"
	"testing"
	"time"

	"intertie/internal/synthetic"
	"intertie/model"
	"intertie/model/lp"
	"intertie/solve"
	"intertie/solve/study"
)

// mockSrun stands in for srun: it prints a line as a cluster's prolog might, runs a script, and then becomes the task.
// It returns a folder with the file "pids".
func mockSrun(t *testing.T, script string) string {
	if runtime.GOOS == "windows" {
		t.Skip("Slurm does not run on Windows")
	}
	dir := t.TempDir()
	text := "#!/bin/sh\ncd \"$(dirname \"$0\")\"; echo Welcome; echo $$ >>pids\n" + script + "\nwhile [ \"${1#-}\" != \"$1\" ]; do shift; done; exec \"$@\"\n"
	if err := os.WriteFile(filepath.Join(dir, "srun"), []byte(text), 0o755); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", dir+string(os.PathListSeparator)+os.Getenv("PATH"))
	t.Setenv(asProgram, "1")
	return dir
}

func weatherFile(t *testing.T) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "weather.yaml")
	if err := os.WriteFile(path, synthetic.Weather{Years: 4, Days: 3, Seed: 1}.YAML(), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

// solveOn solves a file by time. If kill is set, it is called in the third iteration, and a worker must then be lost.
func solveOn(t *testing.T, path string, cluster *study.Cluster, kill func()) *model.Result {
	t.Helper()
	lost := make(chan struct{})
	noteLoss := sync.OnceFunc(func() { close(lost) })
	s, err := study.Open(path, study.Options{Cluster: cluster, Progress: func(e study.Event) {
		if strings.Contains(e.Message, "was lost") {
			noteLoss()
		}
	}})
	if err != nil {
		t.Fatal(err)
	}
	defer s.Close()
	c, err := s.Case("")
	if err != nil {
		t.Fatal(err)
	}
	c.Options.Split, c.Options.Progress = "time", func(step model.Step) {
		if step.Iteration == 3 && kill != nil {
			kill()
		}
	}
	result, err := solve.Scenario(t.Context(), c.Scenario, c.Options)
	if err != nil || result.Status != lp.Optimal || result.SolvedBy != "bundle" {
		t.Fatalf("%+v, %v", result, err)
	}
	if kill != nil {
		select {
		case <-lost:
		case <-time.After(time.Minute):
			t.Error("no worker was lost")
		}
	}
	return result
}

// checkWorkers compares solves on each number of workers with one in this process.
func checkWorkers(t *testing.T, counts []int, kill func()) {
	path := weatherFile(t)
	want := solveOn(t, path, nil, nil)
	for _, count := range counts {
		got := solveOn(t, path, &study.Cluster{Workers: count, Partition: "test", Memory: "300M"}, nil)
		if *got.TotalCost != *want.TotalCost || !reflect.DeepEqual(got.Plan, want.Plan) {
			t.Errorf("%d workers give %v, or another plan than that of %v", count, *got.TotalCost, *want.TotalCost)
		}
	}
	got := solveOn(t, path, &study.Cluster{Workers: 2, Partition: "test", Memory: "300M"}, kill)
	if math.Abs(*got.TotalCost / *want.TotalCost - 1) > 1e-6 {
		t.Errorf("after a loss the cost is %v, not %v", *got.TotalCost, *want.TotalCost)
	}
}

func TestWorkersGiveTheSameAnswer(t *testing.T) {
	dir := mockSrun(t, "")
	checkWorkers(t, []int{1, 3}, func() {
		data, _ := os.ReadFile(filepath.Join(dir, "pids"))
		pids := strings.Fields(string(data))
		slurmCommand(t, "sh", "-c", `kill -KILL "$0"`, pids[len(pids)-1])
	})
}

func TestSlurmWorkersGiveTheSameAnswer(t *testing.T) {
	needTestCluster(t)
	checkWorkers(t, []int{2}, func() {
		jobs := strings.Fields(slurmCommand(t, "squeue", "--noheader", "--name=intertie-worker", "--states=running", "--format=%i"))
		if len(jobs) != 2 {
			t.Fatalf("the workers are the jobs %q", jobs)
		}
		slurmCommand(t, "scancel", "--signal=KILL", jobs[0])
	})
}

func TestWorkersThatCannotStart(t *testing.T) {
	path := weatherFile(t)
	command := []string{"solve", path, "--split", "time", "--executor", "slurm"}
	mockSrun(t, "if mkdir first; then echo no such node >&2; exit 1; fi")
	if out := intertie(t, 0, command...); !strings.Contains(out, "no such node), and is not replaced") {
		t.Errorf("with one worker of two: %s", out)
	}
	mockSrun(t, "echo invalid partition >&2; exit 1")
	if out := intertie(t, 1, command...); !strings.Contains(out, "intertie: no worker is left: exit status 1: invalid partition") {
		t.Errorf("with none: %s", out)
	}
	mockSrun(t, "exec sleep 600")
	if out := intertie(t, 3, append(command, "--time-limit", "300ms")...); !strings.Contains(out, "stopped") {
		t.Errorf("while they stand in the queue: %s", out)
	}
}

func TestWorkersThatAreOfNoUse(t *testing.T) {
	mockSrun(t, "")
	const small = "example:quebec-new-york"
	for _, c := range []struct {
		code       int
		args, want string
	}{
		{0, "solve %s --executor slurm", "No worker was started"},
		{1, "solve %s --workers 2", "--workers needs --executor slurm"},
		{1, "dividends %s --executor slurm --workers 0", "1 or more"},
		{1, "run %s --executor slurm --workers 2 --detach", "do not go with detach"},
	} {
		if out := intertie(t, c.code, strings.Fields(fmt.Sprintf(c.args, small))...); !strings.Contains(out, c.want) {
			t.Errorf("%s: %s", c.args, out)
		}
	}
}
