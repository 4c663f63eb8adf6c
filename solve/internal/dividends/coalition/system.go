package coalition

import (
	"slices"

	"intertie/internal/ledger"
	"intertie/model"
	"intertie/model/lp"
)

// link is a trade, or a region's place in a pool.
type link struct {
	// name is that of the trade or the pool; member is empty for a trade.
	name, member string
	// ends are the regions that a coalition needs to have the link.
	ends []int
}

// linksOf lists a scenario's trades and then its places in pools.
func linksOf(s *model.Scenario) []link {
	var links []link
	for _, t := range s.Trades {
		links = append(links, link{name: t.Name, ends: []int{regionIndex(s, t.From), regionIndex(s, t.To)}})
	}
	for _, pool := range s.Pools {
		for _, m := range pool.Members {
			links = append(links, link{name: pool.Name, member: m.Region, ends: []int{regionIndex(s, m.Region)}})
		}
	}
	return links
}

func regionIndex(s *model.Scenario, name string) int {
	return slices.IndexFunc(s.Regions, func(r model.Region) bool { return r.Name == name })
}

func linkIndex(links []link, name, member string) int {
	return slices.IndexFunc(links, func(l link) bool { return l.name == name && l.member == member })
}

func inside(links []link, members Set) Set {
	return SetOf(len(links), func(k int) bool { return members.hasAll(links[k].ends) })
}

// System is a scenario's LP, with the owner of each row and column. Owners are numbered:
// first the regions, then the links, the pools and the shared rules.
type System struct {
	*ledger.Ledger
	links []link
	// pools holds, for each pool, the links that are places in it.
	pools [][]int
	rules []rule
	// entered holds, by link, the regions whose rows it enters.
	entered            [][]int
	rowOwner, colOwner []int32
	// constant is, by owner, the cost that no choice changes.
	constant []float64
}

// NewSystem reads the structure of a closed ledger.
func NewSystem(l *ledger.Ledger) *System {
	s := &System{Ledger: l, links: linksOf(l.Scenario)}
	for _, pool := range l.Scenario.Pools {
		var places []int
		for _, m := range pool.Members {
			places = append(places, linkIndex(s.links, pool.Name, m.Region))
		}
		s.pools = append(s.pools, places)
	}
	s.rowOwner, s.colOwner = s.owners(l.Rows, l.LP.RowBlock), s.owners(l.Cols, l.LP.ColBlock)
	s.findRules()
	s.findEntered()
	s.constant = make([]float64, s.firstRule())
	for _, e := range l.Entries {
		if e.Amount.Constant == 0 {
			continue
		}
		owner := regionIndex(l.Scenario, e.Region)
		if e.Region == "" {
			owner = s.regions() + linkIndex(s.links, e.Item, e.Member)
		}
		s.constant[owner] += e.Weight * e.Amount.Constant
	}
	return s
}

func (s *System) regions() int   { return len(s.Scenario.Regions) }
func (s *System) firstPool() int { return s.regions() + len(s.links) }
func (s *System) firstRule() int { return s.firstPool() + len(s.pools) }

// linkOf returns the link that owns a column, or -1.
func (s *System) linkOf(col int) int { return max(int(s.colOwner[col])-s.regions(), -1) }

func (s *System) owners(labels []ledger.Label, blocks []int) []int32 {
	owners, known := make([]int32, len(labels)), map[*ledger.Subject]int{}
	for i, block := range blocks {
		if subject := labels[i].Subject; block == lp.Shared {
			if _, ok := known[subject]; !ok {
				known[subject] = s.ownerOf(subject)
			}
			block = known[subject]
		}
		owners[i] = int32(block)
	}
	return owners
}

// ownerOf places a subject of the exchange. A quota goes with its region; findRules numbers the rules.
func (s *System) ownerOf(subject *ledger.Subject) int {
	switch {
	case subject.Kind == ledger.QuotaOf:
		return regionIndex(s.Scenario, subject.Region)
	case subject.Kind == ledger.PoolBalance:
		return s.firstPool() + slices.IndexFunc(s.Scenario.Pools, func(p model.Pool) bool { return p.Name == subject.Item })
	case subject.Key[0] == "trades":
		return s.regions() + linkIndex(s.links, subject.Item, "")
	case subject.Key[0] == "pools":
		return s.regions() + linkIndex(s.links, subject.Item, subject.Region+subject.Peer)
	}
	return s.firstRule()
}

func (s *System) findEntered() {
	s.entered = make([][]int, len(s.links))
	for j := range s.Cols {
		k := s.linkOf(j)
		if k < 0 {
			continue
		}
		rows, _ := s.LP.Problem.A.Column(j)
		for _, i := range rows {
			if block := s.LP.RowBlock[i]; block != lp.Shared {
				s.entered[k] = include(s.entered[k], block)
			}
		}
	}
}

func include(list []int, more ...int) []int {
	for _, i := range more {
		if !slices.Contains(list, i) {
			list = append(list, i)
		}
	}
	return list
}

func (s *System) whole() (*lp.Problem, Part) {
	return s.LP.Problem, Part{Regions: All(s.regions()), Links: All(len(s.links))}
}

func (s *System) numbers() []any {
	numbers := numbersOf(s.LP.Problem)
	for _, r := range s.rules {
		numbers = append(numbers, r.used)
	}
	return numbers
}
