package figures

import (
	"fmt"
	"math"
	"slices"

	"intertie/internal/lists"
	"intertie/model"
	"intertie/report/internal/chart"
	"intertie/report/internal/digest"
)

var partyColors = []chart.Color{chart.Blue, chart.Orange, chart.Green, chart.Pink}

func (d *Designer) byParty(c *digest.Case) []chart.Figure {
	if c.Welfare() == nil {
		return nil
	}
	data := chart.Data{Categories: c.Players()}
	for k, party := range model.Parties() {
		gains := lists.Map(c.Players(), func(player string) float64 { return c.Welfare()[player].Gains()[k] })
		data.Series = append(data.Series, chart.Series{Name: digest.Label(party), Color: partyColors[k], Values: gains})
	}
	return unless(data, d.figure(c, "welfare", "Who gains and who loses inside each "+c.Player(), "At market prices, against "+c.Against()+"; "+c.Discounted(),
		chart.Bars{Data: fewRegions(data), Net: "Dividend"}))
}

// marketRange shows the ranges if any is wide. An end without a limit has no bar.
func (d *Designer) marketRange(c *digest.Case) []chart.Figure {
	if len(c.Rules()) == 0 || c.Dividends.WidestRange() == "" {
		return nil
	}
	data := chart.Data{Categories: c.Players(), Series: []chart.Series{
		{Name: "Least", Color: chart.Sky}, {Name: "At the prices found", Color: chart.Navy}, {Name: "Greatest", Color: chart.Orange},
	}}
	subtitle := "The market dividend over all prices that fit the plan"
	unlimited := ""
	for _, player := range c.Players() {
		least, most := c.Dividends.MarketRange[player].Ends()
		for k, v := range []float64{least, c.Dividends.Market[player], most} {
			if math.IsInf(v, 0) {
				v, unlimited = math.NaN(), ", with no bar where there is no limit"
			}
			data.Series[k].Values = append(data.Series[k].Values, v)
		}
	}
	return unless(data, d.figure(c, "market-range", "How firm each dividend is", subtitle+unlimited+"; "+c.Discounted(), chart.Bars{Data: fewRegions(data), Grouped: true}))
}

// Appraisal sets each project's benefit against its cost.
func (d *Designer) Appraisal(c *digest.Case) []chart.Figure {
	all, subtitle := c.Appraisals(), c.Discounted()
	if most := mostRows / 3; len(all) > most {
		all, subtitle = all[:most], fmt.Sprintf("%s; the most valuable %d of %d", subtitle, most, len(all))
	}
	data := chart.Data{Series: []chart.Series{
		{Name: "Benefit, taken out alone", Color: chart.Navy}, {Name: "Cost, taken out alone", Color: chart.Orange},
		{Name: "Benefit, put in alone", Color: chart.Sky}, {Name: "Cost, put in alone", Color: chart.Yellow},
	}}
	for _, appraisal := range all {
		values := missing(len(data.Series))
		for k, a := range []*model.Assessment{appraisal.TakenOut, appraisal.PutIn} {
			if a != nil {
				values[2*k], values[2*k+1] = a.Benefit, a.Cost
			}
		}
		data.Add(appraisal.Project, values...)
	}
	data.Series = slices.DeleteFunc(data.Series, func(s chart.Series) bool { return size(s.Values) == 0 })
	return unless(data, d.figure(c, "appraisal", "Benefit and cost of each project", subtitle+mayLackSome(c), chart.Bars{Data: data, Grouped: true}))
}
