package main

import (
	"github.com/spf13/cobra"

	"intertie/solve"
)

// newWorker is what srun starts for each of --workers.
func newWorker(a *app) *cobra.Command {
	var threads int
	cmd := &cobra.Command{
		Use:    "worker",
		Hidden: true,
		Args:   cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return solve.Serve(cmd.Context(), cmd.InOrStdin(), a.stdout, threads)
		},
	}
	cmd.Flags().IntVar(&threads, "threads", 1, "how many blocks to solve at once")
	return cmd
}
