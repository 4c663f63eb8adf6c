package main

import (
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// The headings under which help lists a command's flags, in order.
const (
	ownFlags     = "Flags"
	solverGroup  = "Solver flags"
	slurmGroup   = "Slurm flags"
	variantGroup = "Variants of the bundle method, for experiments"
)

const (
	groupAnnotation = "group"
	helpWidth       = 120
)

func putInGroup(flag *pflag.Flag, group string) {
	flag.Annotations = map[string][]string{groupAnnotation: {group}}
}

// groupFlagsInHelp makes every command's help list its flags under their headings.
func groupFlagsInHelp(root *cobra.Command) {
	cobra.AddTemplateFunc("grouped", grouped)
	root.SetUsageTemplate(strings.Replace(root.UsageTemplate(), "Flags:\n{{.LocalFlags.FlagUsages", "{{grouped .LocalFlags", 1))
}

func grouped(flags *pflag.FlagSet) string {
	var sections []string
	for _, heading := range []string{ownFlags, solverGroup, slurmGroup, variantGroup} {
		members := pflag.NewFlagSet(heading, pflag.ContinueOnError)
		flags.VisitAll(func(flag *pflag.Flag) {
			if group := append(flag.Annotations[groupAnnotation], ownFlags); group[0] == heading {
				members.AddFlag(flag)
			}
		})
		if members.HasFlags() {
			sections = append(sections, heading+":\n"+members.FlagUsagesWrapped(helpWidth))
		}
	}
	return strings.Join(sections, "\n")
}
