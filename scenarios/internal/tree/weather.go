package tree

import "slices"

// AnyWeather names the entry of a ByWeather node that serves every year without one of its own.
const AnyWeather = ""

// Zip makes one value of those that a table gives for each weather year. Blocks stay blocks, so that
// a case can still change one of their keys, and each value that differs becomes a ByWeather node.
func Zip(years []Entry) *Node { return zip(years, len(years)) }

func zip(years []Entry, all int) *Node {
	first := years[0].Value
	if !slices.ContainsFunc(years, func(e Entry) bool { return !e.Value.HasKeys() }) {
		block := &Node{Kind: first.Kind, Position: first.Position}
		for _, year := range years {
			for _, e := range year.Value.Entries {
				if block.Entry(e.Name) == nil {
					block.Add(Entry{Name: e.Name, Position: e.Position, Value: zip(under(years, e.Name), all)})
				}
			}
		}
		return block
	}
	if at := slices.IndexFunc(years, func(e Entry) bool { return e.Value.Kind == Invalid }); at >= 0 {
		return years[at].Value
	}
	differs := func(e Entry) bool {
		return e.Value != first && (first.Kind == Stamped || e.Value.Kind != first.Kind || e.Value.String() != first.String())
	}
	if len(years) == all && (all > 1 || years[0].Name == AnyWeather) && !slices.ContainsFunc(years, differs) {
		return first
	}
	n := &Node{Kind: ByWeather, Position: first.Position, Unit: first.Unit}
	for _, year := range years {
		n.Add(year)
	}
	return n
}

// under returns the value of a key in each year that has it.
func under(years []Entry, key string) (values []Entry) {
	for _, year := range years {
		if e := year.Value.Entry(key); e != nil {
			values = append(values, Entry{Name: year.Name, Position: e.Position, Value: e.Value})
		}
	}
	return values
}

// Pick returns a value with each ByWeather node in it replaced by what choose makes of it. All else is shared.
func (n *Node) Pick(choose func(byWeather *Node) *Node) *Node {
	if n.Is(ByWeather) {
		return choose(n)
	}
	if n == nil {
		return nil
	}
	var picked *Node
	for i, e := range n.Entries {
		value := e.Value.Pick(choose)
		if value != e.Value && picked == nil {
			picked = new(*n)
			picked.Entries = slices.Clone(n.Entries)
		}
		if picked != nil {
			picked.Entries[i].Value = value
		}
	}
	if picked == nil {
		return n
	}
	return picked
}
