// Package team runs loops, nested or not, on a bounded number of threads.
// How work is cut up never depends on that number, so neither do results.
package team

import (
	"sync"
	"sync/atomic"
)

// Team is a budget of threads, of which the goroutine that made it holds one.
type Team struct {
	idle chan struct{} // one token for each thread that is free
}

// New returns a team of at least one thread.
func New(threads int) *Team {
	t := &Team{idle: make(chan struct{}, max(threads, 1))}
	for range threads - 1 {
		t.idle <- struct{}{}
	}
	return t
}

// For calls body(0) to body(n-1), starting them in order, and returns when all are done.
// Threads join in whenever they fall idle.
func (t *Team) For(n int, body func(i int)) {
	if n <= 1 || cap(t.idle) == 1 {
		for i := range n {
			body(i)
		}
		return
	}
	l := &loop{team: t, n: int64(n), body: body}
	l.work()
	if l.helped.Load() {
		t.idle <- struct{}{} // lend this thread out while the helpers finish
		l.helpers.Wait()
		<-t.idle
	}
}

type loop struct {
	team    *Team
	n       int64
	body    func(int)
	next    atomic.Int64
	helped  atomic.Bool
	helpers sync.WaitGroup
}

func (l *loop) work() {
	for taken := l.next.Add(1); taken <= l.n; taken = l.next.Add(1) {
		if taken < l.n {
			l.recruit()
		}
		l.body(int(taken - 1))
	}
}

func (l *loop) recruit() {
	select {
	case <-l.team.idle:
		l.helped.Store(true)
		l.helpers.Go(func() {
			l.work()
			l.team.idle <- struct{}{}
		})
	default:
	}
}

// span is the length of one piece of a vector: long enough to be worth waking a thread.
const span = 8192

// Ranges calls body on consecutive pieces [from, to) that cover [0, n).
func (t *Team) Ranges(n int, body func(from, to int)) {
	t.For((n+span-1)/span, func(i int) { body(i*span, min(n, (i+1)*span)) })
}

// Collect is Ranges for a body with a result. It returns the results in order.
func Collect[T any](t *Team, n int, body func(from, to int) T) []T {
	parts := make([]T, (n+span-1)/span)
	t.Ranges(n, func(from, to int) { parts[from/span] = body(from, to) })
	return parts
}
