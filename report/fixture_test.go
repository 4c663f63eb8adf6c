package report_test

import (
	"fmt"
	"math/rand/v2"

	"intertie/model"
	"intertie/model/lp"
)

// paperCase is small enough to add up on paper. Its periods last 2 and 8 years, so they weigh
// 0.2 and 0.8; day is a quarter of the year. Region a sends b 27 and then 36 a year, and gets
// back 0 and then 4.
func paperCase(name, a, b string, fuel float64) model.Case {
	total := 1010 + fuel
	flow := func(from, to string, period int, slice string, sent, received float64) model.Flow {
		return model.Flow{Trade: a + "-" + b, Contract: "spot", Commodity: "power", From: from, To: to, Period: period, Slice: slice, Sent: sent, Received: received}
	}
	plan := model.Plan{
		Costs: []model.Cost{
			{Region: a, Item: "hydro", Kind: model.InvestmentCost, Period: 2030, Undiscounted: 1200, Discounted: 1000},
			{Region: b, Item: b, Kind: model.VariableCost, Period: 2032, Undiscounted: 2 * fuel, Discounted: fuel},
			{Item: a + "-" + b, Kind: model.FixedCost, Period: 2032, Undiscounted: 16, Discounted: 10},
		},
		Flows: []model.Flow{
			flow(a, b, 2030, "day", 10, 9), flow(a, b, 2030, "night", 20, 18), flow(a, b, 2032, "day", 40, 36), flow(b, a, 2032, "night", 5, 4),
			{Trade: a + "-" + b, Contract: "reserve", Commodity: "power", From: b, To: a, Period: 2030, Slice: "day", Reserve: 1},
		},
		Emissions:    []model.Emitted{{Region: b, Technology: b, Emission: "co2", Period: 2030, Value: 5}, {Region: b, Technology: b, Emission: "co2", Period: 2032, Value: 1}},
		Demands:      []model.DemandMet{{Region: b, Commodity: "power", Period: 2030, Slice: "day", Demand: 30, Unserved: 1.5}},
		Storage:      []model.StorageUse{{Region: a, Storage: "lake", Period: 2030, Season: "wet", EnergyCapacity: 7, Discharged: 2}, {Region: a, Storage: "lake", Period: 2030, Season: "dry", EnergyCapacity: 7, Discharged: 3}},
		Constraints:  []model.ConstraintValue{{Name: a, Kind: "shared_cap", Period: 2032, Value: 1, Max: new(1.0), Price: 80}},
		EmissionCaps: []model.EmissionCap{{Name: a, Emission: "co2", Regions: []string{a, b}, Period: 2032, Limit: 1}},
		Curtailed:    []model.Throughput{{Region: a, Technology: "hydro", Commodity: "power", Period: 2032, Slice: "night", Value: 10}},
		Peaks: []model.PeakBalance{
			{Region: a, Commodity: "power", Period: 2032, Slice: "day", Load: 11, Required: 13.2, Plants: 15},
			{Region: a, Commodity: "power", Period: 2032, Slice: "night", Load: 10, Required: 12, Plants: 13, Exported: 1},
		},
		Closures: []model.Closure{{Region: b, Item: "coal", Period: 2032, Value: 3}},
		Vintages: []model.Vintage{{Region: a, Technology: "hydro", Built: 2030, Period: 2032, Capacity: 20, Activity: 90}},
		Warnings: []string{"Some power is thrown away."},
	}
	for _, year := range []int{2030, 2032} {
		plan.Capacities = append(plan.Capacities, model.Installed{Region: a, Technology: "hydro", Commodity: "power", Period: year, Total: 20, New: 4})
		plan.Lines = append(plan.Lines, model.LineUse{Trade: a + "-" + b, From: a, To: b, Commodity: "power", Period: year, Capacity: new(15.0), Use: 0.25, MarginalValue: 6})
		for slice, scale := range map[string]float64{"day": 2, "night": 1} {
			plan.Outputs = append(plan.Outputs, model.Throughput{Region: a, Technology: "hydro", Commodity: "power", Period: year, Slice: slice, Value: 30 * scale})
			plan.Prices = append(plan.Prices,
				model.Price{Region: a, Kind: model.EnergyPrice, Item: "power", Period: year, Slice: slice, Value: 20 * scale},
				model.Price{Region: a, Kind: model.PeakPrice, Item: "power", Period: year, Slice: slice, Value: scale})
		}
	}
	return model.Case{
		Name: name, InputHash: "hash of " + name,
		Inputs: []model.Input{{Path: []string{"format"}, Value: "1"}, {Path: []string{"regions", b, "fuel"}, Value: fmt.Sprint(fuel)}},
		Result: &model.Result{
			Status: lp.Optimal, TotalCost: &total, LowerBound: &total, Gap: new(0.0), Method: "bundle", Engine: "builtin", Iterations: 2,
			Problems: []string{"2.9"}, Outline: paperOutline(a, b), Plan: plan,
			Accounts: []model.Account{{Region: a, Investment: 1000, Sales: 400, NetCost: 600}, {Region: b, Running: fuel, Purchases: 410, NetCost: 410 + fuel}},
			Convergence: []model.Step{
				{Phase: "bundle", Iteration: 1, Cost: new(total + 50)},
				{Phase: "interior point", Iteration: 1, Cost: new(total + 50), Primal: new(total + 1), Dual: new(total - 1)},
				{Phase: "finish", Iteration: 1, Cost: &total, Bound: &total},
			},
			SolvedBy: "barrier",
			Phases:   []model.Phase{{Name: "bundle", Iterations: 1, GapAfterwards: new(0.04)}, {Name: "interior point", Iterations: 1}, {Name: "finish", Gap: new(0.0)}},
		},
		Dividends: &model.Dividends{
			Status: lp.Optimal, Baseline: model.Autarky, TotalGain: new(100.0), AutarkyCost: map[string]float64{a: 670, b: 440 + fuel},
			Market: map[string]float64{a: 70, b: 30}, Shapley: map[string]float64{a: 50, b: 50},
			Paths: []model.Path{
				{Region: a, BaselineCost: 670, Investment: -330, Sales: 400, NetCost: 600, Dividend: 70},
				{Region: b, BaselineCost: 440 + fuel, Running: 440, Purchases: -410, NetCost: 410 + fuel, Dividend: 30},
			},
			Rules: []model.Rule{
				{Name: "market", InCore: new(true)},
				{Name: "shapley", InCore: new(false), Objectors: []string{a}, Excess: 12, SidePayments: map[string]float64{a: -20, b: 20}},
			},
			Lines: []model.LineWorth{{Trade: a + "-" + b, LossIfClosed: new(100.0)}},
		},
	}
}

