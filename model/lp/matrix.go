package lp

import "fmt"

// Matrix is a sparse matrix stored by columns: column j has the entries
// Value[k] in rows Index[k], for Start[j] ≤ k < Start[j+1]. A row appears at most
// once in a column, in any order.
type Matrix struct {
	Start []int32
	Index []int32
	Value []float64
}

// Column returns the rows and values of column j, without copying.
func (m *Matrix) Column(j int) (rows []int32, values []float64) {
	from, to := m.Start[j], m.Start[j+1]
	return m.Index[from:to], m.Value[from:to]
}

// Transpose returns the matrix stored by rows, given how many it has.
func (m *Matrix) Transpose(rows int) Matrix {
	t := Matrix{Start: make([]int32, rows+1), Index: make([]int32, len(m.Index)), Value: make([]float64, len(m.Value))}
	for _, i := range m.Index {
		t.Start[i+1]++
	}
	for i := range rows {
		t.Start[i+1] += t.Start[i]
	}
	next := append([]int32(nil), t.Start[:rows]...)
	for j := 0; j+1 < len(m.Start); j++ {
		for k := m.Start[j]; k < m.Start[j+1]; k++ {
			i := m.Index[k]
			t.Index[next[i]], t.Value[next[i]] = int32(j), m.Value[k]
			next[i]++
		}
	}
	return t
}

func (m *Matrix) validate(rows, cols int) error {
	if cols == 0 && len(m.Start) == 0 && len(m.Index) == 0 && len(m.Value) == 0 {
		return nil
	}
	if len(m.Start) != cols+1 || m.Start[0] != 0 || int(m.Start[cols]) != len(m.Index) || len(m.Index) != len(m.Value) {
		return fmt.Errorf("lp: the matrix does not hold %d columns", cols)
	}
	lastColumn := make([]int, rows) // 1 + the last column seen in each row
	for j := range cols {
		if m.Start[j] > m.Start[j+1] || int(m.Start[j+1]) > len(m.Index) {
			return fmt.Errorf("lp: the start of column %d is out of order", j+1)
		}
		index, values := m.Column(j)
		for k, i := range index {
			if i < 0 || int(i) >= rows || lastColumn[i] == j+1 {
				return fmt.Errorf("lp: column %d names row %d, which is out of range or repeated", j, i)
			}
			if !finite(values[k]) {
				return fmt.Errorf("lp: the entry in row %d, column %d is %v", i, j, values[k])
			}
			lastColumn[i] = j + 1
		}
	}
	return nil
}
