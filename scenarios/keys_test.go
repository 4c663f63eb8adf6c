package scenarios

import (
	"bytes"
	"encoding/json"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"intertie/internal/schema"
	"intertie/model"
	"intertie/model/lp"
	"intertie/scenarios/internal/decode"
	"intertie/scenarios/internal/tree"
	"intertie/solve"
)

const everyKeyPath = "testdata/every-key.yaml"

// keySamples loads the files that between them use every key. Some keys exclude others.
func keySamples(t *testing.T) (samples []*File) {
	paths, _ := filepath.Glob("testdata/every-key*.yaml")
	for _, path := range paths {
		f, err := Load(path)
		if err != nil {
			t.Fatal(err)
		}
		samples = append(samples, f)
	}
	return samples
}

// Each key of the schema must appear in a sample, and some valid change to its value must
// change the numbers of the LP, or else what is reported. Keys that only arrange the file have
// their own tests.
func TestEveryKeyChangesTheLPOrTheReport(t *testing.T) {
	effective := map[string]bool{}
	for _, f := range keySamples(t) {
		e := &editor{t: t, effective: effective, program: programOf(t, caseOf(t, f, Base)), report: reportOf(t, caseOf(t, f, Base))}
		e.collectNames(f.base)
		e.visit(schema.File, f.base, func(root *tree.Node) *tree.Node { return root })
	}
	arranging := []string{"format", "include", "cases", "sweeps", "baseline", "anchors", "time"}
	for _, record := range schema.Records() {
		for _, key := range record.Keys {
			if record == schema.WeatherYear && key.Name != "probability" {
				continue // it is a key of the top level
			}
			if record != schema.Case && record != schema.Time && !strings.HasPrefix(record.Title, "Sweep") && !slices.Contains(arranging, key.Name) && !effective[record.Title+"."+key.Name] {
				t.Errorf("%s: %s changes nothing in testdata/every-key*.yaml", record.Title, key.Name)
			}
		}
	}
}

type editor struct {
	t               *testing.T
	program, report []byte
	names           []string
	effective       map[string]bool
}

// labels are the keys that reach the report alone.
var labels = []string{"name", "description", "units", "location", "rent_shares", "solver", "latitude", "longitude",
	"shortage", "caveats", "players", "projects", "natural", "labels", "label", "group", "colour"}

// visit tries changes to each key under n; rebuild puts a changed n back into the whole file.
func (e *editor) visit(shape *schema.Shape, n *tree.Node, rebuild func(*tree.Node) *tree.Node) {
	for i, entry := range n.Entries {
		put := func(value *tree.Node) *tree.Node { return rebuild(replaced(n, i, value)) }
		inner := shape.Element
		if shape.Kind == schema.Record {
			inner = shape.Key(entry.Name).Shape
			if id := shape.Title + "." + entry.Name; !e.effective[id] && entry.Name != "format" {
				isLabel := slices.Contains(labels, entry.Name) || shape.Title == "Units" || shape.Title == "Labels"
				e.effective[id] = slices.ContainsFunc(e.changes(inner, entry.Value), func(v *tree.Node) bool { return e.differs(put(v), isLabel) })
			}
		}
		if inner != nil && (inner.IsBlock() || inner.Kind == schema.List) {
			e.visit(inner, entry.Value, put)
		}
	}
}

// replaced returns n with another value in one entry, or without that entry for nil.
func replaced(n *tree.Node, i int, value *tree.Node) *tree.Node {
	changed := &tree.Node{Kind: n.Kind, Position: n.Position}
	for j, entry := range n.Entries {
		if j == i {
			entry.Value = value
		}
		if entry.Value != nil {
			changed.Add(entry)
		}
	}
	return changed
}

// changes lists other values for a key.
func (e *editor) changes(shape *schema.Shape, n *tree.Node) (others []*tree.Node) {
	switch n.Kind {
	case tree.Number:
		// The smallest change keeps a sum of shares within its tolerance.
		for _, v := range []float64{n.Number * 0.999, n.Number + 1} {
			if shape.Kind != schema.Year || v == math.Trunc(v) {
				others = append(others, &tree.Node{Kind: tree.Number, Number: v})
			}
		}
	case tree.Years:
		others = append(others, &tree.Node{Kind: tree.Number, Number: n.Points[0].Value * 0.9})
	case tree.Text:
		for _, text := range slices.Concat(shape.Choices, []string{"true", "false"}, e.names) {
			others = append(others, &tree.Node{Text: text})
		}
	default:
		for i, entry := range n.Entries {
			inner := shape.Element
			if shape.Kind == schema.Record {
				inner = shape.Key(entry.Name).Shape
			} else if inner == nil {
				inner = shape
			}
			for _, value := range e.changes(inner, entry.Value) {
				others = append(others, replaced(n, i, value))
			}
		}
		if len(n.Entries) > 1 {
			others = append(others, replaced(replaced(n, 0, n.Entries[1].Value), 1, n.Entries[0].Value))
		}
	}
	return others
}

func (e *editor) collectNames(n *tree.Node) {
	for _, block := range []string{"regions", "commodities", "slices", "seasons", "technologies", "trades"} {
		e.names = append(e.names, n.Get(block).Names()...)
	}
	e.names = append(e.names, "nox", "down", "night", "teal", "shares")
}

func (e *editor) differs(root *tree.Node, isLabel bool) bool {
	s, issues := decode.Case(root)
	if hasMistake(issues) || s.Validate() != nil {
		return false
	}
	if isLabel {
		return !bytes.Equal(reportOf(e.t, s), e.report)
	}
	return !bytes.Equal(programOf(e.t, s), e.program)
}

// programOf returns the LP without its names.
func programOf(t *testing.T, s *model.Scenario) []byte {
	blocks, err := solve.Formulate(s)
	if err != nil {
		t.Fatal(err)
	}
	blocks.Problem.RowNames, blocks.Problem.ColNames = nil, nil
	var mps bytes.Buffer
	if err := lp.WriteMPS(&mps, blocks.Problem); err != nil {
		t.Fatal(err)
	}
	_, numbers, _ := strings.Cut(mps.String(), "ROWS")
	return []byte(numbers)
}

func reportOf(t *testing.T, s *model.Scenario) []byte {
	result, err := solve.Scenario(t.Context(), s, solve.Options{Method: "direct"})
	if err != nil || result.Status != lp.Optimal {
		t.Fatalf("the sample does not solve: %v, %+v", err, result)
	}
	natural := slices.IndexFunc(s.Trades, func(t model.Trade) bool { return t.Natural })
	technologies, commodities := s.Appearances()
	report, err := json.Marshal([]any{s.Name, s.Description, s.Solver, s.Caveats, s.Players, s.Projects, natural, technologies, commodities, result.Outline, result.Accounts})
	if err != nil {
		t.Fatal(err)
	}
	return report
}
