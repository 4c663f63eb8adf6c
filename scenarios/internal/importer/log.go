// Package importer holds what all importers share: the log of what an import has to say, tables
// of patterns for names, and the saving of the scenario with its tables.
package importer

import (
	"slices"

	"intertie/internal/words"
)

// Log gathers messages. Each is given once, followed by all the names to which it applies.
// The zero value is ready for use.
type Log struct {
	Warnings, Notes, Caveats, Losses Remarks
}

// Warn tells of what looks like a mistake in the model, or is read in one of several ways.
func (l *Log) Warn(text string, names ...string) { l.Warnings.add(text, names) }

// Note tells of what is left out or restated without any effect on the optimum.
func (l *Log) Note(text string, names ...string) { l.Notes.add(text, names) }

// Caveat tells of an approximation, or the like, that every reader of the results should know of.
// It is a warning that the scenario carries into its reports.
func (l *Log) Caveat(text string, names ...string) {
	l.Warn(text, names...)
	l.Caveats.add(text, names)
}

// Lose names something that could change the optimum and that the scenario will lack, such as
// "unit commitment". Save then refuses the import, unless the user lets it be left out.
func (l *Log) Lose(what string, names ...string) { l.Losses.add(what, names) }

// Remarks are messages of one kind, in the order in which they first came up.
type Remarks []remark

type remark struct {
	text  string
	names []string
}

func (r *Remarks) add(text string, names []string) {
	i := slices.IndexFunc(*r, func(other remark) bool { return other.text == text })
	if i < 0 {
		i, *r = len(*r), append(*r, remark{text: text})
	}
	(*r)[i].names = append((*r)[i].names, names...)
}

// Lines returns each message with at most so many of its names.
func (r Remarks) Lines(most int) []string {
	var lines []string
	for _, remark := range r {
		if len(remark.names) > 0 {
			remark.text += ": " + words.Some(eachOnce(remark.names), most)
		}
		lines = append(lines, remark.text)
	}
	return lines
}

func eachOnce(names []string) []string {
	seen := map[string]bool{}
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool {
		repeated := seen[name]
		seen[name] = true
		return repeated
	})
}
