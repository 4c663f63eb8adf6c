package lp

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// WriteMPS writes p in free MPS format, with every number in full.
//
// Names are made safe and unique; missing ones become R1, C1 and so on. Solvers disagree
// on the sign of a constant in the RHS section, so Offset is written as the cost of a
// last column, "constant", fixed at 1. MPS cannot state a row whose bounds cross.
// Integers stand between markers, each with an upper bound, since many solvers would otherwise take 1.
func WriteMPS(w io.Writer, p *Problem) error {
	if err := p.Validate(); err != nil {
		return err
	}
	m := mpsWriter{
		Writer: bufio.NewWriter(w), p: p,
		rows: uniqueNames(p.RowNames, p.NumRows(), "R", "cost"),
		cols: uniqueNames(p.ColNames, p.NumCols(), "C", "constant"),
	}
	for i, lower := range p.RowLower {
		if lower > p.RowUpper[i] {
			return fmt.Errorf("lp: row %s has bounds [%v, %v], which MPS cannot state", m.rows[i], lower, p.RowUpper[i])
		}
	}
	fmt.Fprintf(m, "NAME %s FREE\n", safeName(p.Name, "LP"))
	m.writeRows()
	m.writeColumns()
	m.writeRowValues()
	m.writeBounds()
	fmt.Fprintln(m, "ENDATA")
	return m.Flush()
}

// mpsWriter leaves write errors to Flush.
type mpsWriter struct {
	*bufio.Writer
	p          *Problem
	rows, cols []string // ending with the objective and the constant
}

func (m mpsWriter) entry(first, second string, v float64) {
	line := append(append(m.AvailableBuffer(), ' '), first...)
	line = append(append(append(line, ' '), second...), ' ')
	_, _ = m.Write(append(strconv.AppendFloat(line, v, 'g', -1, 64), '\n'))
}

// row states row i's bounds, a range from whichever end gives back the other more exactly.
func (m mpsWriter) row(i int) mpsRow {
	lower, upper := m.p.RowLower[i], m.p.RowUpper[i]
	switch {
	case lower == upper:
		return mpsRow{kind: 'E', rhs: lower}
	case !finite(lower) && !finite(upper):
		return mpsRow{kind: 'N'}
	case math.Abs(lower) <= math.Abs(upper):
		return mpsRow{kind: 'G', rhs: lower, span: upper - lower, hasSpan: finite(upper)}
	}
	return mpsRow{kind: 'L', rhs: upper, span: upper - lower, hasSpan: finite(lower)}
}

func (m mpsWriter) writeRows() {
	fmt.Fprintf(m, "ROWS\n N %s\n", m.rows[m.p.NumRows()])
	for i := range m.p.NumRows() {
		fmt.Fprintf(m, " %c %s\n", m.row(i).kind, m.rows[i])
	}
}

func (m mpsWriter) isInteger(j int) bool {
	_, found := slices.BinarySearch(m.p.Integers, j)
	return found
}

func (m mpsWriter) writeColumns() {
	fmt.Fprintln(m, "COLUMNS")
	objective := m.rows[m.p.NumRows()]
	for j, cost := range m.p.Cost {
		rows, values := m.p.A.Column(j)
		if m.isInteger(j) && !m.isInteger(j-1) {
			fmt.Fprintln(m, " MARKER 'MARKER' 'INTORG'")
		}
		if cost != 0 || len(rows) == 0 {
			m.entry(m.cols[j], objective, cost)
		}
		for k, i := range rows {
			m.entry(m.cols[j], m.rows[i], values[k])
		}
		if m.isInteger(j) && !m.isInteger(j+1) {
			fmt.Fprintln(m, " MARKER 'MARKER' 'INTEND'")
		}
	}
	if m.p.Offset != 0 {
		m.entry(m.cols[m.p.NumCols()], objective, m.p.Offset)
	}
}

func (m mpsWriter) writeRowValues() {
	fmt.Fprintln(m, "RHS")
	var ranged []int
	for i := range m.p.NumRows() {
		row := m.row(i)
		if row.rhs != 0 {
			m.entry("RHS", m.rows[i], row.rhs)
		}
		if row.hasSpan {
			ranged = append(ranged, i)
		}
	}
	if len(ranged) > 0 {
		fmt.Fprintln(m, "RANGES")
	}
	for _, i := range ranged {
		m.entry("RNG", m.rows[i], m.row(i).span)
	}
}

func (m mpsWriter) writeBounds() {
	fmt.Fprintln(m, "BOUNDS")
	for j, lower := range m.p.ColLower {
		upper, name := m.p.ColUpper[j], m.cols[j]
		switch {
		case lower == upper:
			m.entry("FX BND", name, lower)
		case !finite(lower) && !finite(upper):
			m.entry("FR BND", name, 0)
		case !finite(lower):
			m.entry("MI BND", name, 0)
		case lower != 0 || upper < 0:
			m.entry("LO BND", name, lower)
		}
		if finite(upper) && lower != upper {
			m.entry("UP BND", name, upper)
		} else if finite(lower) && !finite(upper) && m.isInteger(j) {
			m.entry("PL BND", name, 0)
		}
	}
	if m.p.Offset != 0 {
		m.entry("FX BND", m.cols[m.p.NumCols()], 1)
	}
}

// maxNameBytes leaves room for a suffix within the 159 bytes that Clp allows a name.
const maxNameBytes = 128

// safeName keeps letters, digits and the punctuation that no reader gives a meaning.
func safeName(name, fallback string) string {
	var safe strings.Builder
	for _, c := range name {
		if safe.Len() >= maxNameBytes {
			break
		}
		if !unicode.IsLetter(c) && !unicode.IsDigit(c) && (safe.Len() == 0 || !strings.ContainsRune(".,:()[]/+-", c)) {
			c = '_'
		}
		safe.WriteRune(c)
	}
	if safe.Len() == 0 {
		return fallback
	}
	return safe.String()
}

// uniqueNames returns count safe names and then last. A repeat gains "~" and its position.
func uniqueNames(given []string, count int, prefix, last string) []string {
	names := make([]string, count, count+1)
	copy(names, given)
	taken := make(map[string]bool, count+1)
	names = append(names, last)
	for k, name := range names {
		position := strconv.Itoa(k + 1)
		if name = safeName(name, prefix+position); taken[name] {
			name += "~" + position
		}
		names[k], taken[name] = name, true
	}
	return names
}
