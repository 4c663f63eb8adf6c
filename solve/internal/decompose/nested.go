package decompose

import (
	"context"
	"math"
	"slices"

	"intertie/internal/lists"
	"intertie/model/lp"
	"intertie/solve/bundle"
)

// staircase rewrites a form as a chain of stages, one for each block, whose rows hold
// only their own stage's columns and the previous one's. Its labels are stages, so it is
// not of the form (2.1).
//
// Each group of shared columns tied by shared rows, such as one line's flows, goes to the
// first block that it touches. What it puts into a later block's row is carried there
// through the stages between.
func staircase(f form) form {
	d := newDraft(f)
	for j, block := range f.ColBlock {
		if block == lp.Shared {
			d.ColBlock[j] = len(f.Names) - 1
		}
	}
	for i, block := range f.RowBlock {
		if block == lp.Shared {
			d.RowBlock[i] = len(f.Names) - 1
		}
	}
	for moved := true; moved; {
		moved = false
		for i, row := range d.rows {
			for _, j := range row.Index {
				switch {
				case d.ColBlock[j] > d.RowBlock[i]:
					d.ColBlock[j], moved = d.RowBlock[i], true
				case d.ColBlock[j] < d.RowBlock[i] && f.RowBlock[i] == lp.Shared:
					d.RowBlock[i], moved = d.ColBlock[j], true
				}
			}
		}
	}
	for i := range f.RowBlock {
		for carrier := 1; carrier < d.RowBlock[i]; carrier++ {
			if sum := d.take(i, func(col int32) bool { return d.ColBlock[col] < carrier }); len(sum.Index) > 0 {
				d.standIn(i, sum, carrier, carrier)
			}
		}
	}
	return d.finished()
}

// nest returns the system of a staircase: its first stage is the master's exact part, and
// the other stages together are the only term (§7.7 and chapter 8).
func nest(stairs form, options Options) (*system, error) {
	twoLevels := &lp.Blocks{Problem: stairs.Problem, Names: []string{"later stages"},
		RowBlock: countDown(stairs.RowBlock, 0), ColBlock: countDown(stairs.ColBlock, 0)}
	s := newSystem(twoLevels, options)
	s.setScale(stairs.scale)
	if len(stairs.Names) <= 2 {
		return s, nil
	}
	rest := s.oracles[0]
	inner, err := nest(form{scale: lists.Pick(stairs.scale, rest.rows), Blocks: &lp.Blocks{
		Problem: rest.problem, Names: stairs.Names[1:],
		RowBlock: countDown(lists.Pick(stairs.RowBlock, rest.rows), len(stairs.Names)),
		ColBlock: countDown(lists.Pick(stairs.ColBlock, rest.cols), len(stairs.Names))}}, options)
	if err != nil {
		return nil, err
	}
	s.inner = &stage{system: inner, part: rest}
	// Each stage may leave a small share of the gap that the first must prove.
	options.Bundle.Gap /= 10
	return s, inner.begin(nil, nil, options.Bundle)
}

// countDown returns each label less one, and at most highest.
func countDown(labels []int, highest int) []int {
	return lists.Map(labels, func(label int) int { return min(label-1, highest) })
}

// stage is an oracle that is itself a bundle search: a master to the stages after it,
// and a subproblem to the one before. It keeps its cuts from one call to the next.
type stage struct {
	*system
	part *oracle   // this stage and the later ones, as the previous stage sees them
	at   []float64 // the arguments of the search under way
}

// stageSteps is the number of iterations that a stage makes in one call, once it has a
// feasible point. Solving each call to the end would take time exponential in the depth.
const stageSteps = 2

// evaluate is a bundle.Oracle. The value is a feasible plan's and the cut a lower bound's.
func (s *stage) evaluate(ctx context.Context, at []float64) (bundle.Reply, error) {
	if err := s.moveTo(at); err != nil {
		return bundle.Reply{}, err
	}
	for steps := 0; steps < stageSteps && !s.search.Done(); {
		if err := s.search.Step(ctx); err != nil {
			return bundle.Reply{}, err
		}
		if s.search.Progress().Value < math.Inf(1) {
			steps++
		}
	}
	if err := s.search.Prove(ctx); err != nil {
		return bundle.Reply{}, err
	}
	r := s.search.Result()
	reply := bundle.Reply{Value: r.Value, Rough: r.Status == lp.Stopped}
	dual := s.duals(r.Proof)
	switch {
	case r.Status == lp.Infeasible:
		reply.Cuts = []bundle.Cut{{Feasibility: true, Constant: s.part.shortfall(dual), Slope: s.part.slope(dual), Witness: dual}}
		return reply, nil
	case r.Status == lp.Unbounded:
		reply.Value = math.Inf(-1)
	case dual != nil:
		reply.Cuts = []bundle.Cut{bundle.Tangent(at, r.Bound, s.part.slope(dual))}
		reply.Cuts[0].Witness = dual
	}
	reply.Detail = s.plan(r)
	return reply, nil
}

// moveTo restarts the search with new arguments. At the same ones it lets the search go on.
func (s *stage) moveTo(at []float64) error {
	if s.at != nil && slices.Equal(at, s.at) {
		return nil
	}
	s.at = at
	lower, upper := slices.Clone(s.whole.RowLower), slices.Clone(s.whole.RowUpper)
	for k, row := range s.part.links {
		lower[row], upper[row] = shifted(lower[row], at[k], s.part.scale[k]), shifted(upper[row], at[k], s.part.scale[k])
	}
	return s.search.Restart(lists.Pick(lower, s.shared.rows), lists.Pick(upper, s.shared.rows))
}
