package study

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"intertie/internal/words"
	"intertie/model"
	"intertie/scenarios"
	"intertie/solve"
)

// HoursCheck is what a plan that was made on typical days comes to over all the hours.
type HoursCheck struct {
	// Planned names the case that made the plan, and Case the one that runs its capacities over all the hours.
	Planned, Case string
	// Summary gives both costs and the unserved energy in words.
	Summary string
	// Cost is nil if the capacities cannot be run. It counts unserved energy only where that has a shortage_cost.
	Cost *float64
	// Unserved is the energy that is missing in a year, in the period that misses most.
	Unserved float64
}

// Hours is a scenario file with all the steps, of which a study's own file is the aggregate.
type Hours struct {
	study, full *Study
	base        string
}

// OpenHours reads the file with all the steps, and checks that it describes the same system.
// The study's base is run in the case named base there, and any other case in that of its own name.
func (s *Study) OpenHours(path, base string) (*Hours, error) {
	options := Options{Overrides: Overrides{Solver: s.options.Solver, Baseline: model.Autarky}, Engine: s.options.Engine}
	full, err := Open(path, options)
	if err != nil {
		return nil, err
	}
	h := &Hours{study: s, full: full, base: cmp.Or(base, scenarios.Base)}
	for _, name := range s.File.Cases() {
		if name != scenarios.Base && !slices.Contains(full.File.Cases(), name) {
			continue
		}
		c, err := full.Case(h.counterpart(name))
		if err != nil {
			return nil, err
		}
		own, err := s.scenario(name)
		if err == nil {
			err = sameSystem(own, c.Scenario)
		}
		if err != nil {
			return nil, fmt.Errorf("the plan of case %s cannot be run in %s: %w", name, path, err)
		}
	}
	return h, nil
}

// Sources lists the files that were read.
func (h *Hours) Sources() []string { return h.full.File.Sources() }

func (h *Hours) counterpart(name string) string {
	if name == scenarios.Base {
		return h.base
	}
	return name
}

// Check runs the capacities of each case that has a plan over all the hours. It adds each run
// to the results as a case without dividends, and its summary to their warnings.
func (h *Hours) Check(ctx context.Context, results *model.Study) ([]HoursCheck, error) {
	var checks []HoursCheck
	for _, planned := range slices.Clone(results.Cases) {
		if planned.Result.TotalCost == nil {
			continue
		}
		if !slices.Contains(h.full.File.Cases(), h.counterpart(planned.Name)) {
			h.study.warn("case %s is not run over all the hours, because %s has no case of that name", planned.Name, h.full.path)
			continue
		}
		run, check, err := h.run(ctx, planned)
		if err != nil {
			return nil, fmt.Errorf("case %s over all the hours: %w", planned.Name, err)
		}
		results.Cases, results.Warnings, checks = append(results.Cases, run), append(results.Warnings, check.Summary), append(checks, check)
	}
	return checks, nil
}

func (h *Hours) run(ctx context.Context, planned model.Case) (model.Case, HoursCheck, error) {
	name := h.counterpart(planned.Name)
	check := HoursCheck{Planned: planned.Name, Case: planned.Name + ", all hours"}
	c, caseErr := h.full.Case(name)
	run, _, describeErr := h.full.describe(c)
	s, err := h.full.File.Scenario(name) // a copy, to change
	if err = errors.Join(caseErr, describeErr, err); err != nil {
		return run, check, err
	}
	s, penalised := heldTo(s, &planned.Result.Plan)
	c.Options.Progress = func(step model.Step) { h.study.options.Progress(Event{Subject: check.Case, Step: &step}) }
	run.Name, run.Description = check.Case, fmt.Sprintf("The capacities of case %s, run over all %s.", planned.Name, words.Count(len(s.Slices), "step"))
	if run.Result, err = solve.Scenario(ctx, s, c.Options); err != nil {
		return run, check, err
	}
	check.measure(planned.Result, run.Result, penalised)
	return run, check, nil
}

// measure fills in the cost and the unserved energy. The penalty that only made the run feasible is no cost.
func (c *HoursCheck) measure(planned, run *model.Result, penalised map[[2]string]bool) {
	c.Summary = fmt.Sprintf("Over all %s, the capacities of case %s ", words.Count(len(run.Outline.Slices), "step"), c.Planned)
	if run.TotalCost == nil {
		c.Summary += fmt.Sprintf("have no dispatch: the run is %s.", run.Status)
		return
	}
	cost, penalty, units := *run.TotalCost, 0.0, run.Outline.Units
	for _, row := range run.Plan.Costs {
		if row.Kind == model.ShortageCost && penalised[[2]string{row.Region, row.Item}] {
			penalty += row.Discounted
		}
	}
	unserved, demand, worst := map[int]float64{}, map[int]float64{}, run.Outline.Periods[0].Start
	for _, row := range run.Plan.Demands {
		unserved[row.Period], demand[row.Period] = unserved[row.Period]+row.Unserved, demand[row.Period]+max(0, row.Demand)
		if unserved[row.Period] > unserved[worst] {
			worst = row.Period
		}
	}
	cost -= penalty
	c.Cost, c.Unserved = &cost, unserved[worst]
	c.Summary += fmt.Sprintf("cost %s, against %s as planned", words.WithUnit(words.Amount(cost, cost), units.Money), words.Amount(*planned.TotalCost, cost))
	if *planned.TotalCost > 0 {
		c.Summary += fmt.Sprintf(" (%+.2f %%)", 100*(cost / *planned.TotalCost - 1))
	}
	if c.Unserved == 0 {
		c.Summary += ", and serve all demand."
		return
	}
	c.Summary += fmt.Sprintf(", and leave %s unserved in %d, %s %% of the demand.",
		words.WithUnit(words.Number(c.Unserved), units.Energy), worst, words.Number(100*c.Unserved/demand[worst]))
	if penalty > 0 {
		c.Summary += fmt.Sprintf(" Some of it has no shortage_cost, and so adds nothing to that cost; the case %q includes a penalty of %s for it.",
			c.Case, words.WithUnit(words.Amount(penalty, cost), units.Money))
	}
}
