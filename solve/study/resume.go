package study

import (
	"context"
	"errors"
	"slices"
	"time"

	"intertie/internal/words"
	"intertie/model"
	"intertie/solve"
)

// saveCutsEvery bounds the work that a kill can cost.
const saveCutsEvery = 15 * time.Second

// solveResumably solves a case from the cuts and the coalitions that an unfinished run left, and saves its own as it
// goes. Both hold under any settings, so a stopped solve can go on with a longer limit.
func (s *Study) solveResumably(ctx context.Context, r *caseRun, c Case) (solved outcome, err error) {
	memory, saved := s.loadCuts(r), time.Now()
	saveIfDue := func() {
		if time.Since(saved) >= saveCutsEvery {
			s.saveCuts(r, memory)
			saved = time.Now()
		}
	}
	c.Options.Memory = memory
	c.Options.Progress = func(step model.Step) {
		r.Options.Progress(step)
		saveIfDue()
	}
	c.Sharing.Progress = func(what string, done, total int) {
		r.Sharing.Progress(what, done, total)
		saveIfDue()
	}
	c.Sharing.Keep = func(costs *solve.CoalitionCosts) {
		if err := s.store(savedCoalitions).SaveJSON(r.gameKey, costs); err != nil {
			s.warn("the coalitions are not saved for a rerun: %v", err)
		}
	}
	err = s.withSavedCoalitions(r, c.Sharing, func(sharing solve.Sharing) (err error) {
		solved.Result, solved.Dividends, err = solve.Dividends(ctx, c.Scenario, c.Options, sharing)
		return err
	})
	switch {
	case err != nil:
	case !solved.finished():
		s.saveCuts(r, memory)
	default:
		left := s.store(savedCuts).Remove(r.described.InputHash)
		if !c.Sharing.SkipCoalitions {
			left = errors.Join(left, s.store(savedCoalitions).Remove(r.gameKey))
		}
		if left != nil {
			s.warn("%v", left)
		}
	}
	return solved, err
}

// withSavedCoalitions calls share with the coalitions' costs that an unfinished run left. They are refused if the baseline
// has come out as another of several optimal plans that give the coalitions other rights; it then calls share without them.
func (s *Study) withSavedCoalitions(r *caseRun, sharing solve.Sharing, share func(solve.Sharing) error) error {
	if s.options.Fresh || sharing.SkipCoalitions {
		return share(sharing)
	}
	costs := &solve.CoalitionCosts{}
	found, err := s.store(savedCoalitions).LoadJSON(r.gameKey, costs)
	if found && err == nil {
		s.say("%s: resuming with %s solved", r.Name, words.Count(len(costs.Costs), "coalition"))
		with := sharing
		with.Known = append(slices.Clip(sharing.Known), costs)
		if err = share(with); err == nil {
			return nil
		}
	}
	if err != nil {
		s.warn("%v; solving the coalitions of case %s from the start", err, r.Name)
	}
	return share(sharing)
}

func (s *Study) loadCuts(r *caseRun) *solve.Memory {
	memory := solve.NewMemory()
	if s.options.Fresh {
		return memory
	}
	payload, err := s.store(savedCuts).Load(r.described.InputHash)
	if err == nil && payload != nil {
		if err = memory.UnmarshalBinary(payload); err == nil {
			s.say("%s: resuming from saved cuts", r.Name)
		}
	}
	if err != nil {
		s.warn("%v; solving case %s from the start", err, r.Name)
	}
	return memory
}

func (s *Study) saveCuts(r *caseRun, memory *solve.Memory) {
	payload, err := memory.MarshalBinary()
	if err == nil {
		err = s.store(savedCuts).Save(r.described.InputHash, payload)
	}
	if err != nil {
		s.warn("the cuts are not saved for a rerun: %v", err)
	}
}
