// Package slurm submits job arrays, asks after them and starts single tasks, through Slurm's own commands.
// Every name and path travels as an argument of a program; no shell ever reads one.
package slurm

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Script is the whole batch script. It runs the arguments that sbatch passes on.
const Script = "#!/bin/sh\nexec \"$@\"\n"

// Array is a job array to submit.
type Array struct {
	// These are what each element asks for, in Slurm's own notation. What is empty is left to the cluster.
	Partition, Time, Memory, Account string
	CPUs                             int
	// Name must be unique and free of commas: the job is found again by it.
	Name string
	// Dir holds the file Script and receives the logs.
	Dir, ScriptName string
	Command         []string
	// Size elements are numbered from 0. Size 0 submits a plain job, for a cluster without arrays.
	Size int
	// MostRunning limits how many elements run at once, unless it is 0.
	MostRunning int
}

// Clusters returns the clusters among which the environment tells sbatch to choose, joined by commas; empty for the local one.
func Clusters() string { return cmp.Or(os.Getenv("SLURM_CLUSTERS"), os.Getenv("SBATCH_CLUSTERS")) }

// on returns the option that turns one of Slurm's commands to other clusters, if there are any.
func on(clusters string) []string {
	if clusters == "" {
		return nil
	}
	return []string{"--clusters=" + clusters}
}

// CancelCommand returns what a user types to end a job.
func CancelCommand(id, clusters string) string {
	return strings.Join(slices.Concat([]string{"scancel"}, on(clusters), []string{id}), " ")
}

// resources returns the options that name a job and say what each element asks for.
func (a Array) resources() []string {
	args := []string{"--job-name=" + a.Name, "--ntasks=1", "--cpus-per-task=" + strconv.Itoa(max(1, a.CPUs))}
	for _, option := range [][2]string{{"--partition=", a.Partition}, {"--time=", a.Time}, {"--mem=", a.Memory}, {"--account=", a.Account}} {
		if option[1] != "" {
			args = append(args, option[0]+option[1])
		}
	}
	return args
}

// Submit queues an array, and returns its job id and where to Look for it.
func Submit(ctx context.Context, a Array) (id, clusters string, err error) {
	// sbatch reads % in the log's whole path as a pattern, and none at all if that has a backslash.
	logs := "%A_%a.log"
	if a.Size == 0 {
		logs = "%j.log"
	}
	logs = strings.ReplaceAll(a.Dir, "%", "%%") + "/" + logs
	if strings.Contains(a.Dir, `\`) {
		return "", "", fmt.Errorf("the folder %s has a backslash in its path, where Slurm cannot keep logs", a.Dir)
	}
	args := append([]string{"--parsable", "--chdir=" + a.Dir, "--output=" + logs}, a.resources()...)
	if a.Size > 0 {
		indices := fmt.Sprintf("--array=0-%d", a.Size-1)
		if a.MostRunning > 0 {
			indices += "%" + strconv.Itoa(a.MostRunning)
		}
		args = append(args, indices)
	}
	out, err := call(ctx, "sbatch", slices.Concat(args, on(Clusters()), []string{a.Dir + "/" + a.ScriptName}, a.Command)...)
	if err != nil {
		return "", "", err
	}
	// --parsable prints the id, and after a semicolon the cluster, if there are several.
	match := regexp.MustCompile(`(?m)^(\d+)(?:;(\S*))?\s*$`).FindStringSubmatch(out)
	if match == nil {
		return "", "", fmt.Errorf("sbatch gave no job id: %q", out)
	}
	return match[1], cmp.Or(match[2], Clusters()), nil
}

// Element returns which element of its array this process is; 0 in a plain job.
func Element() (int, error) {
	if text := os.Getenv("SLURM_ARRAY_TASK_ID"); text != "" {
		return strconv.Atoi(text)
	}
	return 0, nil
}

// ArrayLimit returns how many elements an array may have on each of some clusters; 0 if one takes no arrays.
func ArrayLimit(ctx context.Context, clusters string) (int, error) {
	if clusters == "all" { // scontrol asks one cluster at a time, so the local one stands for them
		clusters = ""
	}
	least := math.MaxInt
	for cluster := range strings.SplitSeq(clusters, ",") {
		config, err := call(ctx, "scontrol", append(on(cluster), "show", "config")...)
		if err != nil {
			return 0, err
		}
		limit, err := parseArrayLimit(config)
		if err != nil {
			return 0, err
		}
		least = min(least, limit)
	}
	return least, nil
}

// parseArrayLimit reads MaxArraySize, which is one more than the largest index, and the
// scheduler's max_array_tasks, which limits the count.
func parseArrayLimit(config string) (int, error) {
	size := regexp.MustCompile(`(?m)^MaxArraySize\s*=\s*(\d+)`).FindStringSubmatch(config)
	if size == nil {
		return 0, errors.New("scontrol show config gives no MaxArraySize")
	}
	limit, err := strconv.Atoi(size[1])
	if tasks := regexp.MustCompile(`(?m)^SchedulerParameters\s*=.*\bmax_array_tasks=(\d+)`).FindStringSubmatch(config); tasks != nil && err == nil {
		var most int
		most, err = strconv.Atoi(tasks[1])
		limit = min(limit, most)
	}
	return limit, err
}

// Queue counts the elements of a job that have not ended.
type Queue struct{ Waiting, Running int }

// Active reports whether any element may still do work.
func (q Queue) Active() bool { return q.Waiting+q.Running > 0 }

// ended are the states of squeue's manual from which a job does not go on.
var ended = []string{"BOOT_FAIL", "CANCELLED", "COMPLETED", "DEADLINE", "FAILED", "NODE_FAIL", "OUT_OF_MEMORY", "PREEMPTED", "REVOKED", "TIMEOUT"}

// Look asks after a job by name, since squeue fails on the id of a job that it has forgotten.
// It asks for all states, since by default squeue leaves out suspended jobs.
func Look(ctx context.Context, name, clusters string) (Queue, error) {
	out, err := call(ctx, "squeue", append(on(clusters), "--noheader", "--all", "--array", "--states=all", "--name="+name, "--format=%T")...)
	var q Queue
	for line := range strings.Lines(out) {
		switch state := strings.TrimSpace(line); {
		case state == "" || strings.HasPrefix(state, "CLUSTER:"): // it heads each cluster's jobs
		case state == "RUNNING" || state == "COMPLETING":
			q.Running++
		case !slices.Contains(ended, state):
			q.Waiting++
		}
	}
	return q, err
}

// call runs one of Slurm's commands, without the variables that would filter squeue's answer, ask another cluster or make sbatch wait.
func call(ctx context.Context, program string, args ...string) (string, error) {
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Env = slices.DeleteFunc(os.Environ(), func(variable string) bool {
		return strings.HasPrefix(variable, "SQUEUE_") || strings.HasPrefix(variable, "SBATCH_WAIT=") || strings.HasPrefix(variable, "SLURM_CLUSTERS=") ||
			strings.HasPrefix(variable, "SBATCH_ARRAY_INX=") || strings.HasPrefix(variable, "SLURM_ARRAY_TASK_ID=")
	})
	var complaints bytes.Buffer
	cmd.Stderr = &complaints
	out, err := cmd.Output()
	switch {
	case ctx.Err() != nil && err != nil:
		return "", ctx.Err()
	case errors.Is(err, exec.ErrNotFound):
		return "", fmt.Errorf("%s is not on the PATH; use --executor slurm on a login node of the cluster", program)
	case err != nil:
		return "", fmt.Errorf("%s failed (%w): %s", program, err, strings.TrimSpace(complaints.String()))
	}
	return string(out), nil
}
