package diagnose

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"intertie/internal/ledger"
	"intertie/internal/lists"
	"intertie/model/lp"
	"intertie/solve/internal/lpedit"
	"intertie/solve/internal/sparse"
)

// mostTrials bounds the solves spent on shrinking a conflict. Past it the limits that are
// left still conflict, but some may be needless.
const mostTrials = 300

// limit is one input that restricts the plan: the rows and bounds that it sets.
// A demand or a peak is one limit for each period; any other covers all periods.
type limit struct {
	*ledger.Subject
	rows, lowers, uppers []int
	// periods are those in which the proof of the conflict uses it.
	periods []int
	lifted  bool
}

func (lim *limit) isNeed() bool { return lim.Kind == ledger.Balance || lim.Kind == ledger.Peak }

// mayFollowDemand reports whether another demand could move the limit itself.
func (lim *limit) mayFollowDemand() bool {
	return lim.isNeed() || lim.Kind == ledger.Constraint || lim.Kind == ledger.BaseLoadLimit
}

// search shrinks the set of limits that make an LP infeasible.
type search struct {
	ledger *ledger.Ledger
	solver lp.Solver
	// lower and upper are the columns' bounds as they stand.
	lower, upper []float64
	limits       []*limit
	farkas       []float64
}

// findConflict returns limits that cannot all hold, though they can if any one is lifted:
// a deletion filter, sped up by lifting at once all that a Farkas proof does not use.
func findConflict(ctx context.Context, engine lp.Engine, l *ledger.Ledger, short []shortfall) ([]*limit, error) {
	p := lpedit.WithoutCosts(l.LP.Problem)
	s := &search{ledger: l, lower: p.ColLower, upper: p.ColUpper, limits: listLimits(l)}
	if conflict := s.crossedBounds(); conflict != nil {
		return conflict, nil
	}
	var err error
	if s.solver, err = engine.Load(p); err != nil {
		return nil, err
	}
	defer s.solver.Close()
	if err := s.start(ctx, short); err != nil {
		return nil, err
	}
	trials := 0
	for _, lim := range s.limits {
		if lim.lifted || trials == mostTrials {
			continue
		}
		trials++
		if _, err = s.tryWithout(ctx, []*limit{lim}); err != nil {
			break
		}
	}
	conflict := slices.DeleteFunc(s.limits, func(lim *limit) bool { return lim.lifted })
	return append(conflict, s.givens(conflict)...), err
}

// start finds a first proof, about the first shortfall alone if possible, or else about its period.
func (s *search) start(ctx context.Context, short []shortfall) error {
	attempts := [][]*limit{s.needs(func(*limit) bool { return true })}
	if len(short) > 0 {
		first := short[0].label
		elsewhen := func(lim *limit) bool { return s.ledger.Rows[lim.rows[0]].Period != first.Period }
		attempts = [][]*limit{s.needs(func(lim *limit) bool { return elsewhen(lim) || lim.Subject != first.Subject }), s.needs(elsewhen)}
	}
	for _, lifted := range append(attempts, nil) {
		if infeasible, err := s.tryWithout(ctx, lifted); infeasible || err != nil {
			return err
		}
	}
	return errors.New("the limits miss each other only by rounding")
}

func (s *search) needs(chosen func(*limit) bool) []*limit {
	return slices.DeleteFunc(slices.Clone(s.limits), func(lim *limit) bool { return !lim.isNeed() || !chosen(lim) })
}

// tryWithout lifts some limits, for good if the rest still conflict.
func (s *search) tryWithout(ctx context.Context, limits []*limit) (infeasible bool, err error) {
	for _, lim := range limits {
		s.lift(lim, true)
	}
	solution, err := s.solver.Solve(ctx)
	if err == nil && solution.Status == lp.Stopped {
		err = errStopped
	}
	if err != nil || solution.Status != lp.Infeasible {
		for _, lim := range limits {
			s.lift(lim, false)
		}
		return false, err
	}
	s.farkas = solution.Farkas
	s.liftUnused()
	return true, nil
}

