package coalition

import (
	"slices"

	"intertie/internal/lists"
	"intertie/model"
)

// Players returns the parties that share a scenario's gain, in the order of their first regions.
// A region that is in none of the scenario's groups is a player by itself.
func Players(s *model.Scenario) (players []model.Group) {
	for _, region := range s.Regions {
		player := model.Group{Name: region.Name, Members: []string{region.Name}}
		if i := groupOf(s.Players, region.Name); i >= 0 {
			player = s.Players[i]
		}
		if groupOf(players, region.Name) < 0 {
			players = append(players, player)
		}
	}
	return players
}

// Projects returns the groups of trades that are appraised, in the order of their first trades. A trade
// that is in none of the scenario's groups is a project by itself, if it joins two players and can be closed.
func (s *System) Projects() (projects []model.Group) {
	for k, t := range s.Scenario.Trades {
		switch i := groupOf(s.Scenario.Projects, t.Name); {
		case groupOf(projects, t.Name) >= 0:
		case i >= 0:
			projects = append(projects, s.Scenario.Projects[i])
		case !s.links[k].given():
			projects = append(projects, model.Group{Name: t.Name, Members: []string{t.Name}})
		}
	}
	return projects
}

// Closable returns the names of the trades between players that are not natural, and then of the pools.
func (s *System) Closable() (names []string) {
	for _, l := range s.links {
		if (l.member != "" || !l.given()) && !slices.Contains(names, l.name) {
			names = append(names, l.name)
		}
	}
	return names
}

func groupOf(groups []model.Group, member string) int {
	return slices.IndexFunc(groups, func(g model.Group) bool { return slices.Contains(g.Members, member) })
}

// Network returns the pairs of players that trades join, and the players that pools or limits do.
func (s *System) Network() (lines [][2]int, common []int) { return s.network(s.links) }

// Network returns the same for the links that differ from the baseline.
func (m *Mix) Network() (lines [][2]int, common []int) { return m.system.network(m.changed) }

func (s *System) network(links []link) (lines [][2]int, common []int) {
	for _, l := range links {
		if l.member != "" {
			common = lists.Include(common, l.ends[0])
		} else if !l.internal() {
			lines = append(lines, [2]int(l.ends))
		}
	}
	if s.PoolsRisk() {
		return lines, All(s.players()).Members()
	}
	for _, r := range s.limits() {
		if len(r.parties) > 1 {
			common = lists.Include(common, r.parties...)
		}
	}
	return lines, common
}
