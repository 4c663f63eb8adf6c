// Package sampling estimates the Shapley value of a large game from a few orders of joining, with
// control variates: it fits a game whose Shapley value is known, and samples only what that misses.
package sampling

import (
	"fmt"
	"math"
	"slices"

	"intertie/internal/lists"
)

// Controls are the simple games of which the fitted one is a weighted sum.
type Controls struct {
	players int
	// groups each gain 1 once all their members have joined. The Shapley value shares that equally.
	groups [][]int
	// common are players who all affect each other, as in a pool. Two of them gain 2/k once both are among
	// k who have joined. If supply is linear in price, the gain of a pool is about a sum of such games.
	common []int
	pairs  [][]int
}

const (
	// mostGames keeps a fit to a few hundredths of a second.
	mostGames = 400
	// largestGroup is the size beyond which a few dozen orders say little of a group.
	largestGroup = 5
)

// NewControls takes as groups the connected sets of a network, up to the largest size at which they are
// still few: in a game played over lines, only such sets gain more than their parts.
func NewControls(players int, lines [][2]int, common []int) *Controls {
	c := &Controls{players: players, common: common}
	level := lists.Make(players, func(i int) []int { return []int{i} })
	for range largestGroup - 1 {
		if level = grow(level, lines); len(c.groups)+len(level) > mostGames {
			break
		}
		c.groups = append(c.groups, level...)
	}
	if len(c.groups)+len(common)*(len(common)-1)/2 <= mostGames {
		for k, i := range common {
			for _, j := range common[:k] {
				c.pairs = append(c.pairs, []int{j, i})
			}
		}
	}
	return c
}

// grow returns the sets that are one of some sets and a neighbour of it.
func grow(sets [][]int, lines [][2]int) (larger [][]int) {
	seen := map[string]bool{}
	for _, set := range sets {
		for _, line := range lines {
			from, to := slices.Contains(set, line[0]), slices.Contains(set, line[1])
			if from == to {
				continue
			}
			grown := slices.Compact(slices.Sorted(slices.Values(append(line[:], set...))))
			if key := fmt.Sprint(grown); !seen[key] {
				seen[key], larger = true, append(larger, grown)
			}
		}
	}
	slices.SortFunc(larger, slices.Compare)
	return larger
}

func (c *Controls) count() int { return len(c.groups) + len(c.pairs) }

// gains writes what a coalition gains in each game.
func (c *Controls) gains(in []bool, gains []float64) {
	clear(gains)
	for k, group := range c.groups {
		if !slices.ContainsFunc(group, func(i int) bool { return !in[i] }) {
			gains[k] = 1
		}
	}
	joined := 0
	for _, i := range c.common {
		if in[i] {
			joined++
		}
	}
	for k, pair := range c.pairs {
		if in[pair[0]] && in[pair[1]] {
			gains[len(c.groups)+k] = 2 / float64(joined)
		}
	}
}

// shapley calls set with each player's Shapley value in each game, unless that is zero.
func (c *Controls) shapley(set func(player, game int, value float64)) {
	for k, group := range c.groups {
		for _, i := range group {
			set(i, k, 1/float64(len(group)))
		}
	}
	// One of a pair is k-th with chance 1/m, and then finds the other there with chance (k-1)/(m-1).
	m, own := float64(len(c.common)), 0.0
	for k := 2.0; k <= m; k++ {
		own += (k - 1) / (m * (m - 1)) * 2 / k
	}
	for k, pair := range c.pairs {
		for _, i := range c.common {
			if slices.Contains(pair, i) {
				set(i, len(c.groups)+k, own)
			} else {
				set(i, len(c.groups)+k, (2/m-2*own)/(m-2))
			}
		}
	}
}

// penalty is the ridge penalty on a game's weight. Larger groups are expected to add less.
func (c *Controls) penalty(game int) float64 {
	size := 2
	if game < len(c.groups) {
		size = len(c.groups[game])
	}
	return 0.005 * math.Pow(3, float64(size-2))
}

// largestSmall is the size up to which a group's LP is quick, beside that of half the players.
const largestSmall = 4

// Small returns the coalitions that are worth solving for the fit alone.
func (c *Controls) Small() [][]int {
	return slices.DeleteFunc(slices.Concat(c.groups, c.pairs), func(group []int) bool { return len(group) > largestSmall })
}
