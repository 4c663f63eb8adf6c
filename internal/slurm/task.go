package slurm

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"slices"
	"strings"
)

// streamVariables would make srun redirect, label or translate a task's standard streams.
var streamVariables = []string{"SLURM_LABELIO", "SLURM_UNBUFFEREDIO", "SLURM_STDINMODE", "SLURM_STDOUTMODE", "SRUN_INPUT", "SRUN_OUTPUT"}

// Task returns a maker of srun commands. Each runs a.Command once, with the resources of one element, and passes
// on its standard streams. Inside an allocation it is a step of that job, and elsewhere a job of its own.
func Task(a Array) (func(context.Context) *exec.Cmd, error) {
	srun, err := exec.LookPath("srun")
	if err != nil {
		return nil, errors.New("srun is not on the PATH; use --executor slurm on a login node of the cluster, or inside a job")
	}
	args := append(a.resources(), "--nodes=1", "--quiet")
	if os.Getenv("SLURM_JOB_ID") != "" {
		args = append(args, "--exact") // or else the first step takes all of the job's cores
	}
	environment := slices.DeleteFunc(os.Environ(), func(variable string) bool {
		name, _, _ := strings.Cut(variable, "=")
		return slices.Contains(streamVariables, name)
	})
	return func(ctx context.Context) *exec.Cmd {
		cmd := exec.CommandContext(ctx, srun, slices.Concat(args, a.Command)...)
		cmd.Env = environment
		return cmd
	}, nil
}
