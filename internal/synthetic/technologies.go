package synthetic

import "fmt"

type fuel struct {
	name       string
	price, co2 float64 // for each TWh
}

var (
	gas     = fuel{"gas", 22, 0.2}
	coal    = fuel{"coal", 9, 0.34}
	oil     = fuel{"oil", 50, 0.27}
	biomass = fuel{"biomass", 26, 0}
	uranium = fuel{"uranium", 2, 0}

	fuels    = []fuel{gas, coal, oil, biomass, uranium}
	carriers = []fuel{{name: "electricity"}, gas, oil, biomass} // what can provide a service
)

const services = 8

type plant struct {
	name                                     string
	fuel                                     fuel
	heatRate, life, invest, fixed, operating float64
	captured                                 float64 // the share of its CO2
}

var plants = []plant{
	{"ccgt", gas, 1.79, 30, 1050, 28, 3.5, 0},
	{"ocgt", gas, 2.7, 28, 620, 14, 5, 0},
	{"coal_steam", coal, 2.44, 40, 2400, 55, 5, 0},
	{"oil_turbine", oil, 3.03, 25, 560, 12, 7, 0},
	{"nuclear", uranium, 3.03, 50, 6200, 125, 3, 0},
	{"bio_steam", biomass, 3.23, 30, 3300, 100, 5, 0},
	{"ccgt_ccs", gas, 2.08, 30, 2300, 62, 8, 0.9},
}

var sites = []string{"a", "b"}

func (w *writer) templates() {
	w.line("technologies:")
	for _, p := range plants {
		w.line("  %s: {inputs: {%s: %s}, outputs: {electricity: 1}, life: %g, invest_cost: %s, fixed_cost: %g,",
			p.name, p.fuel.name, trend(p.heatRate, 0.93), p.life, trend(p.invest, 0.9), p.fixed)
		w.line("    variable_cost: %g, availability: 0.88, peak_contribution: 0.93, base_load: %t%s}",
			p.operating, p.fuel == uranium, emissions(p.heatRate*p.fuel.co2*(1-p.captured)))
	}
	w.line("  hydro: {outputs: {electricity: 1}, life: 60, fixed_cost: 35, availability: 0.56, peak_contribution: 0.95}")
	for _, site := range sites {
		w.line("  wind_%s: {outputs: {electricity: 1}, life: 25, invest_cost: %s, fixed_cost: 35, peak_contribution: 0.15}", site, trend(1550, 0.7))
		w.line("  solar_%s: {outputs: {electricity: 1}, life: 27, invest_cost: %s, fixed_cost: 18, peak_contribution: 0.08}", site, trend(1000, 0.5))
	}
	for s := range services {
		for _, c := range carriers {
			w.device(s, c)
		}
	}
}

func (w *writer) device(service int, carrier fuel) {
	input, invest := w.between(1.1, 1.5), w.between(450, 1300)
	if carrier.name == "electricity" {
		input, invest = w.between(0.4, 0.9), w.between(1000, 2200)
	}
	w.line("  service_%d_%s: {inputs: {%s: %s}, outputs: {service_%d: 1}, life: %d, invest_cost: %s,",
		service, carrier.name, carrier.name, trend(input, 0.88), service, 12+w.random.IntN(13), trend(invest, w.between(0.75, 1)))
	w.line("    fixed_cost: %.1f, hurdle_rate: 0.1, base_load: true%s}", w.between(5, 25), emissions(input*carrier.co2))
}

func emissions(co2 float64) string {
	if co2 == 0 {
		return ""
	}
	return fmt.Sprintf(", emissions: {co2: %.3f}", co2)
}
