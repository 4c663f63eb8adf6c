package bundle

import (
	"context"
	"errors"
	"fmt"
	"math"

	"intertie/model/lp"
)

const (
	// descentShare is m of (6.5): the share of the predicted decrease that moves the centre.
	descentShare = 1e-4
	// patience is the number of iterations in a row that may bring nothing before the search gives up.
	patience = 30
	// farthest is the distance, in scales, beyond which a cost that still falls is taken to fall for ever.
	farthest = 1e9
)

// ErrDiverged is wrapped by the error of a search whose cost still falls far beyond the
// scale of its arguments. Finitely many cuts cannot prove such a problem unbounded.
var ErrDiverged = errors.New("the cost falls without end, or the scales are far too small")

// Search is a minimisation under way. It belongs to one goroutine at a time.
type Search struct {
	options   Options
	model     *model
	stabilise stabiliser
	// The masters: with the stabiliser, without it, and for phase I.
	stabilised, relaxed, projector *master

	guide     Guide // optional: it stands in for the first two
	guideSeen int   // the serial number up to which it knows the cuts

	radius    radius
	cutPool   cutPool
	sigmaCost float64 // zero unless the domain is soft
	wholeStep bool    // the model was exact at the last trial, so go all the way

	status             lp.Status // empty while the search goes on
	start              []float64
	untried            bool // the start has not been evaluated
	centre, best, last *point
	bound              float64
	boundAt            int       // model.added when the bound was last computed, or -1
	lowest             *solution // of the relaxed master then
	proof, proposal    *solution
	ray                []float64
	iterations, stalls int
	turn               int // the term whose oracle is called next
}

// Minimise searches until it has an answer. If ctx is done first, the result is
// Stopped and holds the best point so far.
func Minimise(ctx context.Context, problem Problem, options Options) (*Result, error) {
	s, err := New(problem, options)
	if err != nil {
		return nil, err
	}
	defer s.Close()
	for !s.Done() && ctx.Err() == nil {
		if err := s.Step(ctx); err != nil && ctx.Err() == nil {
			return nil, err
		}
	}
	return s.Result(), nil
}

// New prepares a search, which must be closed after use.
func New(problem Problem, options Options) (*Search, error) {
	options = options.withDefaults()
	if err := errors.Join(problem.validate(), options.validate()); err != nil {
		return nil, err
	}
	if problem.Guide != nil && (options.Stabiliser != Box || options.SoftDomain) {
		return nil, errors.New("bundle: a guide needs the Box stabiliser and a hard domain")
	}
	s := &Search{options: options, model: newModel(problem), radius: newRadius(options), cutPool: newCutPool(options),
		start: make([]float64, problem.Linear.NumCols()), untried: true, bound: math.Inf(-1), boundAt: -1}
	copy(s.start, problem.Start)
	s.start = s.model.withinBounds(s.start)
	if options.SoftDomain {
		s.sigmaCost = 1
	}
	newMaster := func() *master { return &master{layout: layout{model: s.model}, engine: options.Engine} }
	s.stabilised, s.relaxed, s.projector = newMaster(), newMaster(), newMaster()
	s.projector.domainOnly, s.projector.extend = true, s.projector.addDistance
	switch options.Stabiliser {
	case Diamond:
		s.stabilise, s.stabilised.extend = s.stabilised.inDiamond, s.stabilised.addDistance
	case Proximal:
		s.stabilise = (&proximal{box: s.stabilised}).solve
	case Level:
		s.stabilise = (&level{box: s.stabilised, share: options.Step}).solve
	default: // with no stabiliser, a box serves while the model has no least value
		s.stabilise = s.stabilised.boxed
	}
	if problem.Guide != nil {
		s.guide, s.stabilise = problem.Guide, s.guided
	}
	return s, nil
}

