package main

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"intertie/internal/lists"
	"intertie/internal/outdir"
	"intertie/internal/words"
	"intertie/model"
	"intertie/report"
	"intertie/scenarios"
	"intertie/solve/study"
)

func newCheck(a *app) *cobra.Command {
	var caseName, diagram string
	cmd := &cobra.Command{
		Use:     "check FILE",
		Short:   "List every mistake in a scenario and its cases, without solving",
		Example: "  intertie check example:northeast\n  intertie check study.yaml --diagram system.svg",
		Args:    oneArgument("scenario file"),
		RunE:    func(_ *cobra.Command, args []string) error { return a.check(args[0], caseName, diagram) },
	}
	cmd.Flags().StringVar(&diagram, "diagram", "", "draw the commodities and technologies into this `FILE`, ending in .svg or .png")
	cmd.Flags().StringVar(&caseName, "case", scenarios.Base, "the case to count and to draw; all are checked")
	return cmd
}

func (a *app) check(path, caseName, diagram string) error {
	format := strings.ToLower(strings.TrimPrefix(filepath.Ext(diagram), "."))
	if diagram != "" && format != "svg" && format != "png" {
		return fmt.Errorf("the diagram's name, %q, must end in .svg or .png", diagram)
	}
	s, err := a.open(path, study.Options{})
	if err != nil {
		return err
	}
	if err := s.Check(); err != nil {
		return err
	}
	c, err := s.Case(caseName)
	if err != nil {
		return err
	}
	scenario := c.Scenario
	fmt.Fprintf(a.stdout, "%s: no errors, %s\n%s, %s, %s, %s, %s, %s\n", path, words.Count(len(s.File.Warnings), "warning"),
		words.Count(len(scenario.Regions), "region"), words.Count(len(scenario.Periods), "period"), words.Count(len(scenario.Slices), "slice"),
		words.Count(len(scenario.Trades), "trade"), words.Count(len(scenario.Pools), "pool"), words.Count(len(s.File.Cases()), "case"))
	if scenario.Weather != nil {
		fmt.Fprintln(a.stdout, words.Count(len(scenario.Weather.Years), "weather year")+":", words.Some(lists.Map(scenario.Weather.Years, func(y model.WeatherYear) string { return y.Name }), 12))
	}
	if diagram == "" {
		return nil
	}
	if err := outdir.WriteFile(diagram, func(w io.Writer) error { return report.WriteDiagram(w, scenario, format) }, s.File.Sources()...); err != nil {
		return err
	}
	fmt.Fprintf(a.stdout, "Wrote %s.\n", diagram)
	return nil
}
