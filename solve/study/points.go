package study

import (
	"context"
	"errors"
	"fmt"

	"intertie/internal/parallel"
	"intertie/model"
	"intertie/solve"
)

// longestBatch bounds the work that a kill can cost. Below fewestBatches a sweep's batches are
// shorter, so that it still fills a few cores.
const (
	longestBatch  = 10
	fewestBatches = 8
)

// batch is a run of a sweep's points, or of the probes that come with them: first the unchanged case,
// and then each input alone at its lowest and its highest value.
//
// Each batch starts from what solving the unchanged case taught, and each of its points from the
// one before. Batches depend on the sweep alone, so where prices are not unique the same ones
// come out, however the work is spread or interrupted.
type batch struct {
	Probes bool `json:"probes,omitempty"`
	First  int  `json:"first"`
	Size   int  `json:"size"`
}

// batches divides the sweep, probes first.
func (r *sweepRun) batches() []batch {
	batches := []batch{{Probes: true, Size: 1}}
	for k := range r.Inputs {
		batches = append(batches, batch{Probes: true, First: 1 + 2*k, Size: 2})
	}
	size := min(longestBatch, (r.Points+fewestBatches-1)/fewestBatches)
	for first := 0; first < r.Points; first += size {
		batches = append(batches, batch{First: first, Size: min(size, r.Points-first)})
	}
	return batches
}

// has reports whether the sweep has all the points of a batch.
func (r *sweepRun) has(b batch) bool {
	end := r.Points
	if b.Probes {
		end = 1 + 2*len(r.Inputs)
	}
	return b.First >= 0 && b.First+b.Size <= end
}

// values returns the inputs' values at the i-th point of a batch.
func (r *sweepRun) values(b batch, i int) []*float64 {
	if !b.Probes {
		return r.Values(b.First + i)
	}
	values := make([]*float64, len(r.Inputs))
	if swing := b.First + i - 1; swing >= 0 {
		input := r.Inputs[swing/2]
		values[swing/2] = &[]float64{input.Low, input.High}[swing%2]
	}
	return values
}

// solve returns the points of a batch, on so many threads, and calls solved after each.
// A point that fails is recorded as such; the only error is that of ctx.
func (r *sweepRun) solve(ctx context.Context, b batch, threads int, solved func()) ([]model.SweepPoint, error) {
	r.once.Do(func() { r.learn(ctx) })
	memory := solve.NewMemory()
	if r.anchor != nil {
		if err := memory.UnmarshalBinary(r.anchor); err != nil {
			return nil, err
		}
	}
	points := make([]model.SweepPoint, b.Size)
	for i := range points {
		points[i] = r.point(ctx, r.values(b, i), threads, memory)
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		solved()
	}
	return points, nil
}

// learn solves the unchanged case. If that fails, each batch starts cold.
func (r *sweepRun) learn(ctx context.Context) {
	memory := solve.NewMemory()
	if point := r.point(ctx, make([]*float64, len(r.Inputs)), r.threads, memory); point.Status != model.Failed {
		r.anchor, _ = memory.MarshalBinary()
	}
}

func (r *sweepRun) point(ctx context.Context, values []*float64, threads int, memory *solve.Memory) model.SweepPoint {
	point := model.SweepPoint{Values: values, Status: model.Failed}
	err := func() (err error) {
		defer parallel.Recover(&err)
		file, err := r.File(values)
		if err != nil {
			return err
		}
		c, err := newStudy(file, r.options).Case(r.Case)
		if err != nil {
			return err
		}
		c.Options.Threads, c.Options.Memory, c.Sharing.SkipDetails = threads, memory, true
		result, dividends, err := solve.Dividends(ctx, c.Scenario, c.Options, c.Sharing)
		if err == nil {
			summarise(&point, result, dividends)
		}
		return err
	}()
	if fault, ok := errors.AsType[*parallel.Panic](err); ok {
		return model.SweepPoint{Values: values, Status: model.Failed, Note: fmt.Sprint("internal fault: ", fault.Value), Fault: true}
	}
	if err != nil {
		point.Note = err.Error()
	}
	return point
}
