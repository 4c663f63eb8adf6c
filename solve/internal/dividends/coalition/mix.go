package coalition

import (
	"reflect"
	"slices"
	"sync"

	"intertie/model"
	"intertie/solve/internal/formulate"
)

// StatusQuo returns a scenario in which no trade between players may be enlarged, nor has to be.
func (s *System) StatusQuo() *model.Scenario {
	return s.Scenario.InEachWeather(func(_ int, certain *model.Scenario) *model.Scenario {
		frozen := *certain
		frozen.Trades = slices.Clone(frozen.Trades)
		for i := range frozen.Trades {
			c := &frozen.Trades[i].Capacity
			if !s.links[i].given() && len(c.InvestCost) > 0 && !slices.Equal(c.MaxNew, model.Series{0}) {
				c.MaxNew, c.MinNew, c.Min, c.Growth = model.Series{0}, nil, nil, nil
			}
		}
		return &frozen
	})
}

// Mix makes the whole systems that lie between a baseline and the studied scenario, which
// differ in their links alone: each link is as in the one or as in the other.
type Mix struct {
	system   *System
	baseline *model.Scenario
	// changed are the links that differ, or that only one of the two has.
	changed []link
	// rows and cols index each year of the system by label. That takes time, so it waits until it is needed.
	rows, cols []func() map[place]int32
}

// NewMix returns nil if the baseline differs from the system in more than its trades and pools.
func NewMix(system *System, baseline *model.Scenario) *Mix {
	studied := system.Scenario
	differ := func(aspect func(certain *model.Scenario) any) bool {
		for w := range system.years {
			if !reflect.DeepEqual(aspect(studied.InWeather(w)), aspect(baseline.InWeather(w))) {
				return true
			}
		}
		return false
	}
	if !reflect.DeepEqual(outlook(studied), outlook(baseline)) || differ(func(s *model.Scenario) any { return withoutExchange(s) }) {
		return nil
	}
	m := &Mix{system: system, baseline: baseline}
	for _, y := range system.years {
		m.rows = append(m.rows, sync.OnceValue(func() map[place]int32 { return indexOf(y.Rows) }))
		m.cols = append(m.cols, sync.OnceValue(func() map[place]int32 { return indexOf(y.Cols) }))
	}
	for _, l := range slices.Concat(system.links, system.linksOf(baseline)) {
		if linkIndex(m.changed, l.name, l.member) < 0 && differ(func(s *model.Scenario) any { return termsOf(s, l) }) {
			m.changed = append(m.changed, l)
		}
	}
	for _, l := range m.changed {
		if !sameIdentity(termsOf(studied, l), termsOf(baseline, l)) {
			return nil
		}
	}
	return m
}

// Unchanged reports whether the baseline is the studied scenario itself.
func (m *Mix) Unchanged() bool { return len(m.changed) == 0 }

// outlook keeps of a scenario's weather what is the same whatever its years hold.
func outlook(s *model.Scenario) *model.Weather {
	if s.Weather == nil {
		return nil
	}
	bare := &model.Weather{OnAverage: s.Weather.OnAverage, Worst: s.Weather.Worst}
	for _, year := range s.Weather.Years {
		bare.Years = append(bare.Years, model.WeatherYear{Name: year.Name, Probability: year.Probability})
	}
	return bare
}

// withoutExchange keeps what shapes the LP outside the trades and pools.
func withoutExchange(s *model.Scenario) model.Scenario {
	rest := *s
	rest.Name, rest.Description, rest.Units, rest.Solver, rest.Locate = "", "", model.Units{}, nil, nil
	rest.Players, rest.Projects, rest.Caveats = nil, nil, nil
	rest.Trades, rest.Pools, rest.Regions = nil, nil, slices.Clone(s.Regions)
	for i := range rest.Regions {
		rest.Regions[i].Location = nil
	}
	return rest
}

// terms are those of a link in one scenario: a trade, a pool with that member alone, or neither.
type terms struct {
	trade *model.Trade
	pool  *model.Pool
}

