package sampling

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"

	"intertie/solve/game"
)

const players = 12

// market returns a game in which sellers and buyers of random sizes gain 1 for each unit that they
// trade. A unit crosses at most two of the lines, or any distance in a pool.
func market(lines [][2]int, pool bool) game.Game {
	random := rand.New(rand.NewPCG(1, 2))
	var surplus [players]float64
	for i := range surplus {
		surplus[i] = (0.2 + random.Float64()) * float64(1-i%2*2)
	}
	g := game.New(players)
	for s := range g {
		left, in := surplus, func(i int) bool { return s>>i&1 == 1 }
		trade := func(i, j int) {
			if amount := min(math.Abs(left[i]), math.Abs(left[j])); in(i) && in(j) && left[i]*left[j] < 0 {
				g[s], left[i], left[j] = g[s]+amount, left[i]-math.Copysign(amount, left[i]), left[j]-math.Copysign(amount, left[j])
			}
		}
		for _, line := range lines {
			trade(line[0], line[1])
		}
		for _, first := range lines {
			for _, second := range lines {
				if first[1] == second[0] && in(first[1]) {
					trade(first[0], second[1])
				}
			}
		}
		for k := 0; pool && k < players*players; k++ {
			trade(k/players, k%players)
		}
	}
	return g
}

func gainOf(g game.Game, members []int) float64 {
	s := 0
	for _, i := range members {
		s |= 1 << i
	}
	return g[s]
}

func TestControlsCutTheErrorAndTheIntervalsHoldTheExactValue(t *testing.T) {
	network := [][2]int{{0, 3}, {4, 7}, {6, 11}}
	var everyone []int
	for i := range players - 1 {
		network, everyone = append(network, [2]int{i, (i + 1) % (players - 1)}), append(everyone, i)
	}
	for name, c := range map[string]struct {
		lines    [][2]int
		common   []int
		fraction float64 // of the error without controls
	}{"lines": {network, nil, 0.5}, "pool": {nil, append(everyone, players-1), 0.9}} {
		g, controls := market(c.lines, c.common != nil), NewControls(players, c.lines, c.common)
		var known []game.Coalition
		for _, group := range controls.Small() {
			known = append(known, game.Coalition{Players: group, Gain: gainOf(g, group)})
		}
		const seeds = 25
		exact, plainError, controlledError, covered := g.Shapley(), 0.0, 0.0, 0
		for seed := range uint64(seeds) {
			orders := game.Sample(players, 8, seed)
			for _, order := range orders {
				for k := range order.Gains {
					order.Gains[k] = gainOf(g, order.Players[:k+1])
				}
			}
			plain, _, _ := game.Estimate(orders)
			value, halfWidth, err := controls.Estimate(orders, known)
			if err != nil || math.Abs(floats.Sum(value)-g[len(g)-1]) > 1e-9 {
				t.Fatalf("%s: %v does not add up to %v: %v", name, value, g[len(g)-1], err)
			}
			plainError, controlledError = plainError+floats.Distance(plain, exact, 2), controlledError+floats.Distance(value, exact, 2)
			for i := range value {
				if math.Abs(value[i]-exact[i]) <= halfWidth[i] {
					covered++
				}
			}
		}
		t.Logf("%s: the error is %.2f of that without controls, and %d of %d intervals hold", name, controlledError/plainError, covered, seeds*players)
		if controlledError > c.fraction*plainError || float64(covered) < 0.92*seeds*players {
			t.Fail()
		}
	}
}

func TestEachControlHasTheShapleyValueThatItClaims(t *testing.T) {
	const n = 6
	c := NewControls(n, [][2]int{{0, 1}, {1, 2}, {2, 0}, {2, 3}}, []int{1, 3, 4, 5})
	if len(c.groups) != 8 {
		t.Errorf("the connected sets are %v", c.groups)
	}
	games, claimed, gains := make([]game.Game, c.count()), make([][n]float64, c.count()), make([]float64, c.count())
	for s := range 1 << n {
		in := make([]bool, n)
		for i := range in {
			in[i] = s>>i&1 == 1
		}
		c.gains(in, gains)
		for k, gain := range gains {
			games[k] = append(games[k], gain)
		}
	}
	c.shapley(func(player, game int, value float64) { claimed[game][player] = value })
	for k, g := range games {
		if !floats.EqualApprox(g.Shapley(), claimed[k][:], 1e-12) {
			t.Errorf("game %d has the value %v, not %v", k, g.Shapley(), claimed[k])
		}
	}
}
