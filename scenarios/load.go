package scenarios

import (
	"path/filepath"
	"strings"

	"intertie/scenarios/internal/read"
)

// Load reads and checks a scenario file, or the bundled example that "example:NAME" names.
// Its error is an Issues.
func Load(path string) (*File, error) {
	name, isExample := strings.CutPrefix(path, "example:")
	if !isExample {
		return load(read.File(nil, path), path)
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
		sources:     document.Sources,
		base:        root.Without("cases"),
		cases:       root.Get("cases"),
	}
	if f.Name == "" {
		f.Name = strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
	}
	issues := f.check(document)
	if hasMistake(issues) {
		return nil, issues
	}
	f.Warnings = issues
	return f, nil
}
