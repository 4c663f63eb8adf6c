package extract

import (
	"intertie/internal/ledger"
	"intertie/internal/lists"
	"intertie/model"
)

// addStorage adds a storage's use in each season, and what it generates.
func (r *regionReader) addStorage(storage *model.Storage) {
	name := storage.Name
	for p := range r.Calendar.Periods {
		bySlice := map[ledger.Kind][]float64{}
		for _, kind := range []ledger.Kind{ledger.Level, ledger.Charged, ledger.Discharged, ledger.Inflow, ledger.Spilled} {
			bySlice[kind] = r.byCell(p, true, r.find(kind, name, name)...)
		}
		for _, season := range r.Calendar.Seasons {
			inSeason := func(kind ledger.Kind) float64 {
				return lists.SumOf(season.Slices, func(s int) float64 { return bySlice[kind][s] })
			}
			blank := model.StorageUse{Region: r.region.Name, Storage: name, Period: r.year(p), Season: season.Name}
			use := blank
			use.EnergyCapacity = r.total(p, r.find(ledger.EnergyCapacity, name, ""))
			use.NewEnergyCapacity = r.total(p, r.find(ledger.NewEnergy, name, ""))
			use.Level, use.Charged, use.Discharged = inSeason(ledger.Level), inSeason(ledger.Charged), inSeason(ledger.Discharged)
			use.Inflow, use.Spilled = inSeason(ledger.Inflow), inSeason(ledger.Spilled)
			if use != blank {
				r.plan.Storage = append(r.plan.Storage, use)
			}
		}
		if value := r.total(p, r.find(ledger.Generated, name, storage.Commodity)); value != 0 {
			r.plan.Generated = append(r.plan.Generated, model.Throughput{
				Region: r.region.Name, Technology: name, Commodity: storage.Commodity, Period: r.year(p), Value: value,
			})
		}
	}
}

// levels follows each storage through the steps of the year, where they have an order.
func (s *Solution) levels() []model.StorageLevel {
	var table []model.StorageLevel
	for _, t := range s.Trajectories {
		for d, run := range s.Calendar.Order {
			row := model.StorageLevel{Region: t.Region, Storage: t.Item, Period: s.year(t.Period)}
			if len(s.Scenario.Sequence) > 0 {
				row.Day = d + 1
			}
			for _, step := range s.Calendar.Runs[run] {
				if row.Slice, row.Level = s.sliceName(step), t.Level(s.X, d, step); row.Level != 0 {
					table = append(table, row)
				}
			}
		}
	}
	return table
}
