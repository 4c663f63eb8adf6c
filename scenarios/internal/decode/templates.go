package decode

import (
	"slices"

	"intertie/internal/schema"
	"intertie/scenarios/internal/tree"
)

// Templated are the blocks of a region that have templates at the top level.
var Templated = []string{"technologies", "storages"}

// Expand merges each region's technologies and storages over their templates, and each mode
// over the keys of its technology.
func Expand(root *tree.Node) *tree.Node {
	return root.With(func(key string, regions *tree.Node) *tree.Node {
		if key != "regions" {
			return regions
		}
		return regions.With(func(_ string, region *tree.Node) *tree.Node {
			return region.With(func(block string, items *tree.Node) *tree.Node {
				if !slices.Contains(Templated, block) {
					return items
				}
				return items.With(func(name string, item *tree.Node) *tree.Node {
					return expandModes(tree.Merge(root.Get(block, name), item))
				})
			})
		})
	})
}

func expandModes(technology *tree.Node) *tree.Node {
	if technology.Get("modes") == nil {
		return technology
	}
	common := technology.With(func(key string, value *tree.Node) *tree.Node {
		if schema.Mode.Key(key) == nil {
			return nil
		}
		return value
	})
	return technology.With(func(key string, modes *tree.Node) *tree.Node {
		if key != "modes" {
			return modes
		}
		return modes.With(func(_ string, mode *tree.Node) *tree.Node { return tree.Merge(common, mode) })
	})
}
