package times_test

import (
	"errors"
	"os"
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
	f.Fuzz(func(t *testing.T, text string) {
		if s, _ := converted(base+text, ""); s != nil {
			s.Scenario.Check()
			if _, err := s.Files("case.yaml", "tables"); err != nil {
				t.Error(err)
			}
		}
	})
}
