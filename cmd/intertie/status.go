package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"intertie/internal/words"
	"intertie/solve/study"
)

func newStatus(a *app) *cobra.Command {
	return &cobra.Command{
		Use:     "status DIR",
		Short:   "Say how far the Slurm job of an output folder has come",
		Example: "  intertie status results",
		Args:    oneArgument("output folder"),
		RunE: func(cmd *cobra.Command, args []string) error {
			job, err := study.Status(cmd.Context(), args[0])
			if err != nil {
				return err
			}
			fmt.Fprintf(a.stdout, "Job %s: %d of %d tasks done; %s running, %d waiting.\n", job.ID, job.Done, job.Tasks, words.Count(job.Running, "element"), job.Waiting)
			switch {
			case job.Running+job.Waiting > 0:
			case job.Done < job.Tasks:
				fmt.Fprintf(a.stdout, "It has ended, and its logs are in %s. The command that submitted it submits what is missing.\n", job.Logs)
			default:
				fmt.Fprintln(a.stdout, "The command that submitted it gathers the results.")
			}
			return nil
		},
	}
}
