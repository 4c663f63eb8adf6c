package aggregate

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"

	"intertie/internal/words"
	"intertie/model"
	"intertie/scenarios"
	"intertie/scenarios/internal/importer"
	"intertie/scenarios/internal/write"
)

// Options say what to aggregate, and to how much.
type Options struct {
	// Case is the case of the file; by default the base.
	Case string
	// Days or Weeks is the number of typical ones, the extreme ones included. With neither, it is 24 days.
	Days, Weeks int
}

// Result describes a scenario that was written.
type Result struct {
	// Files are the scenario and then its tables.
	Files           []string
	Warnings, Notes []string
	Days            []Day
}

// Day is one typical day or week.
type Day struct {
	// Name is that of its first step, without a time of midnight.
	Name string
	// Count is how many it stands for.
	Count int
	// Kept says why it stands for itself alone, if it does.
	Kept string
}

// Write aggregates a case of the scenario file source, and writes it as the scenario file out.
func Write(source, out string, options Options) (*Result, error) {
	job := &importer.Job{Kind: "scenario", Source: source, Out: out}
	if err := job.Check(); err != nil {
		return nil, err
	}
	file, err := scenarios.Load(source)
	if err != nil {
		return nil, err
	}
	s, err := file.Scenario(options.Case)
	if err != nil {
		return nil, err
	}
	steps := len(s.Slices)
	days, err := Reduce(s, options)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", source, err)
	}
	s.Caveats = append(s.Caveats, fmt.Sprintf("the %s of %s are approximated by %s; check a plan against them all with run --all-hours",
		words.Count(steps, "step"), filepath.Base(source), words.Count(len(days), "typical "+options.span().noun)))
	if len(file.Cases()) > 1 {
		job.Warn(fmt.Sprintf("only the case %s is carried over; aggregate each other case with --case", cmp.Or(options.Case, scenarios.Base)))
	}
	if sweeps := file.Sweeps(); len(sweeps) > 0 {
		job.Warn("sweeps are not carried over", sweeps...)
	}
	if file.Baseline != model.Autarky {
		job.Warn(fmt.Sprintf("the baseline %s is not carried over, so dividends are measured from autarky unless you set it again", file.Baseline))
	}
	job.Inputs = file.Sources()
	files, err := job.Save(&write.Document{Scenario: s})
	if err != nil {
		return nil, err
	}
	return &Result{Files: files, Warnings: job.Warnings.Lines(importer.AllNames), Notes: job.Notes.Lines(importer.AllNames), Days: days}, nil
}

// Reduce changes a valid chronological scenario into one of typical days or weeks, which it returns in order of the year.
func Reduce(s *model.Scenario, options Options) ([]Day, error) {
	switch {
	case options.Days < 0 || options.Weeks < 0:
		return nil, errors.New("the number of typical days or weeks must be above 0")
	case options.Days > 0 && options.Weeks > 0:
		return nil, errors.New("ask for typical days or for typical weeks, not both")
	case s.Weather != nil:
		return nil, errors.New("a scenario with weather years cannot be aggregated, because typical days would lose the spells that set the years apart; " +
			"solve it as it is, which splits it in time, or aggregate a case that has weather_years: null")
	case !s.Chronological:
		return nil, errors.New("only chronological steps can be aggregated; give the scenario a time-stamped table under time, or chronological: true")
	}
	y, err := cut(s, options.span())
	if err != nil {
		return nil, err
	}
	all, err := y.collect()
	if err != nil {
		return nil, err
	}
	clusters, err := y.choose(y.weigh(all))
	if err != nil {
		return nil, err
	}
	for _, one := range all {
		one.reduce(y, clusters)
	}
	y.mendMinimums()
	return y.rewriteCalendar(clusters), nil
}

// span is a kind of typical stretch of time, and how many are wanted.
type span struct {
	noun  string
	hours float64
	count int
}

func (o Options) span() span {
	if o.Weeks > 0 {
		return span{"week", 168, o.Weeks}
	}
	return span{"day", 24, cmp.Or(o.Days, 24)}
}
