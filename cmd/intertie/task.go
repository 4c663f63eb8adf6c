package main

import (
	"github.com/spf13/cobra"

	"intertie/solve/study"
)

// newTask is what each element of a Slurm array runs.
func newTask(a *app) *cobra.Command {
	return &cobra.Command{
		Use:    "task RECORD",
		Hidden: true,
		Args:   oneArgument("record of a job"),
		RunE: func(cmd *cobra.Command, args []string) error {
			return study.Work(cmd.Context(), args[0], a.show)
		},
	}
}
