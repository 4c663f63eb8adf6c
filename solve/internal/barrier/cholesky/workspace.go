package cholesky

import (
	"sync"

	"intertie/solve/internal/barrier/dense"
)

// workspace is the scratch space of one task.
type workspace struct {
	dense.Worker
	position   []int32 // by node: its row in the column or panel at hand
	cols, rows []int32
	floors     [dense.MaxPivots]float64
}

// workspaces keeps those that are not in use. A sync.Pool would lose them at each collection.
type workspaces struct {
	sync.Mutex
	free []*workspace
}

func (s *System) takeWorkspace() *workspace {
	p := &s.workspaces
	p.Lock()
	defer p.Unlock()
	last := len(p.free) - 1
	if last < 0 {
		return &workspace{position: make([]int32, s.Nodes())}
	}
	w := p.free[last]
	p.free = p.free[:last]
	return w
}

func (s *System) putWorkspace(w *workspace) {
	p := &s.workspaces
	p.Lock()
	defer p.Unlock()
	p.free = append(p.free, w)
}
