package convert

import (
	"cmp"
	"math"
	"slices"

	"intertie/model"
	"intertie/scenarios/internal/series"
)

// readCogeneration restates a CHP plant's NCAP_CHPR, its heat per unit of power, as the power's FLO_SHAR, and its
// NCAP_CEH, the power that a unit of heat displaces, as the heat's PRC_ACTFLO.
func (p *process) readCogeneration() {
	outputs := slices.DeleteFunc(p.members(p.topology, "NRG"), func(f flow) bool { return !f.isOutput })
	power := slices.IndexFunc(outputs, func(f flow) bool { return f.isOfType("ELC") && slices.Contains(p.primary, f) })
	if !p.is("CHP") || power < 0 || len(outputs) == 1 {
		return
	}
	heat, slope := outputs[(power+1)%len(outputs)], p.byPeriod(p.own("NCAP_CEH"), 0)
	ratios := map[string]model.Series{}
	for _, e := range p.match("NCAP_CHPR", p.with()...) {
		ratios[e.labels[2]] = p.given(e)
	}
	if fixed := ratios["FX"]; fixed != nil {
		ratios = map[string]model.Series{"FX": fixed}
	} else if len(ratios) == 0 {
		ratios["UP"] = model.Series{1}
	}
	isUsual := len(outputs) == 2 && !heat.isOfType("ELC") && heat.statedLimit() != "N" && (ratios["FX"] != nil || ratios["UP"] != nil) && ratios["N"] == nil
	for _, ratio := range ratios {
		isUsual = isUsual && series.Every(ratio, func(v float64) bool { return v >= 0 && !math.IsInf(v, 0) })
	}
	if !isUsual || !series.Every(slope, func(v float64) bool { return v >= 0 && v <= 1 }) {
		p.lose("a CHP plant other than of power and one heat, with an NCAP_CHPR (FX or UP) in all periods and an NCAP_CEH from 0 to 1")
		return
	}
	isTied := func(name string) bool { return len(p.peek(name, p.with(heat.name)...)) > 0 }
	if !slices.Contains(p.primary, heat) && ratios["FX"] != nil && !isTied("VDA_FLOP") && !isTied("ACT_FLO") {
		p.imply("VDA_FLOP", series.Product(ratios["FX"], p.perActivity(outputs[power])[0]), p.with(heat.name, "ANNUAL")...)
		return
	}
	if slices.Contains(p.primary, heat) && series.Positive(slope) {
		perActivity := series.Combine(p.perActivity(heat)[0], slope, func(v, slope float64) float64 { return v / cmp.Or(slope, 1) })
		p.imply("PRC_ACTFLO", perActivity, p.with(heat.name)...)
	}
	for _, kinds := range [][2]string{{"FX", "FX"}, {"UP", "LO"}, {"LO", "UP"}} {
		if ratio := ratios[kinds[0]]; ratio != nil {
			p.imply("FLO_SHAR", series.Map(ratio, func(v float64) float64 { return 1 / (1 + v) }), p.with(outputs[power].name, "NRG", "ANNUAL", kinds[1])...)
		}
	}
}
