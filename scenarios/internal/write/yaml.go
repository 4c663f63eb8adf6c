package write

import (
	"bytes"
	"errors"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

	"intertie/internal/lists"
	"intertie/internal/schema"
	"intertie/model"
	"intertie/scenarios/internal/series"
)

// File is a file to be written, by its path from the scenario's folder.
type File struct {
	Name    string
	Content []byte
}

const (
	// manyValues is the number of keys and numbers from which a scenario reads better with tables beside it.
	manyValues = 2000
	// lineWidth is where a comment or a list is broken.
	lineWidth = 120
)

// Document is all that a scenario file says.
type Document struct {
	Comments []string
	Scenario *model.Scenario
	// Baseline, if set, is the case from which dividends are measured. It holds the case's
	// name, and only what the case changes.
	Baseline *model.Scenario
}

type printer struct {
	*model.Scenario
	// tables is nil if every value stays in the YAML.
	tables *tables
	// path leads to the key being written.
	path []*node
}

// Files returns the document under the given name, and then its tables, if it needs any, in the given folder.
func (d *Document) Files(name, folder string) ([]File, error) {
	root := outline("", schema.File, reflect.ValueOf(d.Scenario))
	if d.Scenario.Weather != nil {
		root.weather(d.Scenario)
	}
	root.set("format", schema.Version)
	if d.Baseline != nil {
		root.set("baseline", d.Baseline.Name)
		root.set("cases", []model.Scenario{*d.Baseline})
		root.child("cases").children[0].remove("name")
	}
	templates(root)
	p := &printer{Scenario: d.Scenario}
	if p.count(root) > manyValues {
		p.tables = &tables{folder: folder, Scenario: d.Scenario, sheets: map[string]*sheet{}}
		p.tables.takeSteps(root)
	}
	var text bytes.Buffer
	for _, comment := range d.Comments {
		writeComment(&text, comment)
	}
	for i, key := range root.children {
		if i == 0 || len(key.children) > 0 {
			text.WriteByte('\n')
		}
		var section strings.Builder
		encoder := yaml.NewEncoder(&section)
		encoder.SetIndent(2)
		if err := errors.Join(encoder.Encode(mapping(0, scalar(key.key), p.value(key))), encoder.Close()); err != nil {
			return nil, err
		}
		for line := range strings.Lines(section.String()) {
			writeWrapped(&text, line)
		}
	}
	return append([]File{{name, text.Bytes()}}, p.tables.files()...), nil
}

func writeComment(text *bytes.Buffer, comment string) {
	line := "#"
	for i, word := range strings.Fields(comment) {
		if i > 0 && len(line)+1+len(word) >= lineWidth {
			text.WriteString(line + "\n")
			line = "#  "
		}
		line += " " + word
	}
	text.WriteString(line + "\n")
}

// writeWrapped breaks a long line after its commas, outside quotes. The encoder breaks none.
func writeWrapped(text *bytes.Buffer, line string) {
	indent := line[:len(line)-len(strings.TrimLeft(line, " "))] + "    "
	start, comma, quoted := 0, 0, false
	for i := 0; i < len(line) && len(line) > lineWidth && !strings.Contains(line, "{table: "); i++ {
		switch {
		case line[i] == '\\':
			i++
		case line[i] == '"':
			quoted = !quoted
		case line[i] == ',' && !quoted:
			comma = i + 1
		}
		if comma > start && i-start+min(start, len(indent)) > lineWidth {
			text.WriteString(line[start:comma] + "\n" + indent)
			start = comma + 1
		}
	}
	text.WriteString(line[start:])
}

// count returns how many keys and numbers a node holds, or some number above manyValues.
func (p *printer) count(n *node) int {
	count := 1
	for _, s := range n.values {
		count += len(corners(s, p.Periods, n.shape.Limit != 0))
	}
	for i := 0; i < len(n.children) && count <= manyValues; i++ {
		count += p.count(n.children[i])
	}
	return count
}

