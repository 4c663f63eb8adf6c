package scenarios

import (
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"intertie/model"
)

// twoRegions is the scenario that most tests change in one place.
const twoRegions = `format: 1
periods: {starts: [2030, 2040], end: 2049}
discount_rate: 0.05
slices: {winter: 0.4, summer: 0.6}
commodities: {electricity: {}, gas: {balance: annual}}
technologies:
  wind: {outputs: {electricity: 1}, invest_cost: 1000, life: 25, max_capacity: 90}
regions:
  Québec:
    demand: {electricity: {annual: {2030: 100, 2040: 120}, profile: {winter: 0.5, summer: 0.5}}}
    peak: {electricity: {reserve_margin: 0.15}}
    technologies:
      hydro: {outputs: {electricity: 1}, residual_capacity: 150, variable_cost: 1.5}
  Ontario:
    demand: {electricity: {annual: 80}}
    emission_caps: {co2: {2040: 20}}
    technologies:
      wind: {capacity_factor: {winter: 0.4, summer: 0.3}}
      well: {outputs: {gas: 1}, variable_cost: 10}
      turbine: {inputs: {gas: 2}, outputs: {electricity: 1}, emissions: {co2: 0.4}, residual_capacity: 100}
trades:
  tie: {between: [Québec, Ontario], commodity: electricity, efficiency: 0.95, residual_capacity: 30}
`

// edit replaces texts in twoRegions, given in pairs. An empty first text appends the second.
func edit(t testing.TB, pairs ...string) string {
	t.Helper()
	text := twoRegions
	for i := 0; i < len(pairs); i += 2 {
		switch {
		case pairs[i] == "":
			text += pairs[i+1] + "\n"
		case !strings.Contains(text, pairs[i]):
			t.Fatalf("the scenario has no %q", pairs[i])
		default:
			text = strings.Replace(text, pairs[i], pairs[i+1], 1)
		}
	}
	return text
}

// write saves a scenario as study.yaml, with other files given as names and contents, and returns its path.
func write(t testing.TB, scenario string, others ...string) string {
	t.Helper()
	dir := t.TempDir()
	files := append([]string{"study.yaml", scenario}, others...)
	for i := 0; i < len(files); i += 2 {
		path := filepath.Join(dir, files[i])
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, []byte(files[i+1]), 0o644)); err != nil {
			t.Fatal(err)
		}
	}
	return filepath.Join(dir, "study.yaml")
}

func mustLoad(t testing.TB, scenario string, others ...string) *File {
	t.Helper()
	f, err := Load(write(t, scenario, others...))
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func caseOf(t testing.TB, f *File, name string) *model.Scenario {
	t.Helper()
	s, err := f.Scenario(name)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// issuesOf returns the mistakes and warnings of a scenario, with the names of files alone in their places.
func issuesOf(t testing.TB, scenario string, others ...string) Issues {
	t.Helper()
	var issues Issues
	f, err := Load(write(t, scenario, others...))
	if err == nil {
		issues = f.Warnings
	} else if !errors.As(err, &issues) || !hasMistake(issues) {
		t.Fatalf("the error is not a list of mistakes: %v", err)
	}
	for i := range issues {
		issues[i].Place.File = filepath.Base(issues[i].Place.File)
	}
	return issues
}

// wantIssue checks that there is just one issue, or just one mistake, and that its line has all the parts.
func wantIssue(t *testing.T, issues Issues, parts ...string) {
	t.Helper()
	if len(issues) == 0 || len(issues) > 1 && (issues[0].Warning || !issues[1].Warning) {
		t.Fatalf("want one issue with %q, got:\n%v", parts, issues)
	}
	line := issues[:1].Error()
	if issues[0].Warning != (parts[0] == "warning") {
		t.Errorf("the wrong severity: %s", line)
	}
	for _, part := range parts {
		if !strings.Contains(line, part) {
			t.Errorf("%q is not in: %s", part, line)
		}
	}
}

// wantSame checks that two files give the same base scenario, and the second no warning.
func wantSame(t *testing.T, want, got *File) {
	t.Helper()
	a, b := caseOf(t, want, Base), caseOf(t, got, Base)
	a.Locate, b.Locate = nil, nil
	if !reflect.DeepEqual(a, b) {
		t.Errorf("got\n%+v\nwant\n%+v", b, a)
	}
	if len(got.Warnings) > 0 {
		t.Errorf("unexpected warnings:\n%v", got.Warnings)
	}
}
