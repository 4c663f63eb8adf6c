package coalition

import (
	"intertie/internal/ledger"
	"intertie/model/lp"
)

// Claim is a payment that is linear in a price: Player pays Amount times the dual of Row.
type Claim struct {
	Player, Row int
	Amount      float64
	// Subject is the shared constraint, the trade or the pool that it arises from.
	Subject *ledger.Subject
	Kind    ClaimKind
}

// Paid returns what a claim comes to at the plan's prices.
func (plan *Plan) Paid(c Claim) float64 { return c.Amount * plan.Dual[c.Row] }

// ClaimKind says what a claim is for.
type ClaimKind int

// The kinds of claim.
const (
	// OverEntitlement is for using more of a shared constraint than the player is entitled to.
	OverEntitlement ClaimKind = iota
	// Bought and Sold are for a flow at its ends, and Rent is the other side of both.
	Bought
	Sold
	Rent
)

// Entitle gives each player its rights in a baseline, if there is one: the flow of each river and, if the
// baseline differs from the system in its trades and pools alone, its use of each shared constraint.
func (s *System) Entitle(baseline *Plan, sameLimits bool) {
	if s.baseline, s.entitledToLimits = baseline, sameLimits; sameLimits {
		s.entitleToLimits(baseline)
	}
	if baseline != nil {
		s.entitleToRivers(baseline)
	}
}

// Entitlements returns what the rights change in a settlement at marginal prices: the use of a shared
// constraint is paid for beyond the entitlement, and a river's flow only beyond that in the baseline.
func (plan *Plan) Entitlements() (claims []Claim) {
	if plan.baseline == nil {
		return nil
	}
	for i := range plan.limits {
		r := &plan.limits[i]
		if !plan.entitledToLimits || len(r.parties) < 2 {
			continue
		}
		// A row with a price binds, so the uses add up to its bound.
		use, bound := plan.use(r, plan.X, func(q ledger.Quota) float64 { return plan.X[q.Col] }), 0.0
		for _, party := range r.parties {
			bound += use[party]
		}
		for k, party := range r.parties {
			claims = append(claims, Claim{party, r.Row, r.entitlement(k, bound) - use[party], r.Label.Subject, OverEntitlement})
		}
	}
	for _, r := range plan.rivers {
		claims = plan.appendFlow(claims, r.col, -r.flow)
	}
	return claims
}

// Claims returns all that the players' net costs owe to prices. Their sum is zero at any optimal prices.
func (plan *Plan) Claims() []Claim {
	claims := plan.Entitlements()
	for j, flow := range plan.X {
		if plan.linkOf(j) >= 0 {
			claims = plan.appendFlow(claims, j, flow)
		}
	}
	return claims
}

// InnerRefunds returns the claims that undo the settlement of the trades inside a player. For each player they add up to zero.
func (plan *Plan) InnerRefunds() (claims []Claim) {
	for j, flow := range plan.X {
		if k := plan.linkOf(j); k >= 0 && plan.links[k].internal() && plan.links[k].member == "" && !plan.links[k].natural {
			claims = plan.appendFlow(claims, j, -flow)
		}
	}
	return claims
}

// appendFlow adds the settlement of a flow on a link's column. The ends of a trade pay their own
// prices and share the rent. A pool's member has the rent of its own place, so it pays the pool's price.
func (s *System) appendFlow(claims []Claim, col int, flow float64) []Claim {
	if flow == 0 {
		return claims
	}
	k, subject := s.linkOf(col), s.Cols[col].Subject
	ends := s.links[k].ends
	rows, values := s.LP.Problem.A.Column(col)
	for at, i := range rows {
		row, amount := int(i), values[at]*flow
		switch {
		case s.links[k].member != "":
			if s.Rows[i].Kind == ledger.PoolBalance {
				claims = append(claims, Claim{ends[0], row, -amount, subject, Rent})
			}
		case s.LP.RowBlock[i] != lp.Shared:
			kind, share := Bought, s.Scenario.Trades[k].FromShare()
			if values[at] < 0 {
				kind = Sold
			}
			claims = append(claims, Claim{int(s.rowOwner[i]), row, amount, subject, kind},
				Claim{ends[0], row, -share * amount, subject, Rent}, Claim{ends[1], row, (share - 1) * amount, subject, Rent})
		}
	}
	return claims
}
