package tidy

import (
	"slices"
	"strings"

	"intertie/internal/lists"
	"intertie/model"
	"intertie/report/internal/table"
)

func welfare(s *study) []table.Table {
	return []table.Table{
		long(s, about{"welfare", "Welfare data", "Each market dividend by party, and its range over all optimal prices; an end without a limit is empty",
			"player consumers producers line_owners government dividend least greatest unit"},
			func(c *one) (rows []row) {
				for _, player := range c.Players() {
					if w, known := c.Welfare()[player]; known {
						ends := c.Dividends.MarketRange[player]
						rows = append(rows, row{player, w.Consumers, w.Producers, w.LineOwners, w.Government, c.Dividends.Market[player],
							table.Optional(ends[0]), table.Optional(ends[1]), c.Units.Money})
					}
				}
				return rows
			}, same),
		long(s, about{"welfare_items", "Welfare item data", "What each party gains from each commodity, technology, line, charge or limit", "player party item gain unit"},
			func(c *one) []model.WelfareItem { return c.Dividends.WelfareItems },
			func(c *one, x model.WelfareItem) row {
				return row{x.Player, string(x.Party), x.Item, x.Gain, c.Units.Money}
			}),
		long(s, about{"effects", "Effect data", "Consumers' mean prices, and sums over the horizon, in the baseline and in the case", "player kind item baseline value unit"},
			func(c *one) []row {
				return append(changeRows("consumer_price", c.Dividends.ConsumerPrices, c.Units.Price(model.EnergyPrice)), effectRows(c, c.Dividends.Effects)...)
			}, same),
		long(s, about{"whole_projects", "Whole project data", "What each whole project fails to earn at market prices; the region is empty for a line",
			"region project investment not_earned unit"},
			func(c *one) []model.Unrecovered { return c.Dividends.Unrecovered },
			func(c *one, x model.Unrecovered) row {
				return row{x.Region, x.Project, x.Investment, x.Amount, c.Units.Money}
			}),
	}
}

func changeRows(kind string, changes []model.Change, unit string) []row {
	return lists.Map(changes, func(x model.Change) row { return row{x.Player, kind, x.Item, x.Before, x.After, unit} })
}

func effectRows(c *one, e *model.Effects) []row {
	if e == nil {
		return nil
	}
	return slices.Concat(changeRows("emissions", e.Emissions, c.Units.Emissions), changeRows("curtailed", e.Curtailed, c.Units.Energy),
		changeRows("unserved", e.Unserved, c.Units.Energy))
}

// byAssessment lists the rows of each assessment, after its project and method.
func byAssessment(rowsOf func(*one, model.Appraisal, *model.Assessment) []row) func(*one) []row {
	return func(c *one) (rows []row) {
		for _, appraisal := range c.Dividends.Appraisals {
			for k, a := range []*model.Assessment{appraisal.TakenOut, appraisal.PutIn} {
				if a == nil {
					continue
				}
				for _, cells := range rowsOf(c, appraisal, a) {
					rows = append(rows, append(row{appraisal.Project, []string{"taken_out", "put_in"}[k]}, cells...))
				}
			}
		}
		return rows
	}
}

func appraisals(s *study) []table.Table {
	return []table.Table{
		long(s, about{"projects", "Project data", "Each project's benefit and cost, taken out alone and put in alone",
			"project method trades existing benefit cost net_present_value benefit_cost_ratio charges_avoided unit"},
			byAssessment(func(c *one, p model.Appraisal, a *model.Assessment) []row {
				return []row{{strings.Join(p.Trades, "; "), p.Existing, a.Benefit, a.Cost, a.NPV, table.Optional(a.Ratio), a.ChargesAvoided, c.Units.Money}}
			}), same),
		long(s, about{"project_shares", "Project share data", "Who benefits from each project, the split of its cost, and the payments that leave no one worse off",
			"project method player consumers producers line_owners government benefit cost_borne cost_share payment net unit"},
			byAssessment(func(c *one, _ model.Appraisal, a *model.Assessment) []row {
				return lists.Map(a.Shares, func(x model.ProjectShare) row {
					return row{x.Player, x.Welfare.Consumers, x.Welfare.Producers, x.Welfare.LineOwners, x.Welfare.Government,
						x.Benefit, x.CostBorne, x.CostShare, table.Optional(x.Payment), table.Optional(x.Net), c.Units.Money}
				})
			}), same),
		long(s, about{"project_effects", "Project effect data", "Emissions, curtailment and unserved demand over the horizon, without and with each project",
			"project method player kind item without with unit"},
			byAssessment(func(c *one, _ model.Appraisal, a *model.Assessment) []row { return effectRows(c, &a.Effects) }), same),
	}
}
