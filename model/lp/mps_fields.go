package lp

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// layout is what the lines so far say of a file's format. A fixed file reads just
// as a free one does, until a name holds a space.
type layout int

const (
	eitherLayout layout = iota
	freeLayout
	fixedLayout
)

// fixedColumns are the places of the six fields of a fixed line.
var fixedColumns = [...]struct{ from, to int }{{1, 3}, {4, 12}, {14, 22}, {24, 37}, {39, 47}, {49, maxLineBytes}}

// fitsFixed reports whether the gaps between the fixed fields are blank.
func fitsFixed(line []byte) bool {
	at := 0
	for _, field := range fixedColumns {
		for ; at < min(field.from, len(line)); at++ {
			if line[at] != ' ' {
				return false
			}
		}
		at = field.to
	}
	return true
}

func fixedFields(line []byte) (fields [][]byte) {
	for _, at := range fixedColumns {
		if field := bytes.TrimSpace(line[min(at.from, len(line)):min(at.to, len(line))]); len(field) > 0 {
			fields = append(fields, field)
		}
	}
	return fields
}

// record is one parsed line of data.
type record struct {
	kind   string // of a row or bound
	name   []byte // of a row, column or set
	count  int
	index  [2]int32
	values [2]float64
}

// parse reads a line as free, or else as fixed while the file may be so.
func (r *mpsReader) parse(line []byte, parseFields func([][]byte) (record, error)) (record, error) {
	if r.layout != freeLayout && fitsFixed(line) {
		if r.layout == fixedLayout {
			return parseFields(fixedFields(line))
		}
		rec, err := parseFields(r.fields)
		if err != nil {
			if fixed, fixedErr := parseFields(fixedFields(line)); fixedErr == nil {
				r.layout = fixedLayout
				return fixed, nil
			}
		}
		return rec, err
	}
	if r.layout == fixedLayout {
		return record{}, errors.New("an earlier name holds a space, as only fixed MPS allows, but this line is not in the fixed columns")
	}
	r.layout = freeLayout
	return parseFields(r.fields)
}

func parseRow(fields [][]byte) (record, error) {
	if len(fields) < 2 || len(fields) > 2 && fields[2][0] != '$' {
		return record{}, errors.New("a row needs a type (N, L, G or E) and a name")
	}
	kind := strings.ToUpper(string(fields[0]))
	if len(kind) != 1 || !strings.Contains("NLGE", kind) {
		return record{}, fmt.Errorf("a row's type must be N, L, G or E, not %s", quoted(fields[0]))
	}
	return record{kind: kind, name: fields[1]}, nil
}

// parseEntries reads a name and one or two pairs of a row and a number.
// Outside COLUMNS the name may be left out.
func (r *mpsReader) parseEntries(fields [][]byte) (rec record, err error) {
	for k := 2; k < len(fields); k++ {
		if fields[k][0] == '$' && !r.isRow(fields[k]) { // a comment
			fields = fields[:k]
		}
	}
	if len(fields)%2 == 1 || r.section == "COLUMNS" && len(fields) > 0 {
		rec.name, fields = fields[0], fields[1:]
	}
	if len(fields) != 2 && len(fields) != 4 {
		return rec, fmt.Errorf("a line of %s needs a name, then one or two pairs of a row and a number", r.section)
	}
	for ; len(fields) > 0; fields = fields[2:] {
		row, known := r.rows[string(fields[0])]
		if !known {
			return rec, fmt.Errorf("row %s is not in the ROWS section", quoted(fields[0]))
		}
		rec.index[rec.count] = row
		if rec.values[rec.count], err = parseNumber(fields[1]); err != nil {
			return rec, err
		}
		rec.count++
	}
	return rec, nil
}

func (r *mpsReader) isRow(name []byte) bool {
	_, known := r.rows[string(name)]
	return known
}

// parseBound reads a type, a set's name if there is one, a column and a number.
func (r *mpsReader) parseBound(fields [][]byte) (rec record, err error) {
	if len(fields) < 2 || len(fields) > 4 {
		return rec, errors.New("a bound needs a type, the name of its set, a column and a number")
	}
	rec.kind, fields = strings.ToUpper(string(fields[0])), fields[1:]
	hasValue := true
	switch rec.kind {
	case "UP", "LO", "FX":
	case "FR", "MI", "PL": // some writers add a number, which means nothing
		_, endsInColumn := r.cols[string(fields[len(fields)-1])]
		_, startsWithColumn := r.cols[string(fields[0])]
		hasValue = len(fields) == 3 || len(fields) == 2 && startsWithColumn && !endsInColumn
	case "BV", "LI", "UI", "SC", "SI":
		return rec, fmt.Errorf("bound type %s makes a variable integer or semi-continuous; only linear programs can be solved", rec.kind)
	default:
		return rec, fmt.Errorf("a bound's type must be UP, LO, FX, FR, MI or PL, not %s", quoted(rec.kind))
	}
	if hasValue {
		if rec.values[0], err = parseNumber(fields[len(fields)-1]); err != nil {
			return rec, err
		}
		if fields = fields[:len(fields)-1]; len(fields) == 0 {
			return rec, fmt.Errorf("a bound of type %s needs a column and a number", rec.kind)
		}
	}
	if len(fields) == 2 {
		rec.name, fields = fields[0], fields[1:]
	}
	var known bool
	if rec.index[0], known = r.cols[string(fields[0])]; !known {
		return rec, fmt.Errorf("column %s is not in the COLUMNS section", quoted(fields[0]))
	}
	return rec, nil
}

var fortranExponent = strings.NewReplacer("D", "e", "d", "e")

func parseNumber(text []byte) (float64, error) {
	v, err := strconv.ParseFloat(string(text), 64)
	if err != nil {
		v, err = strconv.ParseFloat(fortranExponent.Replace(string(text)), 64)
	}
	if err != nil && !errors.Is(err, strconv.ErrRange) || math.IsNaN(v) || bytes.IndexByte(text, '_') >= 0 {
		return 0, fmt.Errorf("%s is not a number", quoted(text))
	}
	return v, nil
}

// mpsInfinity is the least of the numbers that writers use for a missing bound.
const mpsInfinity = 1e20

func asBound(v float64) float64 {
	if math.Abs(v) >= mpsInfinity {
		return math.Copysign(math.Inf(1), v)
	}
	return v
}
