package coalition

import (
	"math"
	"slices"

	"intertie/internal/ledger"
	"intertie/internal/lists"
)

// limit is a row of the exchange that limits several regions, or lines, together.
type limit struct {
	*ledger.Rule
	// parties are the players that it counts and the ends of the lines that it counts.
	parties []int
	// lines are its terms on the lines' columns.
	lines []ledger.Term
	// used is, by party, its use in the baseline; nil until Entitle is called.
	used []float64
}

func (y *Year) findLimits() {
	byRow := map[int32]int{}
	for i := range y.Rules {
		r := limit{Rule: &y.Rules[i]}
		if r.Region != "" || r.Row == ledger.NoRow {
			continue
		}
		for _, quota := range r.Quotas {
			r.parties = lists.Include(r.parties, int(y.colOwner[quota.Col]))
		}
		byRow[int32(r.Row)], y.rowOwner[r.Row] = len(y.limits), int32(y.firstLimit()+len(y.limits))
		y.limits = append(y.limits, r)
	}
	for j := range y.Cols {
		if y.linkOf(j) < 0 {
			continue
		}
		rows, values := y.LP.Problem.A.Column(j)
		for k, i := range rows {
			if at, ok := byRow[i]; ok {
				r := &y.limits[at]
				r.lines, r.parties = append(r.lines, ledger.Term{Col: j, Coef: values[k]}), lists.Include(r.parties, y.links[y.linkOf(j)].ends...)
			}
		}
	}
}

// SharesLimits reports whether any constraint spans players.
func (s *System) SharesLimits() bool {
	return slices.ContainsFunc(s.limits(), func(r limit) bool { return len(r.parties) > 1 })
}

// entitleToLimits gives each party to a limit its use in a baseline. The slack is shared equally.
func (y *Year) entitleToLimits(baseline *YearPlan) {
	x := baseline.X
	before := map[place]*limit{}
	for i, r := range baseline.limits {
		before[placeOf(r.Label)] = &baseline.limits[i]
	}
	for i := range y.limits {
		r := &y.limits[i]
		r.used = make([]float64, len(r.parties))
		if old := before[placeOf(r.Label)]; old != nil {
			use := baseline.use(old, x, func(q ledger.Quota) float64 { return q.Use.Value(x) })
			for k, party := range r.parties {
				r.used[k] = use[party]
			}
		}
	}
}

// use returns each player's part of a limit's sum. A line's part goes to its ends as its rent does.
func (y *Year) use(r *limit, x []float64, own func(ledger.Quota) float64) []float64 {
	use := make([]float64, y.players())
	for _, quota := range r.Quotas {
		use[y.colOwner[quota.Col]] += own(quota)
	}
	for _, term := range r.lines {
		k := y.linkOf(term.Col)
		share := y.Scenario.Trades[k].FromShare()
		use[y.links[k].ends[0]] += share * term.Coef * x[term.Col]
		use[y.links[k].ends[1]] += (1 - share) * term.Coef * x[term.Col]
	}
	return use
}

// entitlement returns the k-th party's part of a finite bound of the limit.
func (r *limit) entitlement(k int, bound float64) float64 {
	for _, used := range r.used {
		bound -= used
	}
	return r.used[k] + bound/float64(len(r.used))
}

// bounds returns those of a limit in a part, which pools its members' entitlements.
// A limit on lines alone asks nothing of a part in which one of them is closed.
func (y *Year) bounds(r *limit, part Part) (lower, upper float64) {
	pooled := func(bound float64) float64 {
		if math.IsInf(bound, 0) || part.Players.hasAll(r.parties) {
			return bound
		}
		sum := 0.0
		for k, party := range r.parties {
			if part.Players.Has(party) {
				sum += r.entitlement(k, bound)
			}
		}
		return sum
	}
	lower, upper = pooled(y.LP.Problem.RowLower[r.Row]), pooled(y.LP.Problem.RowUpper[r.Row])
	if len(r.Quotas) == 0 && slices.ContainsFunc(r.lines, func(t ledger.Term) bool { return !part.Links.Has(y.linkOf(t.Col)) }) {
		return min(lower, 0), max(upper, 0)
	}
	return lower, upper
}
