package blocklp

import (
	"cmp"
	"container/list"
	"slices"
	"sync"

	"intertie/internal/solved"
	"intertie/model/lp"
	"intertie/solve/bundle"
	"intertie/solve/internal/decompose"
	"intertie/solve/internal/recourse"
)

// Memory is what solve.Memory holds: memos by fingerprint, of which the one used longest
// ago goes first. It is safe for concurrent use, and its zero value is empty.
type Memory struct {
	mutex   sync.Mutex
	entries map[decompose.Key]*list.Element
	order   list.List // of *memo, the latest used last
	bytes   int
}

const memoryLimit = 128 << 20

// memo is what is known of one block, or of one shape of LP. It never changes once kept.
type memo struct {
	Key   decompose.Key
	Basis lp.Basis
	Point []float64
	Cuts  []bundle.Cut
	// SpanCuts are those of a block of a split in time.
	SpanCuts []*recourse.Cut
	// Seconds is how long the last solve took that had no basis to start from.
	Seconds float64
}

func (m *memo) size() int {
	const overhead = 128 // bytes for the headers of a memo or a cut
	bytes := overhead + len(m.Basis.Rows) + len(m.Basis.Cols) + 8*len(m.Point)
	for _, cut := range m.Cuts {
		bytes += overhead + 8*len(cut.Witness)
	}
	for _, cut := range m.SpanCuts {
		bytes += cut.Bytes()
	}
	return bytes
}

func (m *Memory) recall(key decompose.Key) memo {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	element, ok := m.entries[key]
	if !ok {
		return memo{}
	}
	m.order.MoveToBack(element)
	return *element.Value.(*memo)
}

func (m *Memory) keep(entry *memo) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if m.entries == nil {
		m.entries = map[decompose.Key]*list.Element{}
	}
	if old, ok := m.entries[entry.Key]; ok {
		m.forget(old)
	}
	m.entries[entry.Key] = m.order.PushBack(entry)
	for m.bytes += entry.size(); m.bytes > memoryLimit; {
		m.forget(m.order.Front())
	}
}

func (m *Memory) forget(element *list.Element) {
	entry := m.order.Remove(element).(*memo)
	delete(m.entries, entry.Key)
	m.bytes -= entry.size()
}

// shape is a fingerprint of where p's entries are.
func shape(p *lp.Problem) decompose.Key {
	return decompose.Fingerprint([]int64{int64(p.NumRows())}, p.A.Start, p.A.Index)
}

// recallWhole returns the last plan and basis of an LP of p's shape. Either may be missing.
func (m *Memory) recallWhole(p *lp.Problem) memo {
	if m == nil {
		return memo{}
	}
	last := m.recall(shape(p))
	if len(last.Basis.Rows) != p.NumRows() || len(last.Basis.Cols) != p.NumCols() {
		last.Basis = lp.Basis{}
	}
	return last
}

// keepWhole keeps an answer's plan for p, with its basis or else the last one.
func (m *Memory) keepWhole(p *lp.Problem, a *Answer) {
	if m == nil || a.X == nil || a.Status == lp.Unbounded {
		return
	}
	key := shape(p)
	entry := m.recall(key)
	entry.Key, entry.Point = key, slices.Clone(a.X)
	if a.Basis != nil {
		entry.Basis = lp.Basis{Rows: slices.Clone(a.Basis.Rows), Cols: slices.Clone(a.Basis.Cols)}
		cold := 0.0
		for _, phase := range a.Phases {
			if phase.Name != solved.WarmStart {
				cold += phase.Seconds
			}
		}
		entry.Seconds = cmp.Or(cold, entry.Seconds)
	}
	m.keep(&entry)
}

// Recall and Keep make a Memory a decompose.Cache.
func (m *Memory) Recall(key decompose.Key) decompose.WarmStart {
	entry := m.recall(key)
	return decompose.WarmStart{Basis: entry.Basis, Cuts: entry.Cuts}
}

func (m *Memory) Keep(key decompose.Key, start decompose.WarmStart) {
	m.keep(&memo{Key: key, Basis: start.Basis, Cuts: start.Cuts})
}

// RecallOptimum and KeepOptimum hold the regions' plans when they stand alone.
func (m *Memory) RecallOptimum(key decompose.Key) []float64 { return m.recall(key).Point }

func (m *Memory) KeepOptimum(key decompose.Key, x []float64) { m.keep(&memo{Key: key, Point: x}) }
