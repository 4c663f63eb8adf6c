package bundle

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"intertie/model/lp"
	"intertie/solve/internal/lpedit"
	"intertie/solve/simplex"
)

// free returns n variables with no cost, bound or row.
func free(n int) *lpedit.Builder {
	b := &lpedit.Builder{}
	for range n {
		b.AddCol(0, math.Inf(-1), math.Inf(1))
	}
	return b
}

// highestOf is the oracle of the largest of some planes.
func highestOf(planes ...Cut) Oracle {
	return func(_ context.Context, s []float64) (Reply, error) {
		top := planes[0]
		for _, plane := range planes {
			if plane.At(s) > top.At(s) {
				top = plane
			}
		}
		return Reply{Value: top.At(s), Cuts: []Cut{top}}, nil
	}
}

// bowl returns a sum of functions that each take their least value, 1, at the same point.
func bowl(random *rand.Rand, variables, terms int) Problem {
	bottom := make([]float64, variables)
	for j := range bottom {
		bottom[j] = 5 * random.NormFloat64()
	}
	p := Problem{Linear: free(variables).Problem()}
	for range terms {
		var planes []Cut
		for k := range 3 * variables {
			below := float64(min(k, 1)) // the first pair of planes meets at the bottom
			up, down := make([]float64, variables), make([]float64, variables)
			for j := range up {
				up[j] = random.NormFloat64()
				down[j] = -up[j]
			}
			planes = append(planes, Tangent(bottom, 1, up), Tangent(bottom, 1-below*random.Float64(), down))
		}
		p.Terms = append(p.Terms, Term{Oracle: highestOf(planes...)})
	}
	return p
}

func TestEachCombinationAgreesOnABowl(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, stabiliser := range []Stabiliser{Box, Diamond, Proximal, Level, None} {
		for _, radius := range []RadiusRule{ByRatio, ByInertia, Fixed} {
			for _, cuts := range []CutRule{DropIdle, Accumulation, Selection, Aggregation} {
				options := Options{Engine: simplex.New(), Stabiliser: stabiliser, RadiusRule: radius, Radius: 1, CutRule: cuts, BundleSize: 4, Threads: 2}
				got, err := Minimise(t.Context(), bowl(random, 5, 3), options)
				if err != nil || got.Status != lp.Optimal || math.Abs(got.Value-3) > 3e-6 || got.Bound > 3+1e-9 {
					t.Errorf("%s, %s, %s: %+v, %v", stabiliser, radius, cuts, got, err)
				}
			}
		}
	}
}

// On a slope that never changes, each step is a descent step as long as the stabiliser allows.
func TestStepLengths(t *testing.T) {
	slope := Problem{Linear: free(4).Problem(), Terms: []Term{{Oracle: highestOf(Cut{Slope: []float64{-1, -2, -3, -4}})}}}
	for name, c := range map[string]struct {
		options Options
		steps   int
		want    float64 // the decrease
	}{
		"a box moves each argument":         {Options{RadiusRule: Fixed}, 3, 3 * 10},
		"a diamond moves the steepest":      {Options{RadiusRule: Fixed, Stabiliser: Diamond}, 3, 3 * 2 * 4},
		"the ratio rule doubles":            {Options{}, 3, (1 + 2 + 4) * 10},
		"up to the largest radius":          {Options{MaxRadius: 3}, 3, (1 + 2 + 3) * 10},
		"inertia waits for four like steps": {Options{RadiusRule: ByInertia}, 6, (4 + 2*1.33) * 10},
	} {
		c.options.Engine, c.options.Radius, c.options.Step = simplex.New(), 1, 1
		search, err := New(slope, c.options)
		for step := 0; step <= c.steps && err == nil; step++ {
			err = search.Step(t.Context())
		}
		if err != nil {
			t.Fatal(err)
		}
		if got := -search.Progress().Value; math.Abs(got-c.want) > 1e-9 {
			t.Errorf("%s: the cost fell by %v, want %v", name, got, c.want)
		}
		search.Close()
	}
}