func paperOutline(a, b string) model.Outline {
	return model.Outline{
		Units: model.Units{Energy: "TWh", Capacity: "GW", Money: "M$", Emissions: "Mt"}, CapacityToActivity: 10, DiscountRate: 0.05,
		Periods:       []model.Period{{Start: 2030, Years: 2}, {Start: 2032, Years: 8}},
		Slices:        []model.SliceOutline{{Name: "day", Shares: []float64{0.25, 0.25}}, {Name: "night", Shares: []float64{0.75, 0.75}}},
		Regions:       []model.RegionOutline{{Name: a}, {Name: b}},
		MainCommodity: "power", Caveats: []string{"The regions' discount rates differ."},
		Technologies: map[string]model.Appearance{"hydro": {Label: "Large dams", Group: "Water", Colour: "#123456"}},
	}
}

func infeasibleCase(name, a, b string) model.Case {
	return model.Case{Name: name, Result: &model.Result{Status: lp.Infeasible, Outline: paperOutline(a, b), Diagnosis: &model.Diagnosis{
		Summary:    b + " is 10 short of power in 2030.",
		Shortfalls: []model.Shortfall{{Region: b, Commodity: "power", Period: 2030, Amount: 10}},
		Causes:     []model.Cause{{Text: "the cable's capacity", Place: model.Place{File: "study.yaml", Line: 12}}},
	}}}
}

func paperStudy() *model.Study {
	const a, b = "Québec", "New York"
	return &model.Study{Name: "Paper", Source: "study.yaml", Version: "1.0", Cases: []model.Case{
		paperCase("base", a, b, 200), paperCase("dear fuel", a, b, 350), infeasibleCase("no cable", a, b),
	}}
}

// randomCase has every table filled with numbers of about the given size, in a ring of regions.
func randomCase(random *rand.Rand, regions, periods, slices int, size float64) model.Case {
	const technologies = 14
	value := func() float64 { return size * random.Float64() }
	r := &model.Result{Status: lp.Optimal, TotalCost: new(value()), Outline: model.Outline{MainCommodity: "power"}}
	d := &model.Dividends{TotalGain: new(value() - size/4), Market: map[string]float64{}}
	for p := range periods {
		r.Outline.Periods = append(r.Outline.Periods, model.Period{Start: 2020 + p, Years: 1})
	}
	for s := range slices {
		shares := make([]float64, periods)
		for p := range shares {
			shares[p] = 1 / float64(slices)
		}
		r.Outline.Slices = append(r.Outline.Slices, model.SliceOutline{Name: fmt.Sprint("winter_hour_", s), Shares: shares})
	}
	for i := range regions {
		region, next := fmt.Sprint("Region ", i), fmt.Sprint("Region ", (i+1)%regions)
		r.Outline.Regions = append(r.Outline.Regions, model.RegionOutline{Name: region})
		r.Accounts = append(r.Accounts, model.Account{Region: region, NetCost: value()})
		d.Market[region], d.Paths = value()-size/4, append(d.Paths, model.Path{Region: region, Investment: -value(), Sales: value()})
		for _, p := range r.Outline.Periods {
			r.Plan.Lines = append(r.Plan.Lines, model.LineUse{Trade: region, From: region, To: next, Commodity: "power", Period: p.Start, Capacity: new(value()), Use: random.Float64()})
			for k := range technologies {
				name := fmt.Sprint("plant ", k)
				r.Plan.Costs = append(r.Plan.Costs, model.Cost{Region: region, Item: name, Kind: model.FixedCost, Period: p.Start, Discounted: value()})
				r.Plan.Capacities = append(r.Plan.Capacities, model.Installed{Region: region, Technology: name, Commodity: "power", Period: p.Start, Total: value()})
				for _, s := range r.Outline.Slices {
					r.Plan.Outputs = append(r.Plan.Outputs, model.Throughput{Region: region, Technology: name, Commodity: "power", Period: p.Start, Slice: s.Name, Value: value()})
				}
			}
			for _, s := range r.Outline.Slices {
				r.Plan.Prices = append(r.Plan.Prices, model.Price{Region: region, Kind: model.EnergyPrice, Item: "power", Period: p.Start, Slice: s.Name, Value: value()})
				r.Plan.Flows = append(r.Plan.Flows, model.Flow{Trade: region, Contract: "spot", Commodity: "power", From: region, To: next, Period: p.Start, Slice: s.Name, Sent: size, Received: value()})
			}
		}
	}
	return model.Case{Name: fmt.Sprintf("%dx%dx%d", regions, periods, slices), Result: r, Dividends: d}
}
