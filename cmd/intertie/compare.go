package main

import (
	"path/filepath"

	"github.com/spf13/cobra"

	"intertie/report"
	"intertie/solve/study"
)

func newCompare(a *app) *cobra.Command {
	var out string
	var options report.Options
	cmd := &cobra.Command{
		Use:   "compare DIR... --out DIR",
		Short: "Set the cases of earlier runs side by side, without solving",
		Long: `Write one report from the folders that earlier runs wrote. A case is named FOLDER/CASE, or FOLDER
if it is the folder's only one. Runs may differ in regions, periods and units: the report says so,
and subtracts only like units.`,
		Example: "  intertie compare low-gas high-gas --out comparison\n  intertie compare march june --out comparison --base june/dry-years",
		RunE:    func(_ *cobra.Command, dirs []string) error { return a.compare(dirs, out, options) },
	}
	cmd.Flags().StringVar(&out, "out", "comparison", "the folder to write")
	cmd.Flags().StringVar(&options.Base, "base", "", "the case, or the folder, that the others are compared with (default the first)")
	addPlotFlags(cmd, &options)
	return cmd
}

func (a *app) compare(dirs []string, out string, options report.Options) error {
	joined, base, err := study.Compare(dirs, options.Base, report.Load)
	if err != nil {
		return err
	}
	options.Base = base
	for _, dir := range dirs {
		options.Inputs = append(options.Inputs, filepath.Join(dir, report.StudyFile))
	}
	if err := report.Check(out, options); err != nil {
		return err
	}
	if err := report.Write(out, joined, options); err != nil {
		return err
	}
	return a.printStudy(joined, out)
}
