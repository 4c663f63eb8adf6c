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

// pageRows is how many rows of a case's table the page shows: as many as the largest from–to matrix.
const pageRows = 65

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
		Closing: []page.Section{{Title: "How to read this report", Grids: []table.Grid{grids.Conventions()}}},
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
	section := page.Section{Title: title, Plots: make([]page.Plot, 0, len(plots)), Grids: slices.Concat(tables...)}
	for _, figure := range plots {
		plot := &page.Plot{}
		if !figure.FileOnly {
			section.Plots = append(section.Plots, page.Plot{Title: figure.Title + ". " + figure.Subtitle})
			plot = &section.Plots[len(section.Plots)-1]
		}
		o.drawings = append(o.drawings, drawing{figure, path.Join("plots", folder, figure.Name), plot})
	}
	return section
}

func (o *outline) caseView(c *digest.Case, id string) page.View {
	d, folder := o.designer, id
	if c == o.study.Base {
		folder = ""
	}
	view := page.View{
		ID: id, Name: c.Name, Alert: grids.Trouble(c), Tiles: grids.Tiles(c),
		Findings: []string{grids.Finding(c), grids.Against(o.study, c)}, Warnings: grids.FirstWarnings(o.study, c),
		Sections: []page.Section{o.section(folder, "", nil, grids.Problems(c), grids.Regions(c, summaryRows), grids.Changes(o.study, c))},
	}
	if c.Solved {
		view.Sections = append(view.Sections,
			o.section(folder, "Who gains", d.Dividends(c), grids.Dividends(c)),
			o.section(folder, "Weather years", d.Weather(c), grids.Weather(c)),
			o.section(folder, "Trade", d.Trade(c), grids.Trade(c)),
			o.section(folder, "The worth of the lines", d.LineWorth(c), grids.LineWorth(c)),
			o.section(folder, "Projects: is each worth its cost, and who should pay?", d.Appraisal(c), grids.Appraisal(c)),
			o.section(folder, "Prices", d.Prices(c), grids.Prices(c)),
			o.section(folder, "Energy balance", d.Balance(c), grids.Balance(c)),
			o.section(folder, "Capacity and output", d.Mix(c), grids.Mix(c), grids.Stock(c)),
			o.section(folder, "Dispatch and storage", d.Dispatch(c), grids.Curtailment(c), grids.Storage(c)),
			o.section(folder, "The peak", d.Peak(c), grids.Peak(c)),
			o.section(folder, "Costs", append(d.Costs(c), d.Levelised(c)...), grids.Costs(c), grids.Levelised(c)),
			o.section(folder, "Emissions", d.Emissions(c), grids.Emissions(c)),
			o.section(folder, "Shortage, surplus and limits", nil, grids.Limits(c)))
	}
	view.Sections = append(view.Sections, o.section(folder, "The solve", d.Convergence(c), []table.Grid{grids.Method(c)}))
	for _, section := range view.Sections {
		for i := range section.Grids {
			section.Grids[i].Shorten(pageRows, "The workbook has the other rows.")
		}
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
