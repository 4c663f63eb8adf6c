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
		if !r.isUsed(name) && !mustBeBuilt(&s) {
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
		r.Storages = append(r.Storages, s)
	}
	if len(r.scenario.Seasons) == 0 {
		r.detachStorages()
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
	if s.Energy.Life <= 0 {
		forbidBuilding(&s.Energy)
		return s
	}
	terms := r.scenario.Discounting(r.Region)
	terms.Rate = r.Value(dataset.StorageRate, r.Name, name)
	r.restateInvestment(name, &s.Energy, terms)
	return s
}

// mustBeBuilt reports whether a storage that stays at its first level could break its limits.
func mustBeBuilt(s *model.Storage) bool {
	tooSmall := series.Negative(series.Difference(s.Energy.Residual, model.Series{s.InitialLevel}))
	return tooSmall || s.MinLevel != nil
}

func (r regionConverter) isUsed(storage string) bool {
	return slices.ContainsFunc(r.Technologies, func(t model.Technology) bool {
		return slices.ContainsFunc(t.Modes, func(m model.Mode) bool {
			return model.Lookup(m.Charges, storage) != nil || model.Lookup(m.Discharges, storage) != nil
		})
	})
}

func (r regionConverter) detachStorages() {
	for t := range slices.Values(r.Technologies) {
		for i := range t.Modes {
			t.Modes[i].Charges, t.Modes[i].Discharges = nil, nil
		}
	}
}
