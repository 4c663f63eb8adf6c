package bytime

import (
	"math"
	"slices"

	"intertie/model"
	"intertie/model/lp"
	"intertie/solve/bundle"
	"intertie/solve/internal/lpedit"
)

// master is the problem over the links. With p_w the probability of year w, c_w·y the cost of its
// links and f_b that of each of its blocks, the objective is
//
//	Σ_w p_w (1 - weight) (c_w·y + Σ_b f_b)  +  weight × (η + Σ_w p_w Σ_b max(0, f_b - η_b) / share).
//
// The second part is the conditional value at risk, if the worst years have a weight. Each year shares its
// threshold η among its blocks, c_w·y + Σ_b η_b = η, so that the objective stays a sum over the blocks.
type master struct {
	bundle.Problem
	years  []*year
	blocks []*block
	worst  model.WorstYears
	// averageRows are Σ_w p_w allowance_w = 0, for each limit that holds on average.
	averageRows []int

	builder lpedit.Builder
	scale   []float64
}

func newMaster(s *model.Scenario, years []*year, g *guess) *master {
	m := &master{years: years, worst: model.WorstYears{Share: 1}}
	if s.Weather != nil && s.Weather.Worst != nil {
		m.worst = *s.Weather.Worst
	}
	for _, y := range years {
		m.addLinks(y, g)
		m.addRows(y)
		for _, p := range y.parts {
			b := &block{part: p, index: len(m.blocks), mean: y.probability * (1 - m.worst.Weight), tail: y.probability * m.worst.Weight / m.worst.Share}
			for _, k := range p.links {
				b.arguments = append(b.arguments, y.colAt[k])
			}
			y.blocks, m.blocks = append(y.blocks, b), append(m.blocks, b)
		}
	}
	for k := range years[0].allowances {
		m.averageRows = append(m.averageRows, m.builder.NumRows())
		m.builder.AddRow(lp.Row{})
		for _, y := range years {
			m.builder.Extend(y.colAt[y.common+k], y.probability)
		}
	}
	if m.worst.Weight > 0 {
		m.addTail(g.cost)
	}
	m.Linear = m.builder.Problem()
	for _, y := range years {
		mean := y.probability * (1 - m.worst.Weight)
		m.Linear.Offset += mean * y.top.Offset
		for k, cost := range y.top.Cost {
			m.Linear.Cost[y.colAt[k]] += mean * cost
		}
	}
	for _, b := range m.blocks {
		term := m.term(b)
		m.Terms, b.block.Scale = append(m.Terms, term), term.Scale[:len(b.links)]
	}
	return m
}

func (m *master) addCol(cost, lower, upper, start, scale float64) int32 {
	m.Start, m.scale = append(m.Start, min(max(start, lower), upper)), append(m.scale, scale)
	return m.builder.AddCol(cost, lower, upper)
}

func (m *master) addLinks(y *year, g *guess) {
	if first := m.years[0]; y != first {
		y.colAt = slices.Clone(first.colAt[:y.common])
	}
	for k := len(y.colAt); k < y.top.NumCols(); k++ {
		start, scale := g.of(y.links[k])
		y.colAt = append(y.colAt, m.addCol(0, y.top.ColLower[k], y.top.ColUpper[k], start, scale))
	}
}

// addRows adds a year's rows that hold only links. The first year gives the common ones.
func (m *master) addRows(y *year) {
	first, next := m.years[0], 0
	y.tailRow = noRow
	for i, row := range lpedit.Rows(y.top) {
		if y.commonRow[i] && y != first {
			next += slices.Index(first.commonRow[next:], true) + 1
			y.rowAt = append(y.rowAt, first.rowAt[next-1])
			continue
		}
		y.rowAt = append(y.rowAt, int32(m.builder.NumRows()))
		for e, k := range row.Index {
			row.Index[e] = y.colAt[k]
		}
		m.builder.AddRow(row)
	}
}

// addTail adds the thresholds, given about what a year costs. Their scale is large, so that the stabiliser hardly holds them back.
func (m *master) addTail(cost float64) {
	inf, scale := math.Inf(1), 1.0
	if cost != 0 {
		scale = math.Abs(cost)
	}
	threshold := m.addCol(m.worst.Weight, -inf, inf, cost, scale)
	for _, y := range m.years {
		y.tailRow = m.builder.NumRows()
		m.builder.AddRow(lp.Row{Lower: -y.top.Offset, Upper: -y.top.Offset, Index: []int32{threshold}, Value: []float64{-1}})
		left := cost - y.top.Offset
		for k, c := range y.top.Cost {
			if c != 0 {
				m.builder.Extend(y.colAt[k], c)
				left -= c * m.Start[y.colAt[k]]
			}
		}
		for _, b := range y.blocks {
			own := m.addCol(0, -inf, inf, left/float64(len(y.blocks)), scale)
			m.builder.Extend(own, 1)
			b.arguments = append(b.arguments, own)
		}
	}
}

func (m *master) term(b *block) bundle.Term {
	t := bundle.Term{Oracle: b.evaluate, Arguments: &lp.Matrix{Start: []int32{0}, Index: b.arguments}, Scale: []float64{}}
	for k, j := range b.arguments {
		t.Arguments.Start, t.Arguments.Value, t.Scale = append(t.Arguments.Start, int32(k+1)), append(t.Arguments.Value, 1), append(t.Scale, m.scale[j])
	}
	return t
}

// weights returns what each year counts for under the master's multipliers. By the conditional value at risk's
// dual form, the mean of the years' costs with any such weights is at most the objective.
func (m *master) weights(rows []float64) []float64 {
	weights := make([]float64, len(m.years))
	for w, y := range m.years {
		weights[w] = y.probability * (1 - m.worst.Weight)
		if y.tailRow != noRow {
			weights[w] += min(max(-rows[y.tailRow], 0), y.probability*m.worst.Weight/m.worst.Share)
		}
	}
	return weights
}
