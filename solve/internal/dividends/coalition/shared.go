package coalition

import (
	"math"
	"slices"

	"intertie/internal/ledger"
)

// rule is a row of the exchange that limits several regions, or lines, together.
type rule struct {
	*ledger.Rule
	// parties are the regions that it counts and the ends of the lines that it counts.
	parties []int
	// lines are its terms on the lines' columns.
	lines []ledger.Term
	// used is, by party, its use in the baseline; nil until Entitle is called.
	used []float64
}

func (s *System) findRules() {
	byRow := map[int32]int{}
	for i := range s.Rules {
		r := rule{Rule: &s.Rules[i]}
		if r.Region != "" || r.Row == ledger.NoRow {
			continue
		}
		for _, quota := range r.Quotas {
			r.parties = append(r.parties, int(s.colOwner[quota.Col]))
		}
		byRow[int32(r.Row)], s.rowOwner[r.Row] = len(s.rules), int32(s.firstRule()+len(s.rules))
		s.rules = append(s.rules, r)
	}
	for j := range s.Cols {
		if s.linkOf(j) < 0 {
			continue
		}
		rows, values := s.LP.Problem.A.Column(j)
		for k, i := range rows {
			if at, ok := byRow[i]; ok {
				r := &s.rules[at]
				r.lines, r.parties = append(r.lines, ledger.Term{Col: j, Coef: values[k]}), include(r.parties, s.links[s.linkOf(j)].ends...)
			}
		}
	}
}

// SharesRules reports whether any constraint spans regions.
func (s *System) SharesRules() bool { return len(s.rules) > 0 }

// Entitle gives each party to a shared rule its use in a baseline plan x, and an equal share of
// the slack. The baseline may differ from the system in its trades and pools.
func (s *System) Entitle(baseline *System, x []float64) {
	before := map[place]*rule{}
	for i, r := range baseline.rules {
		before[placeOf(r.Label)] = &baseline.rules[i]
	}
	for i := range s.rules {
		r := &s.rules[i]
		r.used = make([]float64, len(r.parties))
		if old := before[placeOf(r.Label)]; old != nil {
			use := baseline.use(old, x, func(q ledger.Quota) float64 { return q.Use.Value(x) })
			for k, party := range r.parties {
				r.used[k] = use[party]
			}
		}
	}
}

// use returns each region's part of a rule's sum. A line's part goes to its ends as its rent does.
func (s *System) use(r *rule, x []float64, own func(ledger.Quota) float64) []float64 {
	use := make([]float64, s.regions())
	for _, quota := range r.Quotas {
		use[s.colOwner[quota.Col]] += own(quota)
	}
	for _, term := range r.lines {
		k := s.linkOf(term.Col)
		share := s.Scenario.Trades[k].FromShare()
		use[s.links[k].ends[0]] += share * term.Coef * x[term.Col]
		use[s.links[k].ends[1]] += (1 - share) * term.Coef * x[term.Col]
	}
	return use
}

// entitlement returns the k-th party's part of a finite bound of the rule.
func (r *rule) entitlement(k int, bound float64) float64 {
	for _, used := range r.used {
		bound -= used
	}
	return r.used[k] + bound/float64(len(r.used))
}

// bounds returns those of a rule in a part, which pools its members' entitlements.
// A rule on lines alone asks nothing of a part in which one of them is closed.
func (s *System) bounds(r *rule, part Part) (lower, upper float64) {
	pooled := func(bound float64) float64 {
		if math.IsInf(bound, 0) || part.Regions.hasAll(r.parties) {
			return bound
		}
		sum := 0.0
		for k, party := range r.parties {
			if part.Regions.Has(party) {
				sum += r.entitlement(k, bound)
			}
		}
		return sum
	}
	lower, upper = pooled(s.LP.Problem.RowLower[r.Row]), pooled(s.LP.Problem.RowUpper[r.Row])
	if len(r.Quotas) == 0 && slices.ContainsFunc(r.lines, func(t ledger.Term) bool { return !part.Links.Has(s.linkOf(t.Col)) }) {
		return min(lower, 0), max(upper, 0)
	}
	return lower, upper
}

// Settle returns what each region pays and is paid under the shared rules of an optimal plan:
// the rule's price times its use less its entitlement. The two lists have the same sum.
func (s *System) Settle(x, dual []float64) (purchases, sales []float64) {
	purchases, sales = make([]float64, s.regions()), make([]float64, s.regions())
	for i := range s.rules {
		r := &s.rules[i]
		price := -dual[r.Row]
		if price == 0 {
			continue
		}
		// A rule with a price binds, so the uses add up to its bound.
		use, bound := s.use(r, x, func(q ledger.Quota) float64 { return x[q.Col] }), 0.0
		for _, party := range r.parties {
			bound += use[party]
		}
		for k, party := range r.parties {
			payment := price * (use[party] - r.entitlement(k, bound))
			purchases[party] += max(0, payment)
			sales[party] += max(0, -payment)
		}
	}
	return purchases, sales
}
