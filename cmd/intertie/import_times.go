package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"intertie/internal/words"
	"intertie/scenarios/times"
)

func newImportTIMES(a *app) *cobra.Command {
	var out string
	var options times.Options
	cmd := &cobra.Command{
		Use:   "times SOURCE --out FILE",
		Short: "Turn a TIMES model into a scenario",
		Long: `Turn a TIMES model into a scenario with the same optimum. SOURCE is a run file, or a folder with one or with
DD files, as VEDA and xl2times write them. They are read as data: GAMS is not needed, and nothing is run.

Attributes and switches that are not supported are refused by name.`,
		Example: "  intertie import times demo.run --out demo.yaml",
		Args:    oneArgument("run file or folder"),
		RunE: func(_ *cobra.Command, args []string) error {
			if out == "" {
				return errors.New("name the scenario to write, as in --out model.yaml")
			}
			result, err := times.Import(args[0], out, options)
			if err != nil {
				return err
			}
			fmt.Fprintf(a.stdout, "%s.\n", words.List([]string{words.Count(result.Regions, "region"), words.Count(result.Periods, "period"),
				words.Count(result.Slices, "slice"), words.Count(result.Trades, "trade")}))
			return a.printImport(result.Files, result.Warnings, result.Notes)
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&out, "out", "", "the scenario `FILE` to write, ending in .yaml")
	flags.StringToStringVar(&options.Switches, "set", nil, "a `SWITCH=VALUE` that replaces the run file's, such as OBLONG=YES")
	flags.BoolVar(&options.LeaveOut, "leave-out", false, "import the rest if something cannot be carried over; the scenario and its reports say what is missing")
	return cmd
}
