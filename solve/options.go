package solve

import (
	"cmp"
	"errors"
	"runtime"
	"slices"
	"time"

	"intertie/model"
	"intertie/model/lp"
	"intertie/solve/bundle"
	"intertie/solve/clp"
	"intertie/solve/internal/blocklp"
	"intertie/solve/internal/decompose"
	"intertie/solve/internal/recourse"
	"intertie/solve/internal/workers"
	"intertie/solve/simplex"
)

// Options says how to solve. The zero value of each field is its default, and
// Settings lists the choices of each.
type Options struct {
	Method        string        // bundle, benders, barrier or direct
	Split         string        // auto, region, time or week: the blocks of a scenario
	Engine        string        // builtin or clp
	ClpLibrary    string        // the path of Clp's shared library, if it is not in a usual place
	Gap           float64       // the relative gap to prove
	NoFinish      bool          // stop after the bundle steps, without reaching a vertex
	TimeLimit     time.Duration // for each solve
	MaxIterations int           // of the bundle method
	Threads       int           // blocks solved at once; the answer does not depend on it

	// The thesis's choices, which docs/method.md explains.
	Norm                 string  // linf, l1, l2 or level
	Step                 float64 // the share of the way to each proposal
	RadiusRule           string  // ratio, inertia or fixed
	Radius               float64 // as a share of each linking row's size
	MinRadius, MaxRadius float64
	Theta                float64
	Inertia              int
	Cuts                 string // recent, accumulation, selection or aggregation
	SelectionThreshold   float64
	SelectionInterval    int
	BundleSize           int
	Infeasible           string // cuts, sigma or penalty
	Penalty              float64
	Enrichment           string // none, selective or massive
	Exchange             string // master, equal, loose or merged
	MergeInto            string
	Nested               bool
	NoKinks              bool // with NoFinish, give the master only cuts

	// CustomEngine, if set, is the caller's own LP engine, and takes the place of Engine.
	CustomEngine lp.Engine
	// Progress is called as a phase begins, with Iteration 0, and after each iteration, on the goroutine that called the solve.
	Progress func(model.Step)
	// Memory, if set, gives what earlier solves learned and keeps what this one learns.
	Memory *Memory
	// Workers, if set, solve the blocks of a split in time. They cannot use a CustomEngine.
	Workers *Workers
}

const defaultPenalty = 2

// resolved checks the options, and returns them in the terms of the packages that apply them.
func (o Options) resolved() (blocklp.Options, error) {
	r := blocklp.Options{
		Method: o.Method, Split: o.Split, Engine: o.CustomEngine, Gap: cmp.Or(o.Gap, blocklp.DefaultGap), Threads: cmp.Or(o.Threads, runtime.GOMAXPROCS(0)),
		NoFinish: o.NoFinish, TimeLimit: o.TimeLimit, MaxIterations: o.MaxIterations, Decompose: o.decomposition(), Progress: o.Progress,
	}
	if o.Memory != nil {
		r.Memory = &o.Memory.store
	}
	engine := workers.Engine{Name: o.Engine, Library: o.ClpLibrary}
	if o.Workers != nil {
		r.Workers = func(b *recourse.Block) recourse.Oracle { return o.Workers.crew.Hold(b, engine) }
	}
	err := o.Validate()
	switch {
	case err != nil:
	case r.Engine == nil:
		r.Engine, err = engineNamed(engine)
	case o.Workers != nil:
		err = errors.New("workers need one of the engines that the settings can name")
	}
	return r, err
}

// choosesCuts reports whether a choice of the bundle method, norm to no-kinks, departs from its
// default. They are choices of the master of cuts, and beside the kinks most would have no effect.
func (o Options) choosesCuts() bool {
	return slices.ContainsFunc(settings[settingIndex("norm"):settingIndex("no-kinks")+1], func(s setting) bool { return s.isChosen(&o) })
}

func engineNamed(e workers.Engine) (lp.Engine, error) {
	if e.Name == "clp" {
		return clp.New(e.Library)
	}
	return simplex.New(), nil
}

func (o Options) decomposition() decompose.Options {
	d := decompose.Options{
		Enrichment: decompose.Enrichment(o.Enrichment), Exchange: decompose.Exchange(o.Exchange),
		Host: o.MergeInto, Nested: o.Nested, Kinks: !o.choosesCuts(),
		Bundle: bundle.Options{
			Stabiliser: bundle.Stabiliser(o.Norm), Step: o.Step,
			RadiusRule: bundle.RadiusRule(o.RadiusRule), Radius: o.Radius, MinRadius: o.MinRadius, MaxRadius: o.MaxRadius,
			Theta: o.Theta, Inertia: o.Inertia, CutRule: bundle.CutRule(o.Cuts), BundleSize: o.BundleSize,
			SelectionThreshold: o.SelectionThreshold, SelectionInterval: o.SelectionInterval,
			SoftDomain: o.Infeasible == "sigma",
		},
	}
	if o.Method == "benders" {
		d.Bundle.Stabiliser = bundle.None
	}
	if o.Infeasible == "penalty" {
		d.Penalty = cmp.Or(o.Penalty, defaultPenalty)
	}
	return d
}
