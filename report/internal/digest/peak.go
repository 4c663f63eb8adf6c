package digest

import (
	"cmp"
	"math"

	"intertie/model"
)

// Peak is a region's balance of capacity in the tightest slice of a period.
type Peak struct {
	model.PeakBalance
	// Price is that of the whole year, in the scenario's units.
	Price float64
}

// Firm is the capacity that the region can count on.
func Firm(x model.PeakBalance) float64 { return x.Plants + x.Storage + x.Imported - x.Exported }

// Margin returns how far a capacity exceeds a load, as a share of it, or nil if there is no load.
func Margin(capacity, load float64) any {
	if load <= 0 {
		return nil
	}
	return capacity/load - 1
}

// Peaks returns one for each region, commodity and period: the slice with the least to spare,
// and of several with none the one with the highest load.
func (c *Case) Peaks() (peaks []Peak) {
	type key struct {
		region, commodity string
		period            int
	}
	spare := func(x model.PeakBalance) float64 {
		return math.Round((Firm(x) - x.Required) / max(x.Required, Precision) / 1e-6)
	}
	index := map[key]int{}
	for _, x := range c.Plan.Peaks {
		k := key{x.Region, x.Commodity, x.Period}
		if i, known := index[k]; !known {
			index[k], peaks = len(peaks), append(peaks, Peak{PeakBalance: x})
		} else if cmp.Or(cmp.Compare(spare(x), spare(peaks[i].PeakBalance)), cmp.Compare(peaks[i].Load, x.Load)) < 0 {
			peaks[i].PeakBalance = x
		}
	}
	for _, x := range c.Plan.Prices {
		if x.Kind != model.PeakPrice {
			continue
		}
		if i, known := index[key{x.Region, x.Item, x.Period}]; known {
			peaks[i].Price += x.Value
		}
	}
	return peaks
}

// PeakPrices returns the yearly price of capacity for the main commodity by region, in the reader's unit.
func (c *Case) PeakPrices() *Sums {
	prices, rate := NewSums(len(c.Years)), c.Units.Rate(model.PeakPrice)
	for _, x := range c.Plan.Prices {
		if x.Kind == model.PeakPrice && c.InFamily(x.Item) {
			prices.Add(x.Region, c.Period(x.Period), x.Value*rate.Factor)
		}
	}
	return prices
}

// ReserveLent returns the most that each region lends another in any slice of a period.
func (c *Case) ReserveLent() *Sums {
	lent, bySlice := NewSums(len(c.Years)), map[model.Flow]float64{}
	for _, f := range c.Plan.Flows {
		if f.Contract == ReserveContract {
			name, key := f.From+" to "+f.To, model.Flow{From: f.From, To: f.To, Period: f.Period, Slice: f.Slice}
			bySlice[key] += f.Reserve
			lent.Add(name, c.Period(f.Period), max(0, bySlice[key]-lent.Row(name)[c.Period(f.Period)]))
		}
	}
	return lent
}

// ReserveShares returns a function that gives the share of a line's capacity that it lends as
// reserve, in the slice in which it lends most.
func (c *Case) ReserveShares() func(model.LineUse) float64 {
	most := map[model.Flow]float64{}
	for _, f := range c.Plan.Flows {
		if key := (model.Flow{Trade: f.Trade, Period: f.Period}); f.Reserve > 0 {
			most[key] = max(most[key], f.Reserve)
		}
	}
	return func(l model.LineUse) float64 {
		if l.Capacity == nil || *l.Capacity <= 0 {
			return 0
		}
		// The way back may have a higher rating, which PeakUse knows of.
		return min(most[model.Flow{Trade: l.Trade, Period: l.Period}] / *l.Capacity, cmp.Or(l.PeakUse, 1))
	}
}
