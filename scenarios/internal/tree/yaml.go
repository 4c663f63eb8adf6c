package tree

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"go.yaml.in/yaml/v3"

	"intertie/internal/tabular"
	"intertie/model"
)

// The limits on a YAML file, far above any real model.
const (
	MaxFileSize = 32 << 20
	MaxDepth    = 50
	// maxItems limits lines and commas together, and so the memory that parsing takes.
	maxItems = 4_000_000
	// MaxRepeated is how many values aliases may add to those that the file spells out.
	MaxRepeated = 5_000_000
)

// idleTabs indent a blank line or a comment. YAML forbids them even there, where nobody sees them.
var idleTabs = regexp.MustCompile(`(?m)^ *\t[ \t]*(#|$)`)

// Parse reads YAML text, with aliases shared and "<<" keys merged. Every scalar stays text.
// The node is nil if nothing could be read.
func Parse(source *Source, text []byte) (*Node, model.Issues) {
	document, issue := parseDocument(source, text)
	if issue != nil && idleTabs.Match(text) {
		document, issue = parseDocument(source, idleTabs.ReplaceAll(text, []byte("$1")))
	}
	if issue != nil {
		return nil, model.Issues{*issue}
	}
	p := parser{source: source, anchors: map[*yaml.Node]anchor{}}
	root := p.node(document, 0)
	if p.refused {
		return nil, p.issues
	}
	return root, p.issues
}

func parseDocument(source *Source, text []byte) (*yaml.Node, *model.Issue) {
	if bytes.Count(text, []byte("\n"))+bytes.Count(text, []byte(",")) > maxItems {
		return nil, &model.Issue{Place: model.Place{File: source.File}, Suggestion: "move the numbers to tables",
			Message: fmt.Sprintf("the file has more than the limit of %d lines and commas", maxItems)}
	}
	decoder := yaml.NewDecoder(bytes.NewReader(text))
	var first *yaml.Node
	for {
		var document yaml.Node
		switch err := decoder.Decode(&document); {
		case errors.Is(err, io.EOF) && first == nil:
			return nil, &model.Issue{Place: model.Place{File: source.File}, Message: "the file is empty"}
		case errors.Is(err, io.EOF):
			return first, nil
		case err != nil:
			return nil, syntaxIssue(source, text, err)
		case len(document.Content) == 0 || isNull(document.Content[0]):
		case first != nil:
			return nil, &model.Issue{Place: model.Place{File: source.File, Line: document.Line, Column: 1}, Text: "---",
				Message: "a second YAML document starts here", Suggestion: `remove the "---", or move what follows to a file under include`}
		default:
			first = document.Content[0]
		}
	}
}

type parser struct {
	source  *Source
	issues  model.Issues
	anchors map[*yaml.Node]anchor
	// values counts what has been read with aliases expanded, and repeated the aliases' part.
	values, repeated int
	refused          bool
}

type anchor struct {
	node   *Node
	values int
}

func (p *parser) at(y *yaml.Node) Position {
	return Position{Source: p.source, Line: int32(y.Line), Column: int32(y.Column)}
}

func (p *parser) fail(y *yaml.Node, text, message, suggestion string) *Node {
	if !p.refused {
		p.issues = append(p.issues, model.Issue{Place: p.at(y).Place(), Text: text, Message: message, Suggestion: suggestion})
	}
	return &Node{Kind: Invalid, Position: p.at(y), Text: text}
}

func (p *parser) refuse(y *yaml.Node, message string) *Node {
	n := p.fail(y, y.Value, message, "")
	p.refused = true
	return n
}

func (p *parser) node(y *yaml.Node, depth int) *Node {
	if depth > MaxDepth || p.refused {
		return p.refuse(y, fmt.Sprintf("values are nested deeper than the limit of %d levels", MaxDepth))
	}
	if y.Kind == yaml.AliasNode {
		return p.alias(y)
	}
	before := p.values
	p.values++
	n := &Node{Position: p.at(y)}
	switch {
	case y.Style&yaml.TaggedStyle != 0 && !strings.HasPrefix(y.Tag, "!!"):
		n = p.fail(y, y.Tag, fmt.Sprintf("the tag %s has no meaning here", y.Tag), "other files are read with include or table")
	case y.Kind == yaml.MappingNode:
		p.mapping(n, y, depth)
	case y.Kind == yaml.SequenceNode:
		n.Kind, n.Entries = List, make([]Entry, len(y.Content))
		for i, item := range y.Content {
			n.Entries[i] = Entry{Position: p.at(item), Value: p.node(item, depth+1)}
		}
	case isNull(y):
		n.Kind, n.Text = Null, y.Value
	default:
		n.Text = tabular.Clean(y.Value)
	}
	if y.Anchor != "" {
		p.anchors[y] = anchor{n, p.values - before}
	}
	return n
}

