package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"intertie/solve/study"
)

const (
	localExecutor = "local"
	slurmExecutor = "slurm"
)

// executorFlags say where work is done.
type executorFlags struct {
	name    string
	cluster study.Cluster

	cmd       *cobra.Command
	slurmOnly []string
}

// slurmUse is a set of the ways in which a command can use Slurm.
type slurmUse int

const (
	inArray slurmUse = 1 << iota
	inParts
	byWorkers
)

// defaultWorkers is for a command that has no other use of Slurm.
const defaultWorkers = 2

// addExecutorFlags adds --executor and those of Slurm's flags that the command can use.
func addExecutorFlags(cmd *cobra.Command, uses slurmUse) *executorFlags {
	f := &executorFlags{cmd: cmd, slurmOnly: []string{"partition", "time", "mem", "account", "cpus"}}
	flags, each, help, workers := cmd.Flags(), "each element of the array", "a job array", 0
	switch {
	case uses == byWorkers:
		each, help, workers = "each worker", "workers that hold the blocks of a split in time", defaultWorkers
	case uses&byWorkers != 0:
		each, help = "each element of the array or worker", "a job array or --workers"
	}
	flags.StringVar(&f.name, "executor", localExecutor, "where to solve: local, or slurm for "+help)
	flags.StringVar(&f.cluster.Partition, "partition", "", "the partition")
	flags.StringVar(&f.cluster.Time, "time", "", "the time limit of "+each+", such as 2:00:00")
	flags.StringVar(&f.cluster.Memory, "mem", "", "the memory of "+each+", such as 4G")
	flags.StringVar(&f.cluster.Account, "account", "", "the account to charge")
	flags.IntVar(&f.cluster.CPUs, "cpus", 1, "the cores of "+each)
	if uses&inArray != 0 {
		flags.IntVar(&f.cluster.ArraySize, "array-size", 0, "the most elements to submit (default the cluster's limit)")
		flags.IntVar(&f.cluster.MaxRunning, "max-running", 0, "the most elements that run at once")
		flags.BoolVar(&f.cluster.Detach, "detach", false, "submit and return; the same command gathers the results later")
		f.slurmOnly = append(f.slurmOnly, "array-size", "max-running", "detach")
	}
	if f.cluster.Parts = 1; uses&inParts != 0 {
		flags.IntVar(&f.cluster.Parts, "parts", 1, "how many tasks share each case's coalitions")
		f.slurmOnly = append(f.slurmOnly, "parts")
	}
	if uses&byWorkers != 0 {
		flags.IntVar(&f.cluster.Workers, "workers", workers, "solve here, with the blocks of a split in time held by this many workers that srun starts")
		f.slurmOnly = append(f.slurmOnly, "workers")
	}
	for _, name := range f.slurmOnly {
		putInGroup(flags.Lookup(name), slurmGroup)
	}
	return f
}

// chosen returns the cluster to use, or nil for this machine.
func (f *executorFlags) chosen() (*study.Cluster, error) {
	switch i := slices.IndexFunc(f.slurmOnly, f.cmd.Flags().Changed); {
	case f.name != localExecutor && f.name != slurmExecutor:
		return nil, fmt.Errorf("--executor must be local or slurm, not %q", f.name)
	case f.cluster.CPUs < 1 || f.cluster.Parts < 1:
		return nil, errors.New("--cpus and --parts must be 1 or more")
	case f.cmd.Flags().Changed("workers") && f.cluster.Workers < 1:
		return nil, errors.New("--workers must be 1 or more")
	case f.name == slurmExecutor:
		return &f.cluster, nil
	case i >= 0:
		return nil, fmt.Errorf("--%s needs --executor slurm", f.slurmOnly[i])
	}
	return nil, nil
}
