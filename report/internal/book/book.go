package book

import (
	"archive/zip"
	"compress/flate"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"

	"intertie/report/internal/chart"
	"intertie/report/internal/table"
)

// Book is a workbook being written. After the first error it does nothing more, and Write
// returns that error.
type Book struct {
	// RowLimit is how many rows a sheet may have. What is longer goes on in another sheet.
	RowLimit int
	// Tab colours the tabs of the sheets that are added next.
	Tab chart.Color
	// Contents has an entry for each sheet so far.
	Contents []Entry

	file   *excelize.File
	styles map[look]int
	tables map[string]int
	charts []nativeChart
	err    error
}

// Entry says what a sheet holds.
type Entry struct {
	Sheet, Note string
}

// New starts a workbook. Long sheets are kept in the folder scratch until it is written.
func New(title, scratch string) *Book {
	b := &Book{
		RowLimit: excelize.TotalRows, Tab: chart.Navy,
		file: excelize.NewFile(excelize.Options{TmpDir: scratch}), styles: map[look]int{}, tables: map[string]int{},
	}
	b.file.SetZipWriter(func(w io.Writer) excelize.ZipWriter {
		archive := zip.NewWriter(w)
		archive.RegisterCompressor(zip.Deflate, reusedCompressor())
		return archive
	})
	b.check(b.file.SetDocProps(&excelize.DocProperties{Title: clip(table.OneLine(title), 250), Creator: "intertie"}))
	return b
}

// reusedCompressor favours speed: the default level takes longer than making the sheets.
func reusedCompressor() zip.Compressor {
	compressor, err := flate.NewWriter(nil, flate.BestSpeed)
	return func(w io.Writer) (io.WriteCloser, error) {
		if err == nil {
			compressor.Reset(w)
		}
		return compressor, err
	}
}

func (b *Book) check(err error) {
	if b.err == nil {
		b.err = err
	}
}

// Write finishes the workbook and releases it.
func (b *Book) Write(w io.Writer) error {
	b.writeChartData()
	if b.err == nil {
		b.check(b.file.Write(w))
	}
	b.check(b.file.Close())
	return b.err
}

// sheetName makes a name that Excel accepts and no sheet has, whatever the case of its letters.
func (b *Book) sheetName(wish string) string {
	const room = excelize.MaxSheetNameLength - len(" (999)")
	stem := strings.Map(func(r rune) rune {
		if strings.ContainsRune(`:\/?*[]'`, r) {
			return ' '
		}
		return r
	}, table.OneLine(wish))
	if stem = strings.TrimSpace(clip(stem, room)); stem == "" {
		stem = "Sheet"
	}
	name := stem
	taken := func(e Entry) bool { return strings.EqualFold(e.Sheet, name) }
	for n := 2; slices.ContainsFunc(b.Contents, taken) || strings.EqualFold(name, "History") || strings.EqualFold(name, chartSheet); n++ {
		name = fmt.Sprintf("%s (%d)", stem, n)
	}
	return name
}

// clip cuts text to a number of UTF-16 units, which is how Excel counts, and marks the cut.
func clip(text string, most int) string {
	if len(text) <= most {
		return text
	}
	units, cut := 0, 0
	for i, r := range text {
		if units < most {
			cut = i
		}
		if units += utf16.RuneLen(r); units > most {
			return text[:cut] + "…"
		}
	}
	return text
}
