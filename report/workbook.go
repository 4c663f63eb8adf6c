package report

import (
	"io"
	"slices"

	"intertie/report/internal/book"
	"intertie/report/internal/chart"
	"intertie/report/internal/digest"
	"intertie/report/internal/figures"
	"intertie/report/internal/grids"
	"intertie/report/internal/table"
	"intertie/report/internal/tidy"
)

// summaryRows is how many cases, or regions, the summary lists and still fits a page.
const summaryRows = 12

// dataTables are the long tables that stand in the workbook as well as in CSV.
func dataTables(s *digest.Study) []table.Table {
	return slices.Concat(tidy.Plan(s), tidy.Operation(s), tidy.Dividends(s), tidy.Weather(s), []table.Table{tidy.Time(s), tidy.Labels(s)})
}

// fits says whether a long table has a sheet. One that is too long is in CSV alone, so that the
// workbook stays quick to open and small enough to send.
func fits(s *digest.Study, t table.Table) bool {
	rows := 50_000
	if slices.ContainsFunc(s.Cases, func(c *digest.Case) bool { return c.Timeline != nil }) {
		rows = 5_000
	}
	for range t.Rows {
		if rows--; rows < 0 {
			return false
		}
	}
	return true
}

func writeWorkbook(w io.Writer, s *digest.Study, designer *figures.Designer, scratch string) error {
	b := book.New(s.Title(), scratch)
	b.Summary("Summary", "The headline numbers, on one page", summarySheet(s, designer))
	b.Tab = chart.Blue
	if len(s.Cases) > 1 {
		b.Frozen("Comparison", "The cases side by side", comparisonNote(s), grids.Comparison(s), grids.Descriptions(s)...)
		b.Table(tidy.Changes(s))
	}
	b.Grids("Problems", "Problems", "Cases without an optimum, and regions that cannot stand alone", byCase(s, true, grids.Problems)...)
	b.Grids("Costs", "Costs", "The total cost by region, kind and period", byCase(s, false, grids.Costs)...)
	b.Table(tidy.YearlyCosts(s))
	b.Table(tidy.Levelised(s))
	b.Table(tidy.Capacity(s))
	b.Grids("Stock", "Closures and vintages", "Capacity closed early, and capacity by year of building", byCase(s, false, grids.Stock)...)
	b.Table(tidy.Output(s))
	b.Table(tidy.Balances(s))
	b.Grids("Peak", "The peak", "Capacity against load, its price, and the reserve that regions lend", byCase(s, false, grids.Peak)...)
	b.Grids("Trade", "Trade", "Who sells to whom in the mean year, and how full the lines are", byCase(s, false, grids.Trade)...)
	b.Grids("From-to", "Trade from and to", "Who sells to whom in each period", byCase(s, false, grids.Matrices)...)
	b.Table(tidy.Prices(s))
	b.Grids("Dividends", "Dividends", "Who gains from trade, and what each line is worth", byCase(s, false, grids.Dividends, grids.LineWorth)...)
	b.Grids("Projects", "Projects", "Each project's benefit and cost, and who should pay for it", byCase(s, false, grids.Appraisal)...)
	b.Grids("Weather", "Weather years", "The cost, the dividends and the shortage in each weather year", byCase(s, false, grids.Weather)...)
	b.Table(tidy.Emissions(s))
	b.Grids("Storage", "Storage", "The size and use of each storage", byCase(s, false, grids.Storage)...)
	b.Grids("Limits", "Shortage, surplus and limits", "Demand that is not met, supply that is not used, and shared constraints that bind",
		byCase(s, false, grids.Limits, grids.Curtailment)...)
	b.Table(tidy.Convergence(s))
	data := slices.DeleteFunc(dataTables(s), table.Table.Empty)
	for i, t := range data {
		if !fits(s, t) {
			data[i].Sheet = ""
		}
	}
	about(b, s, data)
	b.Tab = chart.Grey
	for _, t := range data {
		if t.Sheet != "" {
			b.Table(t)
		}
	}
	return b.Write(w)
}

// byCase gives each case a part. A case without an optimum says so in every sheet that has
// anything to show, or always if asked.
func byCase(s *digest.Study, always bool, contents ...func(*digest.Case) []table.Grid) []book.Part {
	parts := make([]book.Part, len(s.Cases))
	for i, c := range s.BaseFirst() {
		parts[i].Alert = grids.Trouble(c)
		if len(s.Cases) > 1 {
			parts[i].Heading = "Case: " + c.Name
		}
		for _, content := range contents {
			parts[i].Grids = append(parts[i].Grids, content(c)...)
		}
		always = always || len(parts[i].Grids) > 0
	}
	if !always {
		return nil
	}
	return parts
}

func summarySheet(s *digest.Study, designer *figures.Designer) book.Summary {
	base := s.Base
	summary := book.Summary{
		Title: s.Title(), Subtitle: s.Description, Alert: grids.Trouble(base), Findings: []string{grids.Finding(base)}, Warnings: grids.FirstWarnings(s, base),
		Tiles: grids.Tiles(base), Grids: grids.Regions(base, summaryRows), Charts: designer.Summary(),
		Footer: grids.Scope(base) + " " + grids.Origin(s) + " The sheet About lists the contents and conventions.",
	}
	if !base.Solved {
		summary.Grids = grids.Problems(base)
		for i := range summary.Grids {
			summary.Grids[i].Shorten(summaryRows, "The sheet Problems has the rest.")
		}
	}
	if len(s.Cases) > 1 {
		if base.Solved {
			summary.Findings[0] = "Case " + base.Name + ". " + summary.Findings[0]
			summary.Grids[0].Title += " in case " + base.Name
		}
		summary.Grids = append(summary.Grids, grids.Cases(s, summaryRows))
	}
	return summary
}

// about lists the sheets so far and those of data to come, and says how each case was made.
func about(b *book.Book, s *digest.Study, data []table.Table) {
	contents := table.Grid{Title: "Contents", Header: []string{"Sheet", "What it holds", "", "", "", "", "", ""}}
	for _, entry := range b.Contents {
		contents.Add(table.Body, table.Cell{Value: entry.Sheet, Sheet: entry.Sheet}, entry.Note)
	}
	if len(data) > 0 {
		contents.Add(table.Section, "Data for pivots")
	}
	for _, t := range data {
		if t.Sheet != "" {
			contents.Add(table.Body, table.Cell{Value: t.Sheet, Sheet: t.Sheet}, t.Note)
		} else {
			contents.Add(table.Body, "tables/"+t.Name+".csv", t.Note+". Too long for this workbook")
		}
	}
	method := func(c *digest.Case) []table.Grid { return grids.About(s, c) }
	b.Grids("About", "How this report was made", grids.Origin(s),
		append([]book.Part{{Grids: []table.Grid{contents, grids.Conventions()}}}, byCase(s, true, method)...)...)
}
