package coalition

import (
	"slices"

	"intertie/internal/ledger"
	"intertie/internal/lists"
	"intertie/model"
	"intertie/solve/internal/formulate"
	"intertie/solve/internal/weather"
)

// link is a trade, or a region's place in a pool.
type link struct {
	// name is that of the trade or the pool; member is empty for a trade.
	name, member string
	// ends are the players that a coalition needs to have the link: a trade's from and to, or the member's.
	ends    []int
	natural bool
}

// internal reports whether one player holds the link.
func (l link) internal() bool { return l.ends[0] == l.ends[len(l.ends)-1] }

// given reports whether the link is there even if no players trade.
func (l link) given() bool { return l.internal() || l.natural }

// linksOf lists a scenario's trades and then its places in pools.
func (s *roster) linksOf(scenario *model.Scenario) []link {
	var links []link
	for _, t := range scenario.Trades {
		links = append(links, link{name: t.Name, ends: []int{s.PlayerOf[t.From], s.PlayerOf[t.To]}, natural: t.Natural})
	}
	for _, pool := range scenario.Pools {
		for _, m := range pool.Members {
			links = append(links, link{name: pool.Name, member: m.Region, ends: []int{s.PlayerOf[m.Region]}})
		}
	}
	return links
}

func linkIndex(links []link, name, member string) int {
	return slices.IndexFunc(links, func(l link) bool { return l.name == name && l.member == member })
}

func inside(links []link, members Set) Set {
	return SetOf(len(links), func(k int) bool { return members.hasAll(links[k].ends) })
}

// roster says who and what takes part, which no weather changes.
type roster struct {
	Players []model.Group
	// PlayerOf gives the index of each region's player.
	PlayerOf map[string]int
	links    []link
	// pools holds, for each pool, the links that are places in it.
	pools [][]int
	// entered holds, by link, the players whose rows it enters.
	entered [][]int
}

func (s *roster) players() int    { return len(s.Players) }
func (s *roster) firstPool() int  { return s.players() + len(s.links) }
func (s *roster) firstLimit() int { return s.firstPool() + len(s.pools) }

// System is a scenario's LP in each weather year. A scenario without any has one.
type System struct {
	*roster
	Scenario *model.Scenario
	years    []*Year
	// Whole joins the years. It is nil if the scenario is split in time, as all its parts then are.
	Whole *weather.Whole
	// baseline is the plan that the players' rights come from; nil until Entitle is called.
	baseline *Plan
}

// NewSystem reads the structure of a scenario, given its whole LP if that has been built.
func NewSystem(scenario *model.Scenario, whole *weather.Whole, players []model.Group) *System {
	return systemOf(scenario, whole, players, func(w int) *ledger.Ledger {
		switch {
		case whole == nil:
			return formulate.Year(scenario, w)
		case whole.Years == nil:
			return whole.Ledger
		}
		return whole.Years[w].Ledger
	})
}

// WithoutRights returns the system as it was before Entitle.
func (s *System) WithoutRights() *System {
	return systemOf(s.Scenario, s.Whole, s.Players, func(w int) *ledger.Ledger { return s.years[w].Ledger })
}

func systemOf(scenario *model.Scenario, whole *weather.Whole, players []model.Group, year func(w int) *ledger.Ledger) *System {
	s := &System{roster: &roster{Players: players, PlayerOf: map[string]int{}}, Scenario: scenario, Whole: whole}
	for i, player := range players {
		for _, region := range player.Members {
			s.PlayerOf[region] = i
		}
	}
	s.links = s.linksOf(scenario)
	s.entered = make([][]int, len(s.links))
	for _, pool := range scenario.Pools {
		places := lists.Map(pool.Members, func(m model.Member) int { return linkIndex(s.links, pool.Name, m.Region) })
		s.pools = append(s.pools, places)
	}
	for w, probability := range scenario.Probabilities() {
		y := newYear(s.roster, year(w))
		if y.Probability = probability; scenario.Weather != nil {
			y.WeatherYear = scenario.Weather.Years[w].Name
		}
		s.years = append(s.years, y)
	}
	return s
}

// PoolsRisk reports whether the worst years have a weight. Those who plan together then bear the risk of their summed
// costs, which is less than the sum of their risks, and so they affect each other without any link.
func (s *System) PoolsRisk() bool {
	w := s.Scenario.Weather
	return w != nil && w.Worst != nil && w.Worst.Weight > 0
}

// limits returns the shared limits of all the years.
func (s *System) limits() []limit {
	if len(s.years) == 1 {
		return s.years[0].limits
	}
	var all []limit
	for _, y := range s.years {
		all = append(all, y.limits...)
	}
	return all
}

func (s *System) whole() (*System, Part) {
	return s, Part{Players: All(s.players()), Links: All(len(s.links))}
}

// structure lists the numbers of the LP, and whose they are.
func (s *System) structure() (numbers []any) {
	for _, y := range s.years {
		if numbers = append(numbers, numbersOf(y.LP.Problem)...); len(s.Scenario.Players) > 0 {
			numbers = append(numbers, y.colOwner)
		}
	}
	if s.Scenario.Weather != nil {
		numbers = append(numbers, s.Scenario.Probabilities())
	}
	if s.PoolsRisk() {
		numbers = append(numbers, []float64{s.Scenario.Weather.Worst.Share, s.Scenario.Weather.Worst.Weight})
	}
	return numbers
}

func (s *System) numbers() []any {
	numbers := s.structure()
	for _, y := range s.years {
		for _, r := range y.limits {
			numbers = append(numbers, r.used)
		}
		for _, r := range y.rivers {
			numbers = append(numbers, []float64{r.flow})
		}
	}
	return numbers
}
