package main

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"intertie/model"
	"intertie/report"
	"intertie/solve"
	"intertie/solve/study"
)

// everydaySettings are those that help lists ahead of the method's variants.
var everydaySettings = []string{"method", "split", "engine", "clp-library", "gap", "no-finish", "time-limit", "max-iterations", "threads"}

// solverFlags are the solver settings given on the command line.
type solverFlags struct{ given []model.Setting }

// addSolverFlags gives a command a flag for each of solve.Settings.
func addSolverFlags(cmd *cobra.Command) *solverFlags {
	flags := &solverFlags{}
	for _, setting := range solve.Settings() {
		help := setting.Help
		if len(setting.Choices) > 0 {
			help += ": " + strings.Join(setting.Choices, ", ")
		}
		flag := cmd.Flags().VarPF(&solverFlag{flags, setting}, setting.Name, "", help)
		flag.DefValue = setting.Default
		if putInGroup(flag, variantGroup); slices.Contains(everydaySettings, setting.Name) {
			putInGroup(flag, solverGroup)
		}
		if setting.IsSwitch {
			flag.NoOptDefVal, flag.DefValue = "true", ""
		}
		// This fails only for a flag that is unknown or registered twice.
		_ = cmd.RegisterFlagCompletionFunc(setting.Name, cobra.FixedCompletions(setting.Choices, cobra.ShellCompDirectiveDefault))
	}
	return flags
}

const baselineHelp = "what dividends are measured from: autarky, status-quo or a case (default the file's baseline, or autarky)"

// addPlotFlags gives a command the flags that say what the report's plots show.
func addPlotFlags(cmd *cobra.Command, o *report.Options) {
	cmd.Flags().IntVar(&o.Year, "year", 0, "the period that plots of a single one show (default the last)")
	cmd.Flags().StringVar(&o.Week, "week", "", "a week of hourly dispatch to show beside the tightest: its number, or its first day as 07-15 (default the easiest)")
}

// addSharingFlags gives a command the flags that say how dividends are worked out.
func addSharingFlags(cmd *cobra.Command, o *study.Overrides) {
	cmd.Flags().StringVar(&o.Baseline, "baseline", "", baselineHelp)
	cmd.Flags().BoolVar(&o.SkipCoalitions, "skip-coalitions", false, "give market dividends only: no Shapley value, nucleolus or worth of lines")
	cmd.Flags().IntVar(&o.Orders, "orders", 0, "random orders of joining that estimate the Shapley value of more than 12 players (default 32)")
	cmd.Flags().Uint64Var(&o.Seed, "seed", 0, "the seed of those orders")
}

// solverFlag is the pflag.Value of one setting.
type solverFlag struct {
	flags   *solverFlags
	setting solve.Setting
}

func (f *solverFlag) Set(value string) error {
	f.flags.given = append(f.flags.given, model.Setting{Name: f.setting.Name, Value: value})
	return new(solve.Options).Set(f.setting.Name, value)
}

func (f *solverFlag) String() string { return "" }

func (f *solverFlag) Type() string {
	if f.setting.IsSwitch {
		return "bool"
	}
	return "value"
}
