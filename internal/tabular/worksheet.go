package tabular

import (
	"encoding/xml"
	"errors"
	"fmt"
	"regexp"
	"sort"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"
)

// DatePrefix starts the text of a cell that holds a date, so that it cannot pass for a number.
const DatePrefix = "the date "

// sheetReader fills a table from the elements of a worksheet.
type sheetReader struct {
	*Workbook
	table *Table
	seen  evidence
	// line and column are those of the last cell, from 1; cells counts toward MaxCells.
	line, column, cells, widest int
}

func (s *sheetReader) element(decoder *xml.Decoder, e xml.StartElement) (err error) {
	switch e.Name.Local {
	case "row":
		s.line, s.column = s.line+1, 0
		if r := attribute(e, "r"); r != "" {
			s.line, err = strconv.Atoi(r)
		}
	case "c":
		return s.cell(decoder, e)
	case "mergeCell":
		return s.merge(attribute(e, "ref"))
	}
	return err
}

func (s *sheetReader) cell(decoder *xml.Decoder, e xml.StartElement) (err error) {
	s.column++
	if r := attribute(e, "r"); r != "" {
		if s.column, s.line, err = excelize.CellNameToCoordinates(r); err != nil {
			return err
		}
	}
	stored, err := content(decoder)
	if err != nil {
		return err
	}
	value, err := s.interpret(e, stored)
	if err != nil || value == "" {
		return err
	}
	rows := s.table.Rows
	switch {
	case s.line < 1 || len(rows) > 0 && s.line < rows[len(rows)-1].Line:
		return errors.New("its rows are out of order")
	case len(rows) == 0 || s.line > rows[len(rows)-1].Line:
		s.table.Rows = append(rows, Row{Line: s.line})
	}
	s.widest = max(s.widest, s.column)
	return s.set(&s.table.Rows[len(s.table.Rows)-1], s.column, value)
}

func (s *sheetReader) set(row *Row, column int, value string) error {
	padding := max(0, column-len(row.Cells))
	if s.cells += max(1, padding); s.cells > MaxCells {
		return errTooManyCells
	}
	row.Cells = append(row.Cells, make([]string, padding)...)
	row.Cells[column-1] = value
	return nil
}

// interpret turns what a cell stores into what it means, by its type and its style.
func (s *sheetReader) interpret(e xml.StartElement, stored contents) (string, error) {
	value := stored.value
	switch kind := attribute(e, "t"); {
	case value == "" && (kind != "str" || !stored.hasValue): // but a formula's result may be the empty text
		return stored.formula, nil
	case value == "0" && stored.formula != "" && s.uncalculated:
		return stored.formula, nil
	case kind == "s":
		i, err := strconv.Atoi(value)
		if err != nil || i < 0 || i >= len(s.strings) {
			return "", fmt.Errorf("cell %s refers to a text that is missing", CellName(s.line, s.column))
		}
		value = s.strings[i]
	case kind == "b":
		return strings.ToUpper(strconv.FormatBool(value != "0" && value != "false")), nil
	case kind == "" || kind == "n":
		return s.number(e, strings.TrimSpace(value)), nil
	default:
		value = cellText(value)
	}
	s.seen.see(value)
	return value, nil
}

// number writes a numeric cell so that no Notation can misread it.
func (s *sheetReader) number(e xml.StartElement, value string) string {
	if style, _ := strconv.Atoi(attribute(e, "s")); style >= 0 && style < len(s.isDate) && s.isDate[style] {
		serial, _ := strconv.ParseFloat(value, 64)
		date, _ := excelize.ExcelDateToTime(serial, s.from1904)
		return DatePrefix + strings.TrimSuffix(date.Round(time.Second).Format(time.DateTime), " 00:00:00")
	}
	if isAmbiguous(strings.TrimPrefix(value, "-")) {
		return value + "0"
	}
	return value
}

// merge copies the value of a merged range to each of its cells that is inside the table.
func (s *sheetReader) merge(reference string) error {
	from, to, isRange := strings.Cut(reference, ":")
	if !isRange {
		return nil
	}
	left, top, errFrom := excelize.CellNameToCoordinates(from)
	right, bottom, errTo := excelize.CellNameToCoordinates(to)
	if err := errors.Join(errFrom, errTo); err != nil {
		return err
	}
	rows := s.table.Rows
	first := sort.Search(len(rows), func(i int) bool { return rows[i].Line >= top })
	if first == len(rows) || rows[first].Line != top || rows[first].Cell(left-1) == "" || right < left {
		return nil
	}
	for i := first; i < len(rows) && rows[i].Line <= bottom; i++ {
		for column := left; column <= min(right, s.widest); column++ {
			if err := s.set(&rows[i], column, rows[first].Cell(left-1)); err != nil {
				return err
			}
		}
	}
	return nil
}

// contents are what a cell or a shared string stores. A formula starts with "=".
type contents struct {
	value, formula string
	hasValue       bool
}

// content reads to the end of a cell or a shared string, leaving out the phonetic guides of Asian text.
func content(decoder *xml.Decoder) (stored contents, err error) {
	var text []byte
	inside := ""
	for depth := 1; depth > 0 && err == nil; {
		var token xml.Token
		token, err = decoder.Token()
		switch t := token.(type) {
		case xml.StartElement:
			switch inside = t.Name.Local; inside {
			case "rPh":
				err = decoder.Skip()
				continue
			case "f":
				stored.formula = "="
			case "v":
				stored.hasValue = true
			}
			depth++
		case xml.EndElement:
			depth, inside = depth-1, ""
		case xml.CharData:
			if inside == "v" || inside == "t" {
				text = append(text, t...)
			} else if inside == "f" && stored.formula == "=" {
				stored.formula += string(t)
			}
		}
	}
	stored.value = string(text)
	return stored, err
}

var escaped = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

// cellText undoes the escapes with which workbooks store control characters, such as _x000D_.
func cellText(stored string) string {
	if strings.Contains(stored, "_x") {
		stored = escaped.ReplaceAllStringFunc(stored, func(escape string) string {
			code, _ := strconv.ParseUint(escape[2:6], 16, 16)
			return string(rune(code))
		})
	}
	return Clean(stored)
}
