// Package blocklp is the driver for a block-angular LP: it decides which method runs, keeps
// the account of phases and steps, and remembers what serves a later solve.
package blocklp

import (
	"cmp"
	"context"
	"time"

	"intertie/internal/solved"
	"intertie/model"
	"intertie/model/lp"
	"intertie/solve/internal/barrier"
	"intertie/solve/internal/decompose"
	"intertie/solve/internal/recourse"
)

// DefaultGap is the relative gap that is proved unless another is asked for.
const DefaultGap = 1e-6

// Auto is the method that solves an LP whole: direct if it is small, and otherwise barrier.
const Auto = "auto"

const direct = "direct"

// The splits of a scenario: a block for each region, for each period of each weather year, or for each of their weeks.
const ByRegion, ByTime, ByWeek = "region", "time", "week"

// coldSimplexRows is the size from which the interior-point method solves most energy models
// faster than the simplex method does from nothing.
const coldSimplexRows = 4000

// Options are those of package solve, checked and resolved. Engine, Gap and Threads must be set.
type Options struct {
	Method        string // bundle if empty
	Split         string // for the planner: how a scenario is cut into blocks; its own choice if empty
	Engine        lp.Engine
	Gap           float64
	Threads       int
	NoFinish      bool
	TimeLimit     time.Duration
	MaxIterations int
	// Decompose holds the choices of the bundle method. Its engine, gap, threads and cache come from here.
	Decompose decompose.Options
	Progress  func(model.Step)
	Memory    *Memory
	// Workers, if set, has a block of a split in time solved by other processes.
	Workers func(*recourse.Block) recourse.Oracle
	// Start, if set, is a basis from which the simplex method is tried first, for at most
	// WarmLimit unless that is zero. It takes the place of the Memory's.
	Start     lp.Basis
	WarmLimit time.Duration
}

// LeavesSplitOpen reports whether a split in time could honour the options.
func (o Options) LeavesSplitOpen() bool {
	d := o.Decompose
	byRegion := o.Split == ByRegion || d.Nested || d.Penalty > 0 || d.Bundle.SoftDomain || d.Enrichment != "" || d.Exchange != ""
	return !byRegion && o.Method != direct && o.Method != solved.Barrier && o.Method != Auto
}

// methodFor returns the method that solves an LP. The default for one without blocks is Auto.
func (o Options) methodFor(b *lp.Blocks) string {
	switch auto := o.Method == Auto || o.Method == "" && len(b.Names) == 0 && !o.NoFinish; {
	case !auto:
		return cmp.Or(o.Method, solved.Bundle)
	case b.Problem.NumRows() < coldSimplexRows:
		return direct
	}
	return solved.Barrier
}

// decomposition returns the options of the bundle iterations on an LP of so many rows.
func (o Options) decomposition(rows int) decompose.Options {
	d := o.Decompose
	d.Bundle.Engine, d.Bundle.Gap, d.Bundle.Threads = o.Engine, o.Gap, o.Threads
	d.Kinks = d.Kinks && o.NoFinish // they would not pay in the few rounds before a finish
	d.LargeRows = cmp.Or(d.LargeRows, largeRows)
	d.Interior = func(ctx context.Context, p *lp.Problem) (*lp.Solution, lp.Basis, error) {
		threads := o.Threads * p.NumRows() / max(rows, 1) // the block's share, as others are solved beside it
		result, err := barrier.Solve(ctx, p, barrier.Options{Engine: o.Engine, Threads: min(threads+1, o.Threads)})
		if err != nil {
			return nil, lp.Basis{}, err
		}
		return result.Solution, result.Basis, nil
	}
	if o.Memory != nil {
		d.Cache = o.Memory
	}
	return d
}

// WithTimeLimit returns the context of one solve.
func (o Options) WithTimeLimit(ctx context.Context) (context.Context, context.CancelFunc) {
	if o.TimeLimit > 0 {
		return context.WithTimeout(ctx, o.TimeLimit)
	}
	return ctx, func() {}
}
