package game

import (
	"fmt"
	"math"
	"math/bits"
)

// Game holds what each coalition gains on its own. Player i belongs to the coalition
// at index S if bit i of S is set, so a game of n players has 2ⁿ entries, of which the first is 0.
type Game []float64

// New returns a game in which no coalition gains anything yet.
func New(players int) Game { return make(Game, 1<<players) }

func (g Game) players() int { return bits.TrailingZeros(uint(len(g))) }

// all is the coalition of every player.
func (g Game) all() int { return len(g) - 1 }

func (g Game) validate() error {
	if bits.OnesCount(uint(len(g))) != 1 || g[0] != 0 {
		return fmt.Errorf("game: want 2ⁿ gains, of which the first is 0; there are %d", len(g))
	}
	for coalition, gain := range g {
		if math.IsNaN(gain) || math.IsInf(gain, 0) {
			return fmt.Errorf("game: coalition %b gains %v", coalition, gain)
		}
	}
	return nil
}

// sums returns x(S) for every coalition S.
func sums(x []float64) []float64 {
	sum := make([]float64, 1<<len(x))
	for s := 1; s < len(sum); s++ {
		sum[s] = sum[s&(s-1)] + x[bits.TrailingZeros(uint(s))]
	}
	return sum
}

func size(coalition int) int { return bits.OnesCount(uint(coalition)) }
