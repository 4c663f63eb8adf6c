package extract

import (
	"intertie/internal/ledger"
	"intertie/internal/lists"
	"intertie/model"
)

// family names the quantities of one kind about the same item and commodity, over all modes.
type family struct {
	kind         ledger.Kind
	item, detail string
}

// regionReader fills one region's rows of the tables.
type regionReader struct {
	*Solution
	plan     *model.Plan
	region   *model.Region
	families tally[family, []*ledger.Quantity]
}

func (s *Solution) addRegion(plan *model.Plan, region *model.Region) {
	r := &regionReader{Solution: s, plan: plan, region: region}
	for _, q := range s.Quantities(region.Name) {
		key := family{q.Kind, q.Item, q.Detail}
		if q.Kind == ledger.Charged || q.Kind == ledger.Discharged {
			key.item = q.Detail // the storage, whichever technology fills or draws it
		}
		members := r.families.at(key, nil)
		*members = append(*members, q)
	}
	for _, members := range r.families.rows {
		switch members[0].Kind {
		case ledger.Activity:
			r.addActivities(members)
		case ledger.Output, ledger.StorageOutput:
			plan.Outputs = r.appendThroughput(plan.Outputs, members)
		case ledger.Input, ledger.StorageInput:
			plan.Inputs = r.appendThroughput(plan.Inputs, members)
		case ledger.Emissions:
			r.addEmissions(members)
		case ledger.Demand:
			r.addDemand(members)
		}
	}
	for _, t := range region.Technologies {
		r.addCapacity(t.Name, mainOutput(t))
	}
	for i, storage := range region.Storages {
		r.addCapacity(storage.Name, storage.Commodity)
		r.addStorage(&region.Storages[i])
	}
	for i := range region.Peaks {
		r.addPeak(&region.Peaks[i])
	}
}

func (r *regionReader) find(kind ledger.Kind, item, detail string) []*ledger.Quantity {
	if i, known := r.families.index[family{kind, item, detail}]; known {
		return r.families.rows[i]
	}
	return nil
}

func (r *regionReader) total(period int, quantities []*ledger.Quantity) float64 {
	return lists.SumOf(quantities, func(q *ledger.Quantity) float64 { return q.Periods[period].Value(r.X) })
}

// addDemand adds a commodity's demand, and on rows without a slice the part that may be met at any time.
func (r *regionReader) addDemand(demands []*ledger.Quantity) {
	for _, q := range demands {
		sliced := r.Sliced(q.Detail) && q.Variant != ledger.Anytime
		like := func(kind ledger.Kind) []*ledger.Quantity {
			return lists.Filter(r.find(kind, "", q.Detail), func(other *ledger.Quantity) bool { return other.Variant == q.Variant })
		}
		for p := range r.Calendar.Periods {
			unserved, givenUp := r.byCell(p, sliced, like(ledger.Unserved)...), r.byCell(p, sliced, like(ledger.GivenUp)...)
			for cell, demand := range r.byCell(p, sliced, q) {
				if demand != 0 {
					r.plan.Demands = append(r.plan.Demands, model.DemandMet{
						Region: q.Region, Commodity: q.Detail, Period: r.year(p), Slice: r.cellName(sliced, cell),
						Demand: demand, Unserved: unserved[cell], GivenUp: givenUp[cell],
					})
				}
			}
		}
	}
}
