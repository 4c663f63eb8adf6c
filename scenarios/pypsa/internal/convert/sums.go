package convert

import (
	"math"
	"slices"
	"strings"

	"intertie/model"
	"intertie/scenarios/internal/series"
	"intertie/scenarios/pypsa/internal/network"
)

const (
	co2 = "co2_emissions"
	// meter is an emission that counts generation, where its weighting differs from that of costs by more than a factor.
	meter = "weighted generation"
)

// sum is the left side of one of PyPSA's constraints. Each term's coefficient weighs one year of each period.
type sum struct {
	terms    []model.Term
	constant float64
}

func (s *sum) add(term model.Term, weights model.Series) {
	if term.Coefficient != nil {
		weights = series.Product(term.Coefficient, weights)
	}
	if term.Coefficient = weights; !series.Is(weights, 0) {
		s.terms = append(s.terms, term)
	}
}

// constrain adds a constraint over the horizon. Like PyPSA, it passes over one that has no terms.
func (c *converter) constrain(name string, s sum, sense string, limit float64) {
	if len(s.terms) == 0 || math.IsInf(limit, 0) {
		c.Note("limits that apply to nothing are left out", name)
		return
	}
	constraint := model.Constraint{Name: c.constraintNames.take(name), Per: model.PerHorizon}
	for _, term := range s.terms {
		// The horizon counts each year of a period.
		weights := term.Coefficient
		term.Coefficient = series.Unless(c.byPeriod(func(p int) float64 { return weights.At(p) / float64(c.Scenario.Periods[p].Years) }), 1)
		constraint.Terms = append(constraint.Terms, term)
	}
	if sense != "<=" {
		constraint.Min = model.Series{limit - s.constant}
	}
	if sense != ">=" {
		constraint.Max = model.Series{limit - s.constant}
	}
	c.Scenario.Constraints = append(c.Scenario.Constraints, constraint)
}

// capacities sums the extendable capacities of some carriers that are active in a period, each times its weight.
func (c *converter) capacities(carriers []string, period int, weight func(*asset) float64) (s sum) {
	for _, a := range c.assets {
		if a.extendable && slices.Contains(carriers, c.carrierOf(a.Item)) && (period == everyPeriod || a.first <= period && period <= a.last) {
			s.add(a.size, c.atStart(a, weight(a), 0))
		}
	}
	return s
}

// needsMeter reports whether a generator's energy is limited, and is not in each period a multiple of its activity.
func (c *converter) needsMeter(generator *network.Item) bool {
	limited := !math.IsInf(generator.Number("e_sum_min"), 0) || !math.IsInf(generator.Number("e_sum_max"), 0) ||
		slices.ContainsFunc(c.network.All(network.Constraint), func(g *network.Item) bool {
			return g.Text("type") == "operational_limit" && g.Text("carrier_attribute") == generator.Text("carrier")
		})
	return limited && len(c.sliced(c.generation)) > 1
}

// addGeneration adds a generator's p, summed with the snapshots' generator weightings.
func (c *converter) addGeneration(s *sum, a *asset, weights model.Series) {
	if a.Kind != network.Generator {
		return
	}
	for _, flow := range a.flows {
		if c.needsMeter(a.Item) {
			flow.Quantity, flow.Emission, flow.Coefficient = model.OfEmissions, meter, nil
			s.add(flow, weights)
		} else {
			s.add(flow, series.Product(weights, c.sliced(c.generation)[0]))
		}
	}
}

// depletes reports whether an asset is a storage that can end with less than it began with, as PyPSA judges that.
func depletes(a *asset) bool {
	is, isStorage := levelAttributes[a.Kind]
	return isStorage && !a.Is(is.cyclic)
}

// addDepletion adds a multiple of a storage's initial level less its final one.
func (c *converter) addDepletion(s *sum, a *asset, factor float64, years model.Series) {
	if !depletes(a) || factor == 0 {
		return
	}
	level, initial := a.size, a.Number(levelAttributes[a.Kind].initial)
	level.Quantity = model.OfLevel
	weights := series.Product(years, c.during(a, factor, 0))
	if c.cycleOf(a.Item) != model.RestartCycle { // it is drawn down once, by the end of the last period that counts
		last := a.last
		for last >= 0 && weights.At(last) == 0 {
			last--
		}
		weights = c.byPeriod(func(p int) float64 { return factor * indicator(p == last) })
	}
	s.add(level, series.Scale(weights, -1))
	for p := range c.periods {
		s.constant += weights.At(p) * initial
	}
}

// chooseEmissions counts CO2, and any other column of the carriers that a constraint names.
func (c *converter) chooseEmissions() {
	c.counted = []string{co2}
	for _, g := range c.network.All(network.Constraint) {
		if attribute := g.Text("carrier_attribute"); g.Text("type") == "primary_energy" && !slices.Contains(c.counted, attribute) {
			c.counted = append(c.counted, attribute)
		}
	}
}

func emissionName(attribute string) string {
	if attribute == co2 {
		return "CO2"
	}
	return strings.ReplaceAll(attribute, "_", " ")
}

// content returns how much of an attribute an item's carrier has in a unit of primary energy.
func (c *converter) content(item *network.Item, attribute string) float64 {
	if carrier := c.network.Find(network.Carrier, c.carrierOf(item)); carrier != nil {
		return carrier.Number(attribute)
	}
	return 0
}

// emitters reports whether any generator, and whether any storage, counts toward a limit on primary energy.
func (c *converter) emitters(attribute string) (generators, storages bool) {
	for _, a := range c.assets {
		if c.content(a.Item, attribute) != 0 {
			generators, storages = generators || a.Kind == network.Generator, storages || depletes(a)
		}
	}
	return generators, storages
}

func (c *converter) addEmissions(s *sum, attribute string, years model.Series) {
	if generators, _ := c.emitters(attribute); generators {
		s.add(model.Term{Quantity: model.OfEmissions, Emission: emissionName(attribute)}, years)
	}
	for _, a := range c.assets {
		c.addDepletion(s, a, c.content(a.Item, attribute), years)
	}
}

// addSharedCap reports whether a limit on primary energy is a plain cap or budget on what generators emit, and adds it if so.
// Reports then give its price as that of the emission.
func (c *converter) addSharedCap(g *network.Item, years model.Series) bool {
	attribute, limit := g.Text("carrier_attribute"), g.Number("constant")
	if generators, storages := c.emitters(attribute); !generators || storages || g.Text("sense") != "<=" || math.IsInf(limit, 0) {
		return false
	}
	shared := model.SharedCap{Name: g.Name, Emission: emissionName(attribute)}
	switch lengths := c.byPeriod(func(p int) float64 { return float64(c.Scenario.Periods[p].Years) }); {
	case len(c.periods) == 1 || isSet(g.Number("investment_period")):
		shared.Cap = series.Map(years, func(n float64) float64 {
			if n == 0 {
				return math.Inf(1)
			}
			return limit / n
		})
	case series.Equal(years, lengths):
		shared.Budget = model.Series{limit}
	default:
		return false
	}
	c.Scenario.SharedCaps = append(c.Scenario.SharedCaps, shared)
	return true
}
