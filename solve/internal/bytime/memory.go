package bytime

import (
	"context"
	"slices"

	"intertie/internal/parallel"
	"intertie/solve/bundle"
	"intertie/solve/internal/decompose"
	"intertie/solve/internal/recourse"
)

// recall takes from the memory the basis and the cuts of each block that is unchanged. They hold whatever the
// master's costs, limits and weights are. If all blocks are unchanged, the search also starts from the last best plan.
func (r *run) recall(ctx context.Context) error {
	memory := r.options.Memory
	if memory == nil {
		return nil
	}
	keys := make([]decompose.Key, len(r.blocks))
	err := parallel.New(r.options.Threads).Run(ctx, len(r.blocks), func(_ context.Context, i int) error {
		b := r.blocks[i]
		b.key = fingerprint(b.block)
		basis, cuts := memory.RecallSpan(b.key)
		if keys[i] = b.key; len(basis.Rows) == b.block.LP.NumRows() && len(basis.Cols) == b.block.LP.NumCols() {
			b.basis = basis
		}
		for _, cut := range slices.Backward(cuts) {
			if b.block.Fits(cut) {
				r.Terms[i].Cuts = append(r.Terms[i].Cuts, b.learn(cut)...)
			}
		}
		return nil
	})
	r.key = decompose.Fingerprint(keys, r.Linear.A.Start, r.Linear.A.Index)
	if best := memory.RecallOptimum(r.key); len(best) == len(r.Start) {
		r.Start = best
	}
	if radius := memory.RecallOptimum(r.radiusKey()); len(radius) == 1 && resumes(r.options.Decompose.Bundle) {
		r.radius = max(radius[0], 0)
	}
	return err
}

func fingerprint(b *recourse.Block) decompose.Key {
	p, limits := b.LP, make([]float64, 0, 4*len(b.Limits))
	for _, l := range b.Limits {
		limits = append(limits, float64(l.Col), l.Coef, l.Lower, l.Upper)
	}
	return decompose.Fingerprint(p.Cost, p.ColLower, p.ColUpper, p.RowLower, p.RowUpper, p.A.Start, p.A.Index, p.A.Value,
		limits, b.Links.Start, b.Links.Index, b.Links.Value)
}

// remember gives the memory the best plan, and each block's basis and cuts: first those that prove the bound, then the newest.
func (r *run) remember(result *bundle.Result) {
	memory := r.options.Memory
	if memory == nil {
		return
	}
	for i, b := range r.blocks {
		var proving, others []*recourse.Cut
		for k, cut := range slices.Backward(b.found) {
			if result.Proof != nil && picks(result.Proof.Witnesses[i], k) {
				proving = append(proving, cut)
			} else if cut != nil {
				others = append(others, cut)
			}
		}
		memory.KeepSpan(b.key, b.basis, append(proving, others...), len(r.blocks))
	}
	if result.Point != nil {
		memory.KeepOptimum(r.key, result.Point)
	}
	if result.Proof != nil && resumes(r.options.Decompose.Bundle) {
		memory.KeepOptimum(r.radiusKey(), []float64{result.Radius})
	}
}

// radiusKey stands for this very problem. In any other, the last radius may be far too large.
func (r *run) radiusKey() decompose.Key {
	p := r.Linear
	return decompose.Fingerprint(r.key, p.Cost, p.ColLower, p.ColUpper, p.RowLower, p.RowUpper, p.A.Value)
}

// resumes reports whether the radius is the search's own affair, so that it may go on from an earlier one.
func resumes(o bundle.Options) bool {
	return o.Stabiliser == "" && o.RadiusRule == "" && o.Radius == 0 && o.MinRadius == 0 && o.MaxRadius == 0
}
