package certify_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"intertie/model/lp"
	"intertie/solve/internal/certify"
	"intertie/solve/internal/enginetest"
)

type vector = []float64

var inf = math.Inf(1)

// claim is an answer to an LP, and whether it is right.
type claim struct {
	name  string
	p     *lp.Problem
	s     lp.Solution
	right bool
}

func claims() []claim {
	// A demand of 10 from plants that cost 2, 3 and 1e9, of which the first can give 4.
	supply := enginetest.Dense(vector{2, 3, 1e9}, vector{10, 1, 1, 1, inf}, vector{-inf, 1, 0, 0, 4})
	short := enginetest.Dense(vector{1, 1}, vector{3, 1, 1, inf}, vector{-inf, 1, 2, 2})
	justEnough := enginetest.Dense(vector{1, 1}, vector{3, 1, 1, inf}, vector{-inf, 1, 1, 3}, vector{1, 1, 0, inf})
	conflict := enginetest.Dense(vector{0, 0}, vector{1, 1, -1, inf}, vector{-inf, 1, -1, 0})
	open := enginetest.Dense(vector{-2, 1}, vector{1, 1, -1, 3})
	flat := enginetest.Dense(vector{-1, 1}, vector{1, 1, -1, 3})
	optimal := func(x, y vector) lp.Solution { return lp.Solution{Status: lp.Optimal, X: x, Dual: y} }
	farkas := func(y ...float64) lp.Solution { return lp.Solution{Status: lp.Infeasible, Farkas: y} }
	ray := func(x, r vector) lp.Solution { return lp.Solution{Status: lp.Unbounded, X: x, Ray: r} }
	return []claim{
		{"optimum", supply, optimal(vector{4, 6, 0}, vector{3, -1}), true},
		{"optimum with roundoffTol", supply, optimal(vector{4 + 1e-14, 6 - 1e-13, 0}, vector{3 + 1e-14, -1}), true},
		{"demand just missed", supply, optimal(vector{4, 6 - 1e-5, 0}, vector{3, -1}), false},
		{"bound just missed", supply, optimal(vector{4, 6 + 1e-5, -1e-5}, vector{3, -1}), false},
		{"just too dear", supply, optimal(vector{4 - 3e-5, 6 + 3e-5, 0}, vector{3, -1}), false},
		{"a trace of the penalty", supply, optimal(vector{4, 6, 1e-12}, vector{3, -1}), false},
		{"reduced cost of the wrong sign", supply, optimal(vector{0, 10, 0}, vector{3, 0}), false},
		{"dual of the wrong sign", supply, optimal(vector{4, 6, 0}, vector{1, 1}), false},
		{"no duals", supply, optimal(vector{4, 6, 0}, nil), false},
		{"NaN", supply, optimal(vector{4, 6, math.NaN()}, vector{3, -1}), false},
		{"conflict hidden in large values", conflict, optimal(vector{1e9, 1e9}, vector{0, 0}), false},
		{"Farkas ray", short, farkas(1, -1), true},
		{"negated ray", short, farkas(-1, 1), false},
		{"ray that needs a missing bound", short, farkas(1, -0.99), false},
		{"zero ray", short, farkas(0, 0), false},
		{"ray with no shortfall", justEnough, farkas(1, -1, 0), false},
		{"shortfall from zeroTol", justEnough, farkas(1, -1, 1e-10), false},
		{"direction", open, ray(vector{1, 0}, vector{1, 1}), true},
		{"direction from outside", open, ray(vector{0, 0}, vector{1, 1}), false},
		{"direction that meets a row", open, ray(vector{1, 0}, vector{1, 0.999999}), false},
		{"level direction", flat, ray(vector{1, 0}, vector{1, 1}), false},
		{"fall from zeroTol", flat, ray(vector{1, 0}, vector{1 + 1e-11, 1}), false},
	}
}

// inUnits multiplies a claim's rows, columns and objective by random factors of up to 10^±spread.
func inUnits(r *rand.Rand, c claim, spread float64) (*lp.Problem, *lp.Solution) {
	factor := func() float64 { return math.Pow(10, spread*(2*r.Float64()-1)) }
	p, money := c.p.Clone(), factor()
	rows, cols := make(vector, p.NumRows()), make(vector, p.NumCols())
	for i := range rows {
		rows[i] = factor()
		p.RowLower[i], p.RowUpper[i] = p.RowLower[i]*rows[i], p.RowUpper[i]*rows[i]
	}
	for j := range cols {
		cols[j] = factor()
		p.Cost[j] *= money / cols[j]
		index, values := p.A.Column(j)
		for k, i := range index {
			values[k] *= rows[i] / cols[j]
		}
	}
	convert := func(values, units vector, power, times float64) (result vector) {
		for k, v := range values {
			result = append(result, v*times*math.Pow(units[k], power))
		}
		return result
	}
	return p, &lp.Solution{
		Status: c.s.Status, X: convert(c.s.X, cols, 1, 1), Ray: convert(c.s.Ray, cols, 1, 1),
		Dual: convert(c.s.Dual, rows, -1, money), Farkas: convert(c.s.Farkas, rows, -1, 1),
	}
}

func TestVerdictsHoldInAnyUnits(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for _, c := range claims() {
		for trial := range 200 {
			err := certify.Check(inUnits(r, c, float64(trial%10)))
			if (err == nil) != c.right || err != nil && !errors.Is(err, lp.ErrNumerical) {
				t.Errorf("%s, with units spread over 1e±%d: %v", c.name, trial%10, err)
				break
			}
		}
	}
}

func TestRepeatedCheckAllocatesNothing(t *testing.T) {
	var checker certify.Checker
	c := claims()[0]
	if n := testing.AllocsPerRun(10, func() { _ = checker.Check(c.p, &c.s) }); n != 0 {
		t.Errorf("%v allocations", n)
	}
}
