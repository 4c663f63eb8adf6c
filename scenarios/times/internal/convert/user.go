package convert

import (
	"math"
	"slices"
	"strconv"

	"intertie/model"
	"intertie/scenarios/internal/series"
)

// direction says which periods a user constraint relates.
type direction uint8

const (
	static   direction = iota
	forward            // the left side is of a period, and the right of the next
	backward           // the left side is of a period, and the right of the one before
)

// equation is one row of a user constraint in each period, over one region or several.
type equation struct {
	*converter
	name    string
	regions []*region
	slice   *node
	direction
}

func (c *converter) writeUserConstraints() {
	for _, e := range c.every("UC_N") {
		name := e.labels[0]
		for _, r := range c.scope("UC_R_EACH", name) {
			c.writeRows(name, []*region{r}, r.Name+": ", "UC_RHSR", r.name, name)
		}
		c.writeRows(name, c.scope("UC_R_SUM", name), "", "UC_RHS", name)
		// What is left belongs to regions or sides that the constraint does not cover.
		for _, attribute := range []string{"UC_ACT", "UC_CAP", "UC_NCAP", "UC_FLO", "UC_IRE", "UC_COMPRD", "UC_COMNET", "UC_COMCON", "UC_TIME"} {
			c.match(attribute, name)
		}
		for _, attribute := range []string{"UC_RHSR", "UC_RHSRT", "UC_RHSRTS", "UC_ATTR", "UC_T_EACH", "UC_T_SUCC", "UC_T_SUM"} {
			c.match(attribute, "", name)
		}
	}
}

// scope returns the regions that a set lists for a constraint, or all if it lists none.
func (c *converter) scope(set, name string) []*region {
	if len(c.match(set, "", name)) == 0 {
		return c.regions
	}
	return slices.DeleteFunc(slices.Clone(c.regions), func(r *region) bool { return c.one(set, r.name, name) == nil })
}

// writeRows adds the rows for which there is a bound: over the horizon, in each period, and in each of some slices.
func (c *converter) writeRows(name string, regions []*region, prefix, bound string, labels ...string) {
	q := equation{converter: c, name: name, regions: regions, slice: c.root}
	title := prefix + c.data.Spelling(name)
	if found := c.match(bound, labels...); len(found) > 0 {
		q.overHorizon(title, found)
	}
	q.direction = q.findDirection()
	least, most := c.bounds(bound+"T", labels...)
	q.inPeriods(title, least, most)
	for _, slice := range c.labelsOf(bound+"TS", len(labels), labels...) {
		if q.slice = c.nodes[slice]; q.slice != nil {
			least, most := c.bounds(bound+"TS", append(slices.Clip(labels), slice)...)
			q.inPeriods(c.inSliceName(title, q.slice), least, most)
		}
	}
}

func (q equation) findDirection() (d direction) {
	for _, r := range q.regions {
		for _, e := range q.peek("UC_ATTR", r.name, q.name) {
			if modifier := e.labels[4]; modifier != "GROWTH" && (modifier != "SYNC" || e.labels[2] != "RHS") {
				q.Lose("the modifier "+modifier+" in UC_ATTR", q.data.Spelling(q.name))
			}
		}
		has := func(side, modifier string) bool {
			return len(q.peek("UC_ATTR", r.name, q.name, side, "", modifier)) > 0
		}
		switch succeeds := len(q.peek("UC_T_SUCC", r.name, q.name)) > 0; {
		case has("LHS", "GROWTH"), succeeds && !has("RHS", "GROWTH") && !has("RHS", "SYNC"):
			return forward
		case has("RHS", ""):
			d = backward
		}
	}
	return d
}

