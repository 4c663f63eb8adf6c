package digest

import (
	"cmp"
	"strings"
)

// Technology returns what readers call a technology or a storage.
func (c *Case) Technology(name string) string {
	return cmp.Or(c.Outline.Technologies[name].Label, name)
}

// Group returns the name under which plots stack a technology: its group's, or else its own.
func (c *Case) Group(name string) string {
	look := c.Outline.Technologies[name]
	return cmp.Or(look.Group, look.Label, name)
}

// Commodity returns what readers call a commodity.
func (c *Case) Commodity(name string) string {
	return cmp.Or(c.Outline.Commodities[name].Label, name)
}

// Main returns what readers call the main commodity.
func (c *Case) Main() string {
	if group := c.Outline.Commodities[c.Outline.MainCommodity].Group; group != "" && len(c.family) > 1 {
		return group
	}
	return c.Commodity(c.Outline.MainCommodity)
}

// Plain names a rule of sharing without a modeller's term.
func (r Rule) Plain() string {
	return map[string]string{"market": "At market prices", "shapley": "By contribution", "nucleolus": "In the most stable split"}[r.Key]
}

// Item names a technology or a storage with its region, unless its name starts with that, as in PyPSA.
func (c *Case) Item(region, name string) string {
	if name = c.Technology(name); region == "" || strings.HasPrefix(name, region+" ") {
		return name
	}
	return region + ": " + name
}
