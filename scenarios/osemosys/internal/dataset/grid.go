package dataset

import (
	"errors"
	"fmt"
	"strconv"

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
	data, err := readFile(path, tabular.MaxFileSize)
	if err != nil {
		return nil, err
	}
	table, err := tabular.ReadCSV(data)
	if fault, ok := errors.AsType[*tabular.Error](err); ok {
		return nil, fmt.Errorf("%s:%d: %s", path, fault.Line, fault.Message)
	} else if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return newGrid(path, table), nil
}

func eachSheet(path string, visit func(name string, g *Grid) error) error {
	data, err := readFile(path, tabular.MaxFileSize)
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
	if column < 0 {
		return ""
	}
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

func (g *Grid) number(row, column int) (float64, error) {
	return g.table.Notation.Number(g.Cell(row, column))
}

// label returns the member of a set that a cell names. One of a numeric set may be written as
// the table writes numbers, such as 2015,0.
func (g *Grid) label(set Set, row, column int) string {
	text := g.Cell(row, column)
	if _, isPlain := parseNumber(text); set >= Mode && !isPlain {
		if value, err := g.number(row, column); err == nil {
			return strconv.FormatFloat(value, 'f', -1, 64)
		}
	}
	return text
}
