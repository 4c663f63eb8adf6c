package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"intertie/internal/words"
	"intertie/scenarios/pypsa"
)

func newImportPyPSA(a *app) *cobra.Command {
	var out string
	var options pypsa.Options
	cmd := &cobra.Command{
		Use:   "pypsa SOURCE... --out FILE",
		Short: "Turn a PyPSA network into a scenario",
		Long: `Turn a PyPSA network into a scenario with the same optimum. SOURCE is the folder that export_to_csv_folder
wrote, a zip of it, or the workbook of export_to_excel. Time series go in a folder beside the scenario.

The buses' countries become the players who share the gain from trade. Whatever would change the optimum
and cannot be carried over, such as unit commitment, is refused by name.

Several networks that differ in their series alone become equally likely weather years, with one set of capacities.`,
		Example: "  intertie import pypsa network --out network.yaml\n" +
			"  intertie import pypsa years/1985 years/2010 years/2016 --out years.yaml",
		Args: func(cmd *cobra.Command, args []string) error {
			return oneArgument("folder, zip or workbook")(cmd, args[:min(len(args), 1)])
		},
		RunE: func(_ *cobra.Command, args []string) error {
			if out == "" {
				return errors.New("name the scenario to write, as in --out network.yaml")
			}
			result, err := pypsa.ImportYears(args, out, options)
			if err != nil {
				return err
			}
			const mostNames = 12
			fmt.Fprintf(a.stdout, "%s, %s and %s: %s.\n", words.Count(result.Snapshots, "snapshot"), words.Count(result.Regions, "region"),
				words.Count(len(result.Players), "player"), words.Some(result.Players, mostNames))
			fmt.Fprintf(a.stdout, "PyPSA's objective constant is %s. The total cost includes it, so subtract it to compare with n.objective.\n", words.Fixed(result.Constant, 2))
			return a.printImport(result.Files, result.Warnings, result.Notes)
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&out, "out", "", "the scenario `FILE` to write, ending in .yaml")
	flags.StringVar(&options.Patterns, "patterns", "", "a CSV `FILE` with the columns pattern and region, which gives buses to players ahead of their country")
	flags.StringVar(&options.Currency, "currency", "EUR", "the `NAME` of the money that the costs are in; nothing is converted")
	flags.BoolVar(&options.LeaveOut, "leave-out", false, "import the rest if something cannot be carried over; the scenario and its reports say what is missing")
	return cmd
}
