package report

import (
	"path"
	"slices"

	"intertie/internal/outdir"
	"intertie/report/internal/chart"
	"intertie/report/internal/digest"
	"intertie/report/internal/figures"
	"intertie/report/internal/grids"
	"intertie/report/internal/page"
	"intertie/report/internal/table"
)

// comparisonID names the comparison's view and its folder of plots.
const comparisonID = "comparison"

// drawing is a figure, the name of its files, and the plot of the page that it is to fill.
type drawing struct {
	figure chart.Figure
	name   string
	plot   *page.Plot
}

// outline lays out the page, whose plots are all the report's. They are yet to be drawn.
type outline struct {
	study    *digest.Study
	designer *figures.Designer
	page     page.Page
	drawings []drawing
}

func newOutline(s *digest.Study, designer *figures.Designer) *outline {
	o := &outline{study: s, designer: designer, page: page.Page{
		Title: s.Title(), Description: s.Description, Footer: grids.Origin(s),
		Closing: []page.Section{{Title: "How to read this report", Grids: grids.Conventions(s)}},
	}}
	var names outdir.Names
	names.Add(comparisonID)
	for _, c := range s.BaseFirst() {
		o.page.Views = append(o.page.Views, o.caseView(c, names.Add(c.Name)))
	}
	if len(s.Cases) > 1 {
		o.page.Views = append(o.page.Views, o.comparisonView())
	}
	return o
}

// section files its plots by view, except the base case's, which lie in "plots" itself.
func (o *outline) section(folder, title string, plots []chart.Figure, tables ...[]table.Grid) page.Section {
	section := page.Section{Title: title, Plots: make([]page.Plot, len(plots)), Grids: slices.Concat(tables...)}
	for i, figure := range plots {
		section.Plots[i].Title = figure.Title + ". " + figure.Subtitle
		o.drawings = append(o.drawings, drawing{figure, path.Join("plots", folder, figure.Name), &section.Plots[i]})
	}
	return section
}

func (o *outline) caseView(c *digest.Case, id string) page.View {
	d, folder := o.designer, id
	if c == o.study.Base {
		folder = ""
	}
	view := page.View{
		ID: id, Name: c.Name, Alert: grids.Trouble(c), Finding: grids.Finding(c), Tiles: grids.Tiles(c),
		Sections: []page.Section{
			o.section(folder, "", nil, grids.Problems(c), grids.Changes(o.study, c)),
			o.section(folder, "Who gains", d.Dividends(c), grids.Dividends(c)),
			o.section(folder, "Trade", d.Trade(c), grids.Trade(c)),
			o.section(folder, "The worth of the lines", d.LineWorth(c), grids.LineWorth(c)),
			o.section(folder, "Prices", d.Prices(c), grids.Prices(c)),
			o.section(folder, "Costs", d.Costs(c), grids.Costs(c)),
			o.section(folder, "Capacity and output", d.Mix(c), grids.Mix(c), grids.Storage(c)),
			o.section(folder, "Emissions", d.Emissions(c), grids.Emissions(c)),
			o.section(folder, "Shortage and limits", nil, grids.Limits(c)),
			o.section(folder, "The solve", d.Convergence(c), []table.Grid{grids.Method(c)}),
		},
	}
	if c.Description != o.study.Description {
		view.Description = c.Description
	}
	if !c.Optimal() {
		view.Badge = string(c.Result.Status)
	}
	return view
}

func (o *outline) comparisonView() page.View {
	s := o.study
	sideBySide := grids.Comparison(s)
	sideBySide.Title, sideBySide.Note = "The cases side by side", comparisonNote(s)
	var changes []table.Grid
	for _, c := range s.Others() {
		changes = append(changes, grids.Changes(s, c)...)
	}
	return page.View{ID: comparisonID, Name: "Comparison", Sections: []page.Section{
		o.section(comparisonID, "", nil, []table.Grid{grids.Cases(s, len(s.Cases))}, grids.Descriptions(s)),
		o.section(comparisonID, "", o.designer.Comparison(), []table.Grid{sideBySide}),
		o.section(comparisonID, "What each case changes", nil, changes),
	}}
}

func comparisonNote(s *digest.Study) string {
	note := "Each case, and its difference (Δ) from " + s.Base.Name + "; money is discounted over the horizon"
	if s.Unlike() {
		note += ". Not all are like for like: see the notes under the table"
	}
	return note
}
