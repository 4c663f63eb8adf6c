package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"intertie/model"
	"intertie/solve/study"
)

// hoursFlags ask run to check an aggregated scenario's plans against all the hours.
type hoursFlags struct {
	path, base string
	hours      *study.Hours
	checks     []study.HoursCheck
}

func (f *hoursFlags) add(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.path, "all-hours", "", "the scenario `FILE` that this one was aggregated from; each plan's capacities are run over all its steps")
	cmd.Flags().StringVar(&f.base, "all-hours-case", "", "the case of that file that was aggregated (default base)")
}

// open finds what is wrong with the other file before anything is solved, and returns the files that it read.
func (f *hoursFlags) open(s *study.Study) (sources []string, err error) {
	switch {
	case f.path != "":
		if f.hours, err = s.OpenHours(f.path, f.base); err == nil {
			sources = f.hours.Sources()
		}
	case f.base != "":
		err = errors.New("--all-hours-case needs --all-hours")
	}
	return sources, err
}

func (f *hoursFlags) check(ctx context.Context, results *model.Study) (err error) {
	if f.hours != nil {
		f.checks, err = f.hours.Check(ctx, results)
	}
	return err
}

func (a *app) printHours(f *hoursFlags) {
	for _, check := range f.checks {
		fmt.Fprintf(a.stdout, "\n%s\n", check.Summary)
	}
}
