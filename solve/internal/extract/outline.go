package extract

import (
	"cmp"
	"slices"

	"intertie/internal/ledger"
	"intertie/model"
	"intertie/model/lp"
)

// Size counts a ledger's LP.
func Size(l *ledger.Ledger) model.Size {
	p := l.LP.Problem
	size := model.Size{Rows: p.NumRows(), Columns: p.NumCols(), Nonzeros: len(p.A.Value)}
	linking := make([]bool, size.Rows)
	for j, block := range l.LP.ColBlock {
		rows, _ := p.A.Column(j)
		for _, i := range rows {
			if block == lp.Shared && l.LP.RowBlock[i] != lp.Shared && !linking[i] {
				linking[i] = true
				size.LinkingRows++
			}
		}
	}
	return size
}

// Outline returns what a report needs to know of the scenario.
func Outline(l *ledger.Ledger) model.Outline {
	s := l.Scenario
	outline := model.Outline{
		Units: s.Units, CapacityToActivity: l.CapacityToActivity(0), DiscountRate: s.DiscountRate,
		Periods: s.Periods, MainCommodity: mainCommodity(l),
	}
	for i, slice := range s.Slices {
		shares := make([]float64, len(s.Periods))
		for p := range shares {
			shares[p] = l.Calendar.Share[p][i]
		}
		outline.Slices = append(outline.Slices, model.SliceOutline{Name: slice.Name, Shares: shares})
	}
	if len(s.Seasons) > 0 {
		for _, season := range l.Calendar.Seasons {
			for _, i := range season.Slices {
				outline.Slices[i].Season = season.Name
			}
		}
	}
	for _, region := range s.Regions {
		outline.Regions = append(outline.Regions, model.RegionOutline{Name: region.Name, Location: region.Location})
	}
	return outline
}

// mainCommodity ranks by the scenario's structure and not by its solution, so that the cases of a study agree.
func mainCommodity(l *ledger.Ledger) string {
	s := l.Scenario
	if len(s.Commodities) == 0 {
		return ""
	}
	links, makers := map[string]int{}, map[string]int{}
	for _, t := range s.Trades {
		links[t.Commodity]++
	}
	for _, pool := range s.Pools {
		links[pool.Commodity] += len(pool.Members)
	}
	for _, region := range s.Regions {
		for _, q := range l.Quantities(region.Name) {
			if q.Kind == ledger.Output {
				makers[q.Detail]++
			}
		}
	}
	sliced := func(c model.Commodity) int {
		if l.Sliced(c.Name) {
			return 1
		}
		return 0
	}
	return slices.MaxFunc(s.Commodities, func(a, b model.Commodity) int {
		return cmp.Or(
			cmp.Compare(min(1, links[a.Name]), min(1, links[b.Name])), cmp.Compare(sliced(a), sliced(b)),
			cmp.Compare(links[a.Name], links[b.Name]), cmp.Compare(makers[a.Name], makers[b.Name]))
	}).Name
}
