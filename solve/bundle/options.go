package bundle

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"intertie/model/lp"
)

// Stabiliser is what keeps the master's proposal near the centre.
type Stabiliser string

// The stabilisers. Distances are measured in each argument's Scale; n is the number of arguments.
const (
	Box      Stabiliser = "linf"  // ‖d‖∞ ≤ radius, (5.16)
	Diamond  Stabiliser = "l1"    // ‖d‖₁ ≤ radius √n, (5.16)
	Proximal Stabiliser = "l2"    // the penalty Ψ‖d‖², with Ψ inverse to the radius, (5.22)
	Level    Stabiliser = "level" // the least ‖d‖₂ that gives the share Step of the decrease in the Box
	None     Stabiliser = "none"  // Benders's method, §7.5.1
)

// RadiusRule is how the radius changes.
type RadiusRule string

// The radius rules.
const (
	ByRatio   RadiusRule = "ratio"   // by how well each step bore out the model
	ByInertia RadiusRule = "inertia" // × or ÷ Theta after Inertia like steps, §7.4.2
	Fixed     RadiusRule = "fixed"   // §7.4.1
)

// CutRule is which cuts are kept.
type CutRule string

// The cut rules.
const (
	DropIdle     CutRule = "recent"       // those used lately
	Accumulation CutRule = "accumulation" // all, §5.7
	Selection    CutRule = "selection"    // those that bind or nearly do, §5.8 and §7.5.2
	Aggregation  CutRule = "aggregation"  // the newest, and an aggregate of the others, §5.9
)

// Options are the choices of the method. The zero value of each but Engine is its default.
type Options struct {
	Engine  lp.Engine // solves the master problems
	Gap     float64   // the relative gap to prove; 1e-6
	Threads int       // oracles called at once; 1. The result does not depend on it.
	// Batch is how many oracles are called before a look at whether the step can still descend. If it cannot,
	// the others are skipped. By default all are called.
	Batch int

	Stabiliser Stabiliser // Box
	// Step is the share of the way from the centre to the proposal at which the oracles
	// are called; 0.5, or 1 with no stabiliser. The thesis goes all the way.
	Step float64

	RadiusRule           RadiusRule // ByRatio
	Radius               float64    // at the start; 0.1
	MinRadius, MaxRadius float64    // Radius/100 and no limit; ByInertia, Radius/9 and 6 Radius
	Theta                float64    // for ByInertia; 1.33
	Inertia              int        // for ByInertia; 4

	CutRule CutRule // DropIdle
	// Selection drops, every SelectionInterval iterations (1), the unused cuts that lie
	// below the model by more than SelectionThreshold (0) times the predicted decrease.
	SelectionInterval  int
	SelectionThreshold float64
	// BundleSize is how many cuts a term may hold before Aggregation merges them; 20.
	// It grows with each merger.
	BundleSize int

	// SoftDomain lets the master violate feasibility cuts by σ_D, at a cost, as in (5.16).
	SoftDomain bool
}

func (o Options) withDefaults() Options {
	o.Gap = cmp.Or(o.Gap, 1e-6)
	o.Threads = cmp.Or(o.Threads, 1)
	o.Stabiliser = cmp.Or(o.Stabiliser, Box)
	if o.Stabiliser == None {
		o.Step = cmp.Or(o.Step, 1)
	}
	o.Step = cmp.Or(o.Step, 0.5)
	o.RadiusRule = cmp.Or(o.RadiusRule, ByRatio)
	o.Radius = cmp.Or(o.Radius, min(max(0.1, o.MinRadius), cmp.Or(o.MaxRadius, farthest)))
	if o.RadiusRule == ByInertia {
		o.MinRadius, o.MaxRadius = cmp.Or(o.MinRadius, o.Radius/9), cmp.Or(o.MaxRadius, o.Radius*6)
	}
	o.MinRadius, o.MaxRadius = cmp.Or(o.MinRadius, o.Radius/100), cmp.Or(o.MaxRadius, max(farthest, o.Radius))
	o.Theta = cmp.Or(o.Theta, 1.33)
	o.Inertia = cmp.Or(o.Inertia, 4)
	o.CutRule = cmp.Or(o.CutRule, DropIdle)
	o.SelectionInterval = cmp.Or(o.SelectionInterval, 1)
	o.BundleSize = cmp.Or(o.BundleSize, 20)
	return o
}

// validate checks options that have their defaults.
func (o Options) validate() error {
	switch {
	case o.Engine == nil:
		return errors.New("bundle: the options name no LP engine")
	case !slices.Contains([]Stabiliser{Box, Diamond, Proximal, Level, None}, o.Stabiliser):
		return fmt.Errorf("bundle: there is no stabiliser %q", o.Stabiliser)
	case !slices.Contains([]RadiusRule{ByRatio, ByInertia, Fixed}, o.RadiusRule):
		return fmt.Errorf("bundle: there is no radius rule %q", o.RadiusRule)
	case !slices.Contains([]CutRule{DropIdle, Accumulation, Selection, Aggregation}, o.CutRule):
		return fmt.Errorf("bundle: there is no cut rule %q", o.CutRule)
	case !allFinite([]float64{o.Gap, o.Step, o.Radius, o.MinRadius, o.MaxRadius, o.Theta, o.SelectionThreshold}):
		return errors.New("bundle: an option is not a finite number")
	case o.Gap < 0 || o.SelectionThreshold < 0 || min(o.Threads, o.Batch, o.Inertia, o.SelectionInterval, o.BundleSize) < 0:
		return errors.New("bundle: an option is negative")
	case o.Step < 0 || o.Step > 1:
		return fmt.Errorf("bundle: the step is %v, not between 0 and 1", o.Step)
	case o.Theta <= 1:
		return fmt.Errorf("bundle: theta is %v, not above 1", o.Theta)
	case o.MinRadius < 0 || o.MinRadius > o.Radius || o.Radius > o.MaxRadius:
		return fmt.Errorf("bundle: the radius %v must be positive and between %v and %v", o.Radius, o.MinRadius, o.MaxRadius)
	}
	return nil
}
