package coalition

import (
	"intertie/internal/ledger"
	"intertie/model/lp"
	"intertie/solve/internal/weather"
)

// joined is a subproblem as one LP. A warm start may append columns to it, which are none of whole's.
type joined struct {
	*lp.Blocks
	whole *weather.Whole
	// rows and cols give the index that each of its own has in the system's whole LP, or absent. They are nil if there is none.
	rows, cols []int32
}

// join makes one LP of a subproblem, and places it in the whole LP of the system.
func (p *subproblem) join(system *weather.Whole) *joined {
	whole := weather.JoinLedgers(p.scenario, p.ledger)
	blocks, problem := *whole.LP, *whole.LP.Problem
	blocks.Problem = &problem
	j := &joined{Blocks: &blocks, whole: whole}
	switch {
	case system == nil:
	case whole.Years == nil:
		j.rows, j.cols = p.pieces[0].rows, p.pieces[0].cols
	default:
		j.rows, j.cols = make([]int32, len(whole.Rows)), make([]int32, len(whole.Cols))
		for w, y := range whole.Years {
			scatter(j.rows, y.RowAt, gather(system.Years[w].RowAt, p.pieces[w].rows, absent))
			scatter(j.cols, y.ColAt, gather(system.Years[w].ColAt, p.pieces[w].cols, absent))
		}
		matchLabels(j.rows, whole.Rows, whole.OwnRows, system.Rows, system.OwnRows)
		matchLabels(j.cols, whole.Cols, whole.OwnCols, system.Cols, system.OwnCols)
	}
	return j
}

func (p *subproblem) ledger(w int) *ledger.Ledger { return p.pieces[w].Ledger }

// matchLabels sets, for some labels of one list, the index of the like label among some of another.
func matchLabels(index []int32, labels []ledger.Label, some []int, others []ledger.Label, someOthers []int) {
	type inYear struct {
		place
		year string
	}
	known := map[inYear]int32{}
	for _, i := range someOthers {
		known[inYear{placeOf(others[i]), others[i].WeatherYear}] = int32(i)
	}
	for _, i := range some {
		var found bool
		if index[i], found = known[inYear{placeOf(labels[i]), labels[i].WeatherYear}]; !found {
			index[i] = absent
		}
	}
}
