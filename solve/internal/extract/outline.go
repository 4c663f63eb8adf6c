package extract

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"intertie/internal/ledger"
	"intertie/internal/lists"
	"intertie/internal/words"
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
		Units: s.Units, CapacityToActivity: l.CapacityToActivity(0), DiscountRate: s.DiscountRate, DiscountYear: s.DiscountYear,
		Periods: s.Periods, MainCommodity: mainCommodity(l),
		Slices: sliceOutlines(l), Chronological: s.Chronological, Sequence: s.Sequence,
	}
	outline.Technologies, outline.Commodities = s.Appearances()
	for _, caution := range s.Cautions() {
		text := strings.TrimSuffix(caution.Message, ".") + "."
		if caution.Suggestion != "" {
			text += " " + words.Capital(caution.Suggestion) + "."
		}
		outline.Caveats = append(outline.Caveats, text)
	}
	for _, region := range s.Regions {
		outline.Regions = append(outline.Regions, model.RegionOutline{Name: region.Name, Location: region.Location})
	}
	return outline
}

func sliceOutlines(l *ledger.Ledger) []model.SliceOutline {
	s := l.Scenario
	outlines := make([]model.SliceOutline, len(s.Slices))
	for i, slice := range s.Slices {
		o := &outlines[i]
		o.Name, o.Shares = slice.Name, lists.Make(len(s.Periods), func(p int) float64 { return l.Calendar.Share[p][i] })
		if s.Stepped() {
			o.Hours = l.Calendar.Hours[0][i]
		}
		if start, err := time.Parse("2006-01-02 15:04", slice.Name); err == nil && s.Chronological {
			o.Start = start.Format("2006-01-02T15:04")
		}
	}
	for _, season := range s.Seasons {
		for _, day := range season.DayTypes {
			for _, name := range day.Slices {
				o := &outlines[l.Calendar.Index(name)]
				if o.Season = season.Name; len(s.Sequence) > 0 {
					o.Day = cmp.Or(day.Name, season.Name)
				}
			}
		}
	}
	return outlines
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
