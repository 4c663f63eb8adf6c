package digest

import (
	"slices"

	"intertie/model"
)

// Rule is one way of sharing the gain, with what each region gets.
type Rule struct {
	// Key is the rule's name in files, and Name the one that readers see.
	Key, Name string
	Shares    map[string]float64
	// Errors are the half-widths of the 95 % confidence intervals of a sampled rule.
	Errors  map[string]float64
	Verdict model.Rule
}

// Gain is the total gain from trade, or nil if it is not known.
func (c *Case) Gain() *float64 { return c.Dividends.TotalGain }

// Rules returns those that were worked out. One player has nothing to share.
func (c *Case) Rules() []Rule {
	d := c.Dividends
	if len(c.Players()) < 2 {
		return nil
	}
	rules := []Rule{
		{Key: "market", Name: "Market", Shares: d.Market},
		{Key: "shapley", Name: "Shapley", Shares: d.Shapley},
		{Key: "nucleolus", Name: "Nucleolus", Shares: d.Nucleolus},
	}
	if d.Sampling != nil {
		rules[1].Name, rules[1].Errors = "Shapley (sampled)", d.Sampling.HalfWidth
	}
	for i := range rules {
		if k := slices.IndexFunc(d.Rules, func(r model.Rule) bool { return r.Name == rules[i].Key }); k >= 0 {
			rules[i].Verdict = d.Rules[k]
		}
	}
	return slices.DeleteFunc(rules, func(r Rule) bool { return len(r.Shares) == 0 })
}

// Against completes "the gain against ...". The case must have dividends.
func (c *Case) Against() string {
	switch c.Dividends.Baseline {
	case model.Autarky, "":
		return "each " + c.Player() + " standing alone"
	case model.StatusQuo:
		return "the existing lines, none enlarged"
	}
	return "the case “" + c.Dividends.Baseline + "”"
}

// Paths lead from each region's baseline to its market dividend.
func (c *Case) Paths() []model.Path {
	if len(c.Players()) < 2 {
		return nil
	}
	return c.Dividends.Paths
}

// PathLabels name the steps that PathSteps returns.
var PathLabels = []string{"Investment", "Running costs", "Emission charges", "Shortage", "Purchases", "Sales", "Line rent"}

// PathSteps returns the gains that add up to a market dividend.
func PathSteps(p model.Path) []float64 {
	return []float64{p.Investment, p.Running - p.Charges, p.Charges, p.Shortage, p.Purchases, p.Sales, p.Rent}
}

// Lookup returns a region's value, or nil for an empty cell.
func Lookup(values map[string]float64, region string) any {
	if v, ok := values[region]; ok {
		return v
	}
	return nil
}
