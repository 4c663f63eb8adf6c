package scenarios

import (
	"os"
	"strings"
	"testing"
	"testing/fstest"

	"intertie/scenarios/internal/read"
	"intertie/solve"
)

// loadAnything checks that any input gives either mistakes, each with a message and a file,
// or scenarios that can be built.
func loadAnything(t *testing.T, scenario, table string) {
	files := fstest.MapFS{"study.yaml": {Data: []byte(scenario)}, "t.csv": {Data: []byte(table)}}
	f, err := load(read.File(files, "study.yaml"), "study.yaml")
	if err != nil {
		issues := err.(Issues) //nolint:errorlint // load returns the list itself
		for _, issue := range issues {
			if issue.Message == "" || issue.Place.File == "" {
				t.Errorf("an issue without a message or a file: %+v", issue)
			}
		}
		if !hasMistake(issues) {
			t.Error("an error without a mistake")
		}
		return
	}
	for _, name := range f.Cases() {
		if _, err := f.Case(name); err != nil {
			t.Fatal(err)
		}
		if _, err := solve.Formulate(caseOf(t, f, name)); err != nil {
			t.Fatalf("case %s was loaded, but cannot be built: %v", name, err)
		}
	}
}

func FuzzScenario(f *testing.F) {
	everyKey, err := os.ReadFile(everyKeyPath)
	if err != nil {
		f.Fatal(err)
	}
	f.Add(string(everyKey))
	f.Add(twoRegions)
	f.Add(twoRegions + "include: [study.yaml, t.csv]\n")
	for _, m := range mistakes {
		f.Add(edit(f, m.edits...))
	}
	f.Fuzz(func(t *testing.T, scenario string) { loadAnything(t, scenario, "year,value\n2030,1\n") })
}

func FuzzTable(f *testing.F) {
	for i, form := range tableForms {
		f.Add(uint8(i), form.reference, form.table)
	}
	f.Fuzz(func(t *testing.T, choice uint8, reference, table string) {
		form := tableForms[int(choice)%len(tableForms)]
		scenario := strings.Replace(twoRegions, form.replaced, reference, 1)
		if form.name == "included" {
			scenario += "include: t.csv\n"
		}
		loadAnything(t, scenario, table)
	})
}
