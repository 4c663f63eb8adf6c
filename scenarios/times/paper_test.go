package times_test

import (
	"errors"
	"math/rand/v2"
	"os"
	"regexp"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"intertie/scenarios/internal/importer"
	"intertie/scenarios/internal/write"
	"intertie/scenarios/times"
	"intertie/scenarios/times/internal/convert"
	"intertie/scenarios/times/internal/dd"
	"intertie/solve"
)

func TestCasesOnPaper(t *testing.T) {
	for _, p := range paperCases() {
		t.Run(p.name, func(t *testing.T) {
			c, result := imported(t, saved(t, "case.dd", p.text), times.Options{})
			if got := cost(solved(t, c)); !near(got, p.cost) || len(result.Warnings) > 0 {
				t.Errorf("the cost is %.10g, want %.10g; warnings %q", got, p.cost, result.Warnings)
			}
		})
	}
}

// converted turns a text into a scenario in memory, without one of its attributes.
func converted(text, without string) (*write.Document, error) {
	data, err := dd.ReadFS(fstest.MapFS{"case.dd": {Data: []byte(text)}}, "", "case.dd")
	if err != nil {
		return nil, err
	}
	for _, symbol := range data.Symbols {
		if symbol.Name == without {
			symbol.Records = nil
		}
	}
	var log importer.Log
	s, err := convert.Convert(data, &log)
	if err == nil && len(log.Losses) > 0 {
		err = errors.New("something was lost")
	}
	return s, err
}

// An attribute has a case only if that comes out differently without it.
func TestEachAttributeHasACase(t *testing.T) {
	described := []string{"COM_DESC", "COM_UNIT", "PRC_DESC"} // see TestNamesDescriptionsAndUnits
	cases := paperCases()
	isRight := func(p paperCase, without string) bool {
		s, err := converted(p.text, without)
		if err != nil {
			return false
		}
		r, err := solve.Scenario(t.Context(), s.Scenario, solve.Options{})
		return err == nil && near(cost(r), p.cost)
	}
	for _, name := range convert.Attributes() {
		needsIt := func(p paperCase) bool {
			return strings.Contains(p.text, name+" ") && !isRight(p, name) && isRight(p, "")
		}
		if !slices.Contains(described, name) && !slices.ContainsFunc(cases, needsIt) {
			t.Errorf("no case in testdata/paper depends on %s", name)
		}
	}
}

func TestTheManualListsEachAttribute(t *testing.T) {
	manual := string(must(os.ReadFile("../../docs/times.md")))
	for _, name := range convert.Attributes() {
		if !strings.Contains(manual, "`"+name+"`") {
			t.Errorf("docs/times.md lacks %s", name)
		}
	}
}

// Whatever the reader accepts is refused or becomes a scenario that can be checked and written.
func FuzzConvert(f *testing.F) {
	for _, p := range paperCases() {
		f.Add(strings.TrimPrefix(p.text, base))
	}
	f.Fuzz(func(t *testing.T, text string) { checkAndWrite(t, base+text) })
}

func checkAndWrite(t *testing.T, text string) {
	defer func() {
		if cause := recover(); cause != nil {
			t.Fatalf("%v\n%s\n%s", cause, debug.Stack(), strings.TrimPrefix(text, base))
		}
	}()
	if s, _ := converted(text, ""); s != nil {
		_ = s.Scenario.Check() // it may find faults
		if _, err := s.Files("case.yaml", "tables"); err != nil {
			t.Fatalf("%v\n%s", err, strings.TrimPrefix(text, base))
		}
	}
}

// Three cases are mixed, and some of their values and processes are replaced.
func TestOddModelsBringNothingDown(t *testing.T) {
	cases, r := paperCases(), rand.New(rand.NewPCG(1, 2))
	value, process := regexp.MustCompile(` [\d.]+ /`), regexp.MustCompile(`CHEAP|DEAR|TANK|PIPE|PLANT|SHIP`)
	sometimes := func(others ...string) func(string) string {
		return func(own string) string {
			if r.IntN(6) > 0 {
				return own
			}
			return others[r.IntN(len(others))]
		}
	}
	for range 300 {
		var text string
		for range 3 {
			text += strings.TrimPrefix(cases[r.IntN(len(cases))].text, base)
		}
		text = value.ReplaceAllStringFunc(text, sometimes(" 0 /", " -1 /", " 1e-30 /", " 1e300 /", " 3000 /"))
		checkAndWrite(t, base+process.ReplaceAllStringFunc(text, sometimes("CHEAP", "TANK", "PIPE", "PLANT", "SHIP")))
	}
}
