package parallel

import (
	"context"
	"errors"
	"runtime"
	"strings"
	"sync/atomic"
	"testing"
)

func TestNestedLoopsDoEverythingOnceWithinTheBudget(t *testing.T) {
	for threads := 1; threads <= 4; threads++ {
		pool := New(threads)
		var busy atomic.Int32
		var calls [20][20]atomic.Int32
		pool.For(len(calls), func(i int) {
			pool.For(len(calls[i]), func(j int) {
				if now := busy.Add(1); int(now) > threads {
					t.Errorf("%d at work in a pool of %d", now, threads)
				}
				runtime.Gosched()
				calls[i][j].Add(1)
				busy.Add(-1)
			})
		})
		for k := range 400 {
			if n := calls[k/20][k%20].Load(); n != 1 {
				t.Fatalf("item %d was done %d times", k, n)
			}
		}
	}
}

func TestAPanicOnAnyThreadBecomesAnError(t *testing.T) {
	for threads := 1; threads <= 4; threads++ {
		pool := New(threads)
		for bad := range 16 {
			err := pool.Run(t.Context(), 4, func(_ context.Context, i int) error {
				pool.For(4, func(j int) {
					if 4*i+j == bad {
						panic("broken")
					}
				})
				return nil
			})
			var failure *Panic
			if !errors.As(err, &failure) || failure.Value != "broken" || !strings.Contains(err.Error(), "parallel_test.go") {
				t.Fatalf("%d threads, task %d: got %v", threads, bad, err)
			}
		}
		if len(pool.idle) != threads-1 {
			t.Errorf("%d of %d threads are idle", len(pool.idle), threads)
		}
	}
}

func TestTheFirstErrorStopsTheOtherTasks(t *testing.T) {
	want := errors.New("failed")
	err := New(2).Run(t.Context(), 100, func(ctx context.Context, i int) error {
		switch i {
		case 0:
			<-ctx.Done()
			return ctx.Err()
		case 1:
			return want
		}
		t.Errorf("task %d started after the failure", i)
		return nil
	})
	if !errors.Is(err, want) {
		t.Errorf("got %v", err)
	}
}
