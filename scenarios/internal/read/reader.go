package read

import (
	"fmt"
	"slices"
	"strings"

	"intertie/internal/schema"
	"intertie/internal/suggest"
	"intertie/internal/tabular"
	"intertie/internal/units"
	"intertie/model"
	"intertie/scenarios/internal/tree"
)

// maxIssues ends the list of mistakes where nobody would read on.
const maxIssues = 1000

// reader is one pass over a scenario.
type reader struct {
	*files
	issues   model.Issues
	mistakes int
	// path leads to the value being read.
	path []string
	// including are the files being read, outermost first.
	including []string
	included  int
	hindsight
	// incomplete is set once a whole block could not be read.
	incomplete bool
	// taken counts the values that have been read, and searches the scans for a suggestion.
	taken, searches int

	// reading is the table whose values are being read, and statedUnit what its reference says of them.
	reading    *layout
	statedUnit *tree.Node
	// unitUse is that of the value being read, and sawUnits says that any had a unit.
	unitUse     tree.UnitUse
	sawUnits    bool
	conversions map[tableUnit]tableConversion
	firstUnits  map[units.Dimension]string

	workbooks  map[string]*tabular.Workbook
	sheets     map[sheetID]*sheet
	sheetOrder []*sheet
}

// hindsight is what a pass can know only from an earlier one.
type hindsight struct {
	// numberedSlices are the slices whose names could be taken for years.
	numberedSlices map[string]bool
	firstYear      int
	// pivots are the tables whose blank labels repeat the one above.
	pivots map[sheetID]bool
	// spellings are the declared names that headers give in another case of letters.
	spellings map[spelling]string
	// units are the scenario's, to which values are converted.
	units model.Units
}

func newReader(f *files, known hindsight) *reader {
	return &reader{files: f, hindsight: known, workbooks: map[string]*tabular.Workbook{}, sheets: map[sheetID]*sheet{},
		conversions: map[tableUnit]tableConversion{}, firstUnits: map[units.Dimension]string{}}
}

// maxTaken limits the values of a scenario, counted each time that a file or a row is used.
const maxTaken = 50_000_000

// take counts values toward maxTaken, and reports whether they are within it.
func (r *reader) take(at tree.Position, values int) bool {
	if r.taken <= maxTaken && r.taken+values > maxTaken {
		r.report(at, "", fmt.Sprintf("the scenario's files and tables give more than the limit of %d values", maxTaken), "")
		r.incomplete = true
	}
	r.taken += values
	return r.taken <= maxTaken
}

func (r *reader) report(at tree.Position, text, message, suggestion string) {
	if r.mistakes++; r.mistakes <= maxIssues {
		r.issues = append(r.issues, r.issue(at, text, message, suggestion))
	}
}

func (r *reader) issue(at tree.Position, text, message, suggestion string) model.Issue {
	return model.Issue{Place: at.Place(), Path: slices.Clone(r.path), Text: tree.Excerpt(text), Message: message, Suggestion: suggestion}
}

func (r *reader) warn(at tree.Position, text, message, suggestion string) {
	if len(r.issues) < maxIssues {
		warning := r.issue(at, text, message, suggestion)
		warning.Warning = true
		r.issues = append(r.issues, warning)
	}
}

// fail reports a value and returns what stands in for it.
func (r *reader) fail(n *tree.Node, message, suggestion string) *tree.Node {
	r.report(n.Position, n.Text, message, suggestion)
	return &tree.Node{Kind: tree.Invalid, Position: n.Position, Text: n.Text}
}

// expected reports a value of the wrong form.
func (r *reader) expected(n *tree.Node, what, suggestion string) *tree.Node {
	found := fmt.Sprintf("%q", tree.Excerpt(n.Text))
	switch {
	case n.Kind == tree.Invalid:
		return n
	case n.Kind == tree.List:
		found = "a list"
	case n.Kind == tree.Map:
		found = "keys and values"
	case n.Text == "":
		found = "nothing"
	}
	return r.fail(n, fmt.Sprintf("expected %s, found %s", what, found), suggestion)
}

