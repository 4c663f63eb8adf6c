package extract

import (
	"cmp"
	"fmt"
	"slices"

	"intertie/internal/ledger"
	"intertie/internal/lists"
	"intertie/internal/words"
	"intertie/model"
)

const (
	// wasteTolerance is the share of a commodity's output that may be thrown away without a warning.
	wasteTolerance = 1e-5
	mostNamed      = 4
)

// warnings tells of what a plan does that its reader would not expect.
func (s *Solution) warnings(plan *model.Plan) []string {
	found := []string{s.warnOfSurplus(plan), s.warnOfBurning(), s.warnOfUnbuiltLines(plan)}
	return lists.Filter(found, func(text string) bool { return text != "" })
}

// warnOfSurplus names the commodities that are thrown away although the scenario says nothing of it,
// each in the period in which that takes the largest share of its output.
func (s *Solution) warnOfSurplus(plan *model.Plan) string {
	type waste struct {
		commodity    string
		period       int
		amount, made float64
	}
	var wastes tally[waste, waste]
	for _, row := range plan.Surplus {
		if c := s.Commodity(row.Commodity); c.Surplus == "" && c.SurplusCost == nil {
			key := waste{commodity: row.Commodity, period: row.Period}
			wastes.at(key, key).amount += row.Value
		}
	}
	for _, row := range plan.Outputs {
		if i, known := wastes.index[waste{commodity: row.Commodity, period: row.Period}]; known {
			wastes.rows[i].made += row.Value
		}
	}
	share := func(w waste) float64 { return w.amount / max(w.made, w.amount) }
	slices.SortStableFunc(wastes.rows, func(a, b waste) int { return cmp.Compare(share(b), share(a)) })
	var texts []string
	named := map[string]bool{}
	for _, w := range wastes.rows {
		if share(w) > wasteTolerance && !named[w.commodity] {
			named[w.commodity] = true
			texts = append(texts, fmt.Sprintf("%s of %s a year in %d (%s %% of its output)",
				words.WithUnit(words.Number(w.amount), s.Scenario.Units.Energy), w.commodity, w.period, words.Number(100*share(w))))
		}
	}
	if len(texts) == 0 {
		return ""
	}
	return fmt.Sprintf("The plan throws away a surplus at no cost: %s. Give such a commodity surplus: none or a surplus_cost, "+
		"or surplus: free if that is meant.", words.Some(texts, mostNamed))
}

// warnOfBurning names the storages and trades that run both ways at once, and so lose a commodity
// that may not be thrown away free. No linear program can forbid that.
func (s *Solution) warnOfBurning() string {
	type place struct {
		item, ends    string
		period, slice int
	}
	var burners []string
	first := map[place]int{}
	for j, label := range s.Cols {
		key := place{label.Item, label.Region, label.Period, label.Slice}
		switch c := s.Commodity(label.Detail); {
		case s.X[j] <= 0 || c.Surplus != model.NoDisposal && c.SurplusCost == nil:
			continue
		case label.Kind == ledger.Flow && label.Variant == string(model.Spot):
			key.ends = ""
		case label.Kind != ledger.StorageInput && label.Kind != ledger.StorageOutput:
			continue
		}
		other, both := first[key]
		if first[key] = j; both && min(s.X[j], s.X[other]) > wasteTolerance*max(s.X[j], s.X[other]) && s.paidToLose(j) && !slices.Contains(burners, label.Item) {
			burners = append(burners, label.Item)
		}
	}
	if len(burners) == 0 {
		return ""
	}
	return fmt.Sprintf("Where the price is negative, the plan gets rid of energy in the losses of %s, by running both ways at once. "+
		"Let the surplus go at a surplus_cost, or give that use a cost.", words.Some(burners, mostNamed))
}

// paidToLose reports whether a round trip through a column's storage or trade loses anything, where the price is negative.
func (s *Solution) paidToLose(col int) bool {
	label := s.Cols[col]
	rows, _ := s.LP.Problem.A.Column(col)
	if !slices.ContainsFunc(rows, func(i int32) bool { return s.Rows[i].Kind == ledger.Balance && s.Dual[i] < 0 }) {
		return false
	}
	if label.Kind != ledger.Flow {
		charge, discharge := s.efficiencies(label)
		return charge*discharge < 1
	}
	return slices.ContainsFunc(s.Trade(label.Item).Directions(), func(d model.Direction) bool { return d.EfficiencyBySlice.Or(label.Period, label.Slice, 1) < 1 })
}

// warnOfUnbuiltLines names the lines without capacity whose reactance still holds other flows back.
func (s *Solution) warnOfUnbuiltLines(plan *model.Plan) string {
	type when struct {
		trade  string
		period int
	}
	unbuilt := map[when]bool{}
	for _, line := range plan.Lines {
		unbuilt[when{line.Trade, line.Period}] = line.Capacity != nil && *line.Capacity == 0
	}
	var names []string
	for i, label := range s.Rows {
		if label.Kind == ledger.PowerFlow && s.Dual[i] != 0 && unbuilt[when{label.Item, s.year(label.Period)}] && !slices.Contains(names, label.Item) {
			names = append(names, label.Item)
		}
	}
	if len(names) == 0 {
		return ""
	}
	return fmt.Sprintf("Nothing is built of %s, yet a line with a reactance keeps its two ends at the same angle, which limits other lines. "+
		"Solve again with max_new_capacity: 0 there.", words.Some(names, mostNamed))
}
