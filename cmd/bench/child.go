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

// succeed is measure for a program that must end with code 0.
func succeed(ctx context.Context, limit time.Duration, program string, args ...string) (measurement, error) {
	m, err := measure(ctx, limit, program, args...)
	if err == nil && m.exitCode != 0 {
		err = fmt.Errorf("%s ended with code %d:\n%.2000s%.2000s", filepath.Base(program), m.exitCode, m.stderr, m.stdout)
	}
	return m, err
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

// ownLimit is far more than any of our own runs should take.
const ownLimit = 30 * time.Minute

// intertie runs today's program, which must end with code 0.
func (b *bench) intertie(ctx context.Context, args ...string) (measurement, error) {
	return succeed(ctx, ownLimit, b.program, args...)
}

// releasedCommit is the last release, against which today's speed is measured.
const releasedCommit = "fb3921d"

// released returns the path of the last release's program, built from the repository's history.
func (b *bench) released(ctx context.Context) (string, error) {
	source := filepath.Join(b.temp, releasedCommit)
	path := source + ".exe"
	if _, err := os.Stat(path); err == nil {
		return path, nil
	}
	for _, args := range [][]string{{"clone", "--no-checkout", shared.Root(), source}, {"-C", source, "checkout", releasedCommit}} {
		if output, err := exec.CommandContext(ctx, "git", args...).CombinedOutput(); err != nil {
			return "", fmt.Errorf("checking out %s: %w\n%s", releasedCommit, err, output)
		}
	}
	return path, build(ctx, source, path)
}

func build(ctx context.Context, source, program string) error {
	command := exec.CommandContext(ctx, "go", "build", "-o", program, "./cmd/intertie")
	command.Dir, command.Env = source, append(os.Environ(), "CGO_ENABLED=0")
	if output, err := command.CombinedOutput(); err != nil {
		return fmt.Errorf("building intertie: %w\n%s", err, output)
	}
	return nil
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

// runClp runs the clp program with a method, -dualS or -barrier.
func runClp(ctx context.Context, limit time.Duration, mpsPath, method string) (clpRun, error) {
	m, err := measure(ctx, limit, "clp", mpsPath, method)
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
