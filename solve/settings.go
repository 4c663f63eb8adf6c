package solve

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"time"

	"intertie/internal/lists"
	"intertie/internal/suggest"
)

// Setting describes one option, for flags and for a scenario's solver block.
type Setting struct {
	Name     string // as a flag: no-finish
	Help     string
	Default  string   // empty where there is no fixed default
	Choices  []string // empty unless the value is one of a list
	IsSwitch bool     // true or false, and true when given as a bare flag
}

// setting is a Setting and the field of Options that holds it.
type setting struct {
	Setting
	// field returns a *string, *bool, *int, *float64 or *time.Duration.
	field func(*Options) any
	// A number that is not zero must be greater than above and, if there is a limit, at most that.
	above, limit float64
	// needs lists the values of other settings without which this one would have no effect.
	needs []need
}

// Settings lists every option that Options.Set accepts.
func Settings() []Setting {
	list := make([]Setting, len(settings))
	for i, s := range settings {
		list[i] = s.Setting
		list[i].Choices = slices.Clone(s.Choices)
	}
	return list
}

// Set sets the option with the given name, written with hyphens or underscores.
// On an error the options stay as they were.
func (o *Options) Set(name, value string) error {
	i := settingIndex(strings.ReplaceAll(name, "_", "-"))
	if i < 0 {
		names := lists.Map(settings, func(s setting) string { return s.Name })
		if near := suggest.Nearest(name, names); near != "" {
			return fmt.Errorf("there is no solver setting %q; %s", name, suggest.DidYouMean(near))
		}
		return fmt.Errorf("there is no solver setting %q; the settings are %s", name, strings.Join(names, ", "))
	}
	changed := *o
	if !settings[i].parse(&changed, value) || !settings[i].valid(&changed) {
		return fmt.Errorf("%s must be %s, not %q", name, settings[i].expected(), value)
	}
	*o = changed
	return nil
}

func settingIndex(name string) int {
	return slices.IndexFunc(settings, func(s setting) bool { return s.Name == name })
}

// Validate reports a value out of range, or two options that make no sense together.
func (o Options) Validate() error {
	for _, s := range settings {
		if !s.valid(&o) {
			return fmt.Errorf("%s must be %s, not %q", s.Name, s.expected(), s.text(&o))
		}
	}
	return o.conflict()
}

// parse stores a value and reports whether it could be read. A zero would silently
// mean the default, so it is read only where the default is zero or no limit.
func (s setting) parse(o *Options, value string) bool {
	var err error
	switch field := s.field(o).(type) {
	case *string:
		*field = value
		return value != "" || len(s.Choices) == 0
	case *bool:
		*field, err = strconv.ParseBool(value)
		return err == nil
	case *int:
		*field, err = strconv.Atoi(value)
	case *float64:
		*field, err = strconv.ParseFloat(value, 64)
	case *time.Duration:
		if *field, err = time.ParseDuration(value); err != nil {
			*field, err = time.ParseDuration(value + "s")
			return err == nil && strings.Trim(value, "0123456789.") == ""
		}
	}
	return err == nil && (s.text(o) != "" || s.Default == "" || s.Default == "0")
}

func (s setting) valid(o *Options) bool {
	inRange := func(v float64) bool {
		return v == 0 || v > s.above && !math.IsInf(v, 0) && (s.limit == 0 || v <= s.limit)
	}
	switch field := s.field(o).(type) {
	case *string:
		return *field == "" || len(s.Choices) == 0 || slices.Contains(s.Choices, *field)
	case *int:
		return inRange(float64(*field))
	case *float64:
		return inRange(*field)
	case *time.Duration:
		return *field >= 0
	}
	return true
}

// text returns the value as Set reads it, or nothing for the zero value.
func (s setting) text(o *Options) string {
	if v := reflect.ValueOf(s.field(o)).Elem(); !v.IsZero() {
		return fmt.Sprint(v)
	}
	return ""
}

func (s setting) expected() string {
	switch s.field(&Options{}).(type) {
	case *bool:
		return "true or false"
	case *int:
		return fmt.Sprintf("a whole number above %v", s.above)
	case *float64:
		if s.limit != 0 {
			return fmt.Sprintf("a number above %v and at most %v", s.above, s.limit)
		}
		return fmt.Sprintf("a number above %v", s.above)
	case *time.Duration:
		return "a time such as 90s, 10m or 1h30m"
	}
	return "one of " + strings.Join(s.Choices, ", ")
}
