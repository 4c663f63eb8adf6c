package model

import "slices"

func groupName(g *Group) string { return g.Name }

// players checks that no region belongs to two parties, or shares its name with another party.
func (c *checker) players(k *key) {
	unique(c, k, "player", c.Players, groupName)
	playerOf := map[string]string{}
	for _, player := range c.Players {
		k := k.at(player.Name)
		c.members(k, player, c.regions)
		for _, region := range player.Members {
			if other, taken := playerOf[region]; taken && other != player.Name {
				c.fail(k.at(region), "region %q already belongs to %q", region, other).suggest("put each region in one player")
			}
			playerOf[region] = player.Name
		}
	}
}

func (c *checker) projects(k *key) {
	unique(c, k, "project", c.Projects, groupName)
	trades := &names{noun: "trade", index: map[string]int{}}
	for i, t := range c.Trades {
		trades.add(t.Name, i)
	}
	for _, project := range c.Projects {
		k := k.at(project.Name)
		c.members(k, project, trades)
		for _, name := range project.Members {
			if i, known := trades.index[name]; known && c.Trades[i].Natural {
				c.fail(k.at(name), "%q is a natural flow, which cannot be taken out or put in", name).suggest("leave it out of the project")
			}
		}
	}
}

func (c *checker) members(k *key, g Group, known *names) {
	if len(g.Members) == 0 {
		c.fail(k, "the group is empty").suggest("name at least one %s", known.noun)
	}
	c.referAll(k, g.Members, known)
	if known.has(g.Name) && !slices.Contains(g.Members, g.Name) {
		c.fail(k, "the group has the name of a %s that is not in it", known.noun).suggest("rename the group")
	}
}
