package game_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/combin"

	"intertie/solve/game"
	"intertie/solve/simplex"
)

// gameOf builds a game from the weights of each coalition's members and of the others.
func gameOf(weights []float64, gain func(in, out []float64) float64) game.Game {
	g := game.New(len(weights))
	for s := 1; s < len(g); s++ {
		var sides [2][]float64
		for i, w := range weights {
			sides[s>>i&1] = append(sides[s>>i&1], w)
		}
		g[s] = gain(sides[1], sides[0])
	}
	return g
}

// bankruptcy gives a coalition what is left of an estate when the others are paid in full.
func bankruptcy(estate float64, claims ...float64) game.Game {
	return gameOf(claims, func(_, out []float64) float64 { return max(0, estate-floats.Sum(out)) })
}

// airport charges a coalition the runway that its largest aircraft needs.
func airport(runways ...float64) game.Game {
	return gameOf(runways, func(in, _ []float64) float64 { return -floats.Max(in) })
}

// talmud is the rule that Aumann and Maschler proved to be the nucleolus of a bankruptcy game:
// equal awards up to half of each claim, and beyond that equal losses.
func talmud(estate float64, claims []float64) []float64 {
	total := floats.Sum(claims)
	if estate > total/2 {
		return floats.SubTo(make([]float64, len(claims)), claims, talmud(total-estate, claims))
	}
	awards := make([]float64, len(claims))
	for low, high, step := 0.0, total, 0; estate > 0 && step < 100; step++ {
		level := (low + high) / 2
		for i, claim := range claims {
			awards[i] = min(claim/2, level)
		}
		if floats.Sum(awards) < estate {
			low = level
		} else {
			high = level
		}
	}
	return awards
}

func nucleolus(t *testing.T, g game.Game) []float64 {
	t.Helper()
	x, err := g.Nucleolus(t.Context(), simplex.New())
	if err != nil {
		t.Fatal(err)
	}
	return x
}

func wantShares(t *testing.T, what string, got, want []float64, tolerance float64) {
	t.Helper()
	if len(got) != len(want) || !(floats.Distance(got, want, math.Inf(1)) <= tolerance) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

func TestTextbookGames(t *testing.T) {
	const third = 100.0 / 3
	for name, c := range map[string]struct {
		game               game.Game
		shapley, nucleolus []float64
	}{
		"estate of 100": {bankruptcy(100, 100, 200, 300), []float64{third, third, third}, []float64{third, third, third}},
		"estate of 200": {bankruptcy(200, 100, 200, 300), []float64{third, 50 + third, 50 + third}, []float64{50, 75, 75}},
		"estate of 300": {bankruptcy(300, 100, 200, 300), []float64{50, 100, 150}, []float64{50, 100, 150}},
		// Each stretch of runway is split among its users; the nucleolus is Littlechild's formula.
		"airport": {airport(8, 11, 13, 18), []float64{-2, -3, -4, -9}, []float64{-3.25, -3.25, -3.25, -8.25}},
		"gloves":  {game.Game{0, 0, 0, 1, 0, 1, 0, 1}, []float64{2.0 / 3, 1.0 / 6, 1.0 / 6}, []float64{1, 0, 0}},
		// Its core is empty.
		"majority": {game.Game{0, 0, 0, 3, 0, 3, 3, 3}, []float64{1, 1, 1}, []float64{1, 1, 1}},
		// The third player would get -2 if nothing held it to its own gain.
		"own gain binds": {game.Game{0, 0, 0, 10, 0, 0, 0, 6}, []float64{11.0 / 3, 11.0 / 3, -4.0 / 3}, []float64{3, 3, 0}},
		"a joint loss":   {game.Game{0, 1, 0, -3}, []float64{-1, -2}, []float64{-1, -2}},
		"no gain":        {game.New(3), []float64{0, 0, 0}, []float64{0, 0, 0}},
		"one player":     {game.Game{0, 7}, []float64{7}, []float64{7}},
	} {
		wantShares(t, name+": the Shapley value", c.game.Shapley(), c.shapley, 1e-9)
		wantShares(t, name+": the nucleolus", nucleolus(t, c.game), c.nucleolus, 1e-9)
	}
}

// Repeated whole claims make these games very degenerate, and noise then breaks each tie at random.
func TestTheNucleolusOfABankruptcyIsTheTalmudRule(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for trial := range 66 {
		claims, unit := make([]float64, 2+trial%11), math.Pow10(random.IntN(19)-9)
		for i := range claims {
			claims[i] = unit * float64(random.IntN(5))
		}
		estate := floats.Sum(claims) * float64(random.IntN(11)) / 10
		g, noise := bankruptcy(estate, claims...), []float64{0, 1e-9, 1e-7}[trial%3]
		for s := 1; s < len(g); s++ {
			g[s] += noise * estate * (2*random.Float64() - 1)
		}
		wantShares(t, fmt.Sprint("the nucleolus of ", estate, claims), nucleolus(t, g), talmud(estate, claims), (1e-9+30*noise)*estate)
	}
}

// Gains are differences of large costs, so those that should be equal, or zero, are only nearly so.
func TestNoiseInTheGainsLeavesTheNucleolusAsItIs(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 0))
	for range 400 {
		claims := make([]float64, 3+random.IntN(3))
		for i := range claims {
			claims[i] = []float64{0, 0, 1e-7, 1}[random.IntN(4)]
		}
		claims[0], claims[1] = 1, 1
		g, noise := bankruptcy(1, claims...), math.Pow(10, -11-4*random.Float64())
		for coalition := 1; coalition < len(g); coalition++ {
			g[coalition] += noise * float64(random.IntN(3)-1)
		}
		wantShares(t, fmt.Sprint(claims, " with noise of ", noise), nucleolus(t, g), talmud(1, claims), 1e-8)
	}
}

