package scenarios

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"intertie/model"
	"intertie/scenarios/internal/decode"
	"intertie/scenarios/internal/read"
	"intertie/scenarios/internal/tree"
)

// check returns the mistakes and warnings of every case, each once, in the order of the files.
func (f *File) check(document read.Document) Issues {
	found := &findings{seen: map[finding]bool{}, faulty: map[model.Place]bool{}}
	found.add("", document.Issues)
	if !document.Incomplete {
		found.add("", f.checkHeader())
		used := map[[2]string]bool{}
		for _, name := range f.Cases() {
			merged, _ := f.merged(name)
			s, issues := checkCase(merged, hasMistake(document.Issues))
			f.checked.Store(name, s)
			issues = append(issues, checkMagnitudes(merged, read.UnitsOf(f.base), issues)...)
			if name == Base {
				if name = ""; !hasMistake(issues) {
					issues = append(issues, idleNulls(decode.Expand(merged), nil, nil)...)
				}
			} else {
				issues = blameNewNames(f.base, f.cases.Get(name), merged, issues)
			}
			found.add(name, issues)
			noteTemplates(merged, used)
		}
		found.add("", unusedTemplates(f.base, used))
	}
	return foldRepeats(found.sorted(document.Sources))
}

func (f *File) checkHeader() Issues {
	var issues Issues
	if f.base.Get("format") == nil {
		issues = append(issues, model.Issue{Place: f.base.Place(), Message: "format is missing", Suggestion: `start the file with "format: 1"`})
	}
	if e := f.cases.Entry(Base); e != nil {
		issues = append(issues, model.Issue{Place: e.Place(), Path: []string{"cases", Base}, Text: Base,
			Message: `the file itself is the case "base"`, Suggestion: "give this case another name"})
	}
	return issues
}

// checkCase decodes and checks one case. What only follows from an earlier mistake is left out.
func checkCase(merged *tree.Node, afterMistakes bool) (*model.Scenario, Issues) {
	if issue := decode.CheckSize(merged); issue != nil {
		return nil, Issues{*issue}
	}
	expanded := decode.Expand(merged)
	s, issues := decode.Case(merged)
	afterMistakes = afterMistakes || hasMistake(issues)
	missing := missingTemplates(merged)
	issues = slices.Concat(issues, missing, strays(merged), missingToPandas(expanded))
	for _, issue := range s.Check() {
		issue.Path = decode.FilePath(expanded, issue.Path)
		entry, whole := expanded.Find(issue.Path...)
		unreadPeriods := len(s.Periods) == 0 && slices.Equal(issue.Path, []string{"periods"}) && whole
		if afterMistakes && (entry.Value.Kind == tree.Invalid || unreadPeriods || strings.Contains(issue.Message, "NaN")) {
			continue
		}
		if slices.ContainsFunc(missing, func(m model.Issue) bool { return isUnder(issue, m.Path) }) {
			continue
		}
		if issue.Text == "" && whole {
			issue.Text = asWritten(entry)
		}
		issues = append(issues, issue)
	}
	return s, issues
}

// pandasBlanks are the texts that pandas, and so pyam, reads from a CSV file as no value.
var pandasBlanks = []string{"NA", "N/A", "n/a", "NULL", "null", "NaN", "nan", "None", "<NA>"}

func missingToPandas(scenario *tree.Node) (issues Issues) {
	for _, name := range pandasBlanks {
		if e := scenario.Get("regions").Entry(name); e != nil {
			issues = append(issues, model.Issue{Place: e.Place(), Path: []string{"regions", name}, Text: name, Warning: true,
				Message:    fmt.Sprintf("pandas, and so pyam, reads a region named %s in iamc.csv and the other tables as missing", name),
				Suggestion: "rename it, or read them with keep_default_na=False"})
		}
	}
	return issues
}

// isUnder reports whether an issue is about the key at a path, or one inside it.
func isUnder(i model.Issue, path []string) bool {
	return len(i.Path) >= len(path) && slices.Equal(i.Path[:len(path)], path)
}

func asWritten(e tree.Entry) string {
	switch {
	case e.Value.HasKeys():
		return e.Name
	case e.Value.Text != "":
		return tree.Excerpt(e.Value.Text)
	}
	return tree.Excerpt(e.Value.String())
}

func hasMistake(issues Issues) bool {
	return slices.ContainsFunc(issues, func(i model.Issue) bool { return !i.Warning })
}

// findings gathers issues so that a mistake in a template or in the base is told once,
// not for every region and case that inherits it.
type findings struct {
	issues Issues
	seen   map[finding]bool
	faulty map[model.Place]bool
}

type finding struct {
	place   model.Place
	message string
}

func (f *findings) add(caseName string, issues Issues) {
	for _, issue := range issues {
		if id := (finding{issue.Place, issue.Message}); !f.seen[id] {
			f.seen[id], issue.Case = true, caseName
			f.faulty[issue.Place] = f.faulty[issue.Place] || !issue.Warning
			f.issues = append(f.issues, issue)
		}
	}
}

// sorted puts mistakes before warnings, and drops the warnings about a place that has a mistake.
func (f *findings) sorted(sources []string) Issues {
	issues := slices.DeleteFunc(f.issues, func(i model.Issue) bool { return i.Warning && f.faulty[i.Place] })
	order := make(map[string]int, len(sources))
	for i, source := range sources {
		order[source] = i
	}
	rank := func(i model.Issue) int {
		if i.Warning {
			return len(sources) + 1 + order[i.Place.File]
		}
		return order[i.Place.File]
	}
	slices.SortStableFunc(issues, func(a, b model.Issue) int {
		return cmp.Or(cmp.Compare(rank(a), rank(b)), cmp.Compare(a.Place.Line, b.Place.Line), cmp.Compare(a.Place.Column, b.Place.Column))
	})
	return issues
}