// lift takes a limit away or puts it back. Without its demand a balance still holds.
func (s *search) lift(lim *limit, lifted bool) {
	p := s.ledger.LP.Problem
	lim.lifted = lifted
	for _, i := range lim.rows {
		switch {
		case !lifted:
			s.solver.SetRowBounds(i, p.RowLower[i], p.RowUpper[i])
		case lim.Kind == ledger.Balance:
			s.solver.SetRowBounds(i, min(0, p.RowLower[i]), ledger.Inf)
		default:
			s.solver.SetRowBounds(i, -ledger.Inf, ledger.Inf)
		}
	}
	for _, j := range lim.lowers {
		if s.lower[j] = p.ColLower[j]; lifted {
			s.lower[j] = min(0, s.lower[j])
		}
		s.solver.SetColBounds(j, s.lower[j], s.upper[j])
	}
	for _, j := range lim.uppers {
		if s.upper[j] = p.ColUpper[j]; lifted {
			s.upper[j] = ledger.Inf
		}
		s.solver.SetColBounds(j, s.lower[j], s.upper[j])
	}
}

// liftUnused lifts the limits that the current proof does not need, and notes the periods of the others.
func (s *search) liftUnused() {
	l, noise := s.ledger, s.noise()
	for _, lim := range s.limits {
		if lim.lifted {
			continue
		}
		lim.periods = lim.periods[:0]
		for _, i := range lim.rows {
			if math.Abs(s.farkas[i]) > noise {
				lim.periods = append(lim.periods, l.Rows[i].Period)
			}
		}
		for _, j := range lim.lowers {
			if s.pull(j) < -noise {
				lim.periods = append(lim.periods, l.LowerReason[j].Period)
			}
		}
		for _, j := range lim.uppers {
			if s.pull(j) > noise {
				lim.periods = append(lim.periods, l.UpperReason[j].Period)
			}
		}
		if len(lim.periods) == 0 {
			s.lift(lim, true)
		}
	}
}

func (s *search) noise() float64 { return negligible * lists.MaxOf(s.farkas, math.Abs) }

// pull returns (Aᵀy)_j: positive if more of column j would ease the conflict.
func (s *search) pull(col int) float64 { return sparse.Dot(&s.ledger.LP.Problem.A, col, s.farkas) }

// crossedBounds returns the two limits that leave one column no value, if there are such.
func (s *search) crossedBounds() []*limit {
	for j := range s.lower {
		if s.lower[j] <= s.upper[j] {
			continue
		}
		var pair []*limit
		for _, reason := range []ledger.Label{s.ledger.LowerReason[j], s.ledger.UpperReason[j]} {
			if reason.Subject != nil {
				pair = append(pair, &limit{Subject: reason.Subject, periods: []int{reason.Period}})
			}
		}
		return pair
	}
	return nil
}

// listLimits groups the rows and bounds by the input that sets them: needs first, so that
// the filter drops other regions' demands before it drops what holds the supply back.
func listLimits(l *ledger.Ledger) []*limit {
	type key struct {
		subject *ledger.Subject
		period  int
	}
	var limits []*limit
	index := map[key]*limit{}
	of := func(label ledger.Label) *limit {
		k := key{subject: label.Subject}
		if label.Kind == ledger.Balance || label.Kind == ledger.Peak || label.Kind == ledger.Share {
			k.period = label.Period
		}
		if index[k] == nil {
			index[k] = &limit{Subject: label.Subject}
			limits = append(limits, index[k])
		}
		return index[k]
	}
	for i, label := range l.Rows {
		if !isDefinition[label.Kind] && (label.Kind != ledger.Balance || l.LP.Problem.RowLower[i] > 0) {
			of(label).rows = append(of(label).rows, i)
		}
	}
	for j := range l.Cols {
		if reason := l.LowerReason[j]; reason.Subject != nil {
			of(reason).lowers = append(of(reason).lowers, j)
		}
		if reason := l.UpperReason[j]; reason.Subject != nil && !isDefinition[reason.Kind] {
			of(reason).uppers = append(of(reason).uppers, j)
		}
	}
	rank := map[bool]int{true: 0, false: 1}
	slices.SortStableFunc(limits, func(a, b *limit) int { return cmp.Compare(rank[a.isNeed()], rank[b.isNeed()]) })
	return limits
}

// isDefinition marks the rows that hold by nature, which no input could lift.
var isDefinition = map[ledger.Kind]bool{
	ledger.Capacity: true, ledger.EnergyCapacity: true, ledger.Level: true, ledger.GainInDay: true,
	ledger.QuotaOf: true, ledger.PoolBalance: true, ledger.UnmetDemand: true, ledger.Spilled: true,
	ledger.Units: true, ledger.Closed: true, ledger.ClosedEnergy: true,
	ledger.Allowance: true, ledger.YearCost: true, ledger.Tail: true,
}