// isLong reports whether a value is more than can be read at a glance.
func (p *printer) isLong(n *node) bool {
	const mostCorners = 4
	return len(n.values) > 1 || len(n.values) == 1 && len(corners(n.values[0], p.Periods, n.shape.Limit != 0)) > mostCorners
}

func (p *printer) value(n *node) *yaml.Node {
	p.path = append(p.path, n)
	defer func() { p.path = p.path[:len(p.path)-1] }()
	if len(p.path) == 1 && n.key == "slices" || p.isLong(n) {
		if reference := p.tables.take(p.path); reference != nil {
			return reference
		}
	}
	switch {
	case n.deleted:
		return bare("null")
	case len(n.values) == 1:
		return p.series(n.values[0], n.shape)
	case len(n.values) > 1:
		bySlice := mapping(0)
		for i, s := range n.values {
			bySlice.Content = append(bySlice.Content, scalar(p.Slices[i].Name), p.series(s, n.shape.Element))
		}
		return bySlice
	case n.shape.Kind == schema.Flag:
		return bare(n.text)
	case n.shape.IsBlock() || n.shape.Kind == schema.List:
		return p.block(n)
	}
	return scalar(n.text)
}

// block puts on one line the lists of names, and the small blocks that hold nothing long.
func (p *printer) block(n *node) *yaml.Node {
	shape, short := n.shape, !slices.ContainsFunc(n.children, p.isLong)
	if short && len(n.children) == 1 && n.children[0].key == shape.Short && shape.Short != "" && !n.children[0].deleted {
		return p.value(n.children[0])
	}
	block := mapping(0)
	oneValue := len(n.children) == 1 && n.children[0].values != nil
	textOnly := len(p.path) > 2 && !slices.ContainsFunc(n.children, func(c *node) bool { return c.shape.Kind != schema.Text })
	holdsRecords := slices.ContainsFunc(n.children, func(c *node) bool { return len(c.children) > 1 && c.children[0].shape.IsBlock() })
	if short && !holdsRecords && (oneValue || textOnly || shape.Short != "" || n.noun == "item" || shape.Element != nil && !shape.Element.IsBlock()) {
		block.Style = yaml.FlowStyle
	}
	for _, child := range n.children {
		if shape.Kind == schema.List {
			block.Kind, block.Content = yaml.SequenceNode, append(block.Content, p.value(child))
		} else {
			block.Content = append(block.Content, scalar(child.key), p.value(child))
		}
	}
	return block
}

// series gives one number or a table of the corners, or a list if a year could be taken for a slice.
func (p *printer) series(s model.Series, shape *schema.Shape) *yaml.Node {
	if series.Is(s, s[0]) {
		return bare(number(s[0]))
	}
	table := mapping(yaml.FlowStyle)
	for _, i := range corners(s, p.Periods, shape.Limit != 0) {
		table.Content = append(table.Content, bare(strconv.Itoa(p.Periods[i].Start)), bare(number(s[i])))
	}
	if shape.Kind == schema.Sliced && slices.ContainsFunc(p.Slices, func(s model.Slice) bool { return s.Name == table.Content[0].Value }) {
		table.Kind, table.Content = yaml.SequenceNode, lists.Map(lists.Map(s, number), bare)
	}
	return table
}

func mapping(style yaml.Style, content ...*yaml.Node) *yaml.Node {
	return &yaml.Node{Kind: yaml.MappingNode, Style: style, Content: content}
}

func bare(text string) *yaml.Node { return &yaml.Node{Kind: yaml.ScalarNode, Value: text} }

// scalar quotes any text that some reader of YAML could take for something else.
func scalar(text string) *yaml.Node {
	n := bare(text)
	if !isPlain(text) || slices.Contains([]string{"true", "false", "yes", "no", "on", "off", "y", "n"}, strings.ToLower(text)) {
		n.Style = yaml.DoubleQuotedStyle
	}
	return n
}
