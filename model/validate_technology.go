package model

import "intertie/internal/suggest"

func (c *regionChecker) technology(k *key, t *Technology) {
	c.modes(k, t)
	c.capacity(k, &t.Capacity)
	c.activityLimits(k, t.MinActivity, t.MaxActivity, t.MinTotalActivity, t.MaxTotalActivity)
	c.named(k, "season_availability", t.SeasonAvailability, c.seasons, fraction)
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
	c.named(k, "inputs", m.Inputs, c.commodities, anyNumber)
	c.named(k, "outputs", m.Outputs, c.commodities, anyNumber)
	c.named(k, "emissions", m.Emissions, nil, anyNumber)
	c.named(k, "charges", m.Charges, c.storages, nonNegative)
	c.named(k, "discharges", m.Discharges, c.storages, nonNegative)
	c.warnNegative(k, "inputs", m.Inputs)
	c.warnNegative(k, "outputs", m.Outputs)
	for _, input := range m.Inputs {
		if c.lacks(c.name, input.Name) && anyPositive(input.Value) && !c.unmade[input.Name] {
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
