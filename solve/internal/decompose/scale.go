package decompose

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync"

	"intertie/internal/parallel"
	"intertie/model/lp"
)

// scaling is what a first solve of each block tells of the problem's units.
type scaling struct {
	// scale is the typical size of each linking row of the whole LP, and zero for the others.
	scale []float64
	// worth is the largest cost of moving a linking row by its scale.
	worth float64
}

// settledStart returns a plan with the shared columns of x that the blocks see, and with
// the others, such as a line's capacity, at their best for those. If there are none
// that meet the shared rows it returns x, and phase I moves it.
func (s *system) settledStart(ctx context.Context, x []float64, engine lp.Engine) []float64 {
	y, held := s.startFrom(x), s.shared.problem.Clone()
	for _, o := range s.oracles {
		for _, j := range o.arguments.Index {
			held.ColLower[j], held.ColUpper[j] = y[j], y[j]
		}
	}
	answer, err := solveOnce(ctx, engine, held)
	if err != nil || answer.Status != lp.Optimal {
		return x
	}
	settled := make([]float64, s.whole.NumCols())
	scatter(settled, s.shared.cols, answer.X)
	return settled
}

// solveFirst solves each block at the shared columns y, and keeps the replies for the search.
func solveFirst(ctx context.Context, s *system, y []float64, threads int) (scaling, error) {
	s.setScale(s.measure())
	faults := make([]error, len(s.oracles))
	parallel.New(threads).For(len(s.oracles), func(i int) {
		o := s.oracles[i]
		at := o.argumentsAt(y)
		reply, err := o.evaluate(ctx, at)
		o.firstAt, o.first, faults[i] = at, &reply, err
	})
	if err := cmp.Or(faults...); err != nil { // in the blocks' order, which does not depend on timing
		return scaling{}, err
	}
	found := scaling{scale: s.measure()}
	for _, o := range s.oracles {
		for k := 0; o.seen != nil && k < len(o.links); k++ {
			row := o.links[k]
			found.worth = max(found.worth, math.Abs(o.seen.Dual[row])*found.scale[o.rows[row]])
		}
	}
	return found, nil
}

// measure returns a size for each linking row: what passes through it, by its bounds and
// the block's last solution. An idle row takes its size from the rows that share a
// column with it, else from those columns' bounds, else it is guessed.
func (s *system) measure() []float64 {
	scale := make([]float64, s.whole.NumRows())
	for _, o := range s.oracles {
		through := o.throughput()
		for _, row := range o.links {
			scale[o.rows[row]] = through[row]
		}
	}
	known := slices.Clone(scale)
	guesses := sync.OnceValue(func() []float64 { return s.guessSizes(known) })
	reach := s.reach(scale)
	for _, o := range s.oracles {
		for k, row := range o.links {
			index, value := o.arguments.Column(k)
			borrowed := 0.0
			for e, j := range index {
				borrowed = max(borrowed, math.Abs(value[e])*reach[j])
			}
			switch own := &scale[o.rows[row]]; {
			case *own < idleShare*borrowed:
				*own = borrowed
			case *own == 0:
				*own = guesses()[o.rows[row]]
			}
		}
	}
	return scale
}

// idleShare is the size, beside its neighbours', below which a row counts as idle.
const idleShare = 1e-3

// reach returns how far each shared column may be expected to move: the median of the
// moves that would fill each of its rows, but no further than its bounds.
func (s *system) reach(scale []float64) []float64 {
	q := s.shared.problem
	reach := make([]float64, q.NumCols())
	var moves []float64
	for j, col := range s.shared.cols {
		rows, values := s.whole.A.Column(int(col))
		moves = moves[:0]
		for e, i := range rows {
			if scale[i] > 0 && values[e] != 0 {
				moves = append(moves, scale[i]/math.Abs(values[e]))
			}
		}
		width := q.ColUpper[j] - q.ColLower[j]
		if slices.Sort(moves); len(moves) > 0 {
			width = min(width, moves[len(moves)/2])
		}
		if width < noLimit {
			reach[j] = width
		}
	}
	return reach
}

// noLimit is the size from which a bound is taken to be a modeller's way of writing infinity.
const noLimit = 1e15

// throughput returns for each row the larger of its smallest bound and the mean of the
// two sides of its balance.
func (o *oracle) throughput() []float64 {
	p := o.problem
	through := make([]float64, p.NumRows())
	if o.seen != nil {
		addTerms(through, p, o.seen.X)
	}
	for i := range through {
		bound := min(math.Abs(p.RowLower[i]), math.Abs(p.RowUpper[i]))
		if bound >= noLimit {
			bound = 0
		}
		through[i] = max((through[i]+bound)/2, bound)
	}
	return through
}

// addTerms adds |A| |x| to sizes.
func addTerms(sizes []float64, p *lp.Problem, x []float64) {
	for j, v := range x {
		rows, values := p.A.Column(j)
		for e := 0; v != 0 && e < len(rows); e++ {
			sizes[rows[e]] += math.Abs(values[e] * v)
		}
	}
}
