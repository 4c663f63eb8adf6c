package table

import (
	"math"
	"slices"

	"intertie/internal/lists"
)

// Grid is a small table laid out for reading.
type Grid struct {
	// Note stands under the title and gives the units.
	Title, Note string
	Header      []string
	Rows        []Row
	// Remarks are sentences that follow the rows.
	Remarks []string
}

// Row is one line of a Grid.
type Row struct {
	Role  Role
	Cells []Cell
}

// Role sets a row apart from the rest.
type Role string

// The roles of a row. A Section has one cell, which heads the rows below it.
const (
	Body    Role = ""
	Section Role = "section"
	Total   Role = "total"
)

// Cell is a value, which is nil, a string, an int or a float64, and how to show it.
type Cell struct {
	Value  any
	Format Format
	// Alert marks something that the reader must not miss.
	Alert bool
	// Difference is set when Value is one cell of this row less another.
	Difference *Difference
	// Sheet, if set, is where the cell leads in a workbook.
	Sheet string
}

// Difference names two cells of a row by their index.
type Difference struct {
	Of, Less int
}

// Add appends a row. Each value is a Cell, a *float64 or what a Cell's Value may be; a []float64 or a []Cell gives several cells.
func (g *Grid) Add(role Role, values ...any) {
	cells := make([]Cell, 0, len(g.Header))
	for _, value := range values {
		switch v := value.(type) {
		case Cell:
			cells = append(cells, v)
		case []Cell:
			cells = append(cells, v...)
		case []float64:
			cells = append(cells, lists.Map(v, Plain)...)
		case *float64:
			cells = append(cells, Plain(Optional(v)))
		default:
			cells = append(cells, Plain(v))
		}
	}
	g.Rows = append(g.Rows, Row{role, cells})
}

// Plain returns a cell with a value and no format yet.
func Plain[T any](value T) Cell { return Cell{Value: value} }

// AddTotal appends a row with the sum of each column of numbers.
func (g *Grid) AddTotal(label string) {
	sums := make([]Cell, len(g.Header))
	for _, row := range g.Rows {
		for i, cell := range row.Cells {
			if v, ok := cell.Value.(float64); ok && row.Role == Body && cell.Format.Kind == Fixed {
				sum, _ := sums[i].Value.(float64)
				sums[i] = Cell{Value: sum + v, Format: cell.Format}
			}
		}
	}
	sums[0] = Cell{Value: label}
	g.Rows = append(g.Rows, Row{Total, sums})
}

// Fit gives the plain numbers in the listed columns, or else in all, the decimals that suit the largest.
func (g *Grid) Fit(columns ...int) {
	var cells []*Cell
	for _, row := range g.Rows {
		for i := range row.Cells {
			if len(columns) == 0 || slices.Contains(columns, i) {
				cells = append(cells, &row.Cells[i])
			}
		}
	}
	largest := 0.0
	for _, cell := range cells {
		if v, ok := cell.Value.(float64); ok && cell.Format.Kind == Fixed {
			largest = max(largest, math.Abs(v))
		}
	}
	for _, cell := range cells {
		if cell.Format.Kind == Fixed {
			cell.Format = Suiting(largest).WithSign(cell.Format.Signed)
		}
	}
}

// FitRows gives each row its own decimals, for rows of very different sizes.
func (g *Grid) FitRows() {
	for i := range g.Rows {
		(&Grid{Rows: g.Rows[i : i+1]}).Fit()
	}
}

// Numeric says whether a column holds numbers, and so is aligned to the right.
func (g *Grid) Numeric(column int) bool {
	for _, row := range g.Rows {
		if column < len(row.Cells) {
			switch row.Cells[column].Value.(type) {
			case float64, int:
				return column > 0
			}
		}
	}
	return false
}

// DropEmptyColumns removes the columns that hold nothing in any row.
// It is not for grids with a Difference.
func (g *Grid) DropEmptyColumns() {
	for column := len(g.Header) - 1; column > 0; column-- {
		filled := func(row Row) bool { return column < len(row.Cells) && row.Cells[column].Value != nil }
		if slices.ContainsFunc(g.Rows, filled) {
			continue
		}
		g.Header = slices.Delete(g.Header, column, column+1)
		for i, row := range g.Rows {
			if column < len(row.Cells) {
				g.Rows[i].Cells = slices.Delete(row.Cells, column, column+1)
			}
		}
	}
}

// String is the cell as the reader sees it.
func (c Cell) String() string {
	if v, ok := c.Value.(float64); ok {
		return c.Format.Text(v)
	}
	if text, ok := c.Value.(string); ok {
		return text
	}
	return field(c.Value)
}

// Tile is one headline number.
type Tile struct {
	Label string
	Value Cell
	Note  string
}

// Shorten keeps the first rows and remarks and any total, and adds a remark if it drops any.
func (g *Grid) Shorten(most int, remark string) {
	if len(g.Rows) > most {
		g.Rows = append(g.Rows[:most:most], slices.DeleteFunc(slices.Clone(g.Rows[most:]), func(r Row) bool { return r.Role != Total })...)
	} else if len(g.Remarks) <= most {
		return
	}
	g.Remarks = append(slices.Clone(g.Remarks[:min(len(g.Remarks), most)]), remark)
}
