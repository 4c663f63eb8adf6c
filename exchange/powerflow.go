package exchange

import (
	"math"
	"slices"

	"intertie/internal/ledger"
	"intertie/model"
)

// bus is a commodity in a region, where lines meet.
type bus struct{ region, commodity string }

func (ln *line) ends() [2]bus {
	there := ln.ways[0]
	return [2]bus{{there.From, there.Commodity}, {there.To, there.Delivers}}
}

// writePowerFlow adds linearised power flow for lines with a reactance x. In each slice,
//
//	x × (flow there - flow back) = θ_from - θ_to
//
// Each row belongs to its line, and not to a loop, so that taking a line out leaves the right
// equations for the loops that remain. The angles θ are scaled like the flows.
func writePowerFlow(b *ledger.Block, lines []*line) {
	subjects := map[bus]*ledger.Subject{}
	for p := range b.Calendar.Periods {
		meshed := withoutSpurs(slices.DeleteFunc(slices.Clone(lines), func(ln *line) bool { return !ln.inService(p) }))
		usual := 1.0 // the geometric mean of the reactances
		for _, ln := range meshed {
			usual *= math.Pow(math.Abs(ln.trade.Reactance.At(p)), 1/float64(len(meshed)))
		}
		angles := map[bus][]int{} // the column in each slice; none for the reference of each island
		for _, at := range unreferenced(meshed) {
			if subjects[at] == nil {
				subjects[at] = &ledger.Subject{Kind: ledger.Angle, Region: at.region, Detail: at.commodity, Key: []string{"regions", at.region}}
			}
			for s := range b.Calendar.Slices {
				angles[at] = append(angles[at], b.ColumnFrom(subjects[at].At(p, s), -ledger.Inf))
			}
		}
		for _, ln := range meshed {
			ln.followAngles(p, ln.trade.Reactance.At(p)/usual, angles)
		}
	}
}

func (ln *line) followAngles(period int, reactance float64, angles map[bus][]int) {
	if ln.powerFlow == nil {
		ln.powerFlow = ln.subject.As(ledger.PowerFlow, "reactance")
	}
	from, to := angles[ln.ends()[0]], angles[ln.ends()[1]]
	back := ln.rated(ln.ways[1:], period, model.Spot, model.Firm)
	for s, there := range ln.rated(ln.ways[:1], period, model.Spot, model.Firm).Cells {
		drop := there.Plus(-1, back.Cells[s]).Times(reactance)
		if from != nil {
			drop.AddTerm(from[s], -1)
		}
		if to != nil {
			drop.AddTerm(to[s], 1)
		}
		ln.Row(ln.powerFlow.At(period, s), drop, 0, 0)
	}
}

// inService reports whether a line can carry anything in a period. One that cannot is an open circuit.
func (ln *line) inService(period int) bool {
	t, c, periods := ln.trade, &ln.trade.Capacity, ln.Scenario.Periods
	switch {
	case t.MaxActivity.Max(period) == 0 || t.MaxTotalActivity.Max(0) == 0:
		return false
	case ln.stock == nil || ln.stock.Existing[period] > 0 || ln.ways[1].Residual.At(period) > 0:
		return true
	case len(c.InvestCost) == 0 || c.Max.Max(period) == 0:
		return false
	}
	for q := range period + 1 {
		if c.MaxNew.Max(q) > 0 && c.Service(periods, q).ShareOf(periods[period]) > 0 {
			return true
		}
	}
	return false
}

// withoutSpurs drops the lines that lead to a dead end, whose flows no angle constrains.
func withoutSpurs(lines []*line) []*line {
	for {
		degree := map[bus]int{}
		for _, ln := range lines {
			for _, end := range ln.ends() {
				degree[end]++
			}
		}
		before := len(lines)
		lines = slices.DeleteFunc(lines, func(ln *line) bool { return degree[ln.ends()[0]] == 1 || degree[ln.ends()[1]] == 1 })
		if len(lines) == before {
			return lines
		}
	}
}

// unreferenced returns the buses of some lines but for the first of each island, whose angle is 0.
func unreferenced(lines []*line) (buses []bus) {
	neighbours := map[bus][]bus{}
	for _, ln := range lines {
		ends := ln.ends()
		neighbours[ends[0]], neighbours[ends[1]] = append(neighbours[ends[0]], ends[1]), append(neighbours[ends[1]], ends[0])
	}
	seen := map[bus]bool{}
	for _, ln := range lines {
		reference := ln.ends()[0]
		if seen[reference] {
			continue
		}
		seen[reference] = true
		for queue := []bus{reference}; len(queue) > 0; queue = queue[1:] {
			for _, next := range neighbours[queue[0]] {
				if !seen[next] {
					seen[next], queue, buses = true, append(queue, next), append(buses, next)
				}
			}
		}
	}
	return buses
}
