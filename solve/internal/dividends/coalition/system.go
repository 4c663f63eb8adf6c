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
	// ends are the players that a coalition needs to have the link: a trade's from and to, or the member's.
	ends    []int
	natural bool
}

// internal reports whether one player holds the link.
func (l link) internal() bool { return l.ends[0] == l.ends[len(l.ends)-1] }

// given reports whether the link is there even if no players trade.
func (l link) given() bool { return l.internal() || l.natural }

// linksOf lists a scenario's trades and then its places in pools.
func (s *System) linksOf(scenario *model.Scenario) []link {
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

// System is a scenario's LP, with the owner of each row and column. Owners are numbered:
// first the players, then the links, the pools and the shared limits.
type System struct {
	*ledger.Ledger
	Players []model.Group
	// PlayerOf gives the index of each region's player.
	PlayerOf map[string]int
	links    []link
	// pools holds, for each pool, the links that are places in it.
	pools  [][]int
	limits []limit
	rivers []river
	// baseline is the plan that the players' rights come from; nil until Entitle is called.
	baseline         *Plan
	entitledToLimits bool
	// entered holds, by link, the players whose rows it enters.
	entered            [][]int
	rowOwner, colOwner []int32
	// constant is, by owner, the cost that no choice changes.
	constant []float64
}

// NewSystem reads the structure of a closed ledger.
func NewSystem(l *ledger.Ledger, players []model.Group) *System {
	s := &System{Ledger: l, Players: players, PlayerOf: map[string]int{}}
	for i, player := range players {
		for _, region := range player.Members {
			s.PlayerOf[region] = i
		}
	}
	s.links = s.linksOf(l.Scenario)
	for _, pool := range l.Scenario.Pools {
		var places []int
		for _, m := range pool.Members {
			places = append(places, linkIndex(s.links, pool.Name, m.Region))
		}
		s.pools = append(s.pools, places)
	}
	s.rowOwner, s.colOwner = s.owners(l.Rows, l.LP.RowBlock), s.owners(l.Cols, l.LP.ColBlock)
	s.findLimits()
	s.findEntered()
	s.findRivers()
	s.constant = make([]float64, s.firstLimit())
	for _, e := range l.Entries {
		if e.Amount.Constant == 0 {
			continue
		}
		owner := s.PlayerOf[e.Region]
		if e.Region == "" {
			owner = s.players() + linkIndex(s.links, e.Item, e.Member)
		}
		s.constant[owner] += e.Weight * e.Amount.Constant
	}
	return s
}

func (s *System) players() int    { return len(s.Players) }
func (s *System) firstPool() int  { return s.players() + len(s.links) }
func (s *System) firstLimit() int { return s.firstPool() + len(s.pools) }

// linkOf returns the link that owns a column, or -1.
func (s *System) linkOf(col int) int { return max(int(s.colOwner[col])-s.players(), -1) }

func (s *System) owners(labels []ledger.Label, blocks []int) []int32 {
	owners, known := make([]int32, len(labels)), map[*ledger.Subject]int{}
	var byBlock []int32
	for _, region := range s.LP.Names {
		byBlock = append(byBlock, int32(s.PlayerOf[region]))
	}
	for i, block := range blocks {
		if block != lp.Shared {
			owners[i] = byBlock[block]
			continue
		}
		subject := labels[i].Subject
		if _, ok := known[subject]; !ok {
			known[subject] = s.ownerOf(subject)
		}
		owners[i] = int32(known[subject])
	}
	return owners
}

// ownerOf places a subject of the exchange. A quota or a voltage angle goes with its region;
// findLimits numbers the limits.
func (s *System) ownerOf(subject *ledger.Subject) int {
	switch {
	case subject.Kind == ledger.QuotaOf || subject.Kind == ledger.Angle:
		return s.PlayerOf[subject.Region]
	case subject.Kind == ledger.PoolBalance:
		return s.firstPool() + slices.IndexFunc(s.Scenario.Pools, func(p model.Pool) bool { return p.Name == subject.Item })
	case subject.Key[0] == "trades":
		return s.players() + linkIndex(s.links, subject.Item, "")
	case subject.Key[0] == "pools":
		return s.players() + linkIndex(s.links, subject.Item, subject.Region+subject.Peer)
	}
	return s.firstLimit()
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
			if s.LP.RowBlock[i] != lp.Shared {
				s.entered[k] = include(s.entered[k], int(s.rowOwner[i]))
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

func (s *System) whole() (*System, Part) {
	return s, Part{Players: All(s.players()), Links: All(len(s.links))}
}

// structure lists the numbers of the LP, and whose they are.
func (s *System) structure() []any {
	if len(s.Scenario.Players) > 0 {
		return append(numbersOf(s.LP.Problem), s.colOwner)
	}
	return numbersOf(s.LP.Problem)
}

func (s *System) numbers() []any {
	numbers := s.structure()
	for _, r := range s.limits {
		numbers = append(numbers, r.used)
	}
	for _, r := range s.rivers {
		numbers = append(numbers, []float64{r.flow})
	}
	return numbers
}
