package grids

import (
	"slices"

	"intertie/internal/lists"
	"intertie/internal/words"
	"intertie/model"
	"intertie/report/internal/digest"
	"intertie/report/internal/table"
)

// mostProjects is how many projects get a grid of their own.
const mostProjects = 12

// Appraisal gives each project's benefit and cost, and for the most valuable who gains and who should pay.
func Appraisal(c *digest.Case) []table.Grid {
	all := c.Appraisals()
	if len(all) == 0 {
		return nil
	}
	out := assessments(c, "Each project, taken out alone", "This case against the same case without the project", func(a model.Appraisal) *model.Assessment { return a.TakenOut })
	if slices.ContainsFunc(all, func(a model.Appraisal) bool { return a.Existing }) {
		out.Remarks = append(out.Remarks, "* The benefit is that of the whole line, but the cost only that of enlarging it, so there is no ratio. "+
			"To appraise the enlargement alone, measure from the status-quo baseline.")
	}
	grids := []table.Grid{out}
	if slices.ContainsFunc(all, func(a model.Appraisal) bool { return a.PutIn != nil }) {
		grids = append(grids, assessments(c, "Each project, put in alone", "The project added to "+c.Against(), func(a model.Appraisal) *model.Assessment { return a.PutIn }))
	}
	for _, a := range all[:min(len(all), mostProjects)] {
		grids = append(grids, costSplit(c, a))
	}
	grids = filled(grids...)
	last := &grids[len(grids)-1]
	last.Remarks = append(last.Remarks, "Those who benefit share the cost in proportion to their benefits. A payment is received on top of the cost borne: "+
		"it brings that split about, and makes good any loss.")
	if len(all) > mostProjects {
		last.Remarks = append(last.Remarks, "The table project_shares has all "+words.Count(len(all), "project")+".")
	}
	return grids
}

func assessments(c *digest.Case, title, note string, side func(model.Appraisal) *model.Assessment) table.Grid {
	g := table.Grid{
		Title: title, Note: note + "; " + c.Discounted(),
		Header: append([]string{"Project", "Benefit", "Cost", "Net present value", "Benefit–cost ratio"}, effectHeaders(c)...),
	}
	for _, appraisal := range c.Appraisals() {
		name, a := appraisal.Project, side(appraisal)
		if appraisal.Existing {
			name += " *"
		}
		if a == nil {
			g.Add(table.Body, name, table.Cell{Value: "no plan", Alert: true})
			continue
		}
		g.Add(table.Body, name, a.Benefit, a.Cost, table.Cell{Value: a.NPV, Alert: loses(c, a.NPV)}, a.Ratio, effectCells(c, &a.Effects, ""))
	}
	g.Fit(1, 2, 3)
	g.Fit(4)
	g.Fit(5)
	g.Fit(6, 7)
	g.DropEmptyColumns()
	return g
}

// costSplit leaves out the players whom a project does not touch.
func costSplit(c *digest.Case, appraisal model.Appraisal) table.Grid {
	a := appraisal.TakenOut
	if a == nil {
		return table.Grid{}
	}
	g := table.Grid{
		Title: "Who benefits from " + appraisal.Project + ", and who should pay", Note: "Taken out alone; " + c.Discounted(),
		Header: slices.Concat([]string{digest.Label(c.Player())}, partyHeaders, []string{"Benefit", "Cost borne", "Share of cost", "Payment received", "Left with"}),
	}
	for _, s := range a.Shares {
		if s.Welfare != (model.Welfare{}) || s.CostBorne != 0 {
			g.Add(table.Body, s.Player, lists.Map(s.Welfare.Gains(), signed),
				table.Cell{Value: s.Benefit, Alert: loses(c, s.Benefit)}, s.CostBorne, s.CostShare, signed(table.Optional(s.Payment)), s.Net)
		}
	}
	if len(g.Rows) == 0 {
		return table.Grid{}
	}
	g.AddTotal("All " + c.Player() + "s")
	g.Fit()
	if g.DropEmptyColumns(); a.NPV < 0 {
		g.Remarks = []string{"The project costs more than it saves, so no payments leave everyone as well off as without it."}
	}
	return g
}
