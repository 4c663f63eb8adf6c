package extract

import (
	"slices"

	"intertie/internal/ledger"
	"intertie/model"
)

// netStorage settles the ties in which a storage hides energy that nobody wants. What it takes in only to
// give it out at once is curtailed instead, and what it gives out only to be thrown away is spilled.
func (s *Solution) netStorage(activities []float64) {
	type place struct {
		kind          ledger.Kind
		region, item  string
		period, slice int
	}
	columns, free := map[place]int{}, map[int32][]ledger.Term{} // free: by balance, the activities that supply it at no cost
	for j, label := range s.Cols {
		switch {
		case label.Kind == ledger.Spilled || label.Kind == ledger.StorageInput && s.X[j] > 0:
			columns[place{label.Kind, label.Region, label.Item, label.Period, label.Slice}] = j
		case label.Kind == ledger.Activity && s.X[j] > 0 && s.LP.Problem.Cost[j] == 0 && len(s.Region(label.Region).Storages) > 0:
			if row, ratio := s.balanceOf(j); ratio > 0 {
				free[row] = append(free[row], ledger.Term{Col: j, Coef: ratio})
			}
		}
	}
	for out, label := range s.Cols {
		if label.Kind != ledger.StorageOutput || s.X[out] <= 0 {
			continue
		}
		charge, discharge := s.efficiencies(label)
		if in, charging := columns[place{ledger.StorageInput, label.Region, label.Item, label.Period, label.Slice}]; charging {
			taken, given := whole(in), ledger.Term{Col: out, Coef: charge * discharge}
			s.lower(activities, taken, given)
			row, _ := s.balanceOf(out)
			for _, source := range free[row] {
				if given.Coef < 1 {
					s.lower(activities, taken, given, ledger.Term{Col: source.Col, Coef: (1 - given.Coef) / source.Coef})
				}
			}
		}
		if spill, spills := columns[place{ledger.Spilled, label.Region, label.Item, label.Period, label.Slice}]; spills {
			s.lower(activities, whole(out), ledger.Term{Col: spill, Coef: -1 / discharge})
		}
	}
}

// balanceOf returns the first balance that a column enters, and its coefficient there; or 0 for that if there is none.
func (s *Solution) balanceOf(col int) (row int32, coefficient float64) {
	rows, values := s.LP.Problem.A.Column(col)
	if k := slices.IndexFunc(rows, func(i int32) bool { return s.Rows[i].Kind == ledger.Balance }); k >= 0 {
		return rows[k], values[k]
	}
	return ledger.NoRow, 0
}

// efficiencies returns those of the storage that a column belongs to, in the column's slice.
func (s *Solution) efficiencies(label ledger.Label) (charge, discharge float64) {
	storages := s.Region(label.Region).Storages
	st := &storages[slices.IndexFunc(storages, func(st model.Storage) bool { return st.Name == label.Item })]
	return st.ChargeEfficiencyBySlice.Else(st.ChargeEfficiency).Or(label.Period, label.Slice, 1),
		st.DischargeEfficiencyBySlice.Else(st.DischargeEfficiency).Or(label.Period, label.Slice, 1)
}
