package convert

import (
	"math"
	"strconv"

	"intertie/model"
	"intertie/scenarios/internal/series"
	"intertie/scenarios/osemosys/internal/dataset"
)

// investment is how a formulation counts one unit of capital cost (CC1-2, SV1-4, SI4-10):
//
//	paid / (1 + rate)^(y - y_0) - salvaged × unused share / (1 + endRate)^(end - y_0)
type investment struct {
	paid, salvaged model.Series
	rate, endRate  float64
	// fundRate is that of the sinking fund that gives the unused share. At 0 that is a straight line.
	fundRate float64
	// why says what a scenario has no key for.
	why string
}

// plainInvestment is paid at once, and discounted and depreciated at one rate.
func plainInvestment(rate float64, method model.Depreciation) investment {
	v := investment{paid: model.Series{1}, salvaged: model.Series{1}, rate: rate, endRate: rate, fundRate: rate}
	if method == model.StraightLine {
		v.fundRate = 0
	}
	return v
}

func (v investment) worth(periods []model.Period, p int, life float64) float64 {
	last := periods[len(periods)-1]
	start, end := float64(periods[p].Start-periods[0].Start), float64(last.Start+last.Years-periods[0].Start)
	unused := 1 - (end-start)/life
	if v.fundRate != 0 {
		unused = 1 - math.Expm1((end-start)*math.Log1p(v.fundRate))/math.Expm1(life*math.Log1p(v.fundRate))
	}
	return v.paid.At(p)*math.Pow(1+v.rate, -start) - v.salvaged.At(p)*max(0, unused)*math.Pow(1+v.endRate, -end)
}

// technologyInvestment also gives the capacity its hurdle rate.
func (r regionConverter) technologyInvestment(name string, c *model.Capacity) investment {
	terms := r.scenario.Discounting(r.Region)
	hurdle := model.Series{terms.Rate}
	for _, p := range []*dataset.Parameter{dataset.TechnologyRate, dataset.TechnologyRateByYear} {
		if r.Stated(p, r.Name, name) {
			hurdle = r.Series(p, r.Name, name)
		}
	}
	if hurdle[0] != terms.Rate && c.Life != 1 { // a single payment bears no interest
		c.HurdleRate = &hurdle[0]
	}
	v := plainInvestment(terms.Rate, terms.Depreciation)
	worth := annuity(terms.Rate, c.Life)
	v.paid = series.Map(hurdle, func(rate float64) float64 { return worth / annuity(rate, c.Life) })
	v.salvaged, v.why = v.paid, "DiscountRateIdv changes over the years"
	switch r.Formulation {
	case dataset.MUIO:
		factor := r.roundedFactor(dataset.RecoveryFactor, name, 1/annuity(hurdle[0], c.Life)) * r.roundedFactor(dataset.Annuity, name, worth)
		v.paid, v.salvaged = model.Series{factor}, model.Series{factor}
		v.why = "MUIO rounds CapitalRecoveryFactor and PvAnnuity to four decimals"
	case dataset.TZ:
		paid := v.paid
		v = plainInvestment(hurdle[0], terms.Depreciation)
		v.paid, v.rate, v.why = paid, terms.Rate, "tz-osemosys works out salvage values at DiscountRateIdv"
	}
	return v
}

// roundedFactor returns the factor that MUIO has put in the data, or the one that it would.
func (r regionConverter) roundedFactor(p *dataset.Parameter, technology string, exact float64) float64 {
	if r.HasRows(p) {
		return r.Value(p, r.Name, technology)
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(exact, 'f', 4, 64), 64)
	return rounded
}

func (r regionConverter) storageInvestment(name string) investment {
	rate, own := r.scenario.Discounting(r.Region).Rate, r.Value(dataset.StorageRate, r.Name, name)
	v := plainInvestment(own, r.method)
	v.why = "storage has its own DiscountRateStorage"
	switch r.Formulation {
	case dataset.Fast:
		v.salvaged, v.why = nil, "the fast formulation gives storage its own rate and no salvage value"
	case dataset.MUIO, dataset.MUIO53:
		v = plainInvestment(rate, model.StraightLine)
		v.why = "MUIO depreciates storage in a straight line"
	case dataset.CLEWs:
		v = plainInvestment(rate, r.method)
		v.paid = model.Series{float64(len(r.Members(dataset.Technology)))}
		v.salvaged, v.why = v.paid, "the objective of CLEWs counts the cost of storage once for each technology"
	case dataset.Global:
		v.rate, v.endRate, v.why = rate, rate, "OSeMOSYS Global depreciates storage on terms of its own"
	}
	return v
}

// restate scales invest_cost so that the scenario's way of counting gives the discounted cost
// that the formulation's does. A life of 2.5 years is paid for as such, but serves three (CAa1).
func (c *converter) restate(name string, capacity *model.Capacity, v investment, own model.Discounting) {
	const roundingTol = 1e-13
	life := capacity.Life
	if capacity.Life = math.Ceil(life); capacity.Life != life {
		v.why = "a fractional life is rounded up, as OSeMOSYS does for capacity"
	}
	scaled := false
	for p, cost := range capacity.InvestCost {
		if factor := v.worth(c.Periods, p, life) / own.Investment(p, capacity); cost != 0 && math.Abs(factor-1) > roundingTol {
			capacity.InvestCost[p], scaled = cost*factor, true
		}
	}
	if scaled {
		c.Note(v.why+", so invest_cost is scaled to keep its discounted cost", name)
	}
	if series.Negative(capacity.InvestCost) && c.Formulation.In(dataset.AnyMUIO|dataset.CLEWs|dataset.Global) {
		c.Lose("negative capital costs, with which "+c.Formulation.String()+" builds nothing", name)
	}
}

// annuity is the worth of so many yearly payments of 1: their number, over all that is paid for 1 borrowed at that rate.
func annuity(rate, years float64) float64 {
	undiscounted := model.Discounting{Periods: []model.Period{{Years: math.MaxInt32}}}
	return years / undiscounted.Investment(0, &model.Capacity{Life: years, HurdleRate: &rate})
}