func termsOf(s *model.Scenario, l link) terms {
	for i, t := range s.Trades {
		if l.member == "" && t.Name == l.name {
			return terms{trade: &s.Trades[i]}
		}
	}
	for _, pool := range s.Pools {
		if at := slices.IndexFunc(pool.Members, func(m model.Member) bool { return m.Region == l.member }); pool.Name == l.name && at >= 0 {
			pool.Members = pool.Members[at : at+1]
			return terms{pool: &pool}
		}
	}
	return terms{}
}

// sameIdentity is false if one name stands for lines between other regions, or for pools of other things.
func sameIdentity(a, b terms) bool {
	switch {
	case a.trade != nil && b.trade != nil:
		return a.trade.From == b.trade.From && a.trade.To == b.trade.To || a.trade.From == b.trade.To && a.trade.To == b.trade.From
	case a.pool != nil && b.pool != nil:
		return a.pool.Commodity == b.pool.Commodity && a.pool.Emission == b.pool.Emission
	}
	return true
}

// Parts returns the one system in which the links inside a coalition are as studied, unless that is the baseline.
func (m *Mix) Parts(members Set) []Part {
	if links := inside(m.changed, members); links.Size() > 0 {
		return m.with(links)
	}
	return nil
}

// PutIn returns the baseline with some trades as studied.
func (m *Mix) PutIn(trades []string) []Part {
	return m.with(SetOf(len(m.changed), func(k int) bool { return slices.Contains(trades, m.changed[k].name) }))
}

// TakenOut returns the studied scenario with some trades as in the baseline.
func (m *Mix) TakenOut(trades []string) []Part {
	return m.with(SetOf(len(m.changed), func(k int) bool { return !slices.Contains(trades, m.changed[k].name) }))
}

func (m *Mix) with(links Set) []Part { return []Part{{Players: All(m.system.players()), Links: links}} }

// scenario returns the studied scenario with the changed links outside a part set back to the baseline.
func (m *Mix) scenario(part Part) *model.Scenario {
	return m.system.Scenario.InEachWeather(func(w int, studied *model.Scenario) *model.Scenario {
		return m.mixed(part, studied, m.baseline.InWeather(w))
	})
}

func (m *Mix) mixed(part Part, studied, baseline *model.Scenario) *model.Scenario {
	mixed := *studied
	mixed.Trades, mixed.Pools = nil, nil
	var seen []link
	for _, l := range slices.Concat(m.system.links, m.changed) {
		if linkIndex(seen, l.name, l.member) >= 0 {
			continue
		}
		seen = append(seen, l)
		source := studied
		if k := linkIndex(m.changed, l.name, l.member); k >= 0 && !part.Links.Has(k) {
			source = baseline
		}
		termsOf(source, l).addTo(&mixed)
	}
	return &mixed
}

func (t terms) addTo(s *model.Scenario) {
	if t.trade != nil {
		s.Trades = append(s.Trades, *t.trade)
	}
	if t.pool == nil {
		return
	}
	if at := slices.IndexFunc(s.Pools, func(p model.Pool) bool { return p.Name == t.pool.Name }); at >= 0 {
		s.Pools[at].Members = slices.Concat(s.Pools[at].Members, t.pool.Members)
	} else {
		s.Pools = append(s.Pools, *t.pool)
	}
}

func (m *Mix) whole() (*System, Part) {
	return m.system, m.with(All(len(m.changed)))[0]
}

func (m *Mix) numbers() []any {
	numbers := m.system.structure()
	for _, baseline := range m.cut(m.PutIn(nil)[0]).pieces {
		numbers = append(numbers, numbersOf(baseline.LP.Problem)...)
	}
	return numbers
}

func (m *Mix) cut(part Part) *subproblem {
	p := &subproblem{scenario: m.scenario(part), anew: true}
	for w := range m.system.years {
		own := &piece{Ledger: formulate.Year(p.scenario, w)}
		if m.system.Whole != nil {
			own.rows, own.cols = lookUp(m.rows[w](), own.Rows), lookUp(m.cols[w](), own.Cols)
		}
		p.pieces = append(p.pieces, own)
	}
	return p
}
