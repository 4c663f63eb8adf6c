// Package parallel is the one worker pool. It runs loops, nested or not, on a bounded number
// of threads. How work is cut up never depends on that number, so neither do results.
package parallel

import (
	"context"
	"fmt"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

// Pool is a budget of threads, of which the goroutine that made it holds one.
type Pool struct {
	idle chan struct{} // one token for each thread that is free
}

// New returns a pool of at least one thread.
func New(threads int) *Pool {
	p := &Pool{idle: make(chan struct{}, max(threads, 1))}
	for range threads - 1 {
		p.idle <- struct{}{}
	}
	return p
}

// Panic is a panic as an error, with the stack on which it happened.
type Panic struct {
	Value any
	Stack []byte
}

func (p *Panic) Error() string { return fmt.Sprintf("%v\n%s", p.Value, p.Stack) }

func asPanic(value any) *Panic {
	if p, ok := value.(*Panic); ok {
		return p
	}
	return &Panic{value, debug.Stack()}
}

// Recover, when deferred, turns a panic into a *Panic in err.
func Recover(err *error) {
	if value := recover(); value != nil {
		*err = asPanic(value)
	}
}

// Run is For with tasks that can fail. The first error or panic cancels the context of the
// tasks under way, starts no more, and is returned. Otherwise every task is called, even if ctx is done.
func (p *Pool) Run(ctx context.Context, n int, task func(ctx context.Context, i int) error) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	var first atomic.Pointer[error]
	p.For(n, func(i int) {
		var err error
		defer func() {
			if err != nil && first.CompareAndSwap(nil, &err) {
				cancel()
			}
		}()
		defer Recover(&err)
		if first.Load() == nil {
			err = task(ctx, i)
		}
	})
	if err := first.Load(); err != nil {
		return *err
	}
	return nil
}

// For calls body(0) to body(n-1), starting them in order, and returns when all are done.
// Threads join in whenever they fall idle. A panic on any of them is raised again on the caller's.
func (p *Pool) For(n int, body func(i int)) {
	if n <= 1 || cap(p.idle) == 1 {
		for i := range n {
			body(i)
		}
		return
	}
	l := &loop{pool: p, n: int64(n), body: body}
	l.work()
	if l.shared.Load() {
		p.idle <- struct{}{} // lend this thread out while the workers finish
		l.workers.Wait()
		<-p.idle
	}
	if failure := l.failure.Load(); failure != nil {
		panic(failure)
	}
}

type loop struct {
	pool    *Pool
	n       int64
	body    func(int)
	next    atomic.Int64
	shared  atomic.Bool
	workers sync.WaitGroup
	failure atomic.Pointer[Panic]
}

func (l *loop) work() {
	defer func() {
		if value := recover(); value != nil {
			l.failure.CompareAndSwap(nil, asPanic(value))
			l.next.Store(l.n)
		}
	}()
	for taken := l.next.Add(1); taken <= l.n; taken = l.next.Add(1) {
		if taken < l.n {
			l.addWorker()
		}
		l.body(int(taken - 1))
	}
}

func (l *loop) addWorker() {
	select {
	case <-l.pool.idle:
		l.shared.Store(true)
		l.workers.Go(func() {
			l.work()
			l.pool.idle <- struct{}{}
		})
	default:
	}
}

// span is the length of one piece of a vector: long enough to be worth waking a thread.
const span = 8192

// Ranges calls body on consecutive pieces [from, to) that cover [0, n).
func (p *Pool) Ranges(n int, body func(from, to int)) {
	p.For((n+span-1)/span, func(i int) { body(i*span, min(n, (i+1)*span)) })
}

// Collect is Ranges for a body with a result. It returns the results in order.
func Collect[T any](p *Pool, n int, body func(from, to int) T) []T {
	parts := make([]T, (n+span-1)/span)
	p.Ranges(n, func(from, to int) { parts[from/span] = body(from, to) })
	return parts
}
