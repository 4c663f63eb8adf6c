package scenarios

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"intertie/internal/suggest"
	"intertie/model"
	"intertie/scenarios/internal/read"
)

// Load reads and checks a scenario file, or the bundled example that "example:NAME" names.
// Its error is an Issues.
func Load(path string) (*File, error) {
	name, isExample := strings.CutPrefix(path, "example:")
	if !isExample {
		document := read.File(nil, path)
		if len(document.Sources) == 0 && slices.Contains(Examples(), path) {
			document.Issues[0].Suggestion = "for the bundled example write example:" + path
		}
		return load(document, path)
	}
	files, err := Example(name)
	if err != nil {
		return nil, err
	}
	document := read.File(files, name+".yaml")
	document.Sources = nil
	return load(document, name+".yaml")
}

func load(document read.Document, path string) (*File, error) {
	root := document.Root
	if root == nil {
		return nil, document.Issues
	}
	f := &File{
		Name:        root.Get("name").String(),
		Description: root.Get("description").String(),
		Baseline:    cmp.Or(root.Get("baseline").String(), model.Autarky),
		checked:     &sync.Map{},
		sources:     document.Sources,
		base:        root.Without("cases", "sweeps", "baseline"),
		sweeps:      root.Get("sweeps"),
		cases:       root.Get("cases"),
	}
	f.Name = cmp.Or(f.Name, strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)))
	issues := f.check(document)
	if known := append(f.Cases(), model.Autarky, model.StatusQuo); !slices.Contains(known, f.Baseline) {
		issues = slices.Insert(issues, 0, model.Issue{Place: root.Entry("baseline").Place(), Path: []string{"baseline"}, Text: f.Baseline,
			Message: fmt.Sprintf("%q is not autarky, status-quo or a case", f.Baseline), Suggestion: suggest.Hint(f.Baseline, known)})
	}
	if !hasMistake(issues) {
		issues = append(f.checkSweeps(), issues...)
	}
	if hasMistake(issues) {
		return nil, issues
	}
	f.Warnings = issues
	return f, nil
}
