package tree

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"intertie/internal/words"
)

// Leaves calls visit for each value that has no keys of its own, with its path and its text
// in a canonical form. The keys of a record come in alphabetical order, since theirs means
// nothing; names keep the order of the file. The path is valid only during the call.
func (n *Node) Leaves(visit func(path []string, text string)) {
	n.leaves(make([]string, 0, 16), visit)
}

func (n *Node) leaves(path []string, visit func([]string, string)) {
	if !n.HasKeys() || len(n.Entries) == 0 {
		visit(path, n.String())
		return
	}
	for _, e := range n.ordered() {
		e.Value.leaves(append(path, e.Name), visit)
	}
}

func (n *Node) ordered() []Entry {
	if n.Kind != Record {
		return n.Entries
	}
	return slices.SortedFunc(slices.Values(n.Entries), func(a, b Entry) int { return strings.Compare(a.Name, b.Name) })
}

// String gives the value on one line, in a canonical form.
func (n *Node) String() string {
	if n == nil {
		return ""
	}
	if n.Kind == Text || n.Kind == Invalid {
		return n.Text
	}
	return string(n.appendTo(nil))
}

func (n *Node) appendTo(b []byte) []byte {
	switch n.Kind {
	case Null:
		return append(b, "null"...)
	case Number:
		return appendNumber(b, n.Number)
	case Years:
		b = append(b, '{')
		for i, p := range n.Points {
			b = strconv.AppendInt(appendComma(b, i), int64(p.Year), 10)
			b = appendNumber(append(b, ": "...), p.Value)
		}
		return append(b, '}')
	case Stamped:
		return n.appendStamped(b)
	case List:
		b = append(b, '[')
		for i, e := range n.Entries {
			b = e.Value.appendTo(appendComma(b, i))
		}
		return append(b, ']')
	case Map, Record, ByWeather:
		b = append(b, '{')
		for i, e := range n.ordered() {
			b = e.Value.appendTo(append(appendName(appendComma(b, i), e.Name), ": "...))
		}
		return append(b, '}')
	}
	return appendName(b, n.Text)
}

func appendComma(b []byte, i int) []byte {
	if i > 0 {
		return append(b, ", "...)
	}
	return b
}

func appendName(b []byte, name string) []byte {
	if strings.ContainsAny(name, `,:{}[]"`) {
		return strconv.AppendQuote(b, name)
	}
	return append(b, name...)
}

func appendNumber(b []byte, v float64) []byte {
	if math.IsInf(v, 0) {
		return append(b, "none"...)
	}
	return words.AppendFull(b, v, 1e-6)
}
