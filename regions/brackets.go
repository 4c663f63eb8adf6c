package regions

import (
	"slices"

	"intertie/internal/ledger"
	"intertie/model"
)

// stored sums some flows of a storage, in energy per year, for each slice.
func (b *block) stored(flows []*ledger.Quantity, period int, weights signs) []ledger.Expr {
	own := b.Calendar.Sum(period, true)
	for _, q := range flows {
		if sign := weights[q.Kind]; sign != 0 {
			own.Add(sign, q.Periods[period])
		}
	}
	return own.Cells
}

// joinBrackets gives each slice the sum of the rates in its bracket: h_s Σ_u N_u / h_u.
func (b *block) joinBrackets(period int, energy []ledger.Expr) []ledger.Expr {
	if !slices.ContainsFunc(b.Calendar.Bracket, func(bracket []int) bool { return len(bracket) > 1 }) {
		return energy
	}
	share, joined := b.Calendar.Share[period], make([]ledger.Expr, len(energy))
	for s, bracket := range b.Calendar.Bracket {
		for _, u := range bracket {
			joined[s].Add(share[s]/share[u], energy[u])
		}
	}
	return joined
}

// limitStorageRate adds N_s / h_s ≤ limit for what is charged, or for what is discharged.
func (b *block) limitStorageRate(st *store, key string, flows []*ledger.Quantity, period int, kind ledger.Kind, limit model.Series) {
	if limit.Max(period) == ledger.Inf {
		return
	}
	subject := st.subject.Limit(key)
	for s, energy := range b.joinBrackets(period, b.stored(flows, period, signs{kind: 1})) {
		if b.Calendar.Bracket[s][0] == s {
			b.AtMost(subject.At(period, s), energy, limit.Max(period)*b.Calendar.Share[period][s])
		}
	}
}
