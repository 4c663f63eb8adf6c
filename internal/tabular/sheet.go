package tabular

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"
)

// IsTableName reports whether a file's name is that of a table or a workbook.
func IsTableName(name string) bool {
	return slices.Contains([]string{".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".xlsb", ".ods"}, strings.ToLower(filepath.Ext(name)))
}

// CellName gives a cell as B7, from a row and a column counted from 1, or "" if there is no such cell.
func CellName(row, column int) string {
	name, _ := excelize.CoordinatesToCellName(column, row)
	return name
}
