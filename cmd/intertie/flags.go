package main

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"intertie/model"
	"intertie/solve"
)

// everydaySettings are those that help lists ahead of the method's variants.
var everydaySettings = []string{"method", "engine", "clp-library", "gap", "no-finish", "time-limit", "max-iterations", "threads"}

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

// settings returns a file's settings followed by the flags, which win.
func (f *solverFlags) settings(fromFile []model.Setting) []model.Setting {
	return slices.Concat(fromFile, f.given)
}

// options returns the options that a file's settings and the flags give together.
func (f *solverFlags) options(fromFile []model.Setting) (solve.Options, error) {
	var options solve.Options
	for _, setting := range f.settings(fromFile) {
		if err := options.Set(setting.Name, setting.Value); err != nil {
			return options, fmt.Errorf("%s: %w", setting.Place, err)
		}
	}
	err := options.Validate()
	if err != nil && len(fromFile) > 0 {
		err = fmt.Errorf("%s: %w", fromFile[0].Place, err)
	}
	return options, err
}

// describe lists the settings that can change a result, in a fixed order.
func (f *solverFlags) describe(fromFile []model.Setting, sharing solve.Sharing) string {
	values := map[string]string{"baseline": sharing.Baseline}
	if sharing.SkipCoalitions {
		values["skip-coalitions"] = "true"
	}
	if sharing.Orders != 0 || sharing.Seed != 0 {
		values["orders"], values["seed"] = fmt.Sprint(sharing.Orders), fmt.Sprint(sharing.Seed)
	}
	for _, setting := range f.settings(fromFile) {
		values[strings.ReplaceAll(setting.Name, "_", "-")] = setting.Value
	}
	delete(values, "threads")
	delete(values, "clp-library")
	var words []string
	for _, name := range slices.Sorted(maps.Keys(values)) {
		words = append(words, name+"="+values[name])
	}
	return strings.Join(words, ", ")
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
