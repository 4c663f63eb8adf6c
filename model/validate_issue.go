package model

import (
	"strings"
)

// Issue is a mistake in a scenario, or a warning of what may be one.
type Issue struct {
	Place Place `json:"place,omitzero"`
	// Path leads to the key at fault, as Scenario.Locate takes it.
	Path []string `json:"path,omitempty"`
	// Text is what was written there.
	Text       string `json:"text,omitempty"`
	Message    string `json:"message"`
	Suggestion string `json:"suggestion,omitempty"`
	// Case names the case, if the base does not have the issue.
	Case    string `json:"case,omitempty"`
	Warning bool   `json:"warning,omitempty"`
}

// String gives the issue on one line: its place, its key, what is wrong and what to do.
func (i Issue) String() string {
	var parts []string
	if place := i.Place.String(); place != "" {
		parts = append(parts, place)
	}
	if i.Case != "" {
		parts = append(parts, "in case "+i.Case)
	}
	if len(i.Path) > 0 {
		parts = append(parts, strings.Join(i.Path, "."))
	}
	line := strings.Join(append(parts, i.Message), ": ")
	if i.Suggestion != "" {
		line += "; " + i.Suggestion
	}
	return line
}

// Issues is the error that lists every mistake at once.
type Issues []Issue

// Error gives an issue a line.
func (list Issues) Error() string {
	lines := make([]string, len(list))
	for i, issue := range list {
		lines[i] = issue.String()
		if issue.Warning {
			lines[i] = "warning: " + lines[i]
		}
	}
	return strings.Join(lines, "\n")
}
