package convert

import (
	"slices"

	"intertie/model"
	"intertie/scenarios/internal/series"
	"intertie/scenarios/osemosys/internal/dataset"
)

// storages must follow the technologies.
func (r regionConverter) storages() error {
	for _, name := range r.Members(dataset.Storage) {
		s := r.storage(name)
		uses := func(m model.Mode) bool {
			return model.Lookup(m.Charges, name) != nil || model.Lookup(m.Discharges, name) != nil
		}
		if !r.anyMode(uses) && !mustBeBuilt(&s) {
			r.Note("storages that no technology uses are left out", r.of(name))
			continue
		}
		timed, err := r.seasons()
		if err != nil {
			return err
		}
		if !timed {
			r.Warn("Conversionls, Conversionld and Conversionlh put no time slice in order, so, as in "+
				"OSeMOSYS, these storages limit nothing and are left out", r.of(name))
			continue
		}
		r.checkStorage(&s)
		r.Storages = append(r.Storages, s)
	}
	if len(r.scenario.Seasons) == 0 {
		r.detachStorages()
	}
	for i := range r.Technologies {
		r.leaveUnplacedSlices(&r.Technologies[i])
	}
	return nil
}

func (r regionConverter) storage(name string) model.Storage {
	s := model.Storage{
		Name:             name,
		Cycle:            model.NoCycle,
		InitialLevel:     r.Value(dataset.StorageLevelStart, r.Name, name),
		MinLevel:         series.Unless(r.Series(dataset.MinStorageCharge, r.Name, name), 0),
		MaxChargeRate:    r.upper(dataset.MaxChargeRate, r.Name, name),
		MaxDischargeRate: r.upper(dataset.MaxDischargeRate, r.Name, name),
		Energy: model.Capacity{
			Residual:   series.Unless(r.Series(dataset.ResidualStorage, r.Name, name), 0),
			InvestCost: r.Series(dataset.StorageCapitalCost, r.Name, name),
			Life:       r.Value(dataset.StorageLife, r.Name, name),
		},
	}
	// Each year starts anew (S30), and the storage nets to zero over each day or the year (S39).
	if r.Formulation.In(dataset.AnyMUIO | dataset.Global) {
		s.Cycle = model.RestartCycle
		s.DailyBalance = r.Formulation == dataset.Global || slices.Contains(r.Members(dataset.Intraday), name)
		s.YearlyBalance = r.Formulation == dataset.Global || slices.Contains(r.Members(dataset.Intrayear), name)
		if r.Formulation != dataset.MUIO {
			s.StartShare = model.Series{0.5}
		}
	}
	if s.Energy.Life <= 0 {
		forbidBuilding(&s.Energy)
		return s
	}
	r.restate(r.of(name), &s.Energy, r.storageInvestment(name), r.scenario.Discounting(r.Region))
	return s
}

// checkStorage names the levels that a formulation checks and a scenario does not.
func (r regionConverter) checkStorage(s *model.Storage) {
	switch {
	case r.Formulation == dataset.TZ:
		r.Lose("the way in which tz-osemosys follows a storage's level, from each time slice to the next; the standard one is taken", r.of(s.Name))
	case r.Formulation.In(dataset.Fast|dataset.CLEWs) && len(r.Members(dataset.DayType)) > 1:
		r.Lose("the check of a storage's level before each later day type (SC2), which "+r.Formulation.String()+
			" makes with the flows of the wrong day type; the standard one is taken", r.of(s.Name))
	case s.Cycle == model.RestartCycle && (!s.DailyBalance || !s.YearlyBalance) && r.hasEmptyCells():
		r.Lose("the checks of a storage's level in the seasons, day types and brackets that have no time slice", r.of(s.Name))
	case s.Cycle == model.NoCycle && r.HasGaps():
		r.Warn("OSeMOSYS cannot carry a storage's level across a step in the years; here each listed year follows on the one before", r.of(s.Name))
	}
}

// withoutStorage ends the name of a mode's twin.
const withoutStorage = "_without_storage"

// leaveUnplacedSlices lets a mode run in the slices that are in no season without filling or
// drawing its storage, as in OSeMOSYS (S1-4). A twin of the mode runs in those, and in no others.
func (r regionConverter) leaveUnplacedSlices(t *model.Technology) {
	var placed []string
	runs := false
	for s, slice := range r.scenario.Slices {
		if !slices.Contains(r.unplaced, slice.Name) {
			placed = append(placed, slice.Name)
		} else if len(t.CapacityFactor) == 0 || series.Positive(t.CapacityFactor[min(s, len(t.CapacityFactor)-1)]) {
			runs = true
		}
	}
	for _, m := range t.Modes {
		if !runs || len(m.Charges)+len(m.Discharges) == 0 {
			continue
		}
		r.Warn("in the time slices that are in no season, day type or bracket, these run without filling or drawing their storage, "+
			"as in OSeMOSYS, which can make energy from nothing", r.ofMode(t.Name, m.Name))
		twin := m
		twin.Name, twin.Charges, twin.Discharges = m.Name+withoutStorage, nil, nil
		t.Modes = append(t.Modes, twin)
		for _, idle := range []model.Term{{Mode: m.Name, Slices: r.unplaced}, {Mode: twin.Name, Slices: placed}} {
			idle.Quantity, idle.Regions, idle.Technologies = model.OfActivity, []string{r.Name}, []string{t.Name}
			r.constrain(model.Constraint{Name: t.Name + "_mode_" + idle.Mode + "_slices", Terms: []model.Term{idle}, Max: model.Series{0}})
		}
	}
}

// mustBeBuilt reports whether a storage that stays at its first level could break its limits.
func mustBeBuilt(s *model.Storage) bool {
	tooSmall := series.Negative(series.Difference(s.Energy.Residual, model.Series{s.InitialLevel}))
	return tooSmall || s.MinLevel != nil
}

func (r regionConverter) detachStorages() {
	for t := range slices.Values(r.Technologies) {
		for i := range t.Modes {
			t.Modes[i].Charges, t.Modes[i].Discharges = nil, nil
		}
	}
}
