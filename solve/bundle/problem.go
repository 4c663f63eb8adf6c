package bundle

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"intertie/model/lp"
)

// Problem is the minimisation of a linear program's cost plus a sum of terms.
type Problem struct {
	// Linear holds the variables y with what is known exactly: their costs, bounds and rows.
	Linear *lp.Problem
	Terms  []Term
	// Start is where to begin, by default the origin. It need not be feasible.
	Start []float64
	// Guide is optional, and needs the Box stabiliser and a hard domain.
	Guide Guide
}

// Term is a convex polyhedral function f(s) of the arguments s = C y.
type Term struct {
	Oracle Oracle
	// Arguments holds Cᵀ: its column k gives argument k as a sum over y. Nil means s = y.
	Arguments *lp.Matrix
	// Scale is the typical size of each argument, in which distances are measured.
	// Nil means 1 for each.
	Scale []float64
	// Cuts are any that are known already, as from Search.Cuts.
	Cuts []Cut
}

// Oracle evaluates a term at s, which it must not change. The oracles of different
// terms may run at the same time. An error ends the step and is passed on.
type Oracle func(ctx context.Context, s []float64) (Reply, error)

// Reply is an oracle's answer. The search keeps its slices, which must not change later.
type Reply struct {
	// Value is f(s): +Inf outside the domain, and -Inf if f has no least value there.
	Value float64
	// Cuts has a cut that touches f at s or, outside the domain, a feasibility cut
	// that s violates. Further cuts are welcome.
	Cuts []Cut
	// Rough says that Value may lie above f(s) and the cuts below it, and that asking
	// again will bring them closer.
	Rough bool
	// Detail is handed back with the best point.
	Detail any
}

// Cut says that f(s) ≥ Constant + Slope·s for all s. A feasibility cut says that
// 0 ≥ Constant + Slope·s throughout the domain of f.
type Cut struct {
	Feasibility bool
	Constant    float64
	Slope       []float64
	// Witness is optional: any vector that proves the cut and combines linearly with it,
	// such as the duals of the LP that defines f. A term's witnesses have one length.
	Witness []float64
}

// Tangent returns the cut through the value f(s) with the given subgradient.
func Tangent(s []float64, value float64, subgradient []float64) Cut {
	return Cut{Constant: value - dot(subgradient, s), Slope: subgradient}
}

// At returns Constant + Slope·s.
func (c Cut) At(s []float64) float64 { return c.Constant + dot(c.Slope, s) }

func (c Cut) validate(arguments int) error {
	if len(c.Slope) != arguments {
		return fmt.Errorf("a cut has %d slopes for %d arguments", len(c.Slope), arguments)
	}
	if !finite(c.Constant) || !allFinite(c.Slope) {
		return errors.New("a cut holds a number that is not finite")
	}
	return nil
}

func (r Reply) validate(arguments int) error {
	for _, c := range r.Cuts {
		if err := c.validate(arguments); err != nil {
			return err
		}
	}
	outside := math.IsInf(r.Value, 1)
	switch {
	case math.IsNaN(r.Value):
		return errors.New("the value is not a number")
	case r.Rough || math.IsInf(r.Value, -1):
		return nil
	case !slices.ContainsFunc(r.Cuts, func(c Cut) bool { return c.Feasibility == outside }):
		return fmt.Errorf("the value %v comes without a cut of its kind", r.Value)
	}
	return nil
}

func (p Problem) validate() error {
	if p.Linear == nil {
		return errors.New("bundle: the problem has no linear part to hold its variables")
	}
	if err := p.Linear.Validate(); err != nil {
		return err
	}
	n := p.Linear.NumCols()
	if p.Start != nil && (len(p.Start) != n || !allFinite(p.Start)) {
		return fmt.Errorf("bundle: the start must be %d finite numbers", n)
	}
	for i, t := range p.Terms {
		if err := t.validate(n); err != nil {
			return fmt.Errorf("bundle: term %d: %w", i, err)
		}
	}
	return nil
}

func (t Term) validate(variables int) error {
	if t.Oracle == nil {
		return errors.New("it has no oracle")
	}
	arguments := variables
	if t.Arguments != nil {
		arguments = max(len(t.Arguments.Start)-1, 0)
		cols, rows := make([]float64, arguments), make([]float64, variables)
		shape := lp.Problem{Cost: cols, ColLower: cols, ColUpper: cols, RowLower: rows, RowUpper: rows, A: *t.Arguments}
		if err := shape.Validate(); err != nil {
			return fmt.Errorf("its arguments: %w", err)
		}
	}
	unusable := func(v float64) bool { return v <= 0 || !finite(v) }
	if t.Scale != nil && (len(t.Scale) != arguments || slices.ContainsFunc(t.Scale, unusable)) {
		return fmt.Errorf("its scale must be %d positive numbers", arguments)
	}
	for _, c := range t.Cuts {
		if err := c.validate(arguments); err != nil {
			return err
		}
	}
	return nil
}

func finite(v float64) bool { return !math.IsNaN(v) && !math.IsInf(v, 0) }

func allFinite(v []float64) bool {
	return !slices.ContainsFunc(v, func(x float64) bool { return !finite(x) })
}

func dot(a, b []float64) float64 {
	sum := 0.0
	for k, v := range a {
		sum += v * b[k]
	}
	return sum
}
