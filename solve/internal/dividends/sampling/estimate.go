package sampling

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"intertie/solve/game"
)

const (
	confidence = 0.95
	// mostFolds bounds the number of fits, which is about half its square.
	mostFolds = 16
	// knownWeight is that of a known coalition in the fit, against 1 for one player's joining.
	knownWeight = 2
)

// regression holds the normal equations of a least-squares fit of the controls' weights.
type regression struct {
	gram   *mat.SymDense
	moment *mat.VecDense
}

func newRegression(n int) regression {
	return regression{mat.NewSymDense(n, nil), mat.NewVecDense(n, nil)}
}

// observe adds x·w ≈ y. Most of x is zero.
func (r regression) observe(x []float64, y, weight float64) {
	var used []int
	for k, v := range x {
		if v != 0 {
			used = append(used, k)
		}
	}
	for at, k := range used {
		r.moment.SetVec(k, r.moment.AtVec(k)+weight*x[k]*y)
		for _, l := range used[at:] {
			r.gram.SetSym(k, l, r.gram.At(k, l)+weight*x[k]*x[l])
		}
	}
}

func (r regression) add(factor float64, other regression) {
	floats.AddScaled(r.gram.RawSymmetric().Data, factor, other.gram.RawSymmetric().Data)
	r.moment.AddScaledVec(r.moment, factor, other.moment)
}

// fold is some pairs of orders.
type fold struct {
	regression
	orders float64
	// added is what each player adds on joining, summed over the orders. In each of the controls, excess
	// is the same less the player's Shapley value there, so its mean is zero.
	added  []float64
	excess *mat.Dense
}

func (c *Controls) newFold() *fold {
	return &fold{regression: newRegression(c.count()), added: make([]float64, c.players), excess: mat.NewDense(c.players, c.count(), nil)}
}

func (c *Controls) enter(f *fold, order game.Order) {
	in, before := make([]bool, c.players), 0.0
	last, gains, step := make([]float64, c.count()), make([]float64, c.count()), make([]float64, c.count())
	for at, player := range order.Players {
		in[player] = true
		c.gains(in, gains)
		f.observe(floats.SubTo(step, gains, last), order.Gains[at]-before, 1)
		f.added[player] += order.Gains[at] - before
		floats.Add(f.excess.RawRowView(player), step)
		before, last, gains = order.Gains[at], gains, last
	}
	f.orders++
	c.shapley(func(player, game int, value float64) { f.excess.Set(player, game, f.excess.At(player, game)-value) })
}

// corrected returns a fold's sum of what each player adds, less the error of its orders in the fitted game.
func (f *fold) corrected(weights *mat.VecDense) []float64 {
	var e mat.VecDense
	e.MulVec(f.excess, weights)
	return floats.SubTo(make([]float64, len(f.added)), f.added, e.RawVector().Data)
}

// Estimate is game.Estimate with control variates. Known are coalitions that were chosen without
// regard to the orders; they help the fit.
//
// Each fold of orders is corrected by a fit to the others, so the estimate has no bias however poor the fit.
// The folds then depend on each other, and their spread understates the error. The interval is therefore
// that of the jackknife, which does all of it again without each fold, unless that comes out narrower.
func (c *Controls) Estimate(orders []game.Order, known []game.Coalition) (value, halfWidth []float64, err error) {
	if value, halfWidth, err = game.Estimate(orders); err != nil || c.count() == 0 {
		return value, halfWidth, err
	}
	all, folds := c.prior(known), make([]*fold, min(len(orders)/2, mostFolds))
	for k := range folds {
		folds[k] = c.newFold()
	}
	for k, order := range orders {
		c.enter(folds[k/2%len(folds)], order)
	}
	for _, f := range folds {
		all.add(1, f.regression)
	}
	// means is each fold's own estimate, and without the estimate from all the others.
	n, total := len(folds), float64(len(orders))
	means, without := mat.NewDense(n, c.players, nil), mat.NewDense(n, c.players, nil)
	clear(value)
	rest := newRegression(c.count())
	for p, f := range folds {
		for q := p; q < n; q++ {
			rest.gram.CopySym(all.gram)
			rest.moment.CopyVec(all.moment)
			if rest.add(-1, f.regression); q > p {
				rest.add(-1, folds[q].regression)
			}
			weights := rest.solve()
			if q == p {
				floats.ScaleTo(means.RawRowView(p), 1/f.orders, f.corrected(weights))
				floats.AddScaled(value, f.orders/total, means.RawRowView(p))
				continue
			}
			floats.AddScaled(without.RawRowView(q), 1/(total-folds[q].orders), f.corrected(weights))
			floats.AddScaled(without.RawRowView(p), 1/(total-f.orders), folds[q].corrected(weights))
		}
	}
	t := distuv.StudentsT{Sigma: 1, Nu: float64(n - 1)}.Quantile((1 + confidence) / 2)
	for i := range halfWidth {
		jackknife := float64((n-1)*(n-1)) * stat.Variance(mat.Col(nil, i, without), nil)
		halfWidth[i] = t * math.Sqrt(max(jackknife, stat.Variance(mat.Col(nil, i, means), nil), 0)/float64(n))
	}
	return value, halfWidth, nil
}

// prior returns the part of the fit that no order enters: the penalties and the known coalitions.
func (c *Controls) prior(known []game.Coalition) regression {
	r, gains := newRegression(c.count()), make([]float64, c.count())
	for k := range gains {
		r.gram.SetSym(k, k, c.penalty(k))
	}
	for _, coalition := range known {
		in := make([]bool, c.players)
		for _, i := range coalition.Players {
			in[i] = true
		}
		c.gains(in, gains)
		r.observe(gains, coalition.Gain, knownWeight)
	}
	return r
}

// solve returns the weights. Any weights give a valid estimate, so a fit that fails gives zeros.
func (r regression) solve() *mat.VecDense {
	var factor mat.Cholesky
	weights := mat.NewVecDense(r.moment.Len(), nil)
	if !factor.Factorize(r.gram) || factor.SolveVecTo(weights, r.moment) != nil {
		weights.Zero()
	}
	return weights
}
