// Package blocklp is the driver for a block-angular LP: it decides which method runs, keeps
// the account of phases and steps, and remembers what serves a later solve.
package blocklp

import (
	"cmp"
	"context"
	"time"

	"intertie/model"
	"intertie/model/lp"
	"intertie/solve/internal/decompose"
)

// DefaultGap is the relative gap that is proved unless another is asked for.
const DefaultGap = 1e-6

// Options are those of package solve, checked and resolved. Engine, Gap and Threads must be set.
type Options struct {
	Method        string // bundle if empty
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
}

func (o Options) method() string { return cmp.Or(o.Method, "bundle") }

func (o Options) decomposition() decompose.Options {
	d := o.Decompose
	d.Bundle.Engine, d.Bundle.Gap, d.Bundle.Threads = o.Engine, o.Gap, o.Threads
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
