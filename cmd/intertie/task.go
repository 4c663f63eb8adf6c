package main

import (
	"fmt"
	"os"
	"runtime"

	"github.com/spf13/cobra"

	"intertie/internal/slurm"
)

func init() { commands = append(commands, newTask) }

// newTask is what each element of a Slurm array runs: the command that submitted it, on its own share of the work.
func newTask(a *app) *cobra.Command {
	return &cobra.Command{
		Use:    "task RECORD",
		Hidden: true,
		Args:   oneArgument("record of a job"),
		RunE: func(cmd *cobra.Command, args []string) error {
			job, err := loadSubmission(args[0])
			if err != nil {
				return err
			}
			element, err := slurm.Element()
			if err != nil || job == nil || a.assigned != nil || element < 0 || element >= len(job.Elements) {
				return fmt.Errorf("%s has no work for this element of the array", args[0])
			}
			if err := os.Chdir(job.Dir); err != nil {
				return err
			}
			runtime.GOMAXPROCS(job.CPUs)
			a.assigned = job.Elements[element]
			return exitCode(a.execute(cmd.Context(), job.Args))
		},
	}
}
