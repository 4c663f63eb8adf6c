package decompose

import (
	"slices"

	"intertie/model/lp"
	"intertie/solve/bundle"
)

// system is a block LP as the bundle method sees it.
type system struct {
	whole   *lp.Problem
	shared  *part
	oracles []*oracle
	// inner, if set, stands in for the only oracle: the later stages of a nested decomposition.
	inner  *stage
	search *bundle.Search
	kinks  *kinkMaster // optional: the search's guide
}

func newSystem(b *lp.Blocks, options Options) *system {
	shared, blocks := split(b)
	s := &system{whole: b.Problem, shared: shared}
	for _, block := range blocks {
		o := &oracle{part: block, engine: options.Bundle.Engine, enrichment: options.Enrichment}
		if len(block.rows) >= options.LargeRows {
			o.interior = options.Interior
		}
		s.oracles = append(s.oracles, o)
	}
	return s
}

// setScale gives each oracle the sizes of its linking rows, from those of the whole LP's.
func (s *system) setScale(scale []float64) {
	for _, o := range s.oracles {
		o.scale = make([]float64, len(o.links))
		for k, row := range o.links {
			o.scale[k] = scale[o.rows[row]]
		}
	}
}

// begin starts the search from the shared columns of x, with any cuts known for each block.
func (s *system) begin(x []float64, known [][]bundle.Cut, options bundle.Options) (err error) {
	problem := bundle.Problem{Linear: s.shared.problem, Start: s.startFrom(x)}
	for i, o := range s.oracles {
		term := bundle.Term{Oracle: o.evaluate, Arguments: &o.arguments, Scale: o.scale}
		if s.inner != nil {
			term.Oracle = s.inner.evaluate
		}
		if known != nil {
			term.Cuts = known[i]
		}
		problem.Terms = append(problem.Terms, term)
	}
	if s.kinks != nil {
		problem.Guide = s.kinks.advise
	}
	s.search, err = bundle.New(problem, options)
	return err
}

// startFrom returns the shared columns of x, within their bounds. Those that x lacks start at zero.
func (s *system) startFrom(x []float64) []float64 {
	q := s.shared.problem
	y := make([]float64, q.NumCols())
	for j, col := range s.shared.cols {
		if int(col) < len(x) {
			y[j] = x[col]
		}
		y[j] = min(max(y[j], q.ColLower[j]), q.ColUpper[j])
	}
	return y
}

// plan joins the master's and the blocks' solutions at the best point. With no such
// point it has only a basis.
func (s *system) plan(r *bundle.Result) *plan {
	rows, cols := s.whole.NumRows(), s.whole.NumCols()
	whole := &plan{basis: lp.Basis{Rows: slices.Repeat([]lp.BasisStatus{lp.Basic}, rows), Cols: make([]lp.BasisStatus, cols)}}
	if r.Point == nil {
		for _, o := range s.oracles {
			whole.join(o.part, &plan{basis: o.lastBasis()})
		}
		return whole
	}
	whole.x, whole.dual = make([]float64, cols), make([]float64, rows)
	shared := &plan{x: r.Point, ray: r.Ray, basis: r.Basis}
	if r.Estimate != nil {
		shared.dual = r.Estimate.Rows
	}
	whole.join(s.shared, shared)
	for i, o := range s.oracles {
		whole.join(o.part, r.Replies[i].Detail.(*plan))
	}
	return whole
}

func (whole *plan) join(p *part, solved *plan) {
	scatter(whole.x, p.cols, solved.x)
	scatter(whole.dual, p.rows, solved.dual)
	scatter(whole.basis.Rows, p.rows, solved.basis.Rows)
	scatter(whole.basis.Cols, p.cols, solved.basis.Cols)
	if solved.ray != nil && whole.ray == nil {
		whole.ray = make([]float64, len(whole.x))
		scatter(whole.ray, p.cols, solved.ray)
	}
}

// duals returns a master's multipliers as duals, or a Farkas ray, of the whole LP: each
// block's is the combination of the duals behind its cuts.
func (s *system) duals(m *bundle.Multipliers) []float64 {
	if m == nil {
		return nil
	}
	dual := make([]float64, s.whole.NumRows())
	scatter(dual, s.shared.rows, m.Rows)
	for i, o := range s.oracles {
		scatter(dual, o.rows, m.Witnesses[i])
	}
	return dual
}

// pivots returns the simplex iterations so far, in the blocks and in the masters.
func (s *system) pivots() int {
	total := 0
	if s.search != nil {
		total = s.search.Progress().Pivots
	}
	for _, o := range s.oracles {
		total += o.pivots
	}
	if s.kinks != nil {
		total += s.kinks.pivots
	}
	if s.inner != nil {
		total += s.inner.pivots()
	}
	return total
}

func (s *system) close() {
	if s.search != nil {
		s.search.Close()
	}
	for _, o := range s.oracles {
		o.close()
	}
	if s.inner != nil {
		s.inner.close()
	}
}
