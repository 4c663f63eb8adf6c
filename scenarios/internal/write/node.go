package write

import (
	"math"
	"slices"

	"intertie/model"
	"intertie/scenarios/internal/series"
)

// node is a key of the file with its value: text, numbers, or more keys.
type node struct {
	key string
	// column, if set, heads the column of a table in which the key would stand.
	column string
	text   string
	// values holds one series, or one for each slice.
	values model.Sliced
	// limit marks a series that does not apply before its first year.
	limit    bool
	children []*node
	// list makes the children the items of a list, and flow puts them on one line.
	list, flow bool
}

// add appends the children that are not nil, and returns the node.
func (n *node) add(children ...*node) *node {
	for _, child := range children {
		if child != nil {
			n.children = append(n.children, child)
		}
	}
	return n
}

// block returns a key that holds others, or nil if there are none.
func block(key string, children ...*node) *node {
	if n := (&node{key: key}).add(children...); len(n.children) > 0 {
		return n
	}
	return nil
}

// member returns the key of something that has a name, such as a technology.
func member(column, name string, children ...*node) *node {
	return (&node{key: name, column: column}).add(children...)
}

func inline(n *node) *node {
	if n != nil {
		n.flow = true
	}
	return n
}

// each returns a block with a key for each element of a list.
func each[T any](key string, list []T, build func(*T) *node) *node {
	children := make([]*node, len(list))
	for i := range list {
		children[i] = build(&list[i])
	}
	return block(key, children...)
}

// word returns a key that holds text, or nil if that is empty or one of the defaults.
func word[T ~string](key string, text T, defaults ...T) *node {
	if text == "" || slices.Contains(defaults, text) {
		return nil
	}
	return &node{key: key, text: quote(string(text))}
}

func names(key string, list []string) *node {
	if len(list) == 0 {
		return nil
	}
	n := &node{key: key, list: true, flow: true}
	for _, name := range list {
		n.add(&node{text: quote(name)})
	}
	return n
}

// scalar returns a key that holds a number, or nil if that is 0.
func scalar(key string, value float64) *node {
	if value == 0 {
		return nil
	}
	return &node{key: key, text: number(value)}
}

func optional(key string, value *float64) *node {
	if value == nil {
		return nil
	}
	return &node{key: key, text: number(*value)}
}

// yearly returns a key that holds a series, or nil if that is not given or holds only a default.
func yearly(key string, s model.Series, defaults ...float64) *node {
	if len(s) == 0 || slices.ContainsFunc(defaults, func(v float64) bool { return series.Is(s, v) }) {
		return nil
	}
	return &node{key: key, values: model.Sliced{s}}
}

func limit(key string, s model.Series) *node {
	n := yearly(key, s, math.Inf(1))
	if n != nil {
		n.limit = true
	}
	return n
}

func sliced(key string, values model.Sliced) *node {
	if len(values) == 0 {
		return nil
	}
	if !slices.ContainsFunc(values, func(s model.Series) bool { return !series.Equal(s, values[0]) }) {
		values = values[:1]
	}
	return &node{key: key, values: values}
}

// named returns a block of series by commodity, emission or storage.
func named(key, column string, list []model.Named, isLimit bool) *node {
	return each(key, list, func(entry *model.Named) *node {
		return &node{key: entry.Name, column: column, values: model.Sliced{entry.Value}, limit: isLimit}
	})
}

func (n *node) equal(other *node) bool {
	return n.key == other.key && n.text == other.text && slices.EqualFunc(n.values, other.values, series.Equal) &&
		slices.EqualFunc(n.children, other.children, (*node).equal)
}
