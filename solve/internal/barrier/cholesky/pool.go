package cholesky

import (
	"math/bits"
	"sync"

	"intertie/solve/internal/barrier/dense"
)

// shelf keeps spare buffers by size, the most recently used on top.
type shelf [bits.UintSize][][]float64

// take returns n > 0 numbers of any value.
func (s *shelf) take(n int) []float64 {
	class := bits.Len(uint(n - 1))
	last := len(s[class]) - 1
	if last < 0 {
		return make([]float64, n, 1<<class)
	}
	buffer := s[class][last]
	s[class] = s[class][:last]
	return buffer[:n]
}

func (s *shelf) put(buffer []float64) {
	class := bits.Len(uint(cap(buffer) - 1))
	s[class] = append(s[class], buffer)
}

// worker is the scratch space of one task.
type worker struct {
	dense.Worker
	shelf shelf // for updates that stay within the task
}

// pool is the scratch space that tasks share.
type pool struct {
	sync.Mutex
	shelf   shelf // for updates that pass from one task to another
	workers []*worker
}

func (p *pool) hire() *worker {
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

func (p *pool) dismiss(w *worker) {
	p.Lock()
	defer p.Unlock()
	p.workers = append(p.workers, w)
}

func (p *pool) take(n int) []float64 {
	p.Lock()
	defer p.Unlock()
	return p.shelf.take(n)
}

func (p *pool) put(buffer []float64) {
	p.Lock()
	defer p.Unlock()
	p.shelf.put(buffer)
}
