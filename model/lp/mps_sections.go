package lp

import (
	"errors"
	"fmt"
	"math"
)

func (r *mpsReader) readRow(line []byte) error {
	rec, err := r.parse(line, parseRow)
	if err != nil {
		return err
	}
	name := string(rec.name)
	if r.isRow(rec.name) {
		return fmt.Errorf("there is a second row named %s", quoted(name))
	}
	if rec.kind == "N" && (r.objective == "" || r.objective == name) {
		r.objective, r.hasObjective, r.rows[name] = name, true, objectiveRow
		return nil
	}
	r.rows[name] = int32(len(r.p.RowNames))
	r.p.RowNames = append(r.p.RowNames, name)
	r.rowData = append(r.rowData, mpsRow{kind: rec.kind[0]})
	return nil
}

func (r *mpsReader) rowName(i int32) string {
	if i == objectiveRow {
		return quoted(r.objective)
	}
	return quoted(r.p.RowNames[i])
}

func (r *mpsReader) readColumn(line []byte) error {
	rec, err := r.parse(line, r.parseEntries)
	if err != nil {
		for _, field := range r.fields {
			if word := string(field); word == "'MARKER'" || word == "'INTORG'" || word == "INTORG" {
				return errors.New("this marker makes variables integer; only linear programs are read from MPS files")
			}
		}
		return err
	}
	p := r.p
	if n := p.NumCols(); n == 0 || p.ColNames[n-1] != string(rec.name) {
		if err := r.startColumn(string(rec.name)); err != nil {
			return err
		}
	}
	cols := int32(p.NumCols())
	for k, i := range rec.index[:rec.count] {
		row, v := &r.rowData[i+1], rec.values[k]
		switch {
		case row.lastCol == cols:
			return fmt.Errorf("column %s has a second entry in row %s", quoted(rec.name), r.rowName(i))
		case !finite(v):
			return fmt.Errorf("column %s has an infinite entry in row %s", quoted(rec.name), r.rowName(i))
		case i == objectiveRow:
			p.Cost[cols-1] = v
		case v != 0:
			p.A.Index, p.A.Value = append(p.A.Index, i), append(p.A.Value, v)
		}
		row.lastCol = cols
	}
	return nil
}

func (r *mpsReader) startColumn(name string) error {
	if _, known := r.cols[name]; known {
		return fmt.Errorf("column %s appears again after other columns; its entries must stand together", quoted(name))
	}
	p := r.p
	r.cols[name] = int32(p.NumCols())
	p.ColNames, p.Cost = append(p.ColNames, name), append(p.Cost, 0)
	p.ColLower, p.ColUpper = append(p.ColLower, 0), append(p.ColUpper, math.Inf(1))
	p.A.Start = append(p.A.Start, int32(len(p.A.Index)))
	r.lowerGiven = append(r.lowerGiven, false)
	return nil
}

// inFirstSet reports whether a line counts: by the format's rule, only a section's first set does.
func (r *mpsReader) inFirstSet(set []byte) bool {
	first, known := r.firstSet[r.section]
	switch {
	case len(set) == 0: // a blank name continues the set above
	case !known:
		r.firstSet[r.section] = string(set)
	case first != string(set):
		r.warn(r.section+" has a second set, %s; only the first, %s, is used", quoted(set), quoted(first))
		return false
	}
	return true
}

// readRowValues reads a line of RHS or RANGES.
func (r *mpsReader) readRowValues(line []byte) error {
	rec, err := r.parse(line, r.parseEntries)
	if err != nil || !r.inFirstSet(rec.name) {
		return err
	}
	for k, i := range rec.index[:rec.count] {
		set := r.rowData[i+1].setRHS
		if r.section == "RANGES" {
			set = r.rowData[i+1].setSpan
		}
		if err := set(asBound(rec.values[k])); err != nil {
			return fmt.Errorf("row %s %w", r.rowName(i), err)
		}
		if i == objectiveRow && rec.values[k] != 0 {
			r.warn("the objective's right-hand side is read as a constant of %v; GLPK takes the opposite sign", -rec.values[k])
		}
	}
	return nil
}

func (row *mpsRow) setRHS(v float64) error {
	if row.hasRHS {
		return errors.New("has a second right-hand side")
	}
	row.rhs, row.hasRHS = v, true
	return row.checkInfinite()
}

func (row *mpsRow) setSpan(v float64) error {
	switch {
	case row.hasSpan:
		return errors.New("has a second range")
	case row.kind == 'N':
		return errors.New("is of type N, which cannot have a range")
	}
	row.span, row.hasSpan = v, true
	return row.checkInfinite()
}

// checkInfinite allows an infinite right-hand side only where it frees the row.
func (row *mpsRow) checkInfinite() error {
	frees := !row.hasSpan && (row.kind == 'L' && row.rhs > 0 || row.kind == 'G' && row.rhs < 0)
	if math.IsInf(row.rhs, 0) && !frees {
		return errors.New("has an infinite right-hand side that no value can meet")
	}
	return nil
}

func (r *mpsReader) readBound(line []byte) error {
	rec, err := r.parse(line, r.parseBound)
	if err != nil || !r.inFirstSet(rec.name) {
		return err
	}
	j, v := rec.index[0], asBound(rec.values[0])
	lower, upper := &r.p.ColLower[j], &r.p.ColUpper[j]
	switch rec.kind {
	case "UP":
		*upper = v
		if v < 0 && !r.lowerGiven[j] {
			*lower = math.Inf(-1)
			r.warn("column %s has a negative upper bound before any lower bound; such a column's lower bound defaults to -infinity, not 0", quoted(r.p.ColNames[j]))
		}
	case "LO":
		*lower = v
	case "FX":
		*lower, *upper = v, v
	case "FR":
		*lower, *upper = math.Inf(-1), math.Inf(1)
	case "MI":
		*lower = math.Inf(-1)
	case "PL":
		*upper = math.Inf(1)
	}
	r.lowerGiven[j] = r.lowerGiven[j] || rec.kind != "UP" && rec.kind != "PL"
	if !validBounds(*lower, *upper) {
		return fmt.Errorf("column %s has an infinite bound that no value can meet", quoted(r.p.ColNames[j]))
	}
	return nil
}