// Step makes one iteration of the algorithm of §6.2, or of phase I until a feasible point
// is known. If ctx is done it returns ctx's error, and the search can go on later.
func (s *Search) Step(ctx context.Context) error {
	if err := ctx.Err(); err != nil || s.Done() {
		return err
	}
	if s.centre == nil {
		return s.seekDomain(ctx)
	}

	// Steps 1 and 2: find a direction, unless the gap is closed.
	proposal, err := s.propose(ctx)
	if err != nil || s.Done() {
		return err
	}
	s.proposal = proposal

	// Step 3: call the oracles on the way to the proposal.
	trial, err := s.evaluate(ctx, s.towards(proposal))
	if err != nil {
		return err
	}

	// Step 4: compare the decrease with the model's, test (6.5).
	step := outcome{centre: s.centre, trial: trial, proposal: proposal,
		predicted: s.centre.value - s.model.valueAt(trial.y, trial.s)}
	step.descent = step.decrease() > 0 && (!finite(step.predicted) || step.decrease() >= descentShare*step.predicted)

	// Step 5: a descent step moves the centre.
	if step.descent {
		s.centre = trial
	}

	// Steps 6 and 7: thin the bundle, and add the new cuts.
	s.cutPool.thin(s.model, step)
	learned := s.model.learn(trial)
	// A cut at the level's point says little of the far corner in which the proposal lies.
	s.wholeStep = trial.feasible() && (proposal.aim == nil || step.decrease() >= (1-descentShare)*step.predicted) &&
		s.model.valueAt(proposal.y, proposal.s) <= proposal.value+s.tolerance()*descentShare

	// Step 8: adapt the radius, and the cost of leaving the domain.
	s.radius.update(s.model, step)
	outside := proposal.sigma > 0 && !step.descent
	if outside {
		s.sigmaCost *= 2
	}

	switch {
	case math.IsInf(trial.value, -1):
		s.status = lp.Unbounded
	case step.descent && s.Progress().Distance > farthest:
		return fmt.Errorf("bundle: %w", ErrDiverged)
	}
	return s.checkProgress(learned || step.descent || outside && s.sigmaCost < farthest)
}

// outcome is what one iteration found.
type outcome struct {
	centre, trial *point // centre is the one from which the step was taken
	proposal      *solution
	predicted     float64 // the decrease at the trial, by the model
	descent       bool
}

func (o outcome) decrease() float64 { return o.centre.value - o.trial.value }

// towards returns the trial point. Stopping short of the proposal damps the master's
// zigzag, and a cut taken there still cuts off the proposal unless the step descends.
func (s *Search) towards(proposal *solution) []float64 {
	to, share := proposal.y, s.options.Step
	switch {
	case s.wholeStep:
		share = 1
	case proposal.aim != nil:
		to, share = proposal.aim, 1
	}
	if !s.last.feasible() {
		// An oracle that repeats its cut rejects what the master's tolerance accepts.
		share /= math.Pow(2, float64(s.stalls))
	}
	if share == 1 {
		return to
	}
	return between(s.centre.y, to, share)
}

// checkProgress gives up when rounding error keeps the search in one place.
func (s *Search) checkProgress(progressed bool) error {
	if s.stalls++; progressed {
		s.stalls = 0
	}
	if s.stalls > patience {
		return fmt.Errorf("bundle: %w: the oracles give no new cut, but the gap is still open", lp.ErrNumerical)
	}
	return nil
}

// Done reports whether the problem is solved, or proved infeasible or unbounded.
func (s *Search) Done() bool { return s.status != "" }

// Restart gives the linear part's rows new bounds and searches again from near the best
// point, with the cuts, radius and bases found so far.
func (s *Search) Restart(rowLower, rowUpper []float64) error {
	moved := *s.model.linear
	moved.RowLower, moved.RowUpper, moved.RowNames = rowLower, rowUpper, nil
	if len(rowLower) != len(s.model.rows) {
		return fmt.Errorf("bundle: %d bounds for %d rows", len(rowLower), len(s.model.rows))
	}
	if err := moved.Validate(); err != nil {
		return err
	}
	for i := range s.model.rows {
		s.model.rows[i].Lower, s.model.rows[i].Upper = rowLower[i], rowUpper[i]
	}
	for _, m := range s.masters() {
		m.moveRows()
	}
	if s.best != nil {
		s.start, s.last = s.best.y, s.best
	}
	s.status, s.untried, s.stalls, s.bound, s.boundAt = "", true, 0, math.Inf(-1), -1
	s.centre, s.best, s.proof, s.proposal, s.ray = nil, nil, nil, nil, nil
	return nil
}

// Close frees the masters' solvers.
func (s *Search) Close() {
	for _, m := range s.masters() {
		m.close()
	}
}

func (s *Search) masters() []*master { return []*master{s.stabilised, s.relaxed, s.projector} }
