package convert

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"intertie/model"
)

// level is a level of the tree of slices.
type level int

var levelNames = []string{"ANNUAL", "SEASON", "WEEKLY", "DAYNITE"}

// node is a slice of any level.
type node struct {
	name     string
	level    level
	share    float64
	parent   *node
	children []*node
	// leaves are the scenario's slices that it covers.
	leaves []int
}

// tree is the slices, which all regions share.
type tree struct {
	root   *node
	nodes  map[string]*node
	leaves []*node
	finest level
}

func (c *converter) readSlices() error {
	for i, r := range c.regions {
		t, err := c.treeOf(r.name)
		if err != nil {
			return err
		}
		alike := func(a, b *node) bool { return a.name == b.name && math.Abs(a.share-b.share) < 1e-12 }
		if i == 0 {
			c.tree = t
		} else if !slices.EqualFunc(t.leaves, c.leaves, alike) {
			c.Lose("slices or their G_YRFR that differ from those of the first region", r.Name)
		}
	}
	for _, leaf := range c.leaves {
		c.scenario.Slices = append(c.scenario.Slices, model.Slice{Name: c.data.Spelling(leaf.name), Share: model.Series{leaf.share}})
	}
	c.writeSeasons()
	return nil
}

func (c *converter) treeOf(region string) (tree, error) {
	t := tree{root: &node{name: "ANNUAL", share: 1}, nodes: map[string]*node{}}
	t.nodes[t.root.name] = t.root
	var all []*node
	for _, e := range c.match("TS_GROUP", region) {
		at := level(slices.Index(levelNames, e.labels[1]))
		if name := e.labels[2]; at > 0 && t.nodes[name] != nil {
			return t, fmt.Errorf("%s: the slice %s is on two levels", e.place, name)
		} else if at > 0 {
			t.nodes[name] = &node{name: name, level: at, parent: t.root, share: c.scalar(0, "G_YRFR", region, name)}
			all = append(all, t.nodes[name])
		}
	}
	c.match("G_YRFR", region)
	for _, e := range c.match("TS_MAP", region) {
		if above, below := t.nodes[e.labels[1]], t.nodes[e.labels[2]]; above != nil && below != nil && above.level < below.level && above.level > below.parent.level {
			below.parent = above
		}
	}
	// The finest come first, so that each slice without a share of its own can take that of its parts.
	slices.SortStableFunc(all, func(a, b *node) int { return cmp.Or(int(b.level-a.level), c.data.Rank(a.name)-c.data.Rank(b.name)) })
	for _, n := range all {
		if n.share <= 0 {
			n.share = sumOfShares(n.children)
		}
		if n.share > 0 {
			n.parent.children = append(n.parent.children, n)
		} else {
			delete(t.nodes, n.name)
		}
	}
	if len(all) > 0 && len(t.root.children) == 0 {
		return t, fmt.Errorf("%s: no slice of %s has a G_YRFR above 0", c.one("TS_GROUP", region).place, region)
	}
	t.descend(t.root)
	if t.finest = t.leaves[0].level; slices.ContainsFunc(t.leaves, func(n *node) bool { return n.level != t.finest || !(n.share > 0) }) {
		return t, fmt.Errorf("%s: the tree of slices must be equally deep everywhere; check TS_MAP of %s", c.one("TS_GROUP", region).place, region)
	}
	return t, nil
}

func sumOfShares(nodes []*node) (sum float64) {
	for _, n := range nodes {
		sum += n.share
	}
	return sum
}

// descend lists the leaves under a node, and scales each slice's parts to make up the whole of it.
func (t *tree) descend(n *node) {
	if len(n.children) == 0 {
		n.leaves, t.leaves = []int{len(t.leaves)}, append(t.leaves, n)
	}
	const second = 1.0 / (8760 * 3600)
	sum := sumOfShares(n.children)
	for _, child := range n.children {
		if math.Abs(sum-n.share) > second {
			child.share *= n.share / sum
		}
		t.descend(child)
		n.leaves = append(n.leaves, child.leaves...)
	}
}

// slicesOn lists the slices of a level, or of the next coarser one that exists.
func (t *tree) slicesOn(l level) (nodes []*node) {
	for _, n := range t.leaves {
		for n.level > l {
			n = n.parent
		}
		if len(nodes) == 0 || nodes[len(nodes)-1] != n {
			nodes = append(nodes, n)
		}
	}
	return nodes
}

// writeSeasons makes each SEASON a season and each WEEKLY slice a type of day.
func (c *converter) writeSeasons() {
	for _, season := range c.slicesOn(1) {
		s := model.Season{Name: c.data.Spelling(season.name)}
		for _, day := range c.slicesOn(2) {
			if day == season {
				s.DayTypes = []model.DayType{{Slices: c.sliceNames(day.leaves)}}
			} else if day.parent == season {
				s.DayTypes = append(s.DayTypes, model.DayType{Name: c.data.Spelling(day.name), Days: model.Series{7 * day.share / season.share}, Slices: c.sliceNames(day.leaves)})
			}
		}
		c.scenario.Seasons = append(c.scenario.Seasons, s)
	}
}

func (c *converter) sliceNames(leaves []int) (names []string) {
	for _, s := range leaves {
		names = append(names, c.scenario.Slices[s].Name)
	}
	return names
}

// levelOf reads the level of a process or a commodity.
func (c *converter) levelOf(name string, labels ...string) level {
	if e := c.one(name, labels...); e != nil {
		return c.slicesOn(level(slices.Index(levelNames, e.labels[2])))[0].level
	}
	return 0
}

// inherit gives each slice the value of the nearest slice above it that has one. The entries' label
// at the given index is their slice.
func (c *converter) inherit(entries []*entry, index int, fallback float64, read func(*entry) model.Series) model.Sliced {
	given := map[*node]model.Series{}
	for _, e := range entries {
		if n := c.nodes[e.labels[index]]; n != nil {
			given[n] = read(e)
		}
	}
	leaves := c.leaves
	if len(given) == 0 || len(given) == 1 && given[c.root] != nil {
		leaves = leaves[:1]
	}
	values := make(model.Sliced, len(leaves))
	for s, leaf := range leaves {
		values[s] = c.each(func(p int) float64 {
			for n := leaf; n != nil; n = n.parent {
				if v := given[n].Or(p, none); !math.IsNaN(v) {
					return v
				}
			}
			return fallback
		})
	}
	return compactSliced(values)
}

// bySlice reads an attribute whose slice follows the given labels.
func (c *converter) bySlice(fallback float64, name string, labels ...string) model.Sliced {
	return c.inherit(c.match(name, labels...), len(labels), fallback, c.given)
}

// given is an entry's value in the periods that have one.
func (c *converter) given(e *entry) model.Series { return c.byPeriod(e, none) }

// mean averages a value over the slices of a node.
func (c *converter) mean(values model.Sliced, n *node) model.Series {
	if len(values) == 1 || len(n.leaves) == 1 {
		return inSlice(values, n.leaves[0])
	}
	return c.each(func(p int) (sum float64) {
		for _, s := range n.leaves {
			sum += values.Or(p, s, 0) * c.leaves[s].share / n.share
		}
		return sum
	})
}

// coarsen averages a value over each slice of a level.
func (c *converter) coarsen(values model.Sliced, l level) model.Sliced {
	if len(values) == 1 || l == c.finest {
		return values
	}
	var means model.Sliced
	for _, n := range c.slicesOn(l) {
		means = append(means, slices.Repeat(model.Sliced{c.mean(values, n)}, len(n.leaves))...)
	}
	return compactSliced(means)
}