// under reads the value of a key.
func (r *reader) under(name string, shape *schema.Shape, n *tree.Node) *tree.Node {
	r.path = append(r.path, name)
	r.unitUse = tree.NoUnit
	value := r.value(shape, n)
	if r.unitUse != tree.NoUnit && !value.HasKeys() {
		value.Unit = r.unitUse
	}
	r.path = r.path[:len(r.path)-1]
	return value
}

func (r *reader) value(shape *schema.Shape, n *tree.Node) *tree.Node {
	if shape == schema.Time && n.Kind == tree.Text {
		n = &tree.Node{Kind: tree.Map, Position: n.Position, Entries: []tree.Entry{{Name: "table", Position: n.Position, Value: n}}}
	}
	if value := r.byWeather(shape, n); value != nil {
		return value
	}
	if shape == schema.Time && n.Kind != tree.Null {
		return r.time(n)
	}
	if isTable(n) {
		defer func(l *layout, unit *tree.Node) { r.reading, r.statedUnit = l, unit }(r.reading, r.statedUnit)
		n = r.table(shape, n)
	} else if n.Kind != tree.Text && !n.Source.Table && !r.take(n.Position, len(n.Entries)) {
		return &tree.Node{Kind: tree.Invalid, Position: n.Position}
	}
	switch {
	case n.Kind == tree.Null:
		return r.null(shape, n)
	case shape.IsBlock():
		block := r.block(shape, n)
		r.incomplete = r.incomplete || block.Kind == tree.Invalid
		return block
	case n.Kind == tree.Invalid || n.Kind == tree.Stamped:
		return n
	}
	switch shape.Kind {
	case schema.Flag:
		return r.flag(n)
	case schema.Number:
		return r.number(shape, n)
	case schema.Year:
		return r.year(n)
	case schema.Series:
		return r.series(shape, n)
	case schema.Sliced:
		return r.sliced(shape, n)
	case schema.List:
		return r.list(shape, n)
	}
	return r.text(shape, n)
}

// null reads a key with no value. In a case, or spelled out, it deletes. Elsewhere "wind:"
// is short for "wind: {}", and a missing number is a mistake.
func (r *reader) null(shape *schema.Shape, n *tree.Node) *tree.Node {
	switch inCase := len(r.path) > 2 && (r.path[0] == "cases" || r.path[0] == "weather_years"); {
	case n.Text != "":
		return n
	case inCase && shape.IsBlock():
		r.warn(n.Position, "", "nothing follows this key, so the case deletes it", "write null to confirm that, or {} to keep or add it")
		return n
	case shape.IsBlock():
		return r.block(shape, &tree.Node{Kind: tree.Map, Position: n.Position})
	case r.path[len(r.path)-1] == "description":
		return n
	}
	return r.fail(n, "the value is missing", "give one, or write null for none")
}

// blockAdvice shows the form of a block, for a value that has another.
func blockAdvice(shape *schema.Shape, n *tree.Node) string {
	keys := []string{strings.ToUpper(shape.Noun)}
	if shape.Kind != schema.Map {
		keys = shape.KeyNames()[:min(2, len(shape.Keys))]
	}
	advice := "write {" + strings.Join(keys, ": ..., ") + ": ...}"
	switch {
	case strings.Contains(n.Text, ":"):
		return advice + ", with a space after the colon"
	case n.Kind == tree.Text && shape.Kind == schema.Map && shape.Element.Kind == schema.Record:
		return fmt.Sprintf("%s, or for names alone [%s]", advice, tree.Excerpt(n.Text))
	}
	return advice
}

