package dividends

import (
	"context"
	"errors"
	"math"
	"time"

	"intertie/model"
	"intertie/model/lp"
	"intertie/solve/internal/sensitivity"
)

// rangeSlack is the multiple of its share of the time after which one player ends the search for all.
const rangeSlack = 3

// findMarketRange gives each player's least and greatest dividend over all optimal prices. A net cost is
// linear in the prices, so each end is an LP. Those of the baseline count too, unless it is autarky, in
// which no player pays another.
func (a *analysis) findMarketRange(ctx context.Context) error {
	if a.before == nil {
		return nil
	}
	const notUnique = "Marginal prices need not be unique. Other optimal prices would give other market dividends, with the same total."
	if a.sharing.SkipDetails {
		a.note(notUnique)
		return nil
	}
	if a.before.plan == a.after.plan { // a scenario gains nothing against itself
		none := make([]spread, len(a.system.Players))
		a.setRanges(none, none)
		return nil
	}
	limited, cancel := context.WithTimeout(ctx, a.sideLimit())
	defer cancel()
	after, err := a.priceSpreads(limited, a.after)
	before := make([]spread, len(a.system.Players))
	if err == nil && a.Baseline != model.Autarky {
		before, err = a.priceSpreads(limited, a.before)
	}
	switch {
	case ctx.Err() != nil:
		a.Status = lp.Stopped
		a.note("%s The search for their range was stopped.", notUnique)
	case errors.Is(err, sensitivity.ErrStopped):
		a.note("%s Their range is left out, because it would take much longer to find than the solve did.", notUnique)
	case errors.Is(err, lp.ErrNumerical):
		a.note("%s Their range is left out, because it could not be proved.", notUnique)
	case err != nil:
		return err
	default:
		a.setRanges(before, after)
	}
	return nil
}

// spread is how far a player's net cost can fall and rise at other optimal prices.
type spread struct{ down, up float64 }

func (a *analysis) priceSpreads(ctx context.Context, s *statement) ([]spread, error) {
	plan := s.plan
	if plan.Basis == nil {
		return nil, lp.ErrNumerical
	}
	claims, duals := plan.Claims(), sensitivity.OptimalDuals(plan.Whole.LP.Problem, plan.X, plan.Dual, *plan.Basis)
	solver := a.solver("market range")
	deadline, _ := ctx.Deadline()
	turns := (len(plan.Players) + solver.Threads - 1) / solver.Threads
	if fair := rangeSlack * time.Until(deadline) / time.Duration(turns); solver.TimeLimit == 0 || fair < solver.TimeLimit {
		solver.TimeLimit = max(fair, 1)
	}
	spreads := make([]spread, len(plan.Players))
	err := solver.Each(ctx, len(spreads), func(ctx context.Context, player int) (err error) {
		weights := make([]float64, len(plan.Dual))
		sizes := make([]float64, len(plan.Dual))
		for _, c := range claims {
			if c.Player != player {
				continue
			}
			weights[c.Row], sizes[c.Row] = weights[c.Row]+c.Amount, sizes[c.Row]+math.Abs(c.Amount)
			if math.Abs(weights[c.Row]) <= moneyTolerance*sizes[c.Row] {
				weights[c.Row] = 0
			}
		}
		ctx, cancel := solver.WithTimeLimit(ctx)
		defer cancel()
		spreads[player].down, spreads[player].up, err = duals.Spread(ctx, solver.Engine, weights)
		return err
	})
	if err == nil && ctx.Err() != nil {
		err = sensitivity.ErrStopped
	}
	return spreads, err
}

func (a *analysis) setRanges(before, after []spread) {
	a.MarketRange = map[string]model.Range{}
	firm := true
	for i, player := range a.system.Players {
		end := func(sign, distance float64) *float64 {
			if distance <= priceTolerance*a.scale {
				return new(a.Market[player.Name])
			}
			if firm = false; math.IsInf(distance, 0) {
				return nil
			}
			return new(a.clean(a.Market[player.Name] + sign*distance))
		}
		a.MarketRange[player.Name] = model.Range{end(-1, before[i].down+after[i].up), end(1, before[i].up+after[i].down)}
	}
	if firm {
		a.note("Marginal prices need not be unique, but all the optimal ones give these market dividends. They may split them otherwise among the parties.")
	} else {
		a.note("Marginal prices are not unique here. Other optimal prices would give other market dividends, within the ranges given and with the same total.")
	}
}
