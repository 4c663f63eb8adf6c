package workers

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"sync"

	"intertie/internal/parallel"
	"intertie/internal/program"
	"intertie/model/lp"
	"intertie/solve/internal/recourse"
)

// server is the worker's end.
type server struct {
	engine  func(Engine) (lp.Engine, error)
	threads chan struct{}
	blocks  map[int]*served

	writing sync.Mutex
	out     io.Writer
	stop    context.CancelCauseFunc
}

// served is a block that a worker holds.
type served struct {
	ctx    context.Context
	cancel context.CancelFunc
	busy   sync.Mutex
	solver *recourse.Solver
}

// Serve is a worker. It solves so many blocks at once until in ends or ctx is done.
func Serve(ctx context.Context, in io.Reader, out io.Writer, threads int, engine func(Engine) (lp.Engine, error)) error {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	s := &server{engine: engine, threads: make(chan struct{}, max(threads, 1)), blocks: map[int]*served{}, out: out, stop: stop}
	s.send(greeting{program.Identity()})
	go func() { stop(s.listen(ctx, bufio.NewReaderSize(in, 1<<16))) }()
	<-ctx.Done()
	if err := context.Cause(ctx); !errors.Is(err, io.EOF) {
		return err
	}
	return nil
}

func (s *server) listen(ctx context.Context, in *bufio.Reader) error {
	for {
		var o order
		if err := read(in, &o); err != nil {
			return err
		}
		if o.Block != nil {
			s.blocks[o.Number] = &served{}
			s.blocks[o.Number].ctx, s.blocks[o.Number].cancel = context.WithCancel(ctx)
		}
		switch b := s.blocks[o.Number]; {
		case b == nil:
			return fmt.Errorf("block %d was never sent", o.Number)
		case o.Request == nil:
			delete(s.blocks, o.Number)
			go b.close()
		default:
			go s.answer(b, o)
		}
	}
}

// answer says nothing once the block is let go or the worker is told to stop. The latter is a loss like any other.
func (s *server) answer(b *served, o order) {
	s.threads <- struct{}{}
	reply, err := b.solve(o, s.engine)
	<-s.threads
	r := report{Number: o.Number, Reply: reply}
	if err != nil {
		r.Fault, r.Numerical = err.Error(), errors.Is(err, lp.ErrNumerical)
	}
	if b.ctx.Err() == nil {
		s.send(r)
	}
}

func (s *server) send(message any) {
	s.writing.Lock()
	defer s.writing.Unlock()
	if err := write(s.out, message); err != nil {
		s.stop(err)
	}
}

func (b *served) solve(o order, named func(Engine) (lp.Engine, error)) (_ recourse.Reply, err error) {
	defer parallel.Recover(&err)
	b.busy.Lock()
	defer b.busy.Unlock()
	if err := b.ctx.Err(); err != nil {
		return recourse.Reply{}, err
	}
	if o.Block != nil {
		engine, err := named(o.Engine)
		if err != nil {
			return recourse.Reply{}, err
		}
		b.solver = recourse.NewSolver(engine, o.Block)
	}
	return b.solver.Solve(b.ctx, *o.Request)
}

func (b *served) close() {
	b.cancel()
	b.busy.Lock()
	defer b.busy.Unlock()
	if b.solver != nil {
		b.solver.Close()
	}
}
