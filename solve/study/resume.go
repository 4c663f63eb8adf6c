package study

import (
	"time"

	"intertie/model"
	"intertie/solve"
)

// saveCutsEvery bounds the work that a kill can cost.
const saveCutsEvery = 15 * time.Second

// resumable saves what a long solve has learned, as it goes and when it is cut short.
type resumable struct {
	*Study
	run    *caseRun
	memory *solve.Memory
	saved  time.Time
}

// resume makes c start from the cuts that an unfinished solve of the same input left, if there are any,
// and save its own. They hold under any settings, so a stopped solve can go on with a longer limit.
func (s *Study) resume(run *caseRun, c *Case) *resumable {
	r := &resumable{Study: s, run: run, memory: solve.NewMemory(), saved: time.Now()}
	c.Options.Memory = r.memory
	c.Options.Progress = func(step model.Step) {
		run.Options.Progress(step)
		r.saveIfDue()
	}
	c.Sharing.Progress = func(what string, done, total int) {
		run.Sharing.Progress(what, done, total)
		r.saveIfDue()
	}
	if !s.options.Fresh {
		r.loadCuts()
	}
	return r
}

func (r *resumable) loadCuts() {
	payload, err := r.store(savedCuts).Load(r.run.described.InputHash)
	if err == nil && payload != nil {
		if err = r.memory.UnmarshalBinary(payload); err == nil {
			r.say("%s: resuming from saved cuts", r.run.Name)
		}
	}
	if err != nil {
		r.warn("%v; solving case %s from the start", err, r.run.Name)
	}
}

func (r *resumable) saveIfDue() {
	if time.Since(r.saved) >= saveCutsEvery {
		r.saveCuts()
	}
}

func (r *resumable) saveCuts() {
	payload, err := r.memory.MarshalBinary()
	if err == nil {
		err = r.store(savedCuts).Save(r.run.described.InputHash, payload)
	}
	if err != nil {
		r.warn("the cuts are not saved for a rerun: %v", err)
	}
	r.saved = time.Now()
}

// end drops the cuts of a finished solve and saves those of any other.
func (r *resumable) end(finished bool) {
	if !finished {
		r.saveCuts()
	} else if err := r.store(savedCuts).Remove(r.run.described.InputHash); err != nil {
		r.warn("%v", err)
	}
}
