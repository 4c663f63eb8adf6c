package main

import (
	"errors"
	"fmt"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"intertie/scenarios/aggregate"
)

func newAggregate(a *app) *cobra.Command {
	var out string
	var options aggregate.Options
	cmd := &cobra.Command{
		Use:   "aggregate FILE --out FILE",
		Short: "Turn an hourly scenario into a smaller one of typical days or weeks",
		Long: `Turn a scenario of chronological steps into a smaller one of typical days or weeks, chosen for all
regions together. It keeps the extreme days and each series' yearly energy, and follows storage
through the year. To see what its plan costs over all the hours, run it with --all-hours.`,
		Example: "  intertie aggregate example:hourly --days 12 --out days.yaml\n  intertie run days.yaml --all-hours example:hourly",
		Args:    oneArgument("scenario file"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if out == "" {
				return errors.New("name the scenario to write, as in --out days.yaml")
			}
			if cmd.Flags().Changed("days") && options.Days == 0 || cmd.Flags().Changed("weeks") && options.Weeks == 0 {
				return errors.New("ask for at least one typical day or week")
			}
			result, err := aggregate.Write(args[0], out, options)
			if err != nil {
				return err
			}
			table := tabwriter.NewWriter(a.stdout, 0, 0, 2, ' ', 0)
			fmt.Fprintln(table, "From\tStands for\tKept as it is")
			for _, day := range result.Days {
				fmt.Fprintf(table, "%s\t%d\t%s\n", day.Name, day.Count, day.Kept)
			}
			if err := table.Flush(); err != nil {
				return err
			}
			return a.printImport(result.Files, result.Warnings, result.Notes)
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&out, "out", "", "the scenario `FILE` to write, ending in .yaml")
	flags.IntVar(&options.Days, "days", 0, "the number of typical days, the extreme ones included (default 24)")
	flags.IntVar(&options.Weeks, "weeks", 0, "the number of typical weeks, instead of days")
	flags.StringVar(&options.Case, "case", "", "the case to aggregate (default base)")
	return cmd
}
