package digest

import (
	"cmp"
	"slices"

	"intertie/internal/lists"
	"intertie/model"
)

// The rows of Case.Operation, beside NotServed, IntoStorage and Surplus.
const (
	// Load is the demand, what technologies use, and what is lost in the grid.
	Load       = "Load"
	NetImports = "Net imports"
	Curtailed  = "Curtailed"
	// Price is in the unit of Case.PriceRate.
	Price = "Price"
)

// During returns one period's slices from a row of Dispatch or Operation.
func (c *Case) During(period int, row []float64) []float64 {
	return row[period*len(c.Slices) : (period+1)*len(c.Slices)]
}

// Power turns the energy of a slice into a rate, in units of capacity.
func (c *Case) Power(energy float64, slice string, year int) float64 {
	share := c.Share(slice, year)
	if share == 0 {
		return 0
	}
	return energy / (share * cmp.Or(c.Outline.CapacityToActivity, 1))
}

// sumDispatch leaves out whatever has no slice, such as demand that may be met at any time,
// except that a flow without one runs evenly all year.
func (c *Case) sumDispatch() {
	rate := func(to *Groups, region, name string, year int, slice string, energy float64) {
		if s, sliced := c.slice[slice]; sliced && region != "" && energy != 0 {
			to.add(region, name, c.Period(year)*len(c.Slices)+s, c.Power(energy, slice, year))
		}
	}
	inFamily := func(x model.Throughput) bool { return c.InFamily(x.Commodity) }
	for _, x := range c.Plan.Outputs {
		if inFamily(x) && c.isGrid(x) {
			rate(c.Operation, x.Region, Load, x.Period, x.Slice, -x.Value)
		} else if inFamily(x) {
			rate(c.Dispatch, x.Region, c.Group(x.Technology), x.Period, x.Slice, x.Value)
		}
	}
	for _, x := range lists.Filter(c.Plan.Curtailed, inFamily) {
		rate(c.Operation, x.Region, Curtailed, x.Period, x.Slice, x.Value)
	}
	for _, x := range c.Plan.Inputs {
		if inFamily(x) && c.IsStorage(x) {
			rate(c.Operation, x.Region, IntoStorage, x.Period, x.Slice, -x.Value)
		} else if inFamily(x) {
			rate(c.Operation, x.Region, Load, x.Period, x.Slice, x.Value)
		}
	}
	for _, x := range c.Plan.Demands {
		if c.InFamily(x.Commodity) {
			rate(c.Operation, x.Region, Load, x.Period, x.Slice, x.Demand)
			rate(c.Operation, x.Region, NotServed, x.Period, x.Slice, x.Unserved+x.GivenUp)
		}
	}
	for _, x := range c.Plan.Surplus {
		if c.InFamily(x.Commodity) {
			rate(c.Operation, x.Region, Surplus, x.Period, x.Slice, -x.Value)
		}
	}
	for _, x := range c.Plan.Prices {
		if s, sliced := c.slice[x.Slice]; sliced && x.Kind == model.EnergyPrice && x.Item == c.Outline.MainCommodity {
			c.Operation.add(x.Region, Price, c.Period(x.Period)*len(c.Slices)+s, x.Value*c.PriceRate.Factor)
		}
	}
	if len(c.Dispatch.Names)+len(c.Operation.Names) == 0 {
		return
	}
	c.eachFlow(func(f model.Flow) {
		if c.InFamily(Delivered(f)) {
			rate(c.Operation, f.To, NetImports, f.Period, f.Slice, f.Received)
		}
		if c.InFamily(f.Commodity) {
			rate(c.Operation, f.From, NetImports, f.Period, f.Slice, -f.Sent)
		}
	})
}

// eachFlow visits the flows of energy, with those of a whole year spread over its slices.
func (c *Case) eachFlow(visit func(model.Flow)) {
	for _, f := range c.Plan.Flows {
		switch {
		case !CarriesEnergy(f):
		case f.Slice != "":
			visit(f)
		default:
			for _, slice := range c.Slices {
				part, share := f, c.TimeShare(slice, f.Period)
				part.Slice, part.Sent, part.Received = slice, share*f.Sent, share*f.Received
				visit(part)
			}
		}
	}
}

// MeanBySlice returns a row of Operation, times a factor, for each region that has it, as a mean over the horizon.
func (c *Case) MeanBySlice(name string, factor float64) *Sums {
	means := NewSums(len(c.Slices))
	for _, region := range c.Regions {
		if operation := c.Operation.Of(region); slices.Contains(operation.Names, name) {
			for k, v := range operation.Row(name) {
				means.Add(region, k%len(c.Slices), factor*v*c.weight(k/len(c.Slices)))
			}
		}
	}
	return means
}

// LineFlows returns the rate on each line of the main commodity in a period, by slice. A row is named
// by its line and the way that is positive.
func (c *Case) LineFlows(period int) *Sums {
	rates, lines := NewSums(len(c.Slices)), map[string]model.LineUse{}
	names := map[string]string{}
	for _, l := range c.Plan.Lines {
		if c.InFamily(l.Commodity) {
			lines[l.Trade], names[l.Trade] = l, l.Trade+" (to "+l.To+")"
		}
	}
	c.eachFlow(func(f model.Flow) {
		if line, known := lines[f.Trade]; known && c.Period(f.Period) == period {
			if f.From != line.From {
				f.Received = -f.Received
			}
			rates.Add(names[f.Trade], c.slice[f.Slice], c.Power(f.Received, f.Slice, f.Period))
		}
	})
	return rates
}
