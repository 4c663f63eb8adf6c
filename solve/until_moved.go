package solve

import (
	"context"

	"intertie/internal/ledger"
	"intertie/model"
	"intertie/model/lp"
	"intertie/solve/internal/blocklp"
	"intertie/solve/internal/decompose"
	"intertie/solve/internal/planner"
)

// The dividends' way to the driver.

const defaultGap = blocklp.DefaultGap

type archive struct{ *Memory }

func (a archive) RecallOptimum(key decompose.Key) []float64  { return a.store.RecallOptimum(key) }
func (a archive) KeepOptimum(key decompose.Key, x []float64) { a.store.KeepOptimum(key, x) }
func (o Options) gap() float64                               { r, _ := o.resolved(); return r.Gap }
func (o Options) threads() int                               { r, _ := o.resolved(); return r.Threads }
func (o Options) engine() (lp.Engine, error)                 { r, err := o.resolved(); return r.Engine, err }

func solveValid(ctx context.Context, s *model.Scenario, options Options) (*ledger.Ledger, *Answer, *model.Result, error) {
	r, err := options.resolved()
	if err != nil {
		return nil, nil, nil, err
	}
	return planner.Solve(ctx, s, r)
}

func explain(ctx context.Context, s *model.Scenario, status lp.Status, options Options) (*model.Diagnosis, error) {
	r, err := options.resolved()
	if err != nil {
		return nil, err
	}
	return planner.Explain(ctx, s, status, r), nil
}
