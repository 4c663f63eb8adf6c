package model

import (
	"slices"

	"intertie/internal/suggest"
)

func (c *regionChecker) technology(k *key, t *Technology) {
	c.modes(k, t)
	c.capacity(k, &t.Capacity)
	c.activityLimits(k, t.MinActivity, t.MaxActivity, t.MinTotalActivity, t.MaxTotalActivity)
	if t.BaseLoad {
		c.unused(k, "a base_load plant runs at one rate", "remove this key", given{"ramp_up", len(t.RampUp) > 0}, given{"ramp_down", len(t.RampDown) > 0})
	}
	if t.Vintaged && slices.ContainsFunc(t.Capacity.Residual, isNegative) {
		c.fail(k.at("residual_capacity"), "must be 0 or more for a vintaged technology")
	}
	if !t.Vintaged {
		c.unused(k, "the technology is not vintaged", "add vintaged: true, or remove this key", given{"not_vintaged", len(t.NotVintaged) > 0})
	}
	c.steady(k, t)
	c.leastRate(k, t)
	c.named(k, "season_availability", t.SeasonAvailability, c.seasons)
}

// steady checks the keys that give a technology's activity a fixed shape.
func (c *regionChecker) steady(k *key, t *Technology) {
	if t.Steady == "" {
		c.unused(k, "the activity is chosen in each slice", "add steady, or remove this key", given{"mix_by_slice", t.MixBySlice})
	} else {
		c.unused(k, "steady gives the activity its shape", "keep one", given{"base_load", t.BaseLoad}, given{"ramp_up", len(t.RampUp) > 0}, given{"ramp_down", len(t.RampDown) > 0})
	}
	demands := c.Regions[max(0, c.regions.index[c.name])].Demands
	for _, m := range t.Modes {
		k := k
		if m.Name != "" {
			k = k.at("modes", m.Name)
		}
		switch {
		case m.Follows == "":
		case t.Steady == "":
			c.unused(k, "the activity is chosen in each slice", "add steady: year", given{"follows", true})
		case !slices.ContainsFunc(demands, func(d Demand) bool { return d.Commodity == m.Follows }):
			c.fail(k.at("follows"), "%s has no demand for %q", c.name, m.Follows).suggest("add one, with the profile to follow")
		}
	}
}

// isFollowed reports whether a demand gives some technology its shape.
func (r *Region) isFollowed(commodity string) bool {
	follows := func(m Mode) bool { return m.Follows == commodity }
	return slices.ContainsFunc(r.Technologies, func(t Technology) bool { return slices.ContainsFunc(t.Modes, follows) })
}

// leastRate reports the first slice in which more must run than can.
func (c *checker) leastRate(k *key, t *Technology) {
	for s := 0; len(t.MinCapacityFactor) > 0 && s < min(len(c.Slices), max(len(t.MinCapacityFactor), len(t.CapacityFactor))); s++ {
		for p, period := range c.Periods {
			if least, most := t.MinCapacityFactor.Or(p, s, 0), t.CapacityFactor.Or(p, s, 1); least > most {
				c.fail(k.at("min_capacity_factor"), "%s is above the capacity factor, %s, in %s of %d, so both cannot hold", show(least), show(most), c.Slices[s].Name, period.Start).
					suggest("both are shares of the whole capacity")
				return
			}
		}
	}
}

func (c *regionChecker) modes(k *key, t *Technology) {
	if len(t.Modes) == 0 {
		c.fail(k, "the technology has no mode").suggest("give it one, with its inputs and outputs")
	}
	if len(t.Modes) > 1 {
		unique(c.checker, k.at("modes"), "mode", t.Modes, func(m *Mode) string { return m.Name })
	}
	flows := 0
	for i, m := range t.Modes {
		flows += len(m.Inputs) + len(m.Outputs) + len(m.Emissions) + len(m.Charges) + len(m.Discharges)
		if m.Name == "" {
			c.mode(k, &t.Modes[i])
		} else {
			c.mode(k.at("modes", m.Name), &t.Modes[i])
		}
	}
	// Capacity alone has its uses: it bears a fixed cost, or counts in a constraint.
	if flows == 0 && len(t.Modes) > 0 && !t.Capacity.Given() {
		c.warn(k, "the technology has no inputs, outputs or emissions")
	}
}

func (c *regionChecker) mode(k *key, m *Mode) {
	c.named(k, "inputs", m.Inputs, c.commodities)
	c.named(k, "outputs", m.Outputs, c.commodities)
	c.named(k, "emissions", m.Emissions, nil)
	c.named(k, "charges", m.Charges, c.storages)
	c.named(k, "discharges", m.Discharges, c.storages)
	c.warnNegative(k, "inputs", m.Inputs)
	c.warnNegative(k, "outputs", m.Outputs)
	for _, input := range m.Inputs {
		if c.lacks(c.name, input.Name) && (anyPositive(input.Value) || slices.ContainsFunc(input.ValueBySlice, anyPositive)) && !c.unmade[input.Name] {
			c.unmade[input.Name] = true
			c.warn(k.at("inputs", input.Name), "nothing makes %q in %s or brings it there, so what needs it cannot run", input.Name, c.name).
				suggest("add a supply, such as a technology with only that output and a variable_cost")
		}
	}
	for _, emission := range m.Emissions {
		if !c.governed.has(emission.Name) {
			c.misspeltEmission(k.at("emissions", emission.Name), emission.Name)
		}
	}
	for _, flows := range [][]Named{m.Charges, m.Discharges} {
		for _, flow := range flows {
			c.filled[flow.Name] = true
		}
	}
}

func (c *checker) warnNegative(k *key, name string, flows []Named) {
	for _, flow := range flows {
		for p, v := range flow.Value {
			if v < 0 {
				c.warn(k.at(name, flow.Name), "%s%s is negative", show(v), c.when(p, flow.Value)).suggest("inputs and outputs are both written as positive amounts")
				break
			}
		}
	}
}

// misspeltEmission warns of CO2 or c02 beside a cap on co2. Emissions are not declared, and
// so2 is one letter from co2, so only names that look alike are suspect.
func (c *checker) misspeltEmission(k *key, name string) {
	for _, other := range c.governed.list[:min(len(c.governed.list), maxIssues)] {
		if suggest.LookAlike(name, other) {
			c.warn(k, "the caps and prices on %q do not cover %q", other, name).suggest("%s", suggest.DidYouMean(other))
			return
		}
	}
}