// overHorizon adds the row that sums all periods, or those of UC_T_SUM. A flow counts for each of its years, and a capacity once.
func (q equation) overHorizon(title string, bounds []*entry) {
	counted := q.each(func(p int) float64 {
		if q.isListed(p, "UC_T_SUM") {
			return 1
		}
		return 0
	})
	terms := scaled(q.terms("LHS"), counted)
	for i, t := range terms {
		if t.Quantity == model.OfCapacity {
			terms[i].Coefficient = q.each(func(p int) float64 { return t.Coefficient.At(p) / float64(q.periods[p].Years) })
		}
	}
	c, extra := model.Constraint{Name: title, Per: model.PerHorizon}, 0.0
	for p := range q.periods {
		extra += counted.At(p) * q.perYear().At(p) * float64(q.periods[p].Years)
	}
	for _, e := range bounds {
		if kind := e.labels[len(e.labels)-1]; kind == "LO" || kind == "FX" {
			c.Min = model.Series{e.value + extra}
		}
		if kind := e.labels[len(e.labels)-1]; kind == "UP" || kind == "FX" {
			c.Max = model.Series{e.value + extra}
		}
	}
	q.constrain(c, terms)
}

// perYear is UC_TIME, which adds to the bound for each year that a row spans.
func (q equation) perYear() model.Series {
	sum := model.Series{0}
	for _, r := range q.regions {
		sum = series.Sum(sum, q.byPeriod(q.one("UC_TIME", q.name, r.name), 0))
	}
	return sum
}

// isListed reports whether the first of some sets that lists any period lists this one.
func (q equation) isListed(p int, sets ...string) bool {
	for _, set := range sets {
		if listed := q.peek(set, "", q.name); len(listed) > 0 {
			return slices.ContainsFunc(listed, func(e *entry) bool { return e.labels[2] == strconv.Itoa(q.milestones[p]) })
		}
	}
	return true
}

// holdsIn reports whether the constraint has a row for a period. With UC_T_SUM alone it has none.
func (q equation) holdsIn(p int) bool {
	has := func(set string) bool { return len(q.peek(set, "", q.name)) > 0 }
	return q.isListed(p, "UC_T_SUCC", "UC_T_EACH") && (has("UC_T_SUCC") || has("UC_T_EACH") || !has("UC_T_SUM"))
}

func (q equation) inPeriods(title string, least, most model.Series) {
	if limit(least) == nil && limit(most) == nil {
		return
	}
	perYear := q.perYear()
	// shifted returns a bound for the periods that pass a test. A forward row is written in the later of its two periods.
	shifted := func(bound model.Series, sign int, extra float64, test func(p int) bool) model.Series {
		return q.each(func(p int) float64 {
			span := []int{q.periods[p].Years, q.lag(max(0, p-1)), q.lead(p)}[q.direction]
			if !test(p) {
				return math.Inf(sign)
			} else if q.direction == forward {
				p--
			}
			if !q.holdsIn(p) {
				return math.Inf(sign)
			}
			return bound.At(p) + perYear.At(p)*float64(span) + extra
		})
	}
	row := func(title string, extra float64, test func(int) bool, terms []term) {
		q.constrain(model.Constraint{Name: title, Min: shifted(least, -1, extra, test), Max: shifted(most, +1, extra, test)}, terms)
	}
	terms := q.terms("LHS")
	if q.direction == static {
		row(title, 0, func(int) bool { return true }, terms)
		return
	}
	terms = append(terms, scaled(q.terms("RHS"), model.Series{-1})...)
	row(title, 0, func(p int) bool { return p > 0 }, terms)
	if q.direction == backward {
		// Nothing comes before the first period but past capacity.
		row(title+" at first", q.pastCapacity(), func(p int) bool { return p == 0 }, slices.DeleteFunc(terms, func(t term) bool { return t.Lag > 0 }))
	}
}

func (q equation) has(r *region, side, group, modifier string) bool {
	return len(q.peek("UC_ATTR", r.name, q.name, side, group, modifier)) > 0
}

func (q equation) pastCapacity() (sum float64) {
	for _, r := range q.regions {
		for _, e := range q.peek("UC_CAP", q.name, "RHS", r.name) {
			if p := r.byName[e.labels[3]]; p != nil {
				coefficient := q.byPeriod(e, 0).At(0)
				if q.has(r, "RHS", "CAP", "GROWTH") {
					coefficient *= math.Pow(math.Abs(coefficient), float64(q.milestones[0]-q.periods[0].Start))
				}
				sum += coefficient * p.existing.At(0)
			}
		}
	}
	return sum
}

