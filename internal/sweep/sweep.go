// Package sweep solves the points of a sweep, in batches that can be done anywhere and in any order.
//
// Each batch starts from what solving the unchanged case taught, and each of its points from the
// one before. Batches depend on the sweep alone, so where prices are not unique the same ones
// come out, however the work is spread or interrupted.
package sweep

import (
	"context"
	"fmt"
	"sync"

	"intertie/model"
	"intertie/scenarios"
	"intertie/solve"
)

// longestBatch bounds the work that a kill can cost. Below fewestBatches a sweep's batches are
// shorter, so that it still fills a few cores.
const (
	longestBatch  = 10
	fewestBatches = 8
)

// Runner solves one sweep. It is safe for concurrent use.
type Runner struct {
	Sweep   *scenarios.Sweep
	Options solve.Options
	Sharing solve.Sharing

	once   sync.Once
	anchor []byte // the Memory of the unchanged case
}

// Batch is a run of points, or of the probes that come with them: first the unchanged case,
// and then each input alone at its lowest and its highest value.
type Batch struct {
	Probes      bool
	First, Size int
}

// Batches divides the sweep, probes first.
func (r *Runner) Batches() []Batch {
	batches := []Batch{{Probes: true, Size: 1}}
	for k := range r.Sweep.Inputs {
		batches = append(batches, Batch{Probes: true, First: 1 + 2*k, Size: 2})
	}
	size := min(longestBatch, (r.Sweep.Points+fewestBatches-1)/fewestBatches)
	for first := 0; first < r.Sweep.Points; first += size {
		batches = append(batches, Batch{First: first, Size: min(size, r.Sweep.Points-first)})
	}
	return batches
}

// Values returns the inputs' values at the i-th point of a batch.
func (r *Runner) Values(b Batch, i int) []*float64 {
	if !b.Probes {
		return r.Sweep.Values(b.First + i)
	}
	values := make([]*float64, len(r.Sweep.Inputs))
	if swing := b.First + i - 1; swing >= 0 {
		input := r.Sweep.Inputs[swing/2]
		values[swing/2] = &[]float64{input.Low, input.High}[swing%2]
	}
	return values
}

// Solve returns the points of a batch, on so many threads, and calls solved after each.
// A point that fails is recorded as such; the only error is that of ctx.
func (r *Runner) Solve(ctx context.Context, b Batch, threads int, solved func()) ([]model.SweepPoint, error) {
	r.once.Do(func() { r.learn(ctx) })
	options := r.Options
	options.Threads, options.Memory = threads, solve.NewMemory()
	if r.anchor != nil {
		if err := options.Memory.UnmarshalBinary(r.anchor); err != nil {
			return nil, err
		}
	}
	points := make([]model.SweepPoint, b.Size)
	for i := range points {
		points[i] = r.point(ctx, r.Values(b, i), options)
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		solved()
	}
	return points, nil
}

// learn solves the unchanged case. If that fails, each batch starts cold.
func (r *Runner) learn(ctx context.Context) {
	options := r.Options
	options.Memory = solve.NewMemory()
	if point := r.point(ctx, make([]*float64, len(r.Sweep.Inputs)), options); point.Status != model.Failed {
		r.anchor, _ = options.Memory.MarshalBinary()
	}
}

func (r *Runner) point(ctx context.Context, values []*float64, options solve.Options) (point model.SweepPoint) {
	point = model.SweepPoint{Values: values, Status: model.Failed}
	defer func() {
		if fault := recover(); fault != nil {
			point = model.SweepPoint{Values: values, Status: model.Failed, Note: fmt.Sprint("internal fault: ", fault)}
		}
	}()
	scenario, err := r.Sweep.Scenario(values)
	if err != nil {
		point.Note = err.Error()
		return point
	}
	result, dividends, err := solve.Dividends(ctx, scenario, options, r.Sharing)
	if err != nil {
		point.Note = err.Error()
		return point
	}
	summarise(&point, result, dividends)
	return point
}
