package tabular

import (
	"bytes"
	"compress/gzip"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
)

// separators are in order of preference: a file with semicolons may have commas in every number.
const separators = "\t;|,"

// sampleLines is how many lines choose the separator.
const sampleLines = 200

var separatorLine = regexp.MustCompile(`^"?(?i:sep)=([\t;|,])"?[\t;|, ]*\n`)

// ReadCSV reads a table whose cells are separated by commas, semicolons, tabs or bars,
// in any encoding that Decode knows, gzipped or not. A fault at a line is an *Error.
func ReadCSV(data []byte) (*Table, error) {
	if bytes.HasPrefix(data, []byte(zipMark)) {
		return nil, errors.New("this is a workbook, not a text file; give it the ending .xlsx")
	}
	data, err := gunzip(data)
	if err != nil {
		return nil, err
	}
	text, err := Decode(data)
	if err != nil {
		return nil, err
	}
	separator := separatorOf(text)
	if declared := separatorLine.FindSubmatch(text); declared != nil {
		separator, text = declared[1][0], text[len(declared[0])-1:]
	}
	if bytes.Count(text, []byte{separator})+bytes.Count(text, []byte("\n")) > MaxCells {
		return nil, errTooManyCells
	}
	reader := csv.NewReader(bytes.NewReader(text))
	reader.Comma, reader.FieldsPerRecord, reader.TrimLeadingSpace = rune(separator), -1, separator != '\t'
	table, seen := &Table{Separator: rune(separator)}, evidence{}
	for {
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			break
		}
		if fault := new(csv.ParseError); errors.As(err, &fault) {
			return nil, &Error{fault.StartLine, `a quote (") is not closed, or stands inside a cell; put the whole cell in quotes and double those inside it`}
		}
		if err != nil {
			return nil, err
		}
		for i, cell := range cells {
			cells[i] = unwrap(Clean(cell))
			seen.see(cells[i])
		}
		line, _ := reader.FieldPos(0)
		if row := (Row{line, cells}); !row.isEmpty() {
			table.Rows = append(table.Rows, row)
		}
	}
	usual := byte('.')
	if separator == ';' {
		usual = ','
	}
	table.Notation = seen.notation(usual)
	return table, nil
}

// gunzip returns data as it is, unless it is gzipped.
func gunzip(data []byte) ([]byte, error) {
	if !bytes.HasPrefix(data, []byte("\x1f\x8b")) {
		return data, nil
	}
	zipped, err := gzip.NewReader(bytes.NewReader(data))
	if err == nil {
		data, err = io.ReadAll(io.LimitReader(zipped, MaxFileSize+1))
	}
	if err != nil {
		return nil, fmt.Errorf("the gzipped file is damaged (%w)", err)
	}
	if len(data) > MaxFileSize {
		return nil, fmt.Errorf("the file unzips to more than the limit of %d MB", MaxFileSize>>20)
	}
	return data, nil
}

// unwrap undoes ="2030", with which exports keep a cell as text in Excel.
func unwrap(cell string) string {
	if n := len(cell); n >= 3 && cell[0] == '=' && cell[1] == '"' && cell[n-1] == '"' {
		return cell[2 : n-1]
	}
	return cell
}

// separatorOf returns the separator that cuts the most lines into the same number of cells.
func separatorOf(text []byte) byte {
	best, most := byte(','), 0
	for _, separator := range []byte(separators) {
		linesWith := map[int]int{}
		count, lines, quoted := 0, 0, false
		for i := 0; i <= len(text) && lines < sampleLines; i++ {
			switch {
			case i == len(text) || text[i] == '\n' && !quoted:
				if linesWith[count]++; count > 0 && linesWith[count] > most {
					best, most = separator, linesWith[count]
				}
				count, lines = 0, lines+1
			case text[i] == '"':
				quoted = !quoted
			case text[i] == separator && !quoted:
				count++
			}
		}
	}
	return best
}

// Defuse puts an apostrophe before text that a spreadsheet would run as a formula.
func Defuse(text string) string {
	if strings.IndexAny(strings.TrimLeft(text, " \t\r\n"), "=+-@") == 0 {
		return "'" + text
	}
	return text
}
