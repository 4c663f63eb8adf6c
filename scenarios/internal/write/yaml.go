package write

import (
	"bytes"
	"slices"
	"strings"

	"intertie/model"
)

// File is a file to be written, by its path from the scenario's folder.
type File struct {
	Name    string
	Content []byte
}

const (
	// longFile is the size, in bytes, from which a scenario reads better with tables beside it.
	longFile = 30_000
	// lineWidth is where a line is broken, if it can be.
	lineWidth = 120
)

// Document is all that a scenario file says.
type Document struct {
	Comments []string
	Scenario *model.Scenario
	// Closed holds the limits on trades that make the case "closed", the baseline, if there is to be one.
	Closed []model.Trade
}

// Files returns the document under the given name, and then its tables, if it needs any, in the given folder.
func (d *Document) Files(name, folder string) ([]File, error) {
	s, comments := d.Scenario, d.Comments
	root := outline(s).add(baseline(d.Closed)...)
	p := &printer{scenario: s}
	if p.print(root, comments, longFile); p.Len() > longFile {
		p = &printer{scenario: s, tables: &tables{folder: folder, scenario: s}}
		p.print(root, comments, -1)
	}
	return append([]File{{name, p.Bytes()}}, p.tables.files()...), nil
}

type printer struct {
	bytes.Buffer
	scenario *model.Scenario
	// tables is nil if every value stays in the YAML.
	tables *tables
	// path leads to the key being written.
	path []*node
	// giveUp, unless negative, is the length beyond which the text is not wanted.
	giveUp int
}

func (p *printer) print(root *node, comments []string, giveUp int) {
	p.giveUp = giveUp
	for _, comment := range comments {
		p.wrap("# ", "#   ", strings.Fields(comment))
	}
	for i, key := range root.children {
		if i == 0 || len(key.children) > 0 || key.key == "baseline" {
			p.WriteByte('\n')
		}
		p.entry(key, "")
	}
}

// wrap writes words on as many lines as they need.
func (p *printer) wrap(first, later string, words []string) {
	line := first
	for i, word := range words {
		if i > 0 && len(line)+len(word) >= lineWidth {
			p.WriteString(strings.TrimRight(line, " ") + "\n")
			line = later
		}
		line += word + " "
	}
	p.WriteString(strings.TrimRight(line, " ") + "\n")
}

// entry writes a key of a block, or an item of a list.
func (p *printer) entry(n *node, indent string) {
	if p.giveUp >= 0 && p.Len() > p.giveUp {
		return
	}
	p.path = append(p.path, n)
	defer func() { p.path = p.path[:len(p.path)-1] }()
	lead := indent + quote(n.key) + ":"
	if len(p.path) > 1 && p.path[len(p.path)-2].list {
		lead = indent + "-"
	}
	children := n.children
	if reference := p.tables.take(p.path); reference != "" {
		p.WriteString(lead + " " + reference + "\n")
		return
	} else if len(n.values) > 1 {
		children = p.bySlice(n)
	}
	// Values that may go to a table stand on lines of their own.
	if len(children) == 0 || (n.flow && (n.key == "" || !slices.ContainsFunc(children, isLong))) {
		p.wrap(lead+" ", indent+"    ", strings.Split(p.flow(n), "\x00"))
		return
	}
	p.WriteString(lead + "\n")
	for _, child := range children {
		p.entry(child, indent+"  ")
	}
}

func (p *printer) bySlice(n *node) []*node {
	var children []*node
	for i, s := range n.values {
		children = append(children, yearly(p.scenario.Slices[i].Name, s))
	}
	return children
}

// flow returns a value in braces or brackets, with a NUL where a line may be broken.
func (p *printer) flow(n *node) string {
	switch {
	case n.text != "":
		return n.text
	case n.values != nil:
		return strings.ReplaceAll(yearTable(n.values[0], n.limit, p.scenario.Periods[0].Start), ", ", ",\x00")
	}
	items := make([]string, len(n.children))
	for i, child := range n.children {
		if items[i] = p.flow(child); !n.list {
			items[i] = quote(child.key) + ": " + items[i]
		}
	}
	if n.list {
		return "[" + strings.Join(items, ",\x00") + "]"
	}
	return "{" + strings.Join(items, ",\x00") + "}"
}