func isNull(y *yaml.Node) bool { return y.Kind == yaml.ScalarNode && y.Tag == "!!null" }

func (p *parser) alias(y *yaml.Node) *Node {
	a, done := p.anchors[y.Alias]
	if !done && y.Alias.Kind == yaml.ScalarNode { // an anchor on a key
		return p.node(y.Alias, 0)
	}
	if !done {
		return p.refuse(y, fmt.Sprintf("the alias *%s stands inside its own anchor", y.Value))
	}
	p.values += a.values
	if p.repeated += a.values; p.repeated > MaxRepeated {
		return p.refuse(y, fmt.Sprintf("aliases expand to more than the limit of %d values", MaxRepeated))
	}
	return a.node
}

func (p *parser) mapping(n *Node, y *yaml.Node, depth int) {
	n.Kind, n.Entries = Map, make([]Entry, 0, len(y.Content)/2)
	var inherited []*Node
	for i := 0; i+1 < len(y.Content); i += 2 {
		key, value := y.Content[i], y.Content[i+1]
		if key.Tag == "!!merge" {
			inherited = append(inherited, p.merged(value, depth)...)
			continue
		}
		if i > 0 && len(n.Entries) > 0 && splitByComma(y.Content[i-1], key, value) {
			last := &n.Entries[len(n.Entries)-1]
			last.Value = p.commaInNumber(y.Content[i-1], key)
			continue
		}
		at := key
		if key.Kind == yaml.AliasNode {
			key = key.Alias
		}
		name := tabular.Clean(key.Value)
		switch first := n.Entry(name); {
		case key.Kind != yaml.ScalarNode || name == "":
			p.fail(at, "", "a key must be a name", "")
		case first != nil:
			p.fail(at, name, fmt.Sprintf("%q is given twice, on line %d and on line %d", name, first.Line, at.Line), "keep one")
			p.node(value, depth+1) // for its anchors
		default:
			n.Add(Entry{Name: name, Position: p.at(at), Value: p.node(value, depth+1)})
		}
	}
	for _, from := range inherited {
		for _, e := range from.Entries {
			if n.Entry(e.Name) == nil {
				n.Add(e)
			}
		}
	}
}

// merged returns the maps that a "<<" key names.
func (p *parser) merged(y *yaml.Node, depth int) []*Node {
	n := p.node(y, depth+1)
	if n.Kind != List {
		n = &Node{Entries: []Entry{{Value: n}}}
	}
	var maps []*Node
	for _, e := range n.Entries {
		if e.Value.Kind == Map {
			maps = append(maps, e.Value)
		} else if e.Value.Kind != Invalid {
			p.fail(y, "<<", `"<<" takes a map or a list of maps`, "write <<: *anchor")
		}
	}
	return maps
}

var (
	beforeComma = regexp.MustCompile(`^[+-]?[0-9.]+$`)
	afterComma  = regexp.MustCompile(`^[0-9][0-9.]*([eE][+-]?[0-9]+)? ?%?$`)
)

// splitByComma spots {2030: 1,5}, which YAML reads as the value 1 and a key 5 with no value.
func splitByComma(previous, key, value *yaml.Node) bool {
	return isNull(value) && value.Value == "" && key.Line == previous.Line && afterComma.MatchString(key.Value) &&
		(beforeComma.MatchString(previous.Value) || isNull(previous) && previous.Value == "")
}

func (p *parser) commaInNumber(whole, rest *yaml.Node) *Node {
	text := whole.Value + "," + rest.Value
	if whole.Value == "" { // a further group of 1,200,000, which has been reported
		return &Node{Kind: Invalid, Position: p.at(whole), Text: text}
	}
	return p.fail(whole, text, fmt.Sprintf("%q has a comma, which YAML takes for the end of the value", text), CommaAdvice(text))
}

// CommaAdvice says how to write a number that has a comma in it.
func CommaAdvice(text string) string {
	advice := "for a decimal comma write " + strings.Replace(text, ",", ".", 1)
	if _, err := (tabular.Notation{}).Number(text); err != nil {
		advice += ", and for a thousands separator " + strings.ReplaceAll(text, ",", "")
	}
	return advice
}