func TestProximalStepFollowsTheGradient(t *testing.T) {
	slope := Problem{Linear: free(2).Problem(), Terms: []Term{{Oracle: highestOf(Cut{Slope: []float64{-3, -4}})}}}
	search, err := New(slope, Options{Engine: simplex.New(), Stabiliser: Proximal})
	if err != nil {
		t.Fatal(err)
	}
	defer search.Close()
	if err := errors.Join(search.Step(t.Context()), search.Step(t.Context())); err != nil {
		t.Fatal(err)
	}
	if y := search.Result().Point; !(math.Abs(y[0]/y[1]-0.75) < 1e-3) {
		t.Errorf("the step is %v, not along (3, 4)", y)
	}
}

func TestEndlessFallIsAnError(t *testing.T) {
	slope := Problem{Linear: free(1).Problem(), Terms: []Term{{Oracle: highestOf(Cut{Slope: []float64{1}})}}}
	for _, rule := range []RadiusRule{ByRatio, ByInertia, Fixed} {
		if _, err := Minimise(t.Context(), slope, Options{Engine: simplex.New(), RadiusRule: rule}); !errors.Is(err, ErrDiverged) {
			t.Errorf("%s: got %v", rule, err)
		}
	}
}

func TestRestartMovesTheRows(t *testing.T) {
	b := free(1)
	b.AddRow(lp.Row{Lower: 2, Upper: 9, Index: []int32{0}, Value: []float64{1}})
	size := Term{Oracle: highestOf(Cut{Slope: []float64{1}}, Cut{Slope: []float64{-1}})}
	search, err := New(Problem{Linear: b.Problem(), Terms: []Term{size}}, Options{Engine: simplex.New()})
	if err != nil {
		t.Fatal(err)
	}
	defer search.Close()
	for _, c := range [][3]float64{{2, 9, 2}, {-8, -5, 5}, {-1, 1, 0}} {
		err := search.Restart(c[:1], c[1:2])
		for err == nil && !search.Done() {
			err = search.Step(t.Context())
		}
		if got := search.Result(); err != nil || got.Status != lp.Optimal || math.Abs(got.Value-c[2]) > 1e-5 {
			t.Errorf("between %v and %v: %+v, %v", c[0], c[1], got, err)
		}
	}
}

func TestMistakesAreErrors(t *testing.T) {
	replying := func(r Reply, err error) Term {
		return Term{Oracle: func(context.Context, []float64) (Reply, error) { return r, err }}
	}
	level := Cut{Slope: []float64{0}}
	for want, c := range map[string]struct {
		term    Term
		options Options
	}{
		"no oracle":            {},
		"its scale":            {term: Term{Oracle: highestOf(level), Scale: []float64{0}}},
		"its arguments":        {term: Term{Oracle: highestOf(level), Arguments: &lp.Matrix{Start: []int32{0, 1}, Index: []int32{3}, Value: []float64{1}}}},
		"term 0: out of order": {term: replying(Reply{}, errors.New("out of order"))},
		"not a number":         {term: replying(Reply{Value: math.NaN()}, nil)},
		"without a cut":        {term: replying(Reply{Value: math.Inf(1), Cuts: []Cut{level}}, nil)},
		"2 slopes for 1":       {term: replying(Reply{Cuts: []Cut{{Slope: []float64{1, 2}}}}, nil)},
		"convex?":              {term: replying(Reply{Cuts: []Cut{{Constant: 5, Slope: []float64{0}}}}, nil)},
		"no new cut":           {term: replying(Reply{Value: math.Inf(1), Cuts: []Cut{{Feasibility: true, Constant: -1, Slope: []float64{0}}}}, nil)},
		"no stabiliser":        {Term{Oracle: highestOf(level)}, Options{Stabiliser: "l3"}},
		"between 0 and 1":      {Term{Oracle: highestOf(level)}, Options{Step: 2}},
		"must be positive":     {Term{Oracle: highestOf(level)}, Options{Radius: -1}},
	} {
		c.options.Engine = simplex.New()
		if _, err := Minimise(t.Context(), Problem{Linear: free(1).Problem(), Terms: []Term{c.term}}, c.options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
