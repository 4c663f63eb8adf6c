package planner

import (
	"context"
	"errors"
	"sync/atomic"
	"time"

	"intertie/internal/ledger"
	"intertie/internal/solved"
	"intertie/model"
	"intertie/solve/internal/blocklp"
	"intertie/solve/internal/bytime"
	"intertie/solve/internal/formulate"
	"intertie/solve/internal/weather"
)

var errWholeUnits = errors.New("a split in time cannot build whole units: leave out split, or the scenario's unit_size")

// split solves a scenario in the way that the options ask for, or else in the one that suits it.
func split(ctx context.Context, s *model.Scenario, options blocklp.Options) (*Solved, error) {
	asked := options.Split == blocklp.ByTime || options.Split == blocklp.ByWeek
	if !asked && (s.Weather == nil || !options.LeavesSplitOpen()) {
		return byRegion(ctx, s, options)
	}
	first := formulate.Year(s, 0)
	switch whole := len(first.LP.Problem.Integers) > 0; {
	case whole && asked:
		return nil, errWholeUnits
	case whole || !asked && !suitsTime(first, len(s.Weather.Years)):
		return byRegion(ctx, s, options)
	}
	ctx, cancel := options.WithTimeLimit(ctx)
	defer cancel()
	began := time.Now()
	answer, err := bytime.Solve(ctx, s, writer(s, first), options)
	switch {
	case err == nil, errors.Is(err, bytime.ErrUnproved) && options.NoFinish && answer.Years != nil:
		return inTime(s, answer, options.Threads), nil
	case !errors.Is(err, bytime.ErrUnproved):
		return nil, err
	}
	return afterTime(ctx, s, options, answer, time.Since(began))
}

// The bundle method needs a few iterations for each capacity, and each solves every year again. That pays
// where a capacity serves many rows, and the whole LP is not small.
const leastRowsPerLink, leastRows = 50, 20000

func suitsTime(l *ledger.Ledger, years int) bool {
	return years > 1 && len(l.Rows) >= leastRowsPerLink*len(l.CommonCols) && years*len(l.Rows) >= leastRows
}

// writer returns a function that writes a year's ledger. It hands over the first year's, once, so that it can be let go.
func writer(s *model.Scenario, first *ledger.Ledger) func(int) *ledger.Ledger {
	var written atomic.Pointer[ledger.Ledger]
	written.Store(first)
	return func(w int) *ledger.Ledger {
		if w == 0 && written.Load() != nil {
			return written.Swap(nil)
		}
		return formulate.Year(s, w)
	}
}

// inTime reads the answer of a split in time.
func inTime(s *model.Scenario, answer *bytime.Answer, threads int) *Solved {
	first := answer.Ledger(0)
	result := resultOf(&answer.Answer, first, answer.Size)
	result.Split = solved.ByTime
	switch {
	case answer.Years == nil:
	case s.Weather != nil:
		weather.Read(result, s, threads, func(w int) (*ledger.Ledger, weather.Operation) {
			if w == 0 {
				return first, answer.Years[0]
			}
			return answer.Ledger(w), answer.Years[w]
		})
	default:
		readPlan(result, first, answer.Years[0].X, answer.Years[0].Dual)
	}
	setBound(result, &answer.Answer)
	return &Solved{Result: result, Answer: &answer.Answer, Years: answer.Years}
}

// afterTime solves the whole LP of a scenario that a split in time has left unsettled, and accounts for both.
func afterTime(ctx context.Context, s *model.Scenario, options blocklp.Options, before *bytime.Answer, took time.Duration) (*Solved, error) {
	whole := options
	whole.Method, whole.NoFinish, whole.MaxIterations = blocklp.Auto, false, 0
	found, err := byRegion(ctx, s, whole)
	switch {
	case err != nil:
		return nil, err
	case ctx.Err() != nil && found.Result.TotalCost == nil && before.Years != nil:
		return inTime(s, before, options.Threads), nil
	}
	r := found.Result
	for i := range r.Convergence {
		r.Convergence[i].Seconds += took.Seconds()
	}
	r.Method, r.Iterations = before.Method, before.Iterations
	r.Phases, r.Convergence = append(before.Phases, r.Phases...), append(before.Steps, r.Convergence...)
	return found, nil
}
