package main

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"intertie/internal/lists"
	"intertie/internal/units"
	"intertie/internal/words"
	"intertie/model"
)

// effects says how much of the gain is charges, and how emissions change.
func (p dividendsPage) effects() {
	if p.Effects == nil {
		return
	}
	u := p.result.Outline.Units
	if p.Effects.ChargesAvoided != 0 {
		fmt.Fprintf(p.out, "Of that, resources saved: %s; emission charges avoided: %s\n",
			words.WithUnit(p.money(p.Effects.ResourceGain), u.Money), words.WithUnit(p.money(p.Effects.ChargesAvoided), u.Money))
	}
	for _, item := range lists.Include(nil, lists.Map(p.Effects.Emissions, func(x model.Change) string { return x.Item })...) {
		rise := model.Rise(p.Effects.Emissions, func(x model.Change) bool { return x.Item == item })
		fmt.Fprintf(p.out, "Change in %s over the horizon: %s\n", item, words.WithUnit(words.Number(*rise), u.Emissions))
	}
}

// ranges returns the columns of the market dividends' ranges, if any is wide.
func (p dividendsPage) ranges() []column {
	if p.WidestRange() == "" {
		return nil
	}
	least, most := column{"Market, least", map[string]float64{}, true}, column{"Market, greatest", map[string]float64{}, true}
	for player, r := range p.MarketRange {
		least.amounts[player], most.amounts[player] = r.Ends()
	}
	return []column{least, most}
}

func (p dividendsPage) welfare() {
	columns := newColumns("Consumers", "Producers", "Line owners", "Government", "Dividend")
	for player, w := range p.Welfare {
		columns.set(player, append(w.Gains(), p.Market[player])...)
	}
	p.table("Who gains at market prices", columns...)
	if len(p.ConsumerPrices) == 0 {
		return
	}
	commodity := p.PricedCommodity(p.result.Outline.MainCommodity)
	unit, factor := "", 1.0
	if u := p.result.Outline.Units; u.Money != "" && u.Energy != "" {
		if unit = u.Money + "/" + u.Energy; commodity == p.result.Outline.MainCommodity {
			unit, factor = units.PriceIn(unit, "MWh")
		}
	}
	fmt.Fprintf(p.out, "\nWhat consumers pay for %s, on average%s\n", commodity, strings.TrimSuffix(", in "+unit, ", in "))
	p.row(p.player(), "Baseline", "This case", "Change")
	for _, x := range p.ConsumerPrices {
		if x.Item != commodity {
			continue
		}
		x.Before, x.After = x.Before*factor, x.After*factor
		change, decimals := "-", words.Decimals(max(math.Abs(x.Before), math.Abs(x.After)))
		if x.Before > 0 {
			change = fmt.Sprintf("%+.1f %%", 100*(x.After/x.Before-1))
		}
		p.row(x.Player, words.Fixed(x.Before, decimals), words.Fixed(x.After, decimals), change)
	}
}

func (p dividendsPage) unrecovered() {
	if len(p.Unrecovered) == 0 {
		return
	}
	fmt.Fprintln(p.out, "\nWhat whole projects fail to earn at market prices")
	p.row("Project", "Investment", "Not earned")
	for _, x := range p.Unrecovered {
		name := x.Project
		if x.Region != "" {
			name += " in " + x.Region
		}
		p.row(name, p.money(x.Investment), p.money(x.Amount))
	}
}

func (p dividendsPage) appraisals() {
	if len(p.Appraisals) == 0 {
		return
	}
	fmt.Fprintln(p.out, "\nEach project, taken out of this case alone and put into the baseline alone")
	p.row("Project", "", "Benefit", "Cost", "Net present value", "Ratio", "Who loses")
	for _, appraisal := range p.Appraisals {
		name := appraisal.Project
		if appraisal.Existing {
			name += " *"
		}
		if appraisal.TakenOut == nil {
			p.row(name, "taken out", "no plan", "-", "-", "-", "-")
		} else {
			p.assessment(name, "taken out", appraisal.TakenOut)
		}
		if appraisal.PutIn != nil {
			p.assessment("", "put in", appraisal.PutIn)
		}
	}
	if slices.ContainsFunc(p.Appraisals, func(a model.Appraisal) bool { return a.Existing }) {
		fmt.Fprintln(p.out, "* The line exists, and only the cost of enlarging it counts. To appraise that alone, use --baseline status-quo.")
	}
}

func (p dividendsPage) assessment(project, method string, a *model.Assessment) {
	ratio, losers := "-", []string(nil)
	if a.Ratio != nil {
		ratio = words.Fixed(*a.Ratio, 2)
	}
	for _, share := range a.Shares {
		if share.Benefit < 0 && p.money(share.Benefit) != p.money(0) {
			losers = append(losers, share.Player)
		}
	}
	p.row(project, method, p.money(a.Benefit), p.money(a.Cost), p.money(a.NPV), ratio, cmp.Or(words.Some(losers, 3), "no one"))
}
