package workers

import (
	"context"
	"errors"
	"fmt"
	"os/exec"
	"sync"
	"time"

	"intertie/internal/words"
)

// patience is how long the first worker that runs waits for the others, which may stand in a queue.
const patience = 30 * time.Second

// ErrNoneLeft is wrapped by the error of a solve once every worker has failed.
var ErrNoneLeft = errors.New("no worker is left")

// Crew is a number of places, each with a worker. It starts them when the first block is to be solved, and
// replaces one that is lost after it has done some work. It is safe for concurrent use.
type Crew struct {
	command func(context.Context) *exec.Cmd
	tell    func(string)
	start   sync.Once
	running sync.WaitGroup

	mutex  sync.Mutex
	places []place
	// changed is closed and made anew whenever the rest changes.
	changed chan struct{}
	// complete says that every place was filled or given up at some time, or that patience has run out.
	complete, closed bool
	failure          error // why the last place was given up
	numbered         int   // blocks so far
}

type place struct {
	worker         *worker
	ready, givenUp bool
}

// NewCrew returns a crew that must be closed after use. command returns a process that calls Serve, made by
// exec.CommandContext. tell is told of starts and losses.
func NewCrew(size int, command func(context.Context) *exec.Cmd, tell func(string)) *Crew {
	return &Crew{command: command, tell: tell, places: make([]place, size), changed: make(chan struct{})}
}

// change makes a change under the lock, and wakes those who wait for one.
func (c *Crew) change(f func()) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	f()
	close(c.changed)
	c.changed = make(chan struct{})
}

// staff keeps a place filled.
func (c *Crew) staff(k int) {
	for again := true; again; {
		w, err := startWorker(c.command)
		if err == nil {
			err = c.employ(k, w)
		}
		var closed bool
		c.change(func() {
			closed, again = c.closed, !c.closed && w != nil && w.answered
			c.places[k], c.failure = place{givenUp: !again}, err
		})
		if w != nil {
			close(w.gone)
		}
		switch {
		case again:
			c.tell(fmt.Sprintf("Worker %d was lost (%v). Its blocks are solved again, and another is started.", k+1, err))
		case !closed:
			c.tell(fmt.Sprintf("Worker %d failed (%v), and is not replaced.", k+1, err))
		}
	}
}

// employ returns when a worker has ended.
func (c *Crew) employ(k int, w *worker) error {
	c.change(func() {
		if c.places[k].worker = w; c.closed {
			w.terminate()
		}
	})
	err := w.greet()
	if err == nil {
		c.change(func() { c.places[k].ready = true })
		timer := time.AfterFunc(patience, func() { c.change(func() { c.complete = true }) })
		defer timer.Stop()
		err = w.listen()
	}
	return w.end(err)
}

// await returns the worker for a block: the one at the block's own place, or else a stand-in.
func (c *Crew) await(ctx context.Context, number int) (*worker, error) {
	c.start.Do(func() {
		c.tell("Starting " + words.Count(len(c.places), "worker"))
		for k := range c.places {
			c.running.Go(func() { c.staff(k) })
		}
	})
	for {
		c.mutex.Lock()
		w, err := c.choose(number)
		changed := c.changed
		c.mutex.Unlock()
		if w != nil || err != nil {
			return w, err
		}
		select {
		case <-changed:
		case <-ctx.Done():
			return nil, ctx.Err()
		}
	}
}

func (c *Crew) choose(number int) (*worker, error) {
	var ready []*worker
	givenUp := 0
	for _, p := range c.places {
		if p.ready {
			ready = append(ready, p.worker)
		} else if p.givenUp {
			givenUp++
		}
	}
	c.complete = c.complete || len(ready)+givenUp == len(c.places)
	switch {
	case c.closed:
		return nil, errors.New("the workers have been closed")
	case givenUp == len(c.places):
		return nil, fmt.Errorf("%w: %w", ErrNoneLeft, c.failure)
	case c.places[number%len(c.places)].ready:
		return c.places[number%len(c.places)].worker, nil
	case c.complete && len(ready) > 0:
		return ready[number/len(c.places)%len(ready)], nil
	}
	return nil, nil
}

// Close ends the workers, and waits for them.
func (c *Crew) Close() {
	c.start.Do(func() {})
	c.change(func() {
		c.closed = true
		for _, p := range c.places {
			if p.ready {
				_ = p.worker.in.Close()
				time.AfterFunc(grace, p.worker.terminate)
			} else if p.worker != nil {
				p.worker.terminate()
			}
		}
	})
	c.running.Wait()
}
