package workers

import (
	"context"
	"fmt"

	"intertie/model/lp"
	"intertie/solve/internal/recourse"
)

// mostLosses is how many workers may be lost over one solve of a block. The block itself may be what ends them.
const mostLosses = 3

// held is a block that the crew holds.
type held struct {
	crew   *Crew
	number int
	block  *recourse.Block
	engine Engine
	by     *worker // nil until it is sent
}

// Hold returns an oracle whose solves the workers make.
func (c *Crew) Hold(b *recourse.Block, engine Engine) recourse.Oracle {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.numbered++
	return &held{crew: c, number: c.numbered - 1, block: b, engine: engine}
}

func (h *held) Solve(ctx context.Context, request recourse.Request) (recourse.Reply, error) {
	for range mostLosses {
		w, err := h.crew.await(ctx, h.number)
		if err != nil {
			return recourse.Reply{}, err
		}
		o := order{Number: h.number, Request: &recourse.Request{At: request.At}}
		if w != h.by {
			h.Close()
			h.by, o.Block, o.Engine, o.Request = w, h.block, h.engine, &request
		}
		select {
		case r := <-w.send(o):
			return r.Reply, r.fault()
		case <-ctx.Done():
			h.Close()
			return recourse.Reply{}, ctx.Err()
		case <-w.gone:
		}
	}
	return recourse.Reply{}, fmt.Errorf("%d workers in a row were lost while they solved the same block; do they have enough memory?", mostLosses)
}

func (h *held) Close() {
	if h.by != nil {
		h.by.send(order{Number: h.number})
		h.by = nil
	}
}

func (r report) fault() error {
	switch {
	case r.Numerical:
		return fmt.Errorf("%w on a worker (%s)", lp.ErrNumerical, r.Fault)
	case r.Fault != "":
		return fmt.Errorf("on a worker: %s", r.Fault)
	}
	return nil
}
