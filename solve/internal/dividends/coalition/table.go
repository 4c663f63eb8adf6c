package coalition

import (
	"cmp"
	"encoding/hex"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"sync"

	"intertie/model/lp"
	"intertie/solve/internal/decompose"
)

// Family is a System or a Mix: the LPs that the coalitions of one game need.
type Family interface {
	// Parts returns the LPs in which a coalition differs from the baseline.
	Parts(members Set) []Part
	// PutIn returns the LPs of the baseline with some trades as studied, and TakenOut those of the studied
	// scenario with some trades as in the baseline.
	PutIn(trades []string) []Part
	TakenOut(trades []string) []Part
	// Network returns the pairs of players whose lines a coalition decides on, and those who affect each other without lines.
	Network() (lines [][2]int, common []int)
	// whole returns the studied scenario's system, and the part that it is.
	whole() (*System, Part)
	cut(part Part) *subproblem
	// numbers lists all that the costs depend on.
	numbers() []any
}

// Table holds the costs of a family's parts, as far as they are known.
type Table struct {
	Family
	root *vertex
	// plans are those of the studied scenario and the baseline, under each of their parts.
	plans    map[Part]*Plan
	mutex    sync.Mutex
	outcomes map[Part]outcome
}

// outcome is a proved status, and the least cost if that is optimal.
type outcome struct {
	status lp.Status
	cost   float64
	// costs are those in each weather year. They are not imported.
	costs []float64
	// excess is how far the cost of a split in time may be above the least.
	excess float64
}

// NewTable starts from the optimum of the studied scenario.
func NewTable(f Family, studied *Plan) *Table {
	t := &Table{Family: f, outcomes: map[Part]outcome{}, plans: map[Part]*Plan{}}
	_, whole := f.whole()
	t.Enter(whole, studied)
	if studied.Basis != nil {
		t.root = &vertex{*studied.Basis, studied.Dual}
	}
	return t
}

// Enter records the optimum of a whole system that was solved elsewhere.
func (t *Table) Enter(part Part, plan *Plan) {
	o := outcome{status: lp.Optimal, costs: plan.Costs()}
	for w, y := range plan.Years {
		o.cost += y.Weights[0] * o.costs[w]
	}
	t.outcomes[part], t.plans[part] = o, plan
}

// record enters what a solve has proved. It is safe for concurrent use.
func (t *Table) record(part Part, o outcome) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if _, known := t.outcomes[part]; !known && o.status != lp.Stopped {
		t.outcomes[part] = o
	}
}

// outcome returns what is known of a part, with the status stopped if that is nothing.
func (t *Table) outcome(part Part) outcome {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	o := t.outcomes[part]
	o.status = cmp.Or(o.status, lp.Stopped)
	return o
}

// Cost returns the sum over some parts. Its status is infeasible if that of any part is, else
// stopped if any is not solved, else unbounded if any is.
func (t *Table) Cost(parts ...Part) (float64, lp.Status) {
	total, statuses := 0.0, []lp.Status{lp.Optimal, lp.Unbounded, lp.Stopped, lp.Infeasible}
	worst := 0
	for _, part := range parts {
		o := t.outcome(part)
		total, worst = total+o.cost, max(worst, slices.Index(statuses, o.status))
	}
	return total, statuses[worst]
}

// CostIn returns the sum over some optimal parts in one weather year.
func (t *Table) CostIn(year int, parts ...Part) (total float64) {
	for _, part := range parts {
		total += t.outcome(part).costs[year]
	}
	return total
}

// ForgetImported drops the costs of some parts unless they are known in each weather year.
func (t *Table) ForgetImported(parts []Part) {
	for _, part := range parts {
		if o := t.outcomes[part]; o.status == lp.Optimal && o.costs == nil {
			delete(t.outcomes, part)
		}
	}
}

// Excess returns the most by which the known cost of any part may be above its least.
func (t *Table) Excess() (most float64) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	for _, o := range t.outcomes {
		if o.status == lp.Optimal {
			most = max(most, o.excess)
		}
	}
	return most
}

// unsolved keeps in each batch the parts whose cost is not known, and that no earlier batch has.
func (t *Table) unsolved(batches [][]Part) (left [][]Part) {
	seen := map[Part]bool{}
	for _, batch := range batches {
		left = append(left, slices.DeleteFunc(slices.Clone(batch), func(part Part) bool {
			repeated := seen[part]
			seen[part] = true
			return repeated || t.outcome(part).status != lp.Stopped
		}))
	}
	return left
}

// Pending returns how many parts are yet to be solved, and a measure of the time that they take.
func (t *Table) Pending(batches [][]Part) (parts int, work float64) {
	for _, part := range slices.Concat(t.unsolved(batches)...) {
		parts, work = parts+1, work+part.work()
	}
	return parts, work
}

// Share returns the k-th of n shares of the parts that are not yet known. The shares are of about
// equal work, and keep parts together with those that they start from.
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
	total, before := 0.0, 0.0
	for _, part := range inOrder {
		total += part.work()
	}
	return slices.DeleteFunc(inOrder, func(part Part) bool {
		share := int(before / total * float64(n))
		before += part.work()
		return share != k
	})
}

// Export returns the costs known of some parts, with nil for an infeasible one.
func (t *Table) Export(parts []Part) map[string]*float64 {
	costs := map[string]*float64{}
	for _, part := range parts {
		switch key, o := string(part.Players+"/"+part.Links), t.outcome(part); o.status {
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
	t.mutex.Lock()
	defer t.mutex.Unlock()
	return slices.DeleteFunc(slices.Collect(maps.Keys(t.outcomes)), func(part Part) bool { return part.apart })
}

// Import takes over what a table with the same fingerprint exported.
func (t *Table) Import(costs map[string]*float64) error {
	_, whole := t.whole()
	for key, cost := range costs {
		players, links, _ := strings.Cut(key, "/")
		part := Part{Players: Set(players), Links: Set(links)}
		switch {
		case len(players) != len(whole.Players) || len(links) != len(whole.Links) || strings.Trim(players+links, "01") != "":
			return fmt.Errorf("%q is not the key of a coalition", key)
		case cost == nil:
			t.outcomes[part] = outcome{status: lp.Infeasible}
		case math.IsNaN(*cost) || math.IsInf(*cost, 0):
			return fmt.Errorf("the cost of %q is %v", key, *cost)
		case t.outcomes[part].status == "":
			t.outcomes[part] = outcome{status: lp.Optimal, cost: *cost}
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
	return appendIndices([]any{[]float64{p.Offset}, p.Cost, p.ColLower, p.ColUpper, p.RowLower, p.RowUpper, p.A.Start, p.A.Index, p.A.Value}, p.Integers)
}

// appendIndices adds some columns to the numbers of a fingerprint.
func appendIndices(numbers []any, cols []int) []any {
	for _, j := range cols {
		numbers = append(numbers, []int64{int64(j)})
	}
	return numbers
}
