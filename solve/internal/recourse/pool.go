package recourse

import (
	"context"
	"sync"

	"intertie/model/lp"
)

// Pool holds the solvers of some blocks. Different blocks may be solved at once.
type Pool interface {
	// Solve solves a block, which always comes with the same number.
	Solve(ctx context.Context, number int, b *Block, r Request) (Reply, error)
	Close()
}

// Local is the pool of this process.
type Local struct {
	engine  lp.Engine
	mutex   sync.Mutex
	solvers map[int]*Solver
}

// NewLocal returns an empty pool.
func NewLocal(engine lp.Engine) *Local { return &Local{engine: engine, solvers: map[int]*Solver{}} }

func (p *Local) Solve(ctx context.Context, number int, b *Block, r Request) (Reply, error) {
	p.mutex.Lock()
	solver := p.solvers[number]
	if solver == nil {
		solver = NewSolver(p.engine, b)
		p.solvers[number] = solver
	}
	p.mutex.Unlock()
	return solver.Solve(ctx, r)
}

// Close frees the solvers.
func (p *Local) Close() {
	for _, solver := range p.solvers {
		solver.Close()
	}
	clear(p.solvers)
}
