package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"text/tabwriter"

	"intertie/internal/lists"
	"intertie/internal/words"
	"intertie/model"
)

var ruleTitles = map[string]string{"market": "Market", "shapley": "Shapley", "nucleolus": "Nucleolus"}

// dividendsPage writes dividends as tables, whose amounts all have the same decimals.
type dividendsPage struct {
	*model.Dividends
	out    *tabwriter.Writer
	result *model.Result
}

func printDividends(out io.Writer, r *model.Result, d *model.Dividends) error {
	printDiagnosis(out, r.Diagnosis)
	if r.TotalCost != nil {
		page := dividendsPage{d, tabwriter.NewWriter(out, 0, 0, 2, ' ', tabwriter.AlignRight), r}
		page.totals()
		page.effects()
		page.shares()
		page.welfare()
		page.unrecovered()
		page.core()
		page.paths()
		page.lines()
		page.appraisals()
		if err := errors.Join(page.weather(), page.out.Flush()); err != nil {
			return err
		}
	}
	for _, stranded := range d.Stranded {
		fmt.Fprintf(out, "\n%s cannot stand alone.", stranded.Region)
		printDiagnosis(out, stranded.Diagnosis)
	}
	if len(d.Notes) > 0 {
		fmt.Fprintf(out, "\nNotes\n- %s\n", strings.Join(d.Notes, "\n- "))
	}
	return nil
}

func (p dividendsPage) money(value float64) string {
	if math.IsInf(value, 0) {
		return "no limit"
	}
	return words.Amount(value, *p.result.TotalCost)
}

// player heads a column of players.
func (p dividendsPage) player() string {
	if p.Players == nil {
		return "Region"
	}
	return "Player"
}

func (p dividendsPage) players() []string {
	if p.Players == nil {
		return lists.Map(p.result.Outline.Regions, func(region model.RegionOutline) string { return region.Name })
	}
	return lists.Map(p.Players, func(player model.Group) string { return player.Name })
}

func (p dividendsPage) row(first string, cells ...string) {
	fmt.Fprintf(p.out, "%s\t%s\t\n", first, strings.Join(cells, "\t"))
}

func (p dividendsPage) totals() {
	for _, player := range p.Players {
		if len(player.Members) > 1 {
			fmt.Fprintf(p.out, "%s is %s\n", player.Name, words.Some(player.Members, 8))
		}
	}
	unit := p.result.Outline.Units.Money
	fmt.Fprintf(p.out, "Total cost: %s\n", words.WithUnit(p.money(*p.result.TotalCost), unit))
	if p.TotalGain == nil {
		return
	}
	fmt.Fprintf(p.out, "Gain against %s: %s", p.Baseline, words.WithUnit(p.money(*p.TotalGain), unit))
	if before := *p.result.TotalCost + *p.TotalGain; before > 0 {
		fmt.Fprintf(p.out, " (%.2f %% of the baseline's cost)", 100**p.TotalGain/before)
	}
	fmt.Fprintln(p.out)
}

// column is a table's amounts by player.
type column struct {
	title   string
	amounts map[string]float64
	// noTotal marks amounts whose sum means nothing.
	noTotal bool
}

type columnList []column

func newColumns(titles ...string) columnList {
	return lists.Map(titles, func(title string) column { return column{title: title, amounts: map[string]float64{}} })
}

// set gives a player an amount in each column.
func (all columnList) set(player string, amounts ...float64) {
	for k, amount := range amounts {
		all[k].amounts[player] = amount
	}
}

