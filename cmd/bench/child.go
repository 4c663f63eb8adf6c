package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"time"

	"intertie/internal/shared"
	"intertie/model/lp"
)

// measurement is one run of a child process.
type measurement struct {
	wall, cpu      float64 // seconds; cpu is user and system time
	peakMB         float64 // resident memory; 0 where the system does not say
	exitCode       int
	timedOut       bool
	stdout, stderr []byte
}

// measure runs a program for at most limit. Neither an exit code nor a time-out is an error.
func measure(ctx context.Context, limit time.Duration, program string, args ...string) (measurement, error) {
	limited, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	var stdout, stderr bytes.Buffer
	child := exec.CommandContext(limited, program, args...)
	child.Stdout, child.Stderr = &stdout, &stderr
	forgetOwnPeak()
	start := time.Now()
	err := child.Run()
	wall := time.Since(start)
	if state := child.ProcessState; state != nil && ctx.Err() == nil {
		return measurement{
			wall: wall.Seconds(), cpu: (state.UserTime() + state.SystemTime()).Seconds(), peakMB: peakMB(state),
			exitCode: state.ExitCode(), timedOut: limited.Err() != nil, stdout: stdout.Bytes(), stderr: stderr.Bytes(),
		}, nil
	}
	return measurement{}, errors.Join(err, ctx.Err())
}

// exactPeakMB measures a small program's memory through GNU time. On Linux a child's peak
// starts from its parent's size, so measure cannot see below the size of this program.
func exactPeakMB(ctx context.Context, command ...string) (float64, error) {
	m, err := measure(ctx, time.Hour, "time", append([]string{"-f", "\n%M"}, command...)...)
	if err != nil {
		return 0, fmt.Errorf("GNU time is needed to measure memory: %w", err)
	}
	lines := bytes.Split(bytes.TrimSpace(m.stderr), []byte("\n"))
	kilobytes, err := strconv.ParseFloat(string(lines[len(lines)-1]), 64)
	return kilobytes / (1 << 10), err
}

// intertie returns the path of cmd/intertie, built as it is released.
func (b *bench) intertie(ctx context.Context) (string, error) {
	if b.program != "" {
		return b.program, nil
	}
	path := filepath.Join(b.temp, "intertie.exe") // Windows needs the extension, and the others allow it
	build := exec.CommandContext(ctx, "go", "build", "-o", path, "./cmd/intertie")
	build.Dir, build.Env = shared.Root(), append(os.Environ(), "CGO_ENABLED=0")
	if output, err := build.CombinedOutput(); err != nil {
		return "", fmt.Errorf("building intertie: %w\n%s", err, output)
	}
	b.program = path
	return path, nil
}

// clpRun is one run of the clp program.
type clpRun struct {
	measurement
	status    lp.Status // Stopped if it timed out or gave up
	objective float64
	pivots    int
}

var (
	clpResult   = regexp.MustCompile(`(?m)^(\w+) objective (\S+) - (\d+) iterations`)
	clpStatuses = map[string]lp.Status{"Optimal": lp.Optimal, "PrimalInfeasible": lp.Infeasible, "DualInfeasible": lp.Unbounded}
)

// runClp runs `clp FILE -dualS`.
func runClp(ctx context.Context, limit time.Duration, mpsPath string) (clpRun, error) {
	m, err := measure(ctx, limit, "clp", mpsPath, "-dualS")
	run := clpRun{measurement: m, status: lp.Stopped}
	if err != nil || m.timedOut {
		return run, err
	}
	match := clpResult.FindSubmatch(m.stdout)
	if match == nil {
		return run, fmt.Errorf("clp gave no result for %s:\n%s%s", mpsPath, m.stdout, m.stderr)
	}
	if status, known := clpStatuses[string(match[1])]; known {
		run.status = status
	}
	run.pivots, _ = strconv.Atoi(string(match[3])) // digits alone
	run.objective, err = strconv.ParseFloat(string(match[2]), 64)
	return run, err
}
