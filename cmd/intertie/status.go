package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"intertie/internal/slurm"
)

func init() { commands = append(commands, newStatus) }

func newStatus(a *app) *cobra.Command {
	return &cobra.Command{
		Use:     "status DIR",
		Short:   "Say how far the Slurm job of an output folder has come",
		Example: "  intertie status results",
		Args:    oneArgument("output folder"),
		RunE: func(cmd *cobra.Command, args []string) error {
			job, err := loadSubmission(submissionPath(args[0]))
			if err != nil {
				return err
			}
			if job == nil {
				return fmt.Errorf("%s has no Slurm job, or its results have been gathered", args[0])
			}
			queue, err := slurm.Look(cmd.Context(), job.JobName)
			if err != nil {
				return err
			}
			progress := job.tally(args[0])
			done := progress.done()
			fmt.Fprintf(a.stdout, "Job %s: %d of %d tasks done; %s running, %d waiting.\n", job.JobID, done, progress.total, counted(queue.Running, "element"), queue.Waiting)
			switch {
			case queue.Active():
			case done < progress.total:
				fmt.Fprintf(a.stdout, "It has ended, and its logs are in %s. The command that submitted it submits what is missing.\n", slurmDir(args[0]))
			default:
				fmt.Fprintln(a.stdout, "The command that submitted it gathers the results.")
			}
			return nil
		},
	}
}
