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

// addExecutorFlags adds --executor and Slurm's flags, with --parts if the command's work can be so divided.
func addExecutorFlags(cmd *cobra.Command, inParts bool) *executorFlags {
	f := &executorFlags{cmd: cmd, slurmOnly: []string{"partition", "time", "mem", "account", "cpus", "array-size", "max-running", "detach"}}
	flags := cmd.Flags()
	flags.StringVar(&f.name, "executor", localExecutor, "where to solve: local, or slurm for a job array")
	flags.StringVar(&f.cluster.Partition, "partition", "", "the partition")
	flags.StringVar(&f.cluster.Time, "time", "", "the time limit of each element of the array, such as 2:00:00")
	flags.StringVar(&f.cluster.Memory, "mem", "", "the memory of each element, such as 4G")
	flags.StringVar(&f.cluster.Account, "account", "", "the account to charge")
	flags.IntVar(&f.cluster.CPUs, "cpus", 1, "the cores of each element")
	flags.IntVar(&f.cluster.ArraySize, "array-size", 0, "the most elements to submit (default the cluster's limit)")
	flags.IntVar(&f.cluster.MaxRunning, "max-running", 0, "the most elements that run at once")
	flags.BoolVar(&f.cluster.Detach, "detach", false, "submit and return; the same command gathers the results later")
	if f.cluster.Parts = 1; inParts {
		flags.IntVar(&f.cluster.Parts, "parts", 1, "how many tasks share each case's coalitions")
		f.slurmOnly = append(f.slurmOnly, "parts")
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
	case f.name == slurmExecutor:
		return &f.cluster, nil
	case i >= 0:
		return nil, fmt.Errorf("--%s needs --executor slurm", f.slurmOnly[i])
	}
	return nil, nil
}
