package game

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"intertie/internal/lists"
)

// confidence is the level of an estimate's intervals.
const confidence = 0.95

// Order is one order in which all players join. Gains[k] is the gain of Players[:k+1].
type Order struct {
	Players []int
	Gains   []float64
}

// Sample returns random orders, with their gains left to be filled in. They come in pairs, each
// followed by its reverse: a player who joins early in one joins late in the other, which
// cancels much of the variance. A larger sample with the same seed starts with the smaller one.
func Sample(players, pairs int, seed uint64) []Order {
	random := rand.New(rand.NewPCG(seed, 0))
	var orders []Order
	for range pairs {
		forth := random.Perm(players)
		back := slices.Clone(forth)
		slices.Reverse(back)
		orders = append(orders, Order{forth, make([]float64, players)}, Order{back, make([]float64, players)})
	}
	return orders
}

// Estimate returns an unbiased estimate of the Shapley value from at least two pairs of a
// Sample, and the half-width of each player's 95 % confidence interval. The pairs are the
// independent observations, and the interval is Student's.
func Estimate(orders []Order) (value, halfWidth []float64, err error) {
	if len(orders) < 4 || len(orders)%2 != 0 {
		return nil, nil, fmt.Errorf("game: an estimate needs two or more whole pairs of orders, not %d orders", len(orders))
	}
	pairs := len(orders) / 2
	added := lists.Make(len(orders[0].Players), func(int) []float64 { return make([]float64, pairs) }) // by player and pair
	for k, order := range orders {
		before := 0.0
		for at, player := range order.Players {
			added[player][k/2] += (order.Gains[at] - before) / 2
			before = order.Gains[at]
		}
	}
	t := distuv.StudentsT{Sigma: 1, Nu: float64(pairs - 1)}.Quantile((1 + confidence) / 2)
	for _, observations := range added {
		mean, variance := stat.MeanVariance(observations, nil)
		value, halfWidth = append(value, mean), append(halfWidth, t*math.Sqrt(max(variance, 0)/float64(pairs)))
	}
	return value, halfWidth, nil
}
