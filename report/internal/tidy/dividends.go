package tidy

import (
	"slices"
	"strings"

	"intertie/model"
	"intertie/report/internal/digest"
	"intertie/report/internal/table"
)

// Dividends returns the long tables of who gains what.
func Dividends(s *study) []table.Table {
	return slices.Concat([]table.Table{
		long(s, about{"dividends", "Dividend data", "Each region's dividend and side payment under each rule",
			"baseline rule region dividend side_payment half_width_95 autarky_cost unit"}, shares, same),
		long(s, about{"dividend_paths", "Path data", "From each region's baseline to its market dividend; a gain is positive",
			"region baseline_cost investment running shortage purchases sales rent dividend net_cost unit emission_charges_in_running"},
			(*one).Paths,
			func(c *one, x model.Path) row {
				return row{x.Region, x.BaselineCost, x.Investment, x.Running, x.Shortage, x.Purchases, x.Sales, x.Rent, x.Dividend, x.NetCost, c.Units.Money, x.Charges}
			}),
		long(s, about{"core", "Core data", "Whether any coalition would leave under each rule", "rule in_core objectors excess unit"},
			func(c *one) []model.Rule { return c.Dividends.Rules },
			func(c *one, x model.Rule) row {
				var verdict any
				if x.InCore != nil {
					verdict = *x.InCore
				}
				return row{x.Name, verdict, strings.Join(x.Objectors, "; "), x.Excess, c.Units.Money}
			}),
		long(s, about{"coalitions", "Coalition data", "What each coalition gains on its own", "members size gain unit"},
			func(c *one) []model.Coalition { return c.Dividends.Coalitions },
			func(c *one, x model.Coalition) row {
				return row{strings.Join(x.Members, "; "), len(x.Members), x.Gain, c.Units.Money}
			}),
		long(s, about{"line_worth", "Line worth data", "What closing each line would cost; empty if no plan would be left",
			"trade loss_if_closed unit loss_in_worst_year"},
			func(c *one) []model.LineWorth { return c.Dividends.Lines },
			func(c *one, x model.LineWorth) row {
				return row{x.Trade, table.Optional(x.LossIfClosed), c.Units.Money, table.Optional(x.LossInWorstYear)}
			}),
	}, welfare(s), appraisals(s))
}

func shares(c *one) (rows []row) {
	for _, rule := range c.Rules() {
		for _, region := range c.Players() {
			rows = append(rows, row{
				c.Dividends.Baseline, rule.Key, region, digest.Lookup(rule.Shares, region), digest.Lookup(rule.Verdict.SidePayments, region),
				digest.Lookup(rule.Errors, region), digest.Lookup(c.Dividends.AutarkyCost, region), c.Units.Money,
			})
		}
	}
	return rows
}
