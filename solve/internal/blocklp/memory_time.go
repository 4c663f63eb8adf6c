package blocklp

import (
	"intertie/model/lp"
	"intertie/solve/internal/decompose"
	"intertie/solve/internal/recourse"
)

// RecallSpan returns the last basis and the cuts of a block of a split in time. They must not be changed.
func (m *Memory) RecallSpan(key decompose.Key) (lp.Basis, []*recourse.Cut) {
	entry := m.recall(key)
	return entry.Basis, entry.SpanCuts
}

// KeepSpan keeps the basis of one of so many blocks, and as many of its cuts, from the first on, as its share of the memory holds.
func (m *Memory) KeepSpan(key decompose.Key, basis lp.Basis, cuts []*recourse.Cut, blocks int) {
	entry := &memo{Key: key, Basis: basis}
	room := memoryLimit/2/blocks - entry.size()
	for _, cut := range cuts {
		if room -= cut.Bytes(); room < 0 {
			break
		}
		entry.SpanCuts = append(entry.SpanCuts, cut)
	}
	m.keep(entry)
}
