package solved

import (
	"testing"

	"intertie/model"
	"intertie/model/lp"
)

func TestVersion1ResultsAreToldTruly(t *testing.T) {
	rounds := model.Phase{Name: "bundle", Iterations: 3, Pivots: 900, Gap: new(0.02)}
	interior := model.Phase{Name: InteriorPoint, Iterations: 38}
	finish := model.Phase{Name: Finish, Iterations: 1, Pivots: 12, Gap: new(0.0)}
	for _, c := range []struct {
		phases     []model.Phase
		by, how    string
		afterwards bool
	}{
		{[]model.Phase{rounds}, Bundle, "Solved by the bundle method, in 3 iterations.", false},
		{[]model.Phase{rounds, interior, {Name: Crossover}, finish}, Barrier,
			"Solved by an interior-point method on the whole linear program, in 38 iterations, after 3 iterations of the bundle method.", true},
		{[]model.Phase{rounds, interior, finish}, Simplex,
			"Solved by the simplex method on the whole linear program, in 12 pivots, after 3 iterations of the bundle method.", true},
		{[]model.Phase{{Name: WarmStart, Pivots: 1}}, Simplex,
			"Solved by the simplex method on the whole linear program, in 1 pivot from an earlier solution.", false},
	} {
		r := &model.Result{Status: lp.Optimal, Method: "bundle", Phases: c.phases}
		first := Phases(r)[0]
		if By(r) != c.by || How(r) != c.how || (first.GapAfterwards != nil) != c.afterwards || c.afterwards && first.Gap != nil {
			t.Errorf("%+v: %s, %q, first phase %s", c.phases, By(r), How(r), Phase(first))
		}
	}
}
