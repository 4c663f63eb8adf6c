package coalition

import (
	"context"
	"encoding/hex"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"intertie/model/lp"
	"intertie/solve/internal/decompose"
)

// Family is a System or a Mix: the LPs that the coalitions of one game need.
type Family interface {
	// Parts returns the LPs whose costs add up to a coalition's.
	Parts(members Set) []Part
	// whole returns the studied scenario's LP, and the part that it is.
	whole() (*lp.Problem, Part)
	cut(part Part) *subproblem
	// numbers lists all that the costs depend on.
	numbers() []any
}

// Table holds the costs of a family's parts, as far as they are known.
type Table struct {
	Family
	root     *vertex
	outcomes map[Part]outcome
}

// outcome is a proved status, and the least cost if that is optimal.
type outcome struct {
	status lp.Status
	cost   float64
}

// NewTable starts from the optimum of the studied scenario, whose basis may be nil.
func NewTable(f Family, cost float64, basis *lp.Basis, dual []float64) *Table {
	_, whole := f.whole()
	t := &Table{Family: f, outcomes: map[Part]outcome{whole: {lp.Optimal, cost}}}
	if basis != nil {
		t.root = &vertex{*basis, dual}
	}
	return t
}

// Cost returns the sum over some parts. Its status is infeasible if that of any part is, else
// stopped if any is not solved, else unbounded if any is.
func (t *Table) Cost(parts ...Part) (float64, lp.Status) {
	total, statuses := 0.0, []lp.Status{lp.Optimal, lp.Unbounded, lp.Stopped, lp.Infeasible}
	worst := 0
	for _, part := range parts {
		o, known := t.outcomes[part]
		if !known {
			o.status = lp.Stopped
		}
		total, worst = total+o.cost, max(worst, slices.Index(statuses, o.status))
	}
	return total, statuses[worst]
}

// unsolved keeps in each batch the parts whose cost is not known, and that no earlier batch has.
func (t *Table) unsolved(batches [][]Part) (left [][]Part) {
	seen := map[Part]bool{}
	for _, batch := range batches {
		left = append(left, slices.DeleteFunc(slices.Clone(batch), func(part Part) bool {
			_, known := t.outcomes[part]
			repeated := seen[part]
			seen[part] = true
			return known || repeated
		}))
	}
	return left
}

// Pending returns how many parts are yet to be solved, and the sum of their sizes, to which the work is about proportional.
func (t *Table) Pending(batches [][]Part) (parts, work int) {
	for _, part := range slices.Concat(t.unsolved(batches)...) {
		parts, work = parts+1, work+part.size()
	}
	return parts, work
}

// Solve finds the costs of the parts that are not yet known, as far as ctx allows. Each starts from
// the smallest of those before it in its batch that covers it, so the larger should come first.
func (t *Table) Solve(ctx context.Context, s Solver, batches ...[]Part) error {
	return t.solveBatches(ctx, s, t.unsolved(batches), t.root, nil)
}

// Plan solves parts that share no column, and returns their optimal points as one of the
// system. They start cold, so the point depends on nothing solved before.
func (t *Table) Plan(ctx context.Context, s Solver, parts []Part) ([]float64, error) {
	whole, _ := t.whole()
	x := make([]float64, whole.NumCols())
	return x, t.solveBatches(ctx, s, [][]Part{parts}, nil, x)
}

// Share returns the k-th of n shares of the parts that are not yet known. The shares are of about
// equal size, and keep parts together with those that they start from.
func (t *Table) Share(batches [][]Part, k, n int) []Part {
	var inOrder []Part
	var visit func(nodes []*node)
	visit = func(nodes []*node) {
		for _, node := range nodes {
			inOrder = append(inOrder, node.part)
			visit(node.children)
		}
	}
	for _, batch := range t.unsolved(batches) {
		visit(forest(batch))
	}
	total, before := 0, 0
	for _, part := range inOrder {
		total += part.Regions.Size()
	}
	return slices.DeleteFunc(inOrder, func(part Part) bool {
		share := int(float64(before) / float64(total) * float64(n))
		before += part.Regions.Size()
		return share != k
	})
}

// Export returns the costs known of some parts, with nil for an infeasible one.
func (t *Table) Export(parts []Part) map[string]*float64 {
	costs := map[string]*float64{}
	for _, part := range parts {
		switch key, o := string(part.Regions+"/"+part.Links), t.outcomes[part]; o.status {
		case lp.Optimal:
			costs[key] = &o.cost
		case lp.Infeasible:
			costs[key] = nil
		}
	}
	return costs
}

// Known returns the parts that have been solved or imported.
func (t *Table) Known() []Part {
	return slices.DeleteFunc(slices.Collect(maps.Keys(t.outcomes)), func(part Part) bool { return part.apart })
}

// Import takes over what a table with the same fingerprint exported.
func (t *Table) Import(costs map[string]*float64) error {
	_, whole := t.whole()
	for key, cost := range costs {
		regions, links, _ := strings.Cut(key, "/")
		part := Part{Regions: Set(regions), Links: Set(links)}
		switch {
		case len(regions) != len(whole.Regions) || len(links) != len(whole.Links) || strings.Trim(regions+links, "01") != "":
			return fmt.Errorf("%q is not the key of a coalition", key)
		case cost == nil:
			t.outcomes[part] = outcome{status: lp.Infeasible}
		case math.IsNaN(*cost) || math.IsInf(*cost, 0):
			return fmt.Errorf("the cost of %q is %v", key, *cost)
		default:
			t.outcomes[part] = outcome{lp.Optimal, *cost}
		}
	}
	return nil
}

// Fingerprint is the same for two tables if their parts are the same LPs.
func (t *Table) Fingerprint() string {
	key := decompose.Fingerprint(t.numbers()...)
	return hex.EncodeToString(key[:])
}

func numbersOf(p *lp.Problem) []any {
	return []any{[]float64{p.Offset}, p.Cost, p.ColLower, p.ColUpper, p.RowLower, p.RowUpper, p.A.Start, p.A.Index, p.A.Value}
}
