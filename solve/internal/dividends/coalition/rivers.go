package coalition

import (
	"context"
	"math"
	"slices"

	"intertie/internal/ledger"
	"intertie/model/lp"
	"intertie/solve/internal/blocklp"
	"intertie/solve/internal/oneshot"
)

// river is a column of a natural trade, and what it carries in the baseline. That flow is a right
// of the player downstream and a duty of the one upstream.
type river struct {
	col  int
	flow float64
}

func (y *Year) findRivers() {
	for j, label := range y.Cols {
		if k := y.linkOf(j); k >= 0 && y.links[k].natural && label.Kind == ledger.Flow {
			y.rivers = append(y.rivers, river{col: j})
		}
	}
}

// OnRiver reports whether a natural trade joins a player to another.
func (s *System) OnRiver(player int) bool {
	return slices.ContainsFunc(s.links, func(l link) bool { return l.natural && !l.internal() && slices.Contains(l.ends, player) })
}

// entitleToRivers gives each river its flow in a baseline: in the weather year of the same name, or else on average.
func (y *Year) entitleToRivers(baseline *Plan) {
	flows, same := map[place]float64{}, baseline.Named(y.WeatherYear)
	for _, before := range baseline.Years {
		for _, r := range before.rivers {
			if at := placeOf(before.Cols[r.col]); before == same {
				flows[at] = before.X[r.col]
			} else if same == nil {
				flows[at] += before.Probability * before.X[r.col]
			}
		}
	}
	for i, r := range y.rivers {
		y.rivers[i].flow = flows[placeOf(y.Cols[r.col])]
	}
}

// addBorderRivers adds the rivers that have one end in a part, fixed at their flows in the baseline.
// The part bears its end's share of their costs and of their terms in shared constraints.
func (y *Year) addBorderRivers(p *piece, part Part, rowAt []int32) {
	for _, r := range y.rivers {
		k := y.linkOf(r.col)
		from, to := part.Players.Has(y.links[k].ends[0]), part.Players.Has(y.links[k].ends[1])
		if from == to {
			continue
		}
		share := y.Scenario.Trades[k].FromShare()
		if to {
			share = 1 - share
		}
		p.copyColumn(y.Ledger, r.col, rowAt)
		j, own := len(p.cols)-1, p.LP.Problem
		own.Cost[j] *= share
		own.ColLower[j], own.ColUpper[j] = r.flow, r.flow
		rows, values := own.A.Column(j)
		for at, i := range rows {
			if p.LP.RowBlock[i] == lp.Shared {
				values[at] *= share
			}
		}
	}
}

// rivers returns the columns of the whole LP that are rivers.
func (s *System) rivers() (cols []int) {
	for w, y := range s.years {
		for _, r := range y.rivers {
			if s.Whole.Years == nil {
				cols = append(cols, r.col)
			} else {
				cols = append(cols, int(s.Whole.Years[w].ColAt[r.col]))
			}
		}
	}
	return cols
}

// riversIn returns the columns of a part's LP that are rivers.
func (s *System) riversIn(p *joined) (cols []int) {
	rivers := s.rivers()
	for j, col := range p.cols {
		if _, is := slices.BinarySearch(rivers, int(col)); is {
			cols = append(cols, j)
		}
	}
	return cols
}

// FillRivers moves the answer of a system's whole LP, if it has one, to the optimum in which the rivers carry most.
func (s Solver) FillRivers(ctx context.Context, system *System, answer *blocklp.Answer) {
	if system.Whole != nil {
		s.fillRivers(ctx, system.Whole.LP, system.rivers(), answer)
	}
}

// tieTolerance is the share of its terms below which a reduced cost, or a rise in the cost, is rounding error.
const tieTolerance = 1e-10

// fillRivers breaks ties: water that has no value may as well be thrown away upstream as flow on, and
// an LP may choose either. It holds all that has a price where it is, which keeps the plan optimal and
// the prices valid, and makes the sum of the flows greatest. If there is no greatest, the plan stays.
func (s Solver) fillRivers(ctx context.Context, blocks *lp.Blocks, rivers []int, answer *blocklp.Answer) {
	if len(rivers) == 0 || answer.Basis == nil {
		return
	}
	p := blocks.Problem
	face, size := p.Clone(), 0.0
	for j, reduced := range p.Cost {
		rows, values := p.A.Column(j)
		terms := math.Abs(reduced)
		for k, i := range rows {
			reduced, terms = reduced-answer.Dual[i]*values[k], terms+math.Abs(answer.Dual[i]*values[k])
		}
		if _, whole := slices.BinarySearch(p.Integers, j); whole || math.Abs(reduced) > tieTolerance*terms && answer.Basis.Cols[j] != lp.Basic {
			face.ColLower[j], face.ColUpper[j] = answer.X[j], answer.X[j]
		}
		face.Cost[j], size = 0, size+math.Abs(p.Cost[j]*answer.X[j])
	}
	for i, status := range answer.Basis.Rows {
		if answer.Dual[i] != 0 && status == lp.AtLower {
			face.RowUpper[i] = face.RowLower[i]
		} else if answer.Dual[i] != 0 && status == lp.AtUpper {
			face.RowLower[i] = face.RowUpper[i]
		}
	}
	for _, j := range rivers {
		face.Cost[j] = -1
	}
	ctx, cancel := s.WithTimeLimit(ctx)
	defer cancel()
	switch fullest, _, err := oneshot.Solve(ctx, s.Engine, face, *answer.Basis); {
	case err != nil:
	case fullest.Status == lp.Stopped:
		answer.Status = lp.Stopped
	case fullest.Status == lp.Optimal && p.Objective(fullest.X) <= p.Objective(answer.X)+tieTolerance*size:
		answer.X = fullest.X
	}
}
