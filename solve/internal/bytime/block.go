package bytime

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"intertie/model/lp"
	"intertie/solve/bundle"
	"intertie/solve/internal/decompose"
	"intertie/solve/internal/recourse"
)

// block is a part as a term of the master: mean × f + tail × max(0, f - η), where η is its last argument if tail is not zero.
type block struct {
	*part
	index      int
	arguments  []int32 // the master's columns
	mean, tail float64
	oracle     recourse.Oracle
	key        decompose.Key // in the memory, if there is one

	// found holds the cut of each solve so far; nil once it is let go. The witness that the search gets with a cut
	// is only a vector that picks one of these, since the duals themselves are large.
	found []*recourse.Cut
	basis lp.Basis
	// The work so far.
	solves, pivots int
}

// plan is the Detail of a reply.
type plan struct {
	x   recourse.Packed
	cut *recourse.Cut
}

func (b *block) evaluate(ctx context.Context, arguments []float64) (bundle.Reply, error) {
	reply, err := b.oracle.Solve(ctx, recourse.Request{At: arguments[:len(b.links)], From: b.basis})
	if err != nil {
		return bundle.Reply{}, err
	}
	b.basis, b.solves, b.pivots = reply.Basis, b.solves+1, b.pivots+reply.Pivots
	switch reply.Status {
	case lp.Unbounded:
		return bundle.Reply{Value: math.Inf(-1)}, nil
	case lp.Infeasible:
		return bundle.Reply{Value: math.Inf(1), Cuts: b.learn(reply.Cut)}, nil
	}
	value := b.mean * reply.Value
	if b.tail > 0 {
		value += b.tail * max(0, reply.Value-arguments[len(b.links)])
	}
	return bundle.Reply{Value: value, Cuts: b.learn(reply.Cut), Detail: plan{reply.X, reply.Cut}}, nil
}

// learn keeps a cut of f, and returns the term's cuts that follow from it.
func (b *block) learn(c *recourse.Cut) []bundle.Cut {
	b.found = append(b.found, c)
	times := func(weight float64) bundle.Cut {
		cut := bundle.Cut{Feasibility: c.Feasibility, Constant: weight * c.Constant, Slope: make([]float64, len(b.arguments)), Witness: make([]float64, len(b.found))}
		floats.ScaleTo(cut.Slope[:len(c.Slope)], weight, c.Slope)
		cut.Witness[len(b.found)-1] = weight
		return cut
	}
	cuts := []bundle.Cut{times(b.mean)}
	if b.tail > 0 && !c.Feasibility {
		cuts = append(cuts, times(b.mean+b.tail))
		cuts[1].Slope[len(b.links)] = -b.tail
	}
	return cuts
}

// keepOnly lets go of the cuts that no witness picks.
func (b *block) keepOnly(witnesses [][]float64) {
	for k := range b.found {
		if !slices.ContainsFunc(witnesses, func(w []float64) bool { return picks(w, k) }) {
			b.found[k] = nil
		}
	}
}

func picks(witness []float64, k int) bool { return k < len(witness) && witness[k] != 0 }

// duals returns the duals of the block's rows that a witness stands for.
func (b *block) duals(witness []float64) []float64 {
	var cuts []*recourse.Cut
	var weights []float64
	for k, weight := range witness {
		if weight != 0 {
			cuts, weights = append(cuts, b.found[k]), append(weights, weight)
		}
	}
	return b.block.Duals(cuts, weights)
}
