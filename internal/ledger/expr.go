package ledger

import "slices"

// Term is a coefficient on a column.
type Term struct {
	Col  int
	Coef float64
}

// Expr is Constant + Σ Terms. A column may appear more than once.
type Expr struct {
	Terms    []Term
	Constant float64
}

// Var returns the expression that is one column.
func Var(col int) Expr { return Expr{Terms: []Term{{col, 1}}} }

// Add adds factor times other.
func (e *Expr) Add(factor float64, other Expr) {
	e.Constant += factor * other.Constant
	for _, t := range other.Terms {
		e.AddTerm(t.Col, factor*t.Coef)
	}
}

// AddTerm adds coef times a column, or coef itself for NoColumn.
func (e *Expr) AddTerm(col int, coef float64) {
	switch {
	case col == NoColumn:
		e.Constant += coef
	case coef != 0:
		e.Terms = append(e.Terms, Term{col, coef})
	}
}

// Plus returns e + factor × other, sharing no memory with either.
func (e Expr) Plus(factor float64, other Expr) Expr {
	sum := Expr{Terms: make([]Term, 0, len(e.Terms)+len(other.Terms))}
	sum.Add(1, e)
	sum.Add(factor, other)
	return sum
}

// Times returns factor × e.
func (e Expr) Times(factor float64) Expr { return Expr{}.Plus(factor, e) }

// IsZero reports whether e is the constant 0.
func (e Expr) IsZero() bool { return len(e.Terms) == 0 && e.Constant == 0 }

// OnlyGrows reports whether e is at least its Constant wherever its columns are not negative.
func (e Expr) OnlyGrows() bool {
	return !slices.ContainsFunc(e.Terms, func(t Term) bool { return t.Coef < 0 })
}

// Value returns e at the point x.
func (e Expr) Value(x []float64) float64 {
	sum := e.Constant
	for _, t := range e.Terms {
		sum += t.Coef * x[t.Col]
	}
	return sum
}
