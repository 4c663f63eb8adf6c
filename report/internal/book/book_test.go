package book

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"intertie/report/internal/table"
)

func reopened(t *testing.T, b *Book) *excelize.File {
	t.Helper()
	var out bytes.Buffer
	if err := b.Write(&out); err != nil {
		t.Fatal(err)
	}
	file, err := excelize.OpenReader(&out)
	if err != nil {
		t.Fatal(err)
	}
	return file
}

func TestALongTableGoesOnInAnotherSheet(t *testing.T) {
	b := New("", t.TempDir())
	b.RowLimit = 4
	b.Table(table.Table{Name: "flows", Sheet: "Flows", Columns: []string{"n"}, Rows: slices.Values([][]any{{1}, {2}, {3}, {4}, {5}, {6}, {7}})})
	file := reopened(t, b)
	var got []string
	for _, sheet := range file.GetSheetList() {
		rows, _ := file.GetRows(sheet, excelize.Options{RawCellValue: true})
		tables, _ := file.GetTables(sheet)
		got = append(got, fmt.Sprintf("%s %s %s %v", sheet, tables[0].Name, tables[0].Range, rows))
	}
	want := []string{"Flows flows A1:A4 [[N] [1] [2] [3]]", "Flows (2) flows_2 A1:A4 [[N] [4] [5] [6]]", "Flows (3) flows_3 A1:A2 [[N] [7]]"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestGridsGoOnInAnotherSheet(t *testing.T) {
	b := New("", t.TempDir())
	b.RowLimit = 20
	g := table.Grid{Title: "Grid", Header: []string{"Name"}}
	g.Add(table.Body, "row")
	b.Grids("Trade", "Trade", "", Part{Grids: slices.Repeat([]table.Grid{g}, 10)})
	file, found := reopened(t, b), 0
	for _, sheet := range file.GetSheetList() {
		rows, _ := file.GetRows(sheet)
		if found += strings.Count(fmt.Sprint(rows), "[row]"); len(rows) > b.RowLimit {
			t.Errorf("sheet %s has %d rows", sheet, len(rows))
		}
	}
	if found != 10 {
		t.Errorf("%d grids of 10 were written", found)
	}
}

func TestNamesFromUsersMeetExcelsRules(t *testing.T) {
	b := New("", t.TempDir())
	for _, sheet := range []string{"'a/b'", "A B", "history", "", strings.Repeat("😀", 40)} {
		b.Table(table.Table{Name: "points", Sheet: sheet, Columns: []string{"gas", "GAS", "", "two\nlines"}, Rows: slices.Values([][]any{{1, 2, 3, 4}})})
	}
	file := reopened(t, b)
	if got, want := file.GetSheetList(), []string{"a b", "A B (2)", "history (2)", "Sheet", strings.Repeat("😀", 12) + "…"}; !slices.Equal(got, want) {
		t.Errorf("the sheets are %q, want %q", got, want)
	}
	if rows, _ := file.GetRows("a b"); !slices.Equal(rows[0], []string{"Gas", "GAS 2", "Column", "Two lines"}) {
		t.Errorf("the headers are %q", rows[0])
	}
}
