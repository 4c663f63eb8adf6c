package digest

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"intertie/internal/lists"
	"intertie/internal/words"
	"intertie/model"
)

// Study is a study with each case digested.
type Study struct {
	*model.Study
	Cases []*Case
	// Base is the case that the others are compared with.
	Base *Case
}

// New digests a study. Without a name, the base is the first case that has a plan.
func New(study *model.Study, base string, view View) (*Study, error) {
	if err := view.Check(); err != nil {
		return nil, err
	}
	s := &Study{Study: study, Cases: lists.Make(len(study.Cases), func(i int) *Case { return newCase(&study.Cases[i], view) })}
	for _, c := range s.Cases {
		if i := slices.IndexFunc(study.Cases, func(other model.Case) bool { return other.Name == c.Dividends.Baseline }); i >= 0 {
			c.BaselineDescription = study.Cases[i].Description
		}
	}
	chosen := slices.IndexFunc(s.Cases, func(c *Case) bool { return base == "" && c.Solved || base != "" && c.Name == base })
	if chosen < 0 && base != "" {
		names := lists.Map(s.Cases, func(c *Case) string { return strconv.Quote(c.Name) })
		return nil, fmt.Errorf("there is no case %q to take as the base; the cases are %s", base, strings.Join(names, ", "))
	}
	s.Base = s.Cases[max(chosen, 0)]
	return s, nil
}

// Title is the study's name, or failing that its file's.
func (s *Study) Title() string {
	return cmp.Or(s.Name, s.Source, "Study")
}

// Others are the cases but the base.
func (s *Study) Others() []*Case {
	return slices.DeleteFunc(slices.Clone(s.Cases), func(c *Case) bool { return c == s.Base })
}

// BaseFirst is every case, starting with the base.
func (s *Study) BaseFirst() []*Case {
	return append([]*Case{s.Base}, s.Others()...)
}

// Solved are the cases that have a plan.
func (s *Study) Solved() []*Case {
	return slices.DeleteFunc(slices.Clone(s.Cases), func(c *Case) bool { return !c.Solved })
}

// Unlike says whether any case has Caveats.
func (s *Study) Unlike() bool {
	return slices.ContainsFunc(s.Cases, func(c *Case) bool { return len(s.Caveats(c)) > 0 })
}

// Caveats says what makes a case's numbers unlike the base's.
func (s *Study) Caveats(c *Case) []string {
	base := s.Base
	if c == base || !c.Solved || !base.Solved {
		return nil
	}
	var found []string
	note := func(differs bool, format string, values ...any) {
		if differs {
			found = append(found, c.Name+" "+fmt.Sprintf(format, values...)+".")
		}
	}
	units := func(u Units) string { return strings.Join([]string{u.Money, u.Energy, u.Capacity, u.Emissions}, ", ") }
	note(c.Units != base.Units, "is in other units (%s) than %s (%s); unlike units stand apart and are not subtracted",
		units(c.Units), base.Name, units(base.Units))
	note(!slices.Equal(c.Outline.Periods, base.Outline.Periods), "has other periods (%s over %s) than %s (%s over %s), so their totals are not like for like",
		words.Count(len(c.Years), "period"), c.Horizon(), base.Name, words.Count(len(base.Years), "period"), base.Horizon())
	note(!slices.Equal(slices.Sorted(slices.Values(c.Regions)), slices.Sorted(slices.Values(base.Regions))),
		"has other regions than %s, so their totals are not like for like", base.Name)
	note(c.Outline.DiscountRate != base.Outline.DiscountRate, "is discounted at %.4g%% and %s at %.4g%%",
		100*c.Outline.DiscountRate, base.Name, 100*base.Outline.DiscountRate)
	note(c.Result.Weather != nil && c.Result.Weather.Worst != nil && (base.Result.Weather == nil || base.Result.Weather.Worst == nil),
		"gives its worst years a further weight and %s does not, so its total cost is no expected cost", base.Name)
	note(c.Gain() != nil && base.Gain() != nil && c.Dividends.Baseline != base.Dividends.Baseline,
		"measures its gain from another baseline than %s does", base.Name)
	return found
}

// Change is an input that differs between a case and the base. A value is empty where it is not set.
type Change struct {
	Input, Base, Value string
}

// Changes lists the inputs in which a case differs from the base.
func (s *Study) Changes(c *Case) []Change {
	if c == s.Base {
		return nil
	}
	const separator = "\x00"
	before := make(map[string]string, len(s.Base.Inputs))
	for _, input := range s.Base.Inputs {
		before[strings.Join(input.Path, separator)] = input.Value
	}
	var changes []Change
	for _, input := range c.Inputs {
		key := strings.Join(input.Path, separator)
		if old, set := before[key]; !set || old != input.Value {
			changes = append(changes, Change{InputName(input), old, input.Value})
		}
		delete(before, key)
	}
	for _, input := range s.Base.Inputs {
		if _, removed := before[strings.Join(input.Path, separator)]; removed {
			changes = append(changes, Change{InputName(input), input.Value, ""})
		}
	}
	return changes
}

// InputName is an input's path as text. Names may hold dots, so it uses slashes.
func InputName(input model.Input) string {
	return strings.Join(input.Path, " / ")
}
