package convert

import (
	"slices"

	"intertie/scenarios/pypsa/internal/network"
)

// impedances returns what weighs each branch's flow around a loop: the reactance in a grid whose first bus is AC,
// and the resistance in any other. It is 0 for a branch that is left out of the voltage law.
func (c *converter) impedances() map[*network.Item]float64 {
	branches := c.network.All(network.Line, network.Transformer)
	grids, isAC := components(branches), map[string]bool{}
	for _, bus := range slices.Backward(c.network.All(network.Bus)) {
		isAC[grids.find(bus.Name)] = bus.Text("carrier") == "AC"
	}
	weights, weighted := map[*network.Item]float64{}, map[string]bool{}
	for _, branch := range branches {
		grid, attribute := grids.find(branch.Text("bus0")), "r"
		if isAC[grid] {
			attribute = "x"
		}
		weights[branch] = c.network.PerUnit(branch, attribute)
		weighted[grid] = weighted[grid] || weights[branch] != 0
	}
	for i, branch := range branches {
		if w := weights[branch]; w != 0 && isSet(w) {
			continue
		}
		if !weighted[grids.find(branch.Text("bus0"))] {
			c.Note("in a grid without any impedance, flows are free to take any path, as in PyPSA")
		} else if others := components(slices.Concat(branches[:i], branches[i+1:])); others.find(branch.Text("bus0")) == others.find(branch.Text("bus1")) {
			c.Lose("the voltage law along branches in a loop whose impedance is 0", branch.String())
		}
		weights[branch] = 0
	}
	return weights
}

// forest leads from each bus toward the one that stands for its connected component.
type forest map[string]string

func components(branches []*network.Item) forest {
	f := forest{}
	for _, branch := range branches {
		if a, b := f.find(branch.Text("bus0")), f.find(branch.Text("bus1")); a != b {
			f[a] = b
		}
	}
	return f
}

func (f forest) find(bus string) string {
	if next, below := f[bus]; below {
		f[bus] = f.find(next)
		return f[bus]
	}
	return bus
}
