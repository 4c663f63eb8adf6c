package study

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"intertie/internal/lists"
	"intertie/model"
	"intertie/scenarios"
	"intertie/solve"
)

// Overrides take the place of what a file says, as the commands' flags do.
// They are plain data, so that they can travel to a cluster.
type Overrides struct {
	// Solver settings follow those of the case's solver block, and so win.
	Solver []model.Setting `json:"solver,omitempty"`
	// Baseline is model.Autarky, model.StatusQuo or a case; by default the file's.
	Baseline string `json:"baseline,omitempty"`
	// The others are those of solve.Sharing.
	SkipCoalitions bool   `json:"skip_coalitions,omitempty"`
	Orders         int    `json:"orders,omitempty"`
	Seed           uint64 `json:"seed,omitempty"`
}

// Case is one case of a study, as solve.Scenario and solve.Dividends take it.
type Case struct {
	Name string
	// Scenario and Sharing.Case belong to the study. For a scenario to change, ask its File.
	Scenario *model.Scenario
	Options  solve.Options
	Sharing  solve.Sharing
}

// Case resolves a case of the file, and the overrides, into a scenario, a baseline and settings.
// The empty name means scenarios.Base.
func (s *Study) Case(name string) (Case, error) {
	o := s.options.Overrides
	c := Case{Name: cmp.Or(name, scenarios.Base), Sharing: solve.Sharing{
		Baseline: cmp.Or(o.Baseline, s.File.Baseline), SkipCoalitions: o.SkipCoalitions, Orders: o.Orders, Seed: o.Seed,
	}}
	var err error
	if c.Scenario, err = s.scenario(c.Name); err != nil {
		return c, err
	}
	if baseline := c.Sharing.Baseline; baseline != model.Autarky && baseline != model.StatusQuo {
		if c.Sharing.Case, err = s.scenario(baseline); err != nil && !slices.Contains(s.File.Cases(), baseline) {
			return c, fmt.Errorf("the baseline must be autarky, status-quo or a case: %w", err)
		} else if err != nil {
			return c, fmt.Errorf("the baseline %s: %w", baseline, err)
		}
	}
	c.Options, err = o.SolverOptions(c.Scenario.Solver)
	c.Options.CustomEngine, c.Options.Workers = s.options.Engine, s.workers
	c.Options.Progress = func(step model.Step) { s.options.Progress(Event{Subject: c.Name, Step: &step}) }
	c.Sharing.Progress = s.counter(c.Name)
	return c, err
}

func (s *Study) scenario(name string) (scenario *model.Scenario, err error) {
	if s.decoded[name] == nil {
		s.decoded[name], err = s.File.Scenario(name)
	}
	return s.decoded[name], err
}

// SolverOptions returns the options that a solver block and the overrides give together.
// Its error joins one for each wrong setting.
func (o Overrides) SolverOptions(block []model.Setting) (solve.Options, error) {
	var options solve.Options
	var mistakes []error
	blame := func(place model.Place, err error) {
		if err != nil && place.File != "" {
			err = fmt.Errorf("%s: %w", place, err)
		}
		mistakes = append(mistakes, err)
	}
	var first model.Place
	for _, setting := range slices.Concat(block, o.Solver) {
		first = cmp.Or(first, setting.Place)
		blame(setting.Place, options.Set(setting.Name, setting.Value))
	}
	if errors.Join(mistakes...) == nil {
		blame(first, options.Validate())
	}
	return options, errors.Join(mistakes...)
}

// Check resolves every case, and reports each mistake once.
func (s *Study) Check() error {
	var lines []string
	for _, name := range s.File.Cases() {
		if _, err := s.Case(name); err != nil {
			lines = lists.Include(lines, strings.Split(err.Error(), "\n")...)
		}
	}
	if lines == nil {
		return nil
	}
	return errors.New(strings.Join(lines, "\n"))
}

// describe returns what a report says of a case before it is solved, and the input hash of its baseline, if that is a case.
func (s *Study) describe(c Case) (described model.Case, baselineHash string, err error) {
	if described, err = s.File.Case(c.Name); err == nil && c.Sharing.Case != nil {
		var baseline model.Case
		baseline, err = s.File.Case(c.Sharing.Baseline)
		baselineHash = baseline.InputHash
	}
	described.Settings = settingsText(slices.Concat(c.Scenario.Solver, s.options.Solver), c.Sharing)
	return described, baselineHash, err
}

// settingsText lists the settings that can change a result, in a fixed order.
func settingsText(settings []model.Setting, sharing solve.Sharing) string {
	values := map[string]string{"baseline": sharing.Baseline}
	if sharing.SkipCoalitions {
		values["skip-coalitions"] = "true"
	}
	if sharing.Orders != 0 || sharing.Seed != 0 {
		values["orders"], values["seed"] = fmt.Sprint(sharing.Orders), fmt.Sprint(sharing.Seed)
	}
	for _, setting := range settings {
		values[strings.ReplaceAll(setting.Name, "_", "-")] = setting.Value
	}
	delete(values, "threads")
	delete(values, "clp-library")
	return strings.Join(lists.Map(slices.Sorted(maps.Keys(values)), func(name string) string { return name + "=" + values[name] }), ", ")
}