func (r *reader) block(shape *schema.Shape, n *tree.Node) *tree.Node {
	switch {
	case shape.Short != "" && (n.Kind != tree.Map || isYearTable(n)):
		record := &tree.Node{Kind: tree.Record, Position: n.Position}
		record.Add(tree.Entry{Name: shape.Short, Position: n.Position, Value: r.value(shape.Key(shape.Short).Shape, n)})
		return record
	case n.Kind == tree.List && (shape.ListsNames() || shape.Kind == schema.Map && shape.Element.Kind == schema.Record):
		return r.block(shape, r.bareNames(n))
	case n.Kind != tree.Map && shape.Kind == schema.Map:
		return r.expected(n, "a value for each "+shape.Noun, blockAdvice(shape, n))
	case n.Kind != tree.Map:
		return r.expected(n, "keys and values", blockAdvice(shape, n))
	case shape.Kind == schema.Record:
		return r.record(shape, n)
	}
	return r.named(shape, n)
}

// bareNames reads [wind, solar] as {wind: {}, solar: {}}.
func (r *reader) bareNames(list *tree.Node) *tree.Node {
	names := &tree.Node{Kind: tree.Map, Position: list.Position}
	for _, e := range list.Entries {
		switch {
		case e.Value.Kind != tree.Text:
			return r.expected(list, "keys and values", `remove the "- " before each`)
		case names.Entry(e.Value.Text) != nil:
			r.fail(e.Value, fmt.Sprintf("%q is listed twice", e.Value.Text), "keep one")
		default:
			names.Add(tree.Entry{Name: e.Value.Text, Position: e.Position, Value: &tree.Node{Kind: tree.Map, Position: e.Position}})
		}
	}
	return names
}

// named reads a map whose keys are the user's names.
func (r *reader) named(shape *schema.Shape, n *tree.Node) *tree.Node {
	named := &tree.Node{Kind: tree.Map, Position: n.Position, Entries: make([]tree.Entry, 0, len(n.Entries))}
	for _, e := range n.Entries {
		if !r.missesSpace(e) {
			e.Value = r.under(e.Name, shape.Element, e.Value)
			named.Add(e)
		}
	}
	return named
}

// missesSpace reports {life:30}, which YAML reads as one key with no value.
func (r *reader) missesSpace(e tree.Entry) bool {
	if e.Value.Kind != tree.Null || e.Value.Text != "" || !strings.Contains(e.Name, ":") {
		return false
	}
	r.report(e.Position, e.Name, fmt.Sprintf("%q has no space after its colon", e.Name), "write "+strings.Replace(e.Name, ":", ": ", 1))
	r.incomplete = true
	return true
}

func (r *reader) record(shape *schema.Shape, n *tree.Node) *tree.Node {
	record := &tree.Node{Kind: tree.Record, Position: n.Position, Entries: make([]tree.Entry, 0, len(n.Entries))}
	var included *tree.Node
	for _, e := range n.Entries {
		key := shape.Key(e.Name)
		if key == nil {
			key = r.unknownKey(shape, n, e)
		}
		switch {
		case key == nil || key.Shape.Kind == schema.Opaque:
		case key.Shape.Kind == schema.Include:
			included = r.include(shape, e.Value)
		case record.Entry(key.Name) != nil:
			r.report(e.Position, e.Name, fmt.Sprintf("%q is given twice, on line %d and on line %d",
				key.Name, record.Entry(key.Name).Line, e.Line), "keep one")
		default:
			record.Add(tree.Entry{Name: key.Name, Position: e.Position, Value: r.under(key.Name, key.Shape, e.Value)})
		}
	}
	return tree.Merge(included, record)
}

// unknownKey reports a key, and returns the one that was likely meant, so that the
// rest of the file is checked as if it had been written.
func (r *reader) unknownKey(shape *schema.Shape, n *tree.Node, e tree.Entry) *schema.Key {
	if r.mistakes >= maxIssues || r.missesSpace(e) {
		return nil
	}
	message := fmt.Sprintf("unknown key %q", e.Name)
	near := suggest.Nearest(e.Name, shape.KeyNames())
	if near == "" {
		near = schema.Synonym(shape, e.Name)
	}
	if near == "" {
		r.report(e.Position, e.Name, message, schema.Advice(shape, e.Name))
		return nil
	}
	r.report(e.Position, e.Name, message, suggest.DidYouMean(near))
	if n.Entry(near) != nil {
		return nil
	}
	return shape.Key(near)
}
