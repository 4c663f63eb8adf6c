// Package memory tells how much memory a solve may take, and allocates its largest array.
package memory

import (
	"math"
	"runtime/debug"
	"runtime/metrics"
)

// Room returns how many more bytes the process can hold: the least of the machine's memory, the
// limits set on the process and GOMEMLIMIT, less what it holds. What other programs use is not counted,
// since that can be paged out, and a solve should not be refused on one day and run on the next.
func Room() int64 {
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}, {Name: "/memory/classes/heap/free:bytes"}}
	metrics.Read(samples)
	held := samples[0].Value.Uint64() - samples[1].Value.Uint64() - samples[2].Value.Uint64()
	return min(int64(min(systemLimit(), math.MaxInt64)), debug.SetMemoryLimit(-1)) - int64(held)
}
