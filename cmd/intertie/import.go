package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"intertie/internal/lists"
	"intertie/internal/words"
	"intertie/model"
	"intertie/scenarios/osemosys"
)

func newImport(a *app) *cobra.Command {
	var formats, examples []string
	cmd := &cobra.Command{
		Use:   "import",
		Short: "Turn another tool's model into a scenario",
		RunE: func(cmd *cobra.Command, _ []string) error {
			return fmt.Errorf("import takes the format first, and knows %s; for example:\n%s", words.List(formats), cmd.Example)
		},
		FParseErrWhitelist: cobra.FParseErrWhitelist{UnknownFlags: true},
	}
	for _, from := range []*cobra.Command{newImportOSeMOSYS(a), newImportPyPSA(a), newImportTIMES(a)} {
		formats, examples = append(formats, from.Name()), append(examples, from.Example)
		cmd.AddCommand(from)
	}
	cmd.Example = strings.Join(examples, "\n")
	return cmd
}

func newImportOSeMOSYS(a *app) *cobra.Command {
	var out, units string
	var options osemosys.Options
	cmd := &cobra.Command{
		Use:   "osemosys SOURCE --out FILE",
		Short: "Turn an OSeMOSYS model into a scenario",
		Long: `Turn an OSeMOSYS model into a scenario with the same optimum. SOURCE is a GNU MathProg data file,
an otoole folder of CSV files, an otoole workbook, or a MUIO model's folder or zip. Long tables go in a
folder beside the scenario.

The optimum depends on the model file that the data are run with. The import tells it from the data where it
can, and says which it took; --model or --formulation settles it. Data that cannot be carried over are refused.

With --split, a model of one REGION whose names hold the codes of countries becomes a scenario with a
region for each country and a trade for each link, so that it has flows and dividends.`,
		Example: "  intertie import osemosys utopia.txt --out utopia.yaml\n" +
			"  intertie import osemosys nordic.txt --split DK,FI,NO,SE --out nordic.yaml",
		Args: oneArgument("data file, folder or workbook"),
		RunE: func(_ *cobra.Command, args []string) error {
			if out == "" {
				return errors.New("name the scenario to write, as in --out model.yaml")
			}
			options.Split = strings.FieldsFunc(strings.Join(options.Split, ","), func(r rune) bool { return r == ',' || r == ' ' })
			parts := strings.Split(strings.ReplaceAll(units, " ", ""), ",")
			if units != "" && len(parts) != 3 && len(parts) != 4 {
				return errors.New("--units takes those of energy, capacity, money and, if wanted, emissions, as in --units 'PJ,GW,M$,Mt'")
			}
			parts = append(parts, "", "", "")
			options.Units = model.Units{Energy: parts[0], Capacity: parts[1], Money: parts[2], Emissions: parts[3]}
			result, err := osemosys.Import(args[0], out, options)
			if err != nil {
				return err
			}
			fmt.Fprintf(a.stdout, "The formulation is %s, because %s.\n", result.Formulation, result.Reason)
			if result.Placements != nil {
				if err := a.printPlacements(result.Placements); err != nil {
					return err
				}
				fmt.Fprintf(a.stdout, "Every old and new name is in %s.\n", result.Files[len(result.Files)-1])
			}
			return a.printImport(result.Files, result.Warnings, result.Notes)
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&out, "out", "", "the scenario `FILE` to write, ending in .yaml")
	flags.StringArrayVar(&options.Split, "split", nil, "make a region of each of these country `CODES`, such as DK,FI,NO,SE")
	flags.StringVar(&options.Patterns, "patterns", "", "a CSV `FILE` with the columns pattern and region, for names that the codes do not place")
	flags.StringVar(&units, "units", "", "the `UNITS` of energy, capacity, money and emissions, for the reports, such as 'PJ,GW,M$,Mt'")
	flags.StringVar(&options.Labels, "labels", "", "a CSV `FILE` with the columns pattern, label, group and colour, for the reports")
	flags.StringVar(&options.Config, "config", "", "otoole's configuration `FILE`, if it is not config.yaml beside the source")
	flags.StringVar(&options.Formulation, "formulation", "", "the `NAME` of the equations that the data are for: standard, fast, muio, muio-5.3, clews, osemosys-global or tz-osemosys")
	flags.StringVar(&options.Model, "model", "", "your model `FILE`, from which to tell the formulation and any constraints of your own")
	flags.StringVar(&options.Case, "case", "", "the `NAME` of the case to read from a MUIO folder or zip")
	flags.BoolVar(&options.LeaveOut, "leave-out", false, "go on without data that cannot be carried over; the scenario and its reports say so")
	flags.BoolVar(&options.WholeUnits, "whole-units", false, "build in whole units of CapacityOfOneTechnologyUnit, which is slower")
	flags.IntVar(&options.Step, "step", 0, "join so many `YEARS` into each period: an approximation, for a quick look")
	flags.Float64Var(&options.Unlimited, "unlimited", 0, "read upper limits of this `VALUE` or more, such as 99999, as none")
	return cmd
}

// printImport gives the warnings and notes of any import, and names its files.
func (a *app) printImport(files, warnings, notes []string) error {
	for _, warning := range warnings {
		a.warn("%s", shortened(warning, files[0]))
	}
	for _, note := range notes {
		fmt.Fprintln(a.stdout, "note:", shortened(note, files[0]))
	}
	fmt.Fprint(a.stdout, "Wrote ", files[0])
	if len(files) > 1 {
		fmt.Fprint(a.stdout, " and its tables in ", filepath.Dir(files[1]))
	}
	_, err := fmt.Fprintln(a.stdout, ".")
	return err
}

// shortened cuts a long list of names, which stands in full at the top of the scenario.
func shortened(message, scenario string) string {
	const longest = 300
	if len(message) > longest+100 {
		if cut := strings.Index(message[longest:], ", "); cut >= 0 {
			return fmt.Sprintf("%s and more, listed in %s", message[:longest+cut], scenario)
		}
	}
	return message
}

// printPlacements counts what each region got, and names all that concerns several.
func (a *app) printPlacements(placements []osemosys.Placement) error {
	var regions []string
	counts := map[[2]string]int{}
	table := tabwriter.NewWriter(a.stdout, 0, 0, 2, ' ', 0)
	for _, p := range placements {
		if p.Fate == "moved" {
			counts[[2]string{p.Regions[0], p.Set}]++
			regions = lists.Include(regions, p.Regions[0])
		}
	}
	fmt.Fprintln(table, "\nRegion\tTechnologies\tFuels\tStorages\tEmissions")
	for _, region := range regions {
		count := func(set string) int { return counts[[2]string{region, set}] }
		fmt.Fprintf(table, "%s\t%d\t%d\t%d\t%d\n", region, count("TECHNOLOGY"), count("FUEL"), count("STORAGE"), count("EMISSION"))
	}
	fmt.Fprintln(table)
	for _, fate := range [][2]string{{"trade", "is a trade of"}, {"copied", "is copied to"}, {"shared", "is shared by"}} {
		for _, p := range placements {
			if p.Fate == fate[0] {
				fmt.Fprintf(table, "%s\t%s\t%s %s\n", strings.ToLower(p.Set), p.Name, fate[1], strings.Join(p.Regions, ", "))
			}
		}
	}
	return table.Flush()
}
