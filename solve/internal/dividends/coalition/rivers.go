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

func (s *System) findRivers() {
	for j, label := range s.Cols {
		if k := s.linkOf(j); k >= 0 && s.links[k].natural && label.Kind == ledger.Flow {
			s.rivers = append(s.rivers, river{col: j})
		}
	}
}

// OnRiver reports whether a natural trade joins a player to another.
func (s *System) OnRiver(player int) bool {
	return slices.ContainsFunc(s.links, func(l link) bool { return l.natural && !l.internal() && slices.Contains(l.ends, player) })
}

// entitleToRivers gives each river its flow in a baseline.
func (s *System) entitleToRivers(baseline *Plan) {
	flows := map[place]float64{}
	for _, r := range baseline.rivers {
		flows[placeOf(baseline.Cols[r.col])] = baseline.X[r.col]
	}
	for i, r := range s.rivers {
		s.rivers[i].flow = flows[placeOf(s.Cols[r.col])]
	}
}

// addBorderRivers adds the rivers that have one end in a part, fixed at their flows in the baseline.
// The part bears its end's share of their costs and of their terms in shared constraints.
func (s *System) addBorderRivers(p *subproblem, part Part, rowAt []int32) {
	for _, r := range s.rivers {
		k := s.linkOf(r.col)
		from, to := part.Players.Has(s.links[k].ends[0]), part.Players.Has(s.links[k].ends[1])
		if from == to {
			continue
		}
		share := s.Scenario.Trades[k].FromShare()
		if to {
			share = 1 - share
		}
		p.copyColumn(s.LP, r.col, rowAt)
		j := len(p.cols) - 1
		p.Problem.Cost[j] *= share
		p.Problem.ColLower[j], p.Problem.ColUpper[j] = r.flow, r.flow
		rows, values := p.Problem.A.Column(j)
		for at, i := range rows {
			if p.RowBlock[i] == lp.Shared {
				values[at] *= share
			}
		}
	}
}

// riversIn returns the columns of a subproblem that are rivers.
func (s *System) riversIn(p *subproblem) (cols []int) {
	for _, r := range s.rivers {
		if j, in := slices.BinarySearch(p.cols, int32(r.col)); in {
			cols = append(cols, j)
		}
	}
	return cols
}

// FillRivers moves the answer of a whole system's LP to the optimum in which the rivers carry most.
func (s Solver) FillRivers(ctx context.Context, system *System, answer *blocklp.Answer) {
	var cols []int
	for _, r := range system.rivers {
		cols = append(cols, r.col)
	}
	s.fillRivers(ctx, system.LP, cols, answer)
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
