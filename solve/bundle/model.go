package bundle

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"intertie/model/lp"
	"intertie/solve/internal/lpedit"
)

// sameTolerance is the relative difference below which two slopes or constants are
// the same number, computed along different paths.
const sameTolerance = 1e-10

// model is the polyhedral approximation (5.10) of the problem.
type model struct {
	linear *lp.Problem
	rows   []lp.Row // of linear
	terms  []*term
	// scale holds the scales of all the terms' arguments, end to end. So do the
	// vectors named s.
	scale []float64
	added int // the number of cuts ever added
}

// term is one function, with its bundle of cuts.
type term struct {
	oracle    Oracle
	arguments *lp.Matrix
	from, to  int    // where its arguments lie in s
	cuts      []*cut // oldest first
}

type cut struct {
	Cut
	term    int
	serial  int // the order in which it was added
	idle    int // iterations since a master used it
	dropped bool
}

func newModel(p Problem) *model {
	m := &model{linear: p.Linear.Clone(), rows: lpedit.Rows(p.Linear)}
	for i, t := range p.Terms {
		arguments, scale := t.Arguments, t.Scale
		if arguments == nil {
			arguments = identity(p.Linear.NumCols())
		}
		if scale == nil {
			scale = slices.Repeat([]float64{1}, max(len(arguments.Start)-1, 0))
		}
		m.terms = append(m.terms, &term{oracle: t.Oracle, arguments: arguments, from: len(m.scale), to: len(m.scale) + len(scale)})
		m.scale = append(m.scale, scale...)
		for _, c := range t.Cuts {
			m.add(i, c)
		}
	}
	return m
}

func identity(n int) *lp.Matrix {
	m := &lp.Matrix{Start: make([]int32, n+1), Value: slices.Repeat([]float64{1}, n)}
	for j := range m.Start {
		m.Start[j] = int32(j)
	}
	m.Index = m.Start[:n]
	return m
}

// part returns the term's share of a vector over all arguments.
func (t *term) part(s []float64) []float64 { return s[t.from:t.to:t.to] }

// withinBounds returns the nearest point to y that meets the variables' bounds.
func (m *model) withinBounds(y []float64) []float64 {
	within := make([]float64, len(y))
	for j, v := range y {
		within[j] = min(max(v, m.linear.ColLower[j]), m.linear.ColUpper[j])
	}
	return within
}

// argumentsAt returns s = C y.
func (m *model) argumentsAt(y []float64) []float64 {
	s := make([]float64, len(m.scale))
	for _, t := range m.terms {
		for k := range t.to - t.from {
			index, value := t.arguments.Column(k)
			for e, j := range index {
				s[t.from+k] += value[e] * y[j]
			}
		}
	}
	return s
}

// add keeps a cut of term i, unless one that is kept already says as much.
func (m *model) add(i int, c Cut) {
	t := m.terms[i]
	scale := t.part(m.scale)
	size := 0.0
	for k, g := range c.Slope {
		size = max(size, math.Abs(g)*scale[k])
	}
	if c.Feasibility {
		// In these units a violation is a distance, so one σ_D serves all such cuts.
		if size == 0 {
			size = math.Abs(c.Constant)
		}
		if size == 0 {
			return
		}
		normal := Cut{Feasibility: true}
		normal.addScaled(1/size, c)
		c, size = normal, 1
	}
	for _, old := range slices.Backward(t.cuts) {
		if old.covers(c, scale, sameTolerance*size) {
			old.idle = 0
			return
		}
	}
	m.added++
	t.cuts = append(t.cuts, &cut{Cut: c, term: i, serial: m.added})
}

// covers reports whether c has the slope of other and lies no lower.
func (c Cut) covers(other Cut, scale []float64, tolerance float64) bool {
	if c.Feasibility != other.Feasibility || c.Constant < other.Constant-max(tolerance, sameTolerance*math.Abs(c.Constant)) {
		return false
	}
	for k, g := range c.Slope {
		if math.Abs(g-other.Slope[k])*scale[k] > tolerance {
			return false
		}
	}
	return true
}

// addScaled adds weight times other to c, which owns its slices.
func (c *Cut) addScaled(weight float64, other Cut) {
	c.Constant += weight * other.Constant
	c.Slope = addScaled(c.Slope, weight, other.Slope)
	c.Witness = addScaled(c.Witness, weight, other.Witness)
}

// addScaled returns sum + weight × v, lengthening sum as needed.
func addScaled(sum []float64, weight float64, v []float64) []float64 {
	sum = append(sum, make([]float64, max(len(v)-len(sum), 0))...)
	floats.AddScaled(sum[:len(v)], weight, v)
	return sum
}

// drop removes the cuts for which unwanted is true.
func (t *term) drop(unwanted func(*cut) bool) {
	t.cuts = slices.DeleteFunc(t.cuts, func(c *cut) bool {
		c.dropped = unwanted(c)
		return c.dropped
	})
}

// highest returns the cut that gives the term's model at s, or nil if it has only feasibility cuts.
func (t *term) highest(s []float64) (best *cut, value float64) {
	value = math.Inf(-1)
	for _, c := range t.cuts {
		if v := c.At(t.part(s)); !c.Feasibility && v > value {
			best, value = c, v
		}
	}
	return best, value
}

// modelled reports whether the term has a cut on its value.
func (t *term) modelled() bool {
	return slices.ContainsFunc(t.cuts, func(c *cut) bool { return !c.Feasibility })
}

// complete reports whether every term is modelled.
func (m *model) complete() bool {
	return !slices.ContainsFunc(m.terms, func(t *term) bool { return !t.modelled() })
}

// valueAt returns the model's cost at y, whose arguments are s.
func (m *model) valueAt(y, s []float64) float64 {
	total := m.linear.Objective(y)
	for _, t := range m.terms {
		_, value := t.highest(s)
		total += value
	}
	return total
}

// distance returns ‖a - b‖∞, in scales.
func (m *model) distance(a, b []float64) float64 {
	far := 0.0
	for k, scale := range m.scale {
		far = max(far, math.Abs(a[k]-b[k])/scale)
	}
	return far
}
