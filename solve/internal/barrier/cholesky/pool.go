package cholesky

import (
	"math/bits"
	"sync"

	"intertie/solve/internal/barrier/dense"
)

// freeList keeps spare buffers by size, the most recently used on top.
type freeList [bits.UintSize][][]float64

// take returns n > 0 numbers of any value.
func (s *freeList) take(n int) []float64 {
	class := bits.Len(uint(n - 1))
	last := len(s[class]) - 1
	if last < 0 {
		return make([]float64, n, 1<<class)
	}
	buffer := s[class][last]
	s[class] = s[class][:last]
	return buffer[:n]
}

func (s *freeList) put(buffer []float64) {
	class := bits.Len(uint(cap(buffer) - 1))
	s[class] = append(s[class], buffer)
}

// worker is the scratch space of one task.
type worker struct {
	dense.Worker
	freeList freeList // for updates that stay within the task
}

// pool is the scratch space that tasks share.
type pool struct {
	sync.Mutex
	freeList freeList // for updates that pass from one task to another
	workers  []*worker
}

func (p *pool) takeWorkspace() *worker {
	p.Lock()
	defer p.Unlock()
	last := len(p.workers) - 1
	if last < 0 {
		return new(worker)
	}
	w := p.workers[last]
	p.workers = p.workers[:last]
	return w
}

func (p *pool) putWorkspace(w *worker) {
	p.Lock()
	defer p.Unlock()
	p.workers = append(p.workers, w)
}

func (p *pool) take(n int) []float64 {
	p.Lock()
	defer p.Unlock()
	return p.freeList.take(n)
}

func (p *pool) put(buffer []float64) {
	p.Lock()
	defer p.Unlock()
	p.freeList.put(buffer)
}
