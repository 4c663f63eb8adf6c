package bundle

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"intertie/model/lp"
)

// Progress is where a search stands.
type Progress struct {
	// Value is the cost of the best point, Centre that of the centre, and Bound a proved
	// lower bound. They are infinite until there is one, and so is the relative Gap.
	Value, Centre, Bound, Gap float64
	Iterations                int     // rounds of calls to the oracles
	Pivots                    int     // simplex iterations in the masters
	Cuts                      int     // held now
	Radius                    float64 // in use now
	Distance                  float64 // from the first feasible point to the centre, in scales
}

// Result is the best that a search has found.
type Result struct {
	Status lp.Status // Stopped while the search is not done
	Progress
	// Point is the best point and Replies are the oracles' there; nil if none is feasible.
	Point   []float64
	Replies []Reply
	// Proof holds the multipliers that prove Bound, or Infeasible. Estimate holds the
	// stabilised master's, which are the better prices while the gap is wide. Each may be nil.
	Proof, Estimate *Multipliers
	// Basis is the stabilised master's last, for the linear part; empty if there is none.
	Basis lp.Basis
	// Ray proves Unbounded, unless a reply's value is -Inf: the cost falls along it for ever.
	Ray []float64
}

// Multipliers is the dual solution of a master problem.
type Multipliers struct {
	Rows []float64 // of the linear part, signed as lp.Solution's
	// Witnesses holds for each term the sum of its cuts' witnesses times their multipliers.
	Witnesses [][]float64
}

// Progress returns where the search stands, at little cost.
func (s *Search) Progress() Progress {
	p := Progress{Value: math.Inf(1), Centre: math.Inf(1), Bound: s.bound, Gap: s.gap(),
		Iterations: s.iterations, Radius: s.radius.inUse()}
	if s.best != nil {
		p.Value, p.Bound = s.best.value, min(s.bound, s.best.value)
	}
	if s.centre != nil {
		p.Centre, p.Distance = s.centre.value, s.model.distance(s.centre.s, s.model.argumentsAt(s.start))
	}
	for _, m := range s.masters() {
		p.Pivots += m.pivots
	}
	for _, t := range s.model.terms {
		p.Cuts += len(t.cuts)
	}
	return p
}

// Result returns the best that the search has found so far.
func (s *Search) Result() *Result {
	r := &Result{Status: cmp.Or(s.status, lp.Stopped), Progress: s.Progress(), Ray: slices.Clone(s.ray),
		Proof: s.multipliers(s.proof), Estimate: s.multipliers(s.proposal)}
	if s.best != nil {
		r.Point, r.Replies = slices.Clone(s.best.y), slices.Clone(s.best.replies)
	}
	if solver := cmp.Or(s.stabilised.solver, s.relaxed.solver); solver != nil {
		basis := solver.Basis()
		r.Basis = lp.Basis{Rows: basis.Rows[:len(s.model.rows)], Cols: basis.Cols[:len(s.start)]}
	}
	return r
}

func (s *Search) multipliers(of *solution) *Multipliers {
	if of == nil {
		return nil
	}
	m := &Multipliers{Rows: slices.Clone(of.rows), Witnesses: make([][]float64, len(s.model.terms))}
	for k, c := range of.used {
		m.Witnesses[c.term] = addScaled(m.Witnesses[c.term], of.weights[k], c.Witness)
	}
	return m
}

// Cuts returns the cuts held for a term, oldest first. Their slices must not be changed.
func (s *Search) Cuts(term int) []Cut {
	cuts := make([]Cut, len(s.model.terms[term].cuts))
	for k, c := range s.model.terms[term].cuts {
		cuts[k] = c.Cut
	}
	return cuts
}

// AddCut gives a term a cut that was found outside its oracle.
func (s *Search) AddCut(term int, c Cut) error {
	t := s.model.terms[term]
	if err := c.validate(t.to - t.from); err != nil {
		return fmt.Errorf("bundle: term %d: %w", term, err)
	}
	s.model.add(term, c)
	return nil
}
