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
func (plan *YearPlan) Paid(c Claim) float64 { return c.Amount * plan.Dual[c.Row] }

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
	s.baseline = baseline
	for w, y := range s.years {
		if y.entitled, y.entitledToLimits = baseline != nil, sameLimits; sameLimits {
			y.entitleToLimits(baseline.Years[w])
		}
		if baseline != nil {
			y.entitleToRivers(baseline)
		}
	}
}

// Entitlements returns what the rights change in a settlement at marginal prices: the use of a shared
// constraint is paid for beyond the entitlement, and a river's flow only beyond that in the baseline.
func (plan *YearPlan) Entitlements() (claims []Claim) {
	if !plan.entitled {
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

// Claims returns all that the players' net costs owe to the duals of the whole LP. Where the worst years have
// a weight, that of each year is such a dual too, and is owed on all that a player pays in it for its own account.
func (plan *Plan) Claims() (claims []Claim) {
	if plan.Whole.Years == nil {
		return plan.Years[0].claims()
	}
	for w, y := range plan.Years {
		placed := plan.Whole.Years[w]
		for _, c := range y.claims() {
			if c.Row = int(placed.RowAt[c.Row]); w == 0 || c.Row >= len(plan.Whole.CommonRows) {
				claims = append(claims, c)
			}
		}
		if placed.TailRow != ledger.NoRow {
			for player, cost := range y.ownCosts() {
				claims = append(claims, Claim{Player: player, Row: placed.TailRow, Amount: cost})
			}
		}
	}
	return claims
}

// ownCosts returns each player's costs and its share of those of the links.
func (plan *YearPlan) ownCosts() []float64 {
	costs := make([]float64, plan.players())
	for _, e := range plan.Entries {
		cost, owner := e.Weight*e.Amount.Value(plan.X), plan.payer(e)
		switch k := owner - plan.players(); {
		case k < 0:
			costs[owner] += cost
		case plan.links[k].member != "":
			costs[plan.links[k].ends[0]] += cost
		default:
			share := plan.Scenario.Trades[k].FromShare()
			costs[plan.links[k].ends[0]] += share * cost
			costs[plan.links[k].ends[1]] += (1 - share) * cost
		}
	}
	return costs
}

// claims returns all that the players' net costs owe to the year's prices. Their sum is zero at any optimal prices.
func (plan *YearPlan) claims() []Claim {
	claims := plan.Entitlements()
	for j, flow := range plan.X {
		if plan.linkOf(j) >= 0 {
			claims = plan.appendFlow(claims, j, flow)
		}
	}
	return claims
}

// InnerRefunds returns the claims that undo the settlement of the trades inside a player. For each player they add up to zero.
func (plan *YearPlan) InnerRefunds() (claims []Claim) {
	for j, flow := range plan.X {
		if k := plan.linkOf(j); k >= 0 && plan.links[k].internal() && plan.links[k].member == "" && !plan.links[k].natural {
			claims = plan.appendFlow(claims, j, -flow)
		}
	}
	return claims
}

// appendFlow adds the settlement of a flow on a link's column. The ends of a trade pay their own
// prices and share the rent. A pool's member has the rent of its own place, so it pays the pool's price.
func (y *Year) appendFlow(claims []Claim, col int, flow float64) []Claim {
	if flow == 0 {
		return claims
	}
	k, subject := y.linkOf(col), y.Cols[col].Subject
	ends := y.links[k].ends
	rows, values := y.LP.Problem.A.Column(col)
	for at, i := range rows {
		row, amount := int(i), values[at]*flow
		switch {
		case y.links[k].member != "":
			if y.Rows[i].Kind == ledger.PoolBalance {
				claims = append(claims, Claim{ends[0], row, -amount, subject, Rent})
			}
		case y.LP.RowBlock[i] != lp.Shared:
			kind, share := Bought, y.Scenario.Trades[k].FromShare()
			if values[at] < 0 {
				kind = Sold
			}
			claims = append(claims, Claim{int(y.rowOwner[i]), row, amount, subject, kind},
				Claim{ends[0], row, -share * amount, subject, Rent}, Claim{ends[1], row, (share - 1) * amount, subject, Rent})
		}
	}
	return claims
}
