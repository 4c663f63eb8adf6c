package scenarios

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"runtime/debug"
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
	samples, err := filepath.Glob("testdata/every-key*.yaml")
	if err != nil {
		f.Fatal(err)
	}
	for _, path := range samples {
		text, err := os.ReadFile(path)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(string(text))
	}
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

var (
	token = regexp.MustCompile(`\{[^{}]*\}|[\pL\d_.%]+|.`)
	// oddTokens are values of every form, to be put where another is expected.
	oddTokens = []string{"", "null", "none", "{}", "[]", "0", "-1", "2030", "[a]", "[null]", "[{}]", "[[1]]", "{a: }", "{2030: }", "{2030: {}}",
		"{table: t.csv}", "{table: t.csv, where: }", "{table: t.csv, where: {year: null}, column: null}", "t.csv", ",", "\n", "year", "value", "parameter", "region", "life"}
)

// mutate replaces a few words or values of a text by others of the text, or by odd ones.
func mutate(random *rand.Rand, text string) string {
	spans := token.FindAllStringIndex(text, -1)
	if len(spans) == 0 {
		return text
	}
	at, other := spans[random.IntN(len(spans))], spans[random.IntN(len(spans))]
	for tries := 0; tries < 3 && at[1]-at[0] == 1; tries++ { // punctuation mostly breaks the YAML
		at = spans[random.IntN(len(spans))]
	}
	with := text[other[0]:other[1]]
	if random.IntN(3) > 0 {
		with = oddTokens[random.IntN(len(oddTokens))]
	}
	if text = text[:at[0]] + with + text[at[1]:]; random.IntN(3) == 0 {
		return mutate(random, text)
	}
	return text
}

func TestMutatedFilesLoadOrAreRefused(t *testing.T) {
	rounds := 100
	if os.Getenv("INTERTIE_SLOW") != "" {
		rounds = 2000
	}
	everyKey, err := os.ReadFile(everyKeyPath)
	if err != nil {
		t.Fatal(err)
	}
	random := rand.New(rand.NewPCG(1, 2))
	try := func(scenario, table string) {
		defer func() {
			if r := recover(); r != nil || t.Failed() {
				t.Fatalf("%v\n%s\n%s\n%s", r, debug.Stack(), scenario, table)
			}
		}()
		loadAnything(t, scenario, table)
	}
	for round := range rounds {
		form := tableForms[round%len(tableForms)]
		try(mutate(random, string(everyKey)), form.table)
		try(mutate(random, edit(t, mistakes[round%len(mistakes)].edits...)), form.table)
		try(edit(t, form.replaced, form.reference), mutate(random, form.table))
		try(edit(t, "", "include: t.csv"), mutate(random, form.table))
	}
}
