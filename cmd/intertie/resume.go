package main

import (
	"fmt"
	"time"

	"intertie/model"
	"intertie/solve"
)

// saveCutsEvery bounds the work that a kill can cost.
const saveCutsEvery = 15 * time.Second

// resumable saves what a long solve has learned, as it goes and when it is cut short.
type resumable struct {
	*runner
	key     string
	memory  *solve.Memory
	display *progress
	saved   time.Time
}

// resume starts from the cuts that an unfinished solve of the same input left, if there are any.
// They hold under any settings, so a stopped solve can go on with a longer limit.
func (r *runner) resume(c model.Case, display *progress) *resumable {
	s := &resumable{runner: r, key: c.InputHash, memory: solve.NewMemory(), display: display, saved: time.Now()}
	if r.flags.fresh {
		return s
	}
	payload, err := r.cuts.Load(s.key)
	if err == nil && payload != nil {
		if err = s.memory.UnmarshalBinary(payload); err == nil {
			fmt.Fprintf(r.stderr, "%s: resuming from saved cuts\n", c.Name)
		}
	}
	if err != nil {
		r.warn("%v; solving case %s from the start", err, c.Name)
		s.memory = solve.NewMemory()
	}
	return s
}

func (s *resumable) step(step model.Step) {
	s.display.step(step)
	s.saveIfDue()
}

func (s *resumable) count(what string, done, total int) {
	s.display.count(what, done, total)
	s.saveIfDue()
}

func (s *resumable) saveIfDue() {
	if time.Since(s.saved) >= saveCutsEvery {
		s.save()
	}
}

func (s *resumable) save() {
	payload, err := s.memory.MarshalBinary()
	if err == nil {
		err = s.cuts.Save(s.key, payload)
	}
	if err != nil {
		s.display.clear()
		s.warn("the cuts are not saved for a rerun: %v", err)
	}
	s.saved = time.Now()
}

// end drops the cuts of a finished solve and saves those of any other.
func (s *resumable) end(finished bool) {
	if !finished {
		s.save()
	} else if err := s.cuts.Remove(s.key); err != nil {
		s.warn("%v", err)
	}
}