// terms returns one side of the row.
func (q equation) terms(side string) (terms []term) {
	for _, r := range q.regions {
		for _, group := range []string{"CAP", "NCAP", "ACT", "FLO", "IRE", "COMPRD", "COMNET", "COMCON"} {
			for _, entries := range q.byVariable("UC_"+group, side, r) {
				measure, slice := q.variable(r, group, entries[0].labels[3:])
				if len(measure) == 0 {
					continue
				}
				if slice < 0 {
					terms = append(terms, q.timed(measure, r, side, group, q.byPeriod(entries[0], 0))...)
					continue
				}
				// Slices with the same coefficient share a term.
				coefficients, left := q.inherit(entries, 3+slice, 0, q.given), slices.Clone(q.slice.leaves)
				for len(left) > 0 {
					coefficient := inSlice(coefficients, left[0])
					isAlike := func(s int) bool { return sameSeries(inSlice(coefficients, s), coefficient) }
					alike := slices.DeleteFunc(slices.Clone(left), func(s int) bool { return !isAlike(s) })
					terms, left = append(terms, q.timed(q.during(measure, alike), r, side, group, coefficient)...), slices.DeleteFunc(left, isAlike)
				}
			}
		}
	}
	return terms
}

// byVariable groups the coefficients of one side and region that differ only in their slice.
func (q equation) byVariable(attribute, side string, r *region) (groups [][]*entry) {
	index := map[[3]string]int{}
	for _, e := range q.peek(attribute, q.name, side, r.name) {
		key := [3]string{e.labels[3]}
		if attribute == "UC_FLO" || attribute == "UC_IRE" {
			key[1] = e.labels[4]
		}
		if attribute == "UC_IRE" {
			key[2] = e.labels[6]
		}
		if _, known := index[key]; !known {
			index[key], groups = len(groups), append(groups, nil)
		}
		groups[index[key]] = append(groups[index[key]], e)
	}
	return groups
}

// variable measures what some labels name, and says which of them is the slice, or -1.
func (q equation) variable(r *region, group string, labels []string) (terms []term, slice int) {
	p, g := r.byName[labels[0]], r.commodities[labels[0]]
	switch {
	case group == "COMPRD" && g != nil:
		return scaled(g.produced(), flow{g, true}.gross(q.slice)), 1
	case group == "COMNET" && g != nil:
		return scaled(g.net(), flow{g, true}.gross(q.slice)), 1
	case group == "COMCON" && g != nil:
		return g.consumed(), 1
	case p == nil || p.isOff:
	case group == "CAP":
		return p.capacityTerms(model.OfCapacity), -1
	case group == "NCAP":
		return p.capacityTerms(model.OfNewCapacity), -1
	case group == "ACT":
		return p.activityTerms(q.slice), 1
	case group == "FLO" && len(p.exchanged()) == 0 && !p.isStorage():
		return p.flowsOf(labels[1], q.slice), 2
	case group == "IRE" && r.commodities[labels[1]] != nil:
		if f := (flow{r.commodities[labels[1]], labels[3] == "IMP"}); slices.Contains(p.exchanged(), f) {
			return p.flowTerms(f, q.slice), 2
		}
	}
	return nil, 0
}

// timed applies a coefficient, and places terms in their period. With GROWTH the coefficient is a
// yearly factor, which compounds over the years between the two periods.
func (q equation) timed(terms []term, r *region, side, group string, coefficient model.Series) []term {
	lag := 0
	if q.direction == forward && side == "LHS" || q.direction == backward && side == "RHS" && !q.has(r, side, group, "SYNC") {
		lag = 1
	}
	grows := q.direction != static && q.has(r, side, group, "GROWTH")
	terms = scaled(terms, q.each(func(p int) float64 {
		v, years := coefficient.At(max(0, p-lag)), q.lead(p)
		if !grows || v == 0 {
			return v
		}
		if q.direction == forward {
			years = q.lag(max(0, p-1))
		}
		if isEarlier := (side == "LHS") == (q.direction == forward); !isEarlier {
			years = -years
		}
		return v * math.Pow(math.Abs(v), float64(years-1))
	}))
	for i := range terms {
		terms[i].Lag = lag
	}
	return terms
}