func randomGame(random *rand.Rand, players int) game.Game {
	g := game.New(players)
	for s := range g {
		if size := bits.OnesCount(uint(s)); size > 1 {
			g[s] = float64(random.IntN(3 * size))
		}
	}
	return g
}

func coalitionsOf(g game.Game) []game.Coalition {
	var all []game.Coalition
	for s := 1; s < len(g); s++ {
		c := game.Coalition{Gain: g[s]}
		for i := range bits.Len(uint(s)) {
			if s>>i&1 == 1 {
				c.Players = append(c.Players, i)
			}
		}
		all = append(all, c)
	}
	return all
}

// complaints returns the excesses, largest first.
func complaints(all []game.Coalition, x []float64) []float64 {
	var excesses []float64
	for _, c := range all {
		for _, i := range c.Players {
			c.Gain -= x[i]
		}
		excesses = append(excesses, c.Gain)
	}
	slices.Sort(excesses)
	slices.Reverse(excesses)
	return excesses
}

func TestNoTransferImprovesOnTheNucleolus(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for trial := range 150 {
		n := 3 + trial%4
		g := randomGame(random, n)
		x, all := nucleolus(t, g), coalitionsOf(g)
		if math.Abs(floats.Sum(x)-g[len(g)-1]) > 1e-9 || floats.Min(x) < -1e-9 {
			t.Fatalf("%v is not an imputation of %v", x, g)
		}
		best := complaints(all, x)
		for range 200 {
			y := slices.Clone(x)
			for range 1 + random.IntN(3) {
				y[random.IntN(n)] += 1e-3
				y[random.IntN(n)] -= 1e-3
			}
			other := complaints(all, y)
			k := 0
			for k < len(best) && math.Abs(other[k]-best[k]) < 1e-9 {
				k++
			}
			if k < len(best) && other[k] < best[k] && floats.Min(y) > -1e-9 {
				t.Fatalf("in %v, %v is better than %v", g, y, x)
			}
		}
	}
}

func fill(g game.Game, orders []game.Order) []game.Order {
	for _, order := range orders {
		joined := 0
		for k, player := range order.Players {
			joined |= 1 << player
			order.Gains[k] = g[joined]
		}
	}
	return orders
}

func TestTheShapleyValueIsTheMeanOverAllOrders(t *testing.T) {
	g := randomGame(rand.New(rand.NewPCG(5, 6)), 6)
	var orders []game.Order
	for _, players := range combin.Permutations(6, 6) {
		orders = append(orders, game.Order{Players: players, Gains: make([]float64, 6)})
	}
	mean, _, err := game.Estimate(fill(g, orders))
	if err != nil {
		t.Fatal(err)
	}
	wantShares(t, "the Shapley value", g.Shapley(), mean, 1e-12)
}

func TestTheIntervalsHoldTheShapleyValueNineteenTimesInTwenty(t *testing.T) {
	const players, seeds = 8, 500
	g := randomGame(rand.New(rand.NewPCG(7, 8)), players)
	exact, held := g.Shapley(), 0
	for seed := range uint64(seeds) {
		value, halfWidth, err := game.Estimate(fill(g, game.Sample(players, 16, seed)))
		if err != nil || math.Abs(floats.Sum(value)-g[len(g)-1]) > 1e-9 {
			t.Fatalf("the estimate %v does not add up to %v: %v", value, g[len(g)-1], err)
		}
		for i := range value {
			if math.Abs(value[i]-exact[i]) <= halfWidth[i] {
				held++
			}
		}
	}
	if share := float64(held) / (players * seeds); share < 0.935 || share > 0.965 {
		t.Errorf("the intervals hold the value %.3f of the time", share)
	}
}

func TestTheObjectionIsOfTheSmallestCoalitionWithTheLargestExcess(t *testing.T) {
	// Gloves, with an idle fourth player.
	all := coalitionsOf(game.Game{0, 0, 0, 6, 0, 6, 0, 6, 0, 0, 0, 6 + 1e-12, 0, 6, 0, 6})
	if c, excess, found := game.Objection(all, []float64{3, 1, 2, 0}, 1e-9); !found || !slices.Equal(c.Players, []int{0, 1}) || excess != 2 {
		t.Errorf("the objection is of %v, for %v", c.Players, excess)
	}
	if c, _, found := game.Objection(all, []float64{6, 0, 0, 0}, 1e-9); found {
		t.Errorf("%v objects to the core", c.Players)
	}
}

func TestWhatIsNoGameIsRefused(t *testing.T) {
	for _, g := range []game.Game{nil, {0, 1, 2}, {1, 1}, {0, math.NaN(), 0, 1}} {
		if x, err := g.Nucleolus(t.Context(), simplex.New()); err == nil {
			t.Errorf("%v has the nucleolus %v", g, x)
		}
	}
	if _, _, err := game.Estimate(game.Sample(3, 1, 0)); err == nil {
		t.Error("one pair of orders gave an interval")
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := airport(1, 2, 3).Nucleolus(ctx, simplex.New()); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled nucleolus gave %v", err)
	}
}

// Three creditors claim 100, 200 and 300 of an estate of 200.
func ExampleGame_Nucleolus() {
	g := game.New(3)
	g[0b110], g[0b111] = 100, 200
	x, err := g.Nucleolus(context.Background(), simplex.New())
	fmt.Printf("%.1f %.1f %v\n", x, g.Shapley(), err)
	// Output: [50.0 75.0 75.0] [33.3 83.3 83.3] <nil>
}
