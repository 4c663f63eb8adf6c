package write

import (
	"slices"

	"intertie/internal/schema"
	"intertie/model"
	"intertie/scenarios/internal/series"
)

// node is a key of the file with its value: text, numbers, or more keys.
type node struct {
	key string
	// noun is set if the key is a name that the user chose, and says of what.
	noun  string
	shape *schema.Shape
	text  string
	// values holds one series, or one for each slice.
	values   model.Sliced
	children []*node
	// deleted marks a key that a weather year lacks.
	deleted bool
}

// add appends a child, and returns the node.
func (n *node) add(child *node) *node {
	n.children = append(n.children, child)
	return n
}

func (n *node) child(key string) *node {
	if i := slices.IndexFunc(n.children, func(c *node) bool { return c.key == key }); i >= 0 {
		return n.children[i]
	}
	return &node{}
}

func (n *node) equal(other *node) bool {
	return n.key == other.key && n.text == other.text && slices.EqualFunc(n.values, other.values, series.Equal) &&
		slices.EqualFunc(n.children, other.children, (*node).equal)
}

// templates moves to the top of the file each key on which all technologies of one name agree.
func templates(root *node) {
	const block = "technologies"
	top := &node{key: block, shape: root.shape.Inner(block)}
	namesakes := map[string][]*node{}
	for _, region := range root.child("regions").children {
		for _, item := range region.child(block).children {
			if namesakes[item.key] = append(namesakes[item.key], item); len(namesakes[item.key]) == 2 {
				top.add(&node{key: item.key, noun: item.noun, shape: item.shape})
			}
		}
	}
	for _, template := range top.children {
		items := namesakes[template.key]
		template.children = slices.Clone(items[0].children)
		for _, item := range items[1:] {
			template.children = slices.DeleteFunc(template.children, func(key *node) bool { return !key.equal(item.child(key.key)) })
		}
		for _, item := range items {
			item.children = slices.DeleteFunc(item.children, func(key *node) bool { return template.child(key.key).key != "" })
		}
	}
	if top.children = slices.DeleteFunc(top.children, func(t *node) bool { return len(t.children) == 0 }); len(top.children) > 0 {
		root.add(top).sort()
	}
}

// sort puts a record's keys in the order of the manual.
func (n *node) sort() {
	names := n.shape.KeyNames()
	slices.SortStableFunc(n.children, func(a, b *node) int { return slices.Index(names, a.key) - slices.Index(names, b.key) })
}
