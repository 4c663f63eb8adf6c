package bundle

import (
	"context"
	"math"
	"strings"
	"testing"

	"intertie/model/lp"
	"intertie/solve/simplex"
)

// valley is |y - 5| + 1, with a guide.
func valley(guide Guide) Problem {
	sides := highestOf(Cut{Constant: -4, Slope: []float64{1}}, Cut{Constant: 6, Slope: []float64{-1}})
	return Problem{Linear: free(1).Problem(), Terms: []Term{{Oracle: sides}}, Guide: guide}
}

func TestGuideTakesThePlaceOfTheMasters(t *testing.T) {
	var told []Cut
	exact := func(_ context.Context, centre []float64, radius float64, news [][]Cut) (*Advice, error) {
		told = append(told, news[0]...)
		if y := centre[0] + radius; y < 5 {
			return &Advice{Point: []float64{y}, Cuts: []Cut{{Constant: 6, Slope: []float64{-1}}}, Pull: 1}, nil
		}
		return &Advice{Point: []float64{5}, Cuts: []Cut{{Constant: 1, Slope: []float64{0}}}}, nil
	}
	got, err := Minimise(t.Context(), valley(exact), Options{Engine: simplex.New(), Radius: 1, Step: 1})
	if err != nil || got.Status != lp.Optimal || got.Value != 1 || got.Bound != 1 || got.Iterations != 4 || got.Pivots != 0 {
		t.Errorf("got %+v and %v, want the points 0, 1, 3 and 5, and no pivot", got, err)
	}
	if len(told) != 2 || told[0].Slope[0] != -1 || told[1].Slope[0] != 1 {
		t.Errorf("the guide was told %+v, not each of the oracle's two cuts once", told)
	}
}

func TestSearchOutlivesAUselessGuide(t *testing.T) {
	for name, advice := range map[string]*Advice{
		"silent":        nil,
		"stuck far off": {Point: []float64{-100}, Cuts: []Cut{{Constant: -1000, Slope: []float64{0}}}},
	} {
		guide := func(context.Context, []float64, float64, [][]Cut) (*Advice, error) { return advice, nil }
		got, err := Minimise(t.Context(), valley(guide), Options{Engine: simplex.New()})
		if err != nil || got.Status != lp.Optimal || math.Abs(got.Value-1) > 1e-6 {
			t.Errorf("%s: got %+v and %v", name, got, err)
		}
	}
}

func TestFaultyGuideIsAnError(t *testing.T) {
	flat := []Cut{{Slope: []float64{0}}}
	for want, c := range map[string]struct {
		advice     Advice
		stabiliser Stabiliser
	}{
		"1 finite numbers":         {advice: Advice{Point: []float64{math.NaN()}, Cuts: flat}},
		"1 cuts":                   {advice: Advice{Point: []float64{1}}},
		"0 slopes for 1 arguments": {advice: Advice{Point: []float64{1}, Cuts: []Cut{{}}}},
		"needs the Box":            {stabiliser: Level},
	} {
		guide := func(context.Context, []float64, float64, [][]Cut) (*Advice, error) { return &c.advice, nil }
		_, err := Minimise(t.Context(), valley(guide), Options{Engine: simplex.New(), Stabiliser: c.stabiliser})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
