package tree

import "slices"

// Merge lays over on base. Maps merge key by key, null deletes a key, and anything else
// replaces whole. A null that finds nothing to delete stays, to act on a template later.
func Merge(base, over *Node) *Node {
	if over == nil {
		return base
	}
	if !base.HasKeys() || !over.HasKeys() {
		return over
	}
	merged := &Node{Kind: over.Kind, Position: over.Position, Entries: make([]Entry, 0, len(base.Entries)+len(over.Entries))}
	for _, e := range base.Entries {
		switch o := over.Entry(e.Name); {
		case o == nil, o.Value.Kind == Null && e.Value.Kind == Null:
			merged.Add(e)
		case o.Value.Kind != Null:
			merged.Add(Entry{Name: e.Name, Position: o.Position, Value: Merge(e.Value, o.Value)})
		}
	}
	for _, o := range over.Entries {
		if base.Entry(o.Name) == nil {
			merged.Add(o)
		}
	}
	return merged
}

// With returns a copy of a map in which each value is what change makes of it.
// A key for which it returns nil is left out.
func (n *Node) With(change func(name string, value *Node) *Node) *Node {
	if !n.HasKeys() {
		return n
	}
	changed := &Node{Kind: n.Kind, Position: n.Position, Entries: make([]Entry, 0, len(n.Entries))}
	for _, e := range n.Entries {
		if e.Value = change(e.Name, e.Value); e.Value != nil {
			changed.Add(e)
		}
	}
	return changed
}

// Without returns a copy of a map that lacks some keys.
func (n *Node) Without(names ...string) *Node {
	return n.With(func(name string, value *Node) *Node {
		if slices.Contains(names, name) {
			return nil
		}
		return value
	})
}
