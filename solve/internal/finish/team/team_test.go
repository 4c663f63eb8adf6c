package team

import (
	"runtime"
	"sync/atomic"
	"testing"
)

func TestNestedLoopsDoEverythingOnceWithinTheBudget(t *testing.T) {
	for threads := 1; threads <= 4; threads++ {
		team := New(threads)
		var busy atomic.Int32
		var calls [20][20]atomic.Int32
		team.For(len(calls), func(i int) {
			team.For(len(calls[i]), func(j int) {
				if now := busy.Add(1); int(now) > threads {
					t.Errorf("%d at work in a team of %d", now, threads)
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
