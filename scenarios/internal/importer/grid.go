package importer

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"intertie/internal/tabular"
	"intertie/model"
)

// Grid is a CSV file or a sheet, without its empty rows. Rows and columns count from 0.
type Grid struct {
	Rows  [][]string
	file  string
	table *tabular.Table
}

func newGrid(file string, table *tabular.Table) *Grid {
	g := &Grid{file: file, table: table, Rows: make([][]string, len(table.Rows))}
	for i, row := range table.Rows {
		g.Rows[i] = row.Cells
		for n := len(row.Cells); n > 0 && row.Cells[n-1] == ""; n-- {
			g.Rows[i] = row.Cells[:n-1]
		}
	}
	return g
}

// ReadGrid reads a CSV file.
func ReadGrid(path string) (*Grid, error) {
	data, err := ReadFile(path, tabular.MaxFileSize)
	if err != nil {
		return nil, err
	}
	return ParseGrid(path, data)
}

// ParseGrid reads the content of a CSV file.
func ParseGrid(path string, data []byte) (*Grid, error) {
	table, err := tabular.ReadCSV(data)
	if fault, ok := errors.AsType[*tabular.Error](err); ok {
		return nil, fmt.Errorf("%s:%d: %s", path, fault.Line, fault.Message)
	} else if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return newGrid(path, table), nil
}

// EachSheet visits the sheets of a workbook in order.
func EachSheet(path string, visit func(name string, g *Grid) error) error {
	data, err := ReadFile(path, tabular.MaxFileSize)
	if err != nil {
		return err
	}
	workbook, err := tabular.OpenWorkbook(data)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	for _, name := range workbook.Sheets() {
		table, err := workbook.Table(name)
		if err != nil {
			return fmt.Errorf("%s:%s: %w", path, name, err)
		}
		if err := visit(name, newGrid(path, table)); err != nil {
			return err
		}
	}
	return nil
}

// Cell returns the text of a cell, which is empty if there is none.
func (g *Grid) Cell(row, column int) string {
	return g.table.Rows[row].Cell(column)
}

// Place says where a cell stands in its file.
func (g *Grid) Place(row, column int) model.Place {
	place := model.Place{File: g.file, Sheet: g.table.Sheet}
	switch {
	case row >= len(g.Rows):
	case place.Sheet != "":
		place.Cell = tabular.CellName(g.table.Rows[row].Line, column+1)
	default:
		place.Line = g.table.Rows[row].Line
	}
	return place
}

// Number reads a cell in the notation of its table.
func (g *Grid) Number(row, column int) (float64, error) {
	return g.table.Notation.Number(g.Cell(row, column))
}

// RowWith returns the first row that has a cell which passes a test, or -1.
func (g *Grid) RowWith(test func(cell string) bool) int {
	return slices.IndexFunc(g.Rows, func(cells []string) bool { return slices.ContainsFunc(cells, test) })
}

// Column finds a heading, in any case, or returns -1.
func Column(headings []string, name string) int {
	return slices.IndexFunc(headings, func(heading string) bool { return strings.EqualFold(heading, name) })
}

// ReadFile reads a file of at most so many bytes.
func ReadFile(path string, limit int64) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	data, err := tabular.ReadAll(file, limit)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return data, nil
}
