package convert

import (
	"intertie/model"
	"intertie/scenarios/osemosys/internal/dataset"
)

// separateNames renames the emissions and storages that share a name with a fuel, a technology
// or each other, which OSeMOSYS allows and a scenario does not.
func (c *converter) separateNames() {
	taken := map[string]bool{}
	for _, fuel := range c.Members(dataset.Fuel) {
		taken[fuel] = true
	}
	emissions := c.newNames(dataset.Emission, "_emission", taken)
	for _, technology := range c.Members(dataset.Technology) {
		taken[technology] = true
	}
	storages := c.newNames(dataset.Storage, "_storage", taken)
	for _, region := range c.scenario.Regions {
		rename(emissions, region.EmissionCaps, region.EmissionPrices, region.EmissionBudgets)
		for i, s := range region.Storages {
			region.Storages[i].Name = storages[s.Name]
		}
		for _, t := range region.Technologies {
			for _, m := range t.Modes {
				rename(emissions, m.Emissions)
				rename(storages, m.Charges, m.Discharges)
			}
		}
	}
}

// newNames maps each member of a set to a name that is not taken, and takes it.
func (c *converter) newNames(set dataset.Set, suffix string, taken map[string]bool) map[string]string {
	names := map[string]string{}
	for _, member := range c.Members(set) {
		name := member
		for taken[name] {
			name += suffix
		}
		if names[member], taken[name] = name, true; name != member {
			c.notes.add("renamed, because another set has the same name", member+" to "+name)
		}
	}
	return names
}

func rename(names map[string]string, lists ...[]model.Named) {
	for _, list := range lists {
		for i := range list {
			list[i].Name = names[list[i].Name]
		}
	}
}
