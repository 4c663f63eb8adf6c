package study

import (
	"strings"

	"intertie/model"
)

// summarise keeps the headline numbers of a solved point.
func summarise(point *model.SweepPoint, r *model.Result, d *model.Dividends) {
	point.Status, point.TotalCost, point.Gap = string(r.Status), r.TotalCost, r.Gap
	point.TotalGain, point.Market, point.Shapley, point.Nucleolus = d.TotalGain, d.Market, d.Shapley, d.Nucleolus
	switch {
	case r.Diagnosis != nil:
		point.Note = r.Diagnosis.Summary
	case d.TotalGain == nil:
		point.Note = strings.Join(d.Notes, " ")
	case d.Sampling != nil:
		point.Note = "The Shapley value is an estimate from sampled orders."
	}
	if r.TotalCost == nil {
		return
	}
	years := map[int]float64{}
	for _, period := range r.Outline.Periods {
		years[period.Start] = float64(period.Years)
	}
	point.Traded, point.Unserved, point.Emissions = new(0.0), new(0.0), map[string]float64{}
	for _, flow := range r.Plan.Flows {
		if flow.Commodity == r.Outline.MainCommodity && flow.To != "" {
			*point.Traded += years[flow.Period] * flow.Received
		}
	}
	for _, short := range r.Plan.Shortages {
		if short.Commodity == r.Outline.MainCommodity {
			*point.Unserved += years[short.Period] * short.Energy
		}
	}
	for _, emitted := range r.Plan.Emissions {
		point.Emissions[emitted.Emission] += years[emitted.Period] * emitted.Value
	}
}
