package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// The heap may grow by this much between collections: a quarter of what is live, or spareBytes if that is more.
const sparePercent, spareBytes = 25, 24 << 20

func init() {
	if os.Getenv("GOGC") == "" {
		paceCollector(100)
	}
}

// paceCollector sets the garbage collector's target, and again after each collection. By default
// the heap grows to twice what is live. A large LP's is long arrays of numbers, which cost
// next to nothing to mark, so collecting more often saves much memory for little time.
// It stops if the target is no longer the one that it set last, since a command has chosen its own.
func paceCollector(last uint64) {
	samples := []metrics.Sample{{Name: "/gc/gogc:percent"}, {Name: "/gc/heap/live:bytes"}, {Name: "/gc/scan/heap:bytes"}}
	if metrics.Read(samples); samples[0].Value.Uint64() != last {
		return
	}
	// Marking does cost where there are pointers, as in a large input file, so those bytes count in full.
	live, pointers := max(samples[1].Value.Uint64(), 8<<20), samples[2].Value.Uint64()
	percent := max(sparePercent, 100*max(spareBytes, min(pointers, live))/live)
	debug.SetGCPercent(int(percent))
	runtime.AddCleanup(new([64]byte), paceCollector, percent)
}
