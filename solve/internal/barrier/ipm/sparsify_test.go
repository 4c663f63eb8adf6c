package ipm

import (
	"math"
	"testing"

	"intertie/internal/parallel"
	"intertie/model/lp"
	"intertie/solve/internal/lpedit"
)

// Plants last 8 years, cost 100 - t in year t, and one more must stand each year up to the eighth.
// It pays to build as late as possible: one a year, of which the last 8 stand.
func TestDifferencedRowsKeepTheOptimumAndItsDuals(t *testing.T) {
	const years, life = 20, 8
	p, want := &lp.Problem{}, 0.0
	for year := range years {
		lpedit.AddCols(p, []lp.Col{{Cost: float64(100 - year), Upper: math.Inf(1)}})
		row := lp.Row{Lower: float64(min(year+1, life)), Upper: math.Inf(1)}
		for built := max(year-life+1, 0); built <= year; built++ {
			row.Index, row.Value = append(row.Index, int32(built)), append(row.Value, 1)
		}
		lpedit.AddRows(p, []lp.Row{row})
		want += p.Cost[year]
	}
	m, err := New(t.Context(), parallel.New(1), p)
	if err != nil || len(m.differences) < years-life {
		t.Fatalf("%d rows are differenced; error %v", len(m.differences), err)
	}
	point, err := m.Run(t.Context(), nil, func(_, _, _ float64) {})
	if err != nil {
		t.Fatal(err)
	}
	duals, bound := point.Reduced[years:], 0.0
	for i, y := range duals {
		bound += y * p.RowLower[i]
	}
	if cost := p.Objective(point.Value); !(math.Abs(cost-want)+math.Abs(bound-want) < 1e-5) {
		t.Errorf("the cost is %v and the duals prove %v, want %v", cost, bound, want)
	}
	for i, y := range m.system.ToRows(m.ownDuals(duals)) {
		if own := m.system.ToRows(m.at.y)[i]; !(math.Abs(y-own) < 1e-6) {
			t.Errorf("the dual of row %d goes back to %v, not %v", i, y, own)
		}
	}
}

// Six slices share a tiny yearly limit, and also one from a capacity that is free and may be of any size.
func TestATinyLimitHoldsBesideFreeCapacity(t *testing.T) {
	const slices, limit = 6, 1e-3
	p := &lp.Problem{}
	lpedit.AddCols(p, []lp.Col{{Upper: math.Inf(1)}})
	byCapacity, yearly := lp.Row{Lower: math.Inf(-1), Index: []int32{0}, Value: []float64{-1}}, lp.Row{Lower: math.Inf(-1), Upper: limit}
	for s := range int32(slices) {
		lpedit.AddCols(p, []lp.Col{{Cost: -float64(s + 1), Upper: math.Inf(1)}})
		for _, row := range []*lp.Row{&byCapacity, &yearly} {
			row.Index, row.Value = append(row.Index, s+1), append(row.Value, 1)
		}
	}
	lpedit.AddRows(p, []lp.Row{byCapacity, yearly})
	m, err := New(t.Context(), parallel.New(1), p)
	if err != nil || len(m.differences) > 0 {
		t.Fatalf("%d rows are differenced; error %v", len(m.differences), err)
	}
	point, err := m.Run(t.Context(), nil, func(_, _, _ float64) {})
	if err != nil {
		t.Fatal(err)
	}
	if cost := p.Objective(point.Value); !(math.Abs(cost+slices*limit) < 1e-8 && point.Value[0] < 100/pull) {
		t.Errorf("the cost is %v with a capacity of %v, want %v", cost, point.Value[0], -slices*limit)
	}
}
