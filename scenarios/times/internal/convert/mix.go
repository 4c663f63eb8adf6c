package convert

import (
	"slices"

	"intertie/model"
	"intertie/scenarios/internal/series"
)

// mix is one way of making up a group of flows, whose ratios sum to 1.
type mix struct {
	name  string
	parts []rated
}

// shareTolerance is how far TIMES lets the shares of a group miss 1 before it takes them for fixed.
const shareTolerance = 9e-5

// shareBounds reads FLO_SHAR for a flow within a group, in one slice.
func (p *process) shareBounds(f flow, group string, n *node) (least, most model.Series) {
	read := func(kind string, fallback float64) model.Series {
		return p.mean(p.inherit(p.match("FLO_SHAR", p.with(f.name, group, "", kind)...), 4, fallback, p.given), n)
	}
	fixed := read("FX", none)
	return compact(series.Combine(fixed, read("LO", 0), orElse)), compact(series.Combine(fixed, read("UP", 1), orElse))
}

// mixes returns the mixes that span all that FLO_SHAR allows for some flows: one if the shares are fixed,
// and the two extremes for a pair. Otherwise each flow stands alone, and writeShares adds constraints.
func (p *process) mixes(flows []flow) []mix {
	if len(flows) == 0 {
		return []mix{{}}
	}
	group := p.groupOf(flows)
	differ := slices.ContainsFunc(flows, func(f flow) bool { return f.profile != nil }) && slices.Contains(p.primary, flows[0])
	var alone []mix
	for _, f := range flows {
		alone = append(alone, mix{f.Name, []rated{{f, constant(1)}}})
	}
	if group == "" || differ && p.level < p.finest {
		return alone
	}
	least, most := p.groupBounds(flows, group)
	isFixed := slices.EqualFunc(least, most, sameSeries)
	if !isFixed && len(flows) > 2 {
		return alone
	}
	p.blended = append(p.blended, group)
	if isFixed {
		fixed := mix{}
		for i, f := range flows {
			fixed.parts = append(fixed.parts, rated{f, model.Sliced{most[i]}})
		}
		return []mix{fixed}
	}
	var extremes []mix
	for i, f := range flows {
		top := model.Sliced{compact(series.Combine(most[i], least[1-i], func(own, other float64) float64 { return min(own, 1-other) }))}
		extremes = append(extremes, mix{"most_" + f.Name, []rated{{f, top}, {flows[1-i], plus(constant(1), times(constant(-1), top))}}})
	}
	return extremes
}

// groupOf returns the group within which FLO_SHAR bounds just these flows, for the whole year; or "".
func (p *process) groupOf(flows []flow) string {
	for _, group := range p.labelsOf("FLO_SHAR", 3, p.with()...) {
		if slices.Equal(p.sameSide(flows[0], group), flows) && slices.Equal(p.labelsOf("FLO_SHAR", 4, p.with("", group)...), []string{"ANNUAL"}) && len(flows) > 1 {
			return group
		}
	}
	return ""
}

// sameSide returns the members of a group that enter, or leave, as a flow does.
func (p *process) sameSide(f flow, group string) []flow {
	return slices.DeleteFunc(p.members(p.topology, group), func(other flow) bool { return other.isOutput != f.isOutput })
}

// groupBounds returns the yearly bounds on the shares of all flows of a group. Where they leave no room, they
// become fixed shares, and as in TIMES the first flow that can takes up what they miss of 1.
func (p *process) groupBounds(flows []flow, group string) (least, most []model.Series) {
	for _, f := range flows {
		low, high := p.shareBounds(f, group, p.root)
		least, most = append(least, spell(low, len(p.periods))), append(most, spell(high, len(p.periods)))
	}
	for t := range p.periods {
		var lowest, highest float64
		for i := range flows {
			if most[i][t] < shareTolerance {
				most[i][t] = 0
			}
			lowest, highest = lowest+least[i][t], highest+most[i][t]
		}
		tight, sum := most, highest
		if lowest > 1-shareTolerance {
			tight, sum = least, lowest
		} else if highest >= 1+shareTolerance {
			continue
		}
		if i := slices.IndexFunc(tight, func(s model.Series) bool { return s[t] > max(0, sum-1) }); i >= 0 {
			tight[i][t] += 1 - sum
		}
		for i := range flows {
			least[i][t], most[i][t] = tight[i][t], tight[i][t]
		}
	}
	for i := range flows {
		least[i], most[i] = compact(least[i]), compact(most[i])
	}
	return least, most
}

// spell returns a series of its own with a value for each period.
func spell(s model.Series, periods int) model.Series {
	return slices.Repeat(s, periods/len(s))
}

// writeShares adds a constraint for each FLO_SHAR that the modes do not already keep.
func (p *process) writeShares() {
	for _, group := range p.labelsOf("FLO_SHAR", 3, p.with()...) {
		for _, f := range p.members(p.topology, group) {
			if len(p.peek("FLO_SHAR", p.with(f.name, group)...)) == 0 || slices.Contains(p.blended, group) {
				continue
			}
			if p.isVintaged {
				p.lose("FLO_SHAR for each vintage of a group of more than two flows, which is kept for all vintages together")
			}
			all, l := p.sameSide(f, group), p.flowLevel
			if slices.Contains(p.primary, f) {
				l = p.level
			}
			bounds := func(n *node) (least, most model.Series) { return p.shareBounds(f, group, n) }
			if p.groupOf(all) == group {
				least, most := p.groupBounds(all, group)
				bounds = func(*node) (_, _ model.Series) { return least[slices.Index(all, f)], most[slices.Index(all, f)] }
			}
			p.boundShare(f, all, l, bounds)
		}
	}
}

// boundShare adds least × the group ≤ a flow ≤ most × the group.
func (p *process) boundShare(f flow, all []flow, l level, bounds func(*node) (least, most model.Series)) {
	for i, word := range []string{"least", "most"} {
		share := func(n *node) model.Series {
			least, most := bounds(n)
			return []model.Series{least, most}[i]
		}
		binds := func(n *node) bool { return !series.Is(share(n), float64(i)) }
		if !slices.ContainsFunc(p.slicesOn(l), binds) {
			continue
		}
		p.inEach(l, word+" "+f.Name+" in "+p.technology, unbounded(-1), model.Series{0}, func(n *node) []term {
			terms := append(p.flowTerms(f, n), scaled(p.groupTerms(all, n), series.Scale(share(n), -1))...)
			return scaled(terms, model.Series{float64(2*i - 1)})
		})
	}
}

// groupTerms measures some flows of one side. If they are all that the technology has there, one term does.
func (p *process) groupTerms(group []flow, n *node) (terms []term) {
	isWhole := true
	for _, f := range p.topology {
		isMember := slices.Contains(group, f)
		if isMember {
			terms = append(terms, p.flowTerms(f, n)...)
		}
		if f.isOutput == group[0].isOutput && (isMember == f.isEmission() || isMember && !series.Is(f.gross(n), 1)) {
			isWhole = false
		}
	}
	if !isWhole || len(terms) < 2 {
		return terms
	}
	terms[0].Commodity, terms[0].hasAnnual = "", slices.ContainsFunc(terms, func(t term) bool { return t.hasAnnual })
	return terms[:1]
}
