package solve

import (
	"cmp"
	"runtime"
	"time"

	"intertie/model"
	"intertie/model/lp"
	"intertie/solve/clp"
	"intertie/solve/simplex"
)

// Options says how to solve. The zero value of each field is its default, and
// Settings lists the choices of each.
type Options struct {
	Method        string        // bundle, benders or direct
	Engine        string        // builtin or clp
	ClpLibrary    string        // the path of Clp's shared library, if it is not in a usual place
	Gap           float64       // the relative gap to prove
	NoFinish      bool          // stop after the bundle steps, without reaching a vertex
	TimeLimit     time.Duration // for each solve
	MaxIterations int           // of the bundle method
	Threads       int           // blocks solved at once; the answer does not depend on it

	// Progress is called after each iteration, on the goroutine that called the solve.
	Progress func(model.Step)
	// Memory, if set, gives what earlier solves learned and keeps what this one learns.
	Memory *Memory
}

const defaultGap = 1e-6

func (o Options) method() string { return cmp.Or(o.Method, "bundle") }
func (o Options) gap() float64   { return cmp.Or(o.Gap, defaultGap) }
func (o Options) threads() int   { return cmp.Or(o.Threads, runtime.GOMAXPROCS(0)) }

// engine returns the LP engine that the options name.
func (o Options) engine() (lp.Engine, error) {
	if o.Engine == "clp" {
		return clp.New(o.ClpLibrary)
	}
	return simplex.New(), nil
}
