package lp

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"strings"
)

// MPS is the content of an MPS file.
type MPS struct {
	// Problem is always a minimisation: if Maximise is set, the file's costs and
	// constant have been negated, and so must the optimum and the duals be.
	Problem  *Problem
	Maximise bool
	// Warnings name the lines that other solvers may read differently.
	Warnings []string
}

// ReadMPSFile reads a file as ReadMPS does, and names it in any error.
func ReadMPSFile(path string) (*MPS, error) { return readFile(path, ReadMPS) }

// ReadMPS reads an LP in fixed or free MPS format, gzipped or not.
//
// The first N row is the objective, unless OBJNAME names another; other N rows are
// kept as free rows. A right-hand side on the objective is minus its constant. A bound
// of 1e20 or more is infinite. Integer variables and malformed lines are errors that
// give the line. A line may be 64 KiB long, and the unzipped text 4 GiB.
func ReadMPS(r io.Reader) (*MPS, error) {
	lines, err := newLineReader(r)
	if err != nil {
		return nil, err
	}
	reader := &mpsReader{
		lines: lines, p: &Problem{},
		rows: map[string]int32{}, cols: map[string]int32{},
		seen: map[string]bool{}, firstSet: map[string]string{}, warned: map[string]bool{},
	}
	for line, ok := lines.next(); ok; line, ok = lines.next() {
		if len(line) == 0 || line[0] == '*' {
			continue
		}
		if err := reader.readLine(line); err != nil {
			return nil, lines.errorf("%w", err)
		}
	}
	if lines.err != nil {
		return nil, lines.err
	}
	if reader.section != "ENDATA" {
		return nil, lines.errorf("the file ends without ENDATA; is it cut short?")
	}
	return reader.result(), nil
}

// objectiveRow stands for the objective among row indices.
const objectiveRow = -1

type mpsReader struct {
	lines   *lineReader
	fields  [][]byte
	layout  layout
	section string
	seen    map[string]bool // the sections so far

	p            *Problem
	maximise     bool
	objective    string // its name, once known
	hasObjective bool
	rows, cols   map[string]int32
	rowData      []mpsRow // the objective, then the rows
	lowerGiven   []bool
	firstSet     map[string]string // by section, the name of the set that is read

	warnings []string
	warned   map[string]bool
}

// mpsRow gathers a row's type, right-hand side and range.
type mpsRow struct {
	rhs, span       float64
	lastCol         int32 // 1 + the last column with an entry here
	kind            byte
	hasRHS, hasSpan bool
}

func (r *mpsReader) readLine(line []byte) error {
	r.fields = appendFields(r.fields[:0], line)
	if r.section == "ENDATA" {
		return fmt.Errorf("%s follows ENDATA; a file holds one linear program", quoted(line))
	}
	if line[0] > ' ' {
		if isHeader, err := r.readHeader(line); isHeader {
			return err
		}
	}
	switch r.section {
	case "OBJSENSE":
		return r.readSense(r.fields)
	case "OBJNAME":
		r.objective = string(bytes.TrimSpace(line))
		return nil
	case "ROWS":
		return r.readRow(line)
	case "COLUMNS":
		return r.readColumn(line)
	case "RHS", "RANGES":
		return r.readRowValues(line)
	case "BOUNDS":
		return r.readBound(line)
	}
	return fmt.Errorf("expected a section of an MPS file, such as NAME or ROWS, but found %s", quoted(line))
}

// readHeader reads a line that starts in the first column. In free format that may also be data.
func (r *mpsReader) readHeader(line []byte) (isHeader bool, err error) {
	name, rest := strings.ToUpper(string(r.fields[0])), r.fields[1:]
	if r.seen["ROWS"] && len(rest) > 1 {
		return false, nil
	}
	switch name {
	case "NAME":
		r.p.Name = strings.TrimSpace(strings.TrimSuffix(string(line[len(r.fields[0]):]), " FREE"))
	case "OBJSENSE", "OBJSENS":
		if name = "OBJSENSE"; len(rest) > 0 {
			err = r.readSense(rest)
		}
	case "OBJNAME":
		if r.seen["ROWS"] {
			return true, errors.New("OBJNAME must come before ROWS")
		}
		r.objective = string(bytes.Join(rest, []byte(" ")))
	case "ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA":
		err = r.checkOrder(name)
	case "QUADOBJ", "QMATRIX", "QSECTION", "QCMATRIX", "CSECTION", "SOS", "SETS", "INDICATORS", "GENCONS", "PWLOBJ":
		return true, fmt.Errorf("section %s is not part of a linear program, and only those can be solved", name)
	default:
		return len(rest) == 0 && r.section != "OBJSENSE" && r.section != "OBJNAME",
			fmt.Errorf("%s is not a section of an MPS file", quoted(line))
	}
	if r.seen[name] {
		return true, fmt.Errorf("there is a second %s section", name)
	}
	r.section, r.seen[name] = name, true
	return true, err
}

func (r *mpsReader) checkOrder(section string) error {
	switch {
	case section == "ROWS":
		r.rowData = []mpsRow{{kind: 'N'}}
	case !r.seen["ROWS"]:
		return fmt.Errorf("%s comes before any ROWS section", section)
	case r.objective != "" && !r.hasObjective:
		return fmt.Errorf("OBJNAME gives %s, which is not an N row", quoted(r.objective))
	case section != "COLUMNS" && !r.seen["COLUMNS"]:
		return fmt.Errorf("%s comes before any COLUMNS section", section)
	}
	return nil
}

func (r *mpsReader) readSense(fields [][]byte) error {
	switch sense := bytes.Join(fields, []byte(" ")); strings.ToUpper(string(sense)) {
	case "MAX", "MAXIMIZE", "MAXIMISE":
		r.maximise = true
	case "MIN", "MINIMIZE", "MINIMISE":
		r.maximise = false
	default:
		return fmt.Errorf("OBJSENSE must be MIN or MAX, not %s", quoted(sense))
	}
	return nil
}

// warn records the first warning of each wording.
func (r *mpsReader) warn(format string, args ...any) {
	if !r.warned[format] {
		r.warned[format] = true
		r.warnings = append(r.warnings, r.lines.errorf(format, args...).Error())
	}
}

func (r *mpsReader) result() *MPS {
	p := r.p
	p.A.Start = append(p.A.Start, int32(len(p.A.Index)))
	p.Offset = 0 - r.rowData[0].rhs
	p.RowLower, p.RowUpper = make([]float64, len(p.RowNames)), make([]float64, len(p.RowNames))
	for i, row := range r.rowData[1:] {
		p.RowLower[i], p.RowUpper[i] = row.bounds()
	}
	if r.maximise {
		p.Offset = 0 - p.Offset
		for j, c := range p.Cost {
			p.Cost[j] = 0 - c
		}
	}
	return &MPS{Problem: p, Maximise: r.maximise, Warnings: r.warnings}
}

func (row mpsRow) bounds() (lower, upper float64) {
	width := math.Inf(1)
	if row.hasSpan || row.kind == 'E' {
		width = math.Abs(row.span)
	}
	switch {
	case row.kind == 'N' || math.IsInf(row.rhs, 0):
		return math.Inf(-1), math.Inf(1)
	case row.kind == 'L' || row.kind == 'E' && row.span < 0:
		return row.rhs - width, row.rhs
	}
	return row.rhs, row.rhs + width
}
