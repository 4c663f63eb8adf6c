package tabular

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"
)

// The limits on a table, far above any real model.
const (
	// MaxFileSize is that of a CSV file or a workbook, for ReadAll.
	MaxFileSize = 128 << 20
	// MaxUnzipped is the size of a workbook's parts together.
	MaxUnzipped = 512 << 20
	// MaxCells counts the cells of one table, with the empty ones to the left of others.
	MaxCells = 20_000_000
)

var errTooManyCells = fmt.Errorf("the table has more than the limit of %d cells", MaxCells)

// Table is a CSV file or a sheet, without its empty rows. Title rows are kept, since only
// the caller knows what its header looks like.
type Table struct {
	// Sheet is empty for a CSV file, and Separator is 0 for a sheet.
	Sheet     string
	Separator rune
	Rows      []Row
	// Notation reads the table's numbers. It follows from those that can be read in only one way.
	Notation Notation
}

// Row is the cleaned cells of a line, counted from 1.
type Row struct {
	Line  int
	Cells []string
}

// Cell returns the cell in a column counted from 0, or "" if the row has none there.
func (r Row) Cell(column int) string {
	if column < 0 || column >= len(r.Cells) {
		return ""
	}
	return r.Cells[column]
}

func (r Row) isEmpty() bool {
	return !slices.ContainsFunc(r.Cells, func(cell string) bool { return cell != "" })
}

// Error is a fault at a line of a text file.
type Error struct {
	Line    int
	Message string
}

func (e *Error) Error() string { return fmt.Sprintf("line %d: %s", e.Line, e.Message) }

// IsTableName reports whether a file's name is that of a table or a workbook.
func IsTableName(name string) bool {
	return IsWorkbookName(name) || slices.Contains([]string{".csv", ".tsv", ".txt"}, filepath.Ext(strings.TrimSuffix(strings.ToLower(name), ".gz")))
}

// IsWorkbookName reports whether a file's name is that of a workbook, even one that OpenWorkbook refuses.
func IsWorkbookName(name string) bool {
	return slices.Contains([]string{".xlsx", ".xlsm", ".xls", ".xlsb", ".ods"}, strings.ToLower(filepath.Ext(name)))
}

// CellName gives a cell as B7, from a row and a column counted from 1, or "" if there is no such cell.
func CellName(row, column int) string {
	name, _ := excelize.CoordinatesToCellName(column, row)
	return name
}
