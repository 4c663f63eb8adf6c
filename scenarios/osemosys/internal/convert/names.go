package convert

import (
	"slices"

	"intertie/model"
	"intertie/scenarios/osemosys/internal/dataset"
)

// separateNames renames the storages that share a name with a technology, which OSeMOSYS
// allows and a scenario does not.
func (c *converter) separateNames() {
	for _, storage := range c.Members(dataset.Storage) {
		if !slices.Contains(c.Members(dataset.Technology), storage) {
			continue
		}
		name := c.freshName(storage + "_storage")
		c.Note("storages that have a technology's name are renamed", name)
		for i := range c.scenario.Regions {
			renameStorage(&c.scenario.Regions[i], storage, name)
		}
	}
}

func renameStorage(region *model.Region, from, to string) {
	if i := slices.IndexFunc(region.Storages, func(s model.Storage) bool { return s.Name == from }); i >= 0 {
		region.Storages[i].Name = to
	}
	for _, t := range region.Technologies {
		for _, m := range t.Modes {
			for _, flows := range [][]model.Named{m.Charges, m.Discharges} {
				if i := slices.IndexFunc(flows, func(flow model.Named) bool { return flow.Name == from }); i >= 0 {
					flows[i].Name = to
				}
			}
		}
	}
}

// freshName returns a name that no technology or storage has.
func (c *converter) freshName(name string) string {
	for slices.Contains(c.Members(dataset.Technology), name) || slices.Contains(c.Members(dataset.Storage), name) {
		name += "_"
	}
	return name
}
