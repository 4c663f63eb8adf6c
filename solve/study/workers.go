package study

import (
	"context"
	"os"
	"os/exec"
	"strconv"

	"intertie/internal/slurm"
	"intertie/solve"
)

// hire prepares a cluster's workers, which start when a solve first needs them.
func (s *Study) hire(c *Cluster) error {
	program, err := os.Executable()
	if err != nil {
		return err
	}
	command, err := slurm.Task(slurm.Array{
		Partition: c.Partition, Time: c.Time, Memory: c.Memory, Account: c.Account, CPUs: c.CPUs,
		Name: "intertie-worker", Command: []string{program, "worker", "--threads", strconv.Itoa(max(1, c.CPUs))},
	})
	if err != nil {
		return err
	}
	s.workers = solve.NewWorkers(c.Workers, func(ctx context.Context) *exec.Cmd {
		s.workersStarted.Store(true)
		return command(ctx)
	}, func(message string) { s.say("%s", message) })
	return nil
}

// Close ends the cluster's workers. A study without any need not be closed.
func (s *Study) Close() {
	if s.workers == nil {
		return
	}
	if s.workers.Close(); !s.workersStarted.Load() {
		s.say("No worker was started: they hold the blocks of a split in time, and none was solved.")
	}
}
