package digest

import (
	"maps"
	"slices"

	"intertie/internal/words"
	"intertie/model"
)

// Imported models often name the same electricity differently at the plant, on the grid and at the
// consumer. Headline plots take such a family of commodities as one, and leave out the technologies
// that only pass it on, or else they would show transformers in the place of power plants.

// stage is the conversion of one commodity to another by a technology or a trade, summed over the horizon.
type stage struct {
	from, to string
	in, out  float64
	// several says that it takes or gives more than one commodity.
	several bool
}

// passesOn says whether a stage loses no more than a grid might. An electrolyser or a boiler loses more.
func (s stage) passesOn() bool {
	const leastEfficiency = 0.85
	return !s.several && s.from != "" && s.from != s.to && s.out >= leastEfficiency*s.in && s.out <= s.in*(1+1e-6)
}

// stages has one for each technology, and each trade that delivers another commodity than it takes.
func (c *Case) stages() map[item]stage {
	stages := map[item]stage{}
	for _, x := range c.Given {
		if s := stages[item{x.Region, x.Technology}]; !c.IsStorage(x) {
			s.several, s.to, s.out = s.several || s.to != "" && s.to != x.Commodity, x.Commodity, s.out+x.Value
			stages[item{x.Region, x.Technology}] = s
		}
	}
	for _, x := range c.Taken {
		if s, gives := stages[item{x.Region, x.Technology}]; gives {
			s.several, s.from, s.in = s.several || s.from != "" && s.from != x.Commodity, x.Commodity, s.in+x.Value
			stages[item{x.Region, x.Technology}] = s
		}
	}
	for _, f := range c.Plan.Flows {
		if key := (item{"", f.Trade + " from " + f.From}); f.Delivers != "" && CarriesEnergy(f) {
			stages[key] = stage{from: f.Commodity, to: f.Delivers, in: stages[key].in + f.Sent, out: stages[key].out + f.Received}
		}
	}
	return stages
}

// findFamily takes the main commodity's group if the scenario gives it one. Otherwise it follows the stages
// that only pass a commodity on: forward to what a trade delivers or little else makes, and back from one
// that is mostly passed on to one that several kinds of plant make. That tells the electricity at the plant
// from a resource such as sunshine.
func (c *Case) findFamily() {
	const severalPlants = 3
	main, stages := c.Outline.MainCommodity, c.stages()
	group := c.Outline.Commodities[main].Group
	c.family = map[string]bool{main: true}
	for name, look := range c.Outline.Commodities {
		if group != "" && look.Group == group {
			c.family[name] = true
		}
	}
	makers, passed, made := map[string]map[string]bool{}, map[string]float64{}, map[string]float64{}
	for key, s := range stages {
		if makers[s.to] == nil {
			makers[s.to] = map[string]bool{}
		}
		if makers[s.to][key.name] = true; s.passesOn() {
			passed[s.to] += s.out
		} else {
			made[s.to] += s.out
		}
	}
	for size := 0; group == "" && size < len(c.family); {
		size = len(c.family)
		for key, s := range stages {
			if s.passesOn() && c.family[s.from] && (key.region == "" || made[s.to] <= passed[s.to]/4) {
				c.family[s.to] = true
			}
			if s.passesOn() && c.family[s.to] && passed[s.to] > made[s.to] && len(makers[s.from]) >= severalPlants {
				c.family[s.from] = true
			}
		}
	}
	for key, s := range stages {
		if !s.several && s.from != s.to && c.family[s.from] && c.family[s.to] {
			c.grid[key], c.grid[item{"", key.name}] = s.from, s.from
		}
	}
	// One that stands idle is what it is in other regions.
	for _, x := range c.Plan.Capacities {
		from, passes := c.grid[item{"", x.Technology}]
		if _, runs := stages[item{x.Region, x.Technology}]; passes && !runs {
			c.grid[item{x.Region, x.Technology}] = from
		}
	}
}

// InFamily says whether a commodity is the main one or of its family.
func (c *Case) InFamily(commodity string) bool { return c.family[commodity] }

// isGrid says whether a row is of a technology that only passes the main commodity on.
func (c *Case) isGrid(x model.Throughput) bool {
	_, is := c.grid[item{x.Region, x.Technology}]
	return is
}

// makesMain says whether a row is an output of the main commodity, and not one that is only passed on.
func (c *Case) makesMain(x model.Throughput) bool { return c.family[x.Commodity] && !c.isGrid(x) }

// Family says in a sentence which commodities count as the main one, if there are several.
func (c *Case) Family() []string {
	if len(c.family) < 2 {
		return nil
	}
	return []string{words.Some(slices.Sorted(maps.Keys(c.family)), 8) + " count as one here. Technologies that only pass it from one to another are left out, and what they lose is lost in the grid."}
}