// table writes the columns that have any amounts, with a row for each player and one for the totals.
func (p dividendsPage) table(heading string, columns ...column) {
	players := p.players()
	rows := make([][]string, len(players)+2)
	for _, c := range columns {
		if len(c.amounts) == 0 {
			continue
		}
		cells, total := []string{c.title}, 0.0
		for _, player := range players {
			cell := "-"
			if value, known := c.amounts[player]; known {
				cell, total = p.money(value), total+value
			}
			cells = append(cells, cell)
		}
		if cells = append(cells, p.money(total)); c.noTotal || len(c.amounts) < len(players) {
			cells[len(cells)-1] = ""
		}
		for k, cell := range cells {
			rows[k] = append(rows[k], cell)
		}
	}
	if rows[0] == nil {
		return
	}
	fmt.Fprintf(p.out, "\n%s\n", heading)
	p.row(p.player(), rows[0]...)
	for k, player := range players {
		p.row(player, rows[k+1]...)
	}
	p.row("Total", rows[len(rows)-1]...)
}

func (p dividendsPage) shares() {
	columns := []column{{title: "Cost alone", amounts: p.AutarkyCost}, {title: "Market", amounts: p.Market}}
	if p.Sampling == nil {
		columns = append(columns, column{title: "Shapley", amounts: p.Shapley}, column{title: "Nucleolus", amounts: p.Nucleolus})
	} else {
		columns = append(columns, column{title: "Shapley (sampled)", amounts: p.Shapley}, column{"± (95 %)", p.Sampling.HalfWidth, true})
	}
	p.table("Dividends by rule", append(columns, p.ranges()...)...)
}

func (p dividendsPage) core() {
	if len(p.Rules) == 0 {
		return
	}
	fmt.Fprintln(p.out, "\nWould any coalition leave?")
	var payments []column
	for _, rule := range p.Rules {
		verdict := "none of those solved"
		if rule.InCore != nil && *rule.InCore {
			verdict = "no, it is in the core"
		} else if rule.InCore != nil {
			verdict = fmt.Sprintf("yes, %s would gain %s more", strings.Join(rule.Objectors, " + "), p.money(rule.Excess))
		}
		fmt.Fprintf(p.out, "  %s: %s\n", ruleTitles[rule.Name], verdict)
		payments = append(payments, column{title: ruleTitles[rule.Name], amounts: rule.SidePayments})
	}
	p.table("Side payments received, on top of the market", payments...)
}

func (p dividendsPage) paths() {
	columns := newColumns("Investment", "Running", "Emission charges", "Shortage", "Purchases", "Sales", "Rent", "Dividend")
	for _, path := range p.Paths {
		columns.set(path.Region, path.Investment, path.Running-path.Charges, path.Charges, path.Shortage, path.Purchases, path.Sales, path.Rent, path.Dividend)
	}
	if !slices.ContainsFunc(p.Paths, func(path model.Path) bool { return path.Charges != 0 }) {
		columns[2].amounts = nil
	}
	p.table("From the baseline to the market dividend (gains are positive)", columns...)
}

// lines gives each link's loss if closed, and beside it the marginal value of its capacity in each period.
func (p dividendsPage) lines() {
	if len(p.Lines) == 0 {
		return
	}
	fmt.Fprintln(p.out, "\nWorth of each line: the loss if it is closed, and what a unit more of capacity would save a year")
	header := []string{"Loss if closed"}
	if p.Weather != nil {
		header = append(header, "In the worst year, "+p.Weather.WorstYear)
	}
	for _, period := range p.result.Outline.Periods {
		header = append(header, fmt.Sprint(period.Start))
	}
	p.row("Line", header...)
	for _, line := range p.Lines {
		cells := []string{"infeasible"}
		if line.LossIfClosed != nil {
			cells[0] = p.money(*line.LossIfClosed)
		}
		if line.LossInWorstYear != nil {
			cells = append(cells, p.money(*line.LossInWorstYear))
		} else if p.Weather != nil {
			cells = append(cells, "-")
		}
		for _, use := range p.result.Plan.Lines {
			if use.Trade == line.Trade && use.Capacity != nil {
				cells = append(cells, p.money(use.MarginalValue))
			}
		}
		for len(cells) < len(header) {
			cells = append(cells, "-")
		}
		p.row(line.Trade, cells...)
	}
}
