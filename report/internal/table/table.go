package table

import (
	"encoding/csv"
	"io"
	"iter"
	"strconv"
	"strings"

	"intertie/internal/lists"
	"intertie/internal/tabular"
	"intertie/internal/words"
)

// Table is a header and rows whose values are nil, string, int, float64 or bool.
// Rows can be ranged over more than once, and a row is good only until the next.
type Table struct {
	// Name is of lower-case letters and underscores. It names the file and the Excel table.
	Name string
	// Sheet names the table's sheet, and Note says what it holds.
	Sheet, Note string
	// Title, if set, stands with the note above the table in its sheet.
	Title   string
	Columns []string
	Rows    iter.Seq[[]any]
	// Formats, by column, replace those that the size of the numbers would suggest.
	Formats map[string]Format
	// Periods is how many of the last columns are periods, which share one format.
	Periods int
}

// Empty says whether the table has no rows.
func (t Table) Empty() bool {
	for range t.Rows {
		return false
	}
	return true
}

// Optional returns the number that p points to, or nil for an empty cell.
func Optional(p *float64) any {
	if p == nil {
		return nil
	}
	return *p
}

// byteOrderMark tells Excel that a CSV file is in UTF-8.
const byteOrderMark = "\ufeff"

// WriteCSV writes the table as Excel expects it, with every number in full.
func (t Table) WriteCSV(w io.Writer) error {
	if _, err := io.WriteString(w, byteOrderMark); err != nil {
		return err
	}
	out := csv.NewWriter(w)
	out.UseCRLF = true
	record := lists.Map(t.Columns, defuse)
	if err := out.Write(record); err != nil {
		return err
	}
	for row := range t.Rows {
		for i, value := range row {
			record[i] = field(value)
		}
		if err := out.Write(record); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}

func field(value any) string {
	switch v := value.(type) {
	case string:
		return defuse(v)
	case int:
		return strconv.Itoa(v)
	case bool:
		return strconv.FormatBool(v)
	case float64:
		return string(words.AppendFull(make([]byte, 0, 32), v, 1e-4))
	}
	return ""
}

// defuse keeps text from being run as a formula. A signed number stays as it is.
func defuse(text string) string {
	if _, err := strconv.ParseFloat(text, 64); err == nil && strings.Trim(text[1:], "0123456789.") == "" {
		return text
	}
	return tabular.Defuse(text)
}
