package bundle

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"intertie/model/lp"
	"intertie/solve/internal/lpedit"
)

// refitInterval is the number of solves after which a master's layout is fitted anew.
const refitInterval = 25

// master keeps an LP in step with the model, so that each solve starts from the last basis.
type master struct {
	layout
	engine lp.Engine
	// domainOnly leaves out the costs and all but the feasibility cuts.
	domainOnly bool
	// extend, if set, adds the stabiliser's own rows and columns.
	extend func(*lpedit.Builder)

	solver     lp.Solver
	firstCut   int    // the row of cuts[0]
	cuts       []*cut // those in the LP
	seen       int    // the serial number up to which cuts have been taken in
	age        int    // solves since the layout was fitted
	incomplete bool   // some term had no cut then
	pivots     int
}

// solve brings the LP up to date, lets adjust set its bounds and costs, and solves it.
// It returns ctx's error if it is stopped.
func (m *master) solve(ctx context.Context, near *point, adjust func()) (*solution, *lp.Solution, error) {
	var err error
	if m.solver == nil {
		err = m.load(near)
	} else if m.update(); m.stale(near) {
		basis := m.solver.Basis()
		if err = m.load(near); err == nil {
			err = m.solver.SetBasis(basis)
		}
	}
	if err != nil {
		return nil, nil, err
	}
	adjust()
	answer, err := m.solver.Solve(ctx)
	if errors.Is(err, lp.ErrNumerical) {
		if err = m.load(near); err == nil {
			adjust()
			answer, err = m.solver.Solve(ctx)
		}
	}
	if err != nil {
		return nil, nil, fmt.Errorf("bundle: the master problem: %w", err)
	}
	m.age++
	m.pivots += answer.Iterations
	if answer.Status == lp.Stopped {
		return nil, nil, stopped(ctx)
	}
	return m.read(answer, m.cuts), answer, nil
}

// stopped returns why an engine stopped.
func stopped(ctx context.Context) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	return context.DeadlineExceeded // an engine's own clock may run ahead of the context's
}

func (m *master) stale(near *point) bool {
	const largestDrift = 100 // of the cost unit
	return !m.domainOnly && (m.age >= refitInterval || m.incomplete || m.unit > largestDrift*costUnit(m.model, near))
}

// load writes the LP from nothing. Cuts that it held before keep their order.
func (m *master) load(near *point) error {
	m.close()
	if m.domainOnly {
		m.layout = flatLayout(m.model)
	} else {
		m.layout = newLayout(m.model, near)
	}
	b := m.begin(!m.domainOnly)
	if m.extend != nil {
		m.extend(b)
	}
	m.firstCut, m.age, m.incomplete = b.NumRows(), 0, !m.complete()
	m.cuts = append(slices.DeleteFunc(m.cuts, func(c *cut) bool { return c.dropped }), m.unseen()...)
	for _, c := range m.cuts {
		b.AddRow(m.row(c))
	}
	var err error
	m.solver, err = m.engine.Load(b.Problem())
	return err
}

// update deletes the rows of dropped cuts and adds those of new ones.
func (m *master) update() {
	var gone []int
	for k, c := range m.cuts {
		if c.dropped {
			gone = append(gone, m.firstCut+k)
		}
	}
	if len(gone) > 0 {
		m.solver.DeleteRows(gone)
		m.cuts = slices.DeleteFunc(m.cuts, func(c *cut) bool { return c.dropped })
	}
	var rows []lp.Row
	for _, c := range m.unseen() {
		rows, m.cuts = append(rows, m.row(c)), append(m.cuts, c)
	}
	if len(rows) > 0 {
		m.solver.AddRows(rows)
	}
}

// unseen returns the cuts added to the model since it was last called.
func (m *master) unseen() []*cut {
	var cuts []*cut
	for _, t := range m.terms {
		for _, c := range t.cuts {
			if c.serial > m.seen && (c.Feasibility || !m.domainOnly) {
				cuts = append(cuts, c)
			}
		}
	}
	m.seen = m.added
	return cuts
}

// moveRows gives the LP the linear part's present row bounds.
func (m *master) moveRows() {
	for i := 0; m.solver != nil && i < len(m.rows); i++ {
		m.solver.SetRowBounds(i, m.rows[i].Lower, m.rows[i].Upper)
	}
}

func (m *master) close() {
	if m.solver != nil {
		m.solver.Close()
		m.solver = nil
	}
}
