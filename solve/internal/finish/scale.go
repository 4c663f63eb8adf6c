package finish

import (
	"math"

	"intertie/model/lp"
	"intertie/solve/internal/finish/barrier"
)

// scaled is a problem in units in which its entries, typical bounds and typical costs are near 1.
// All factors are powers of two, so no digits are lost.
type scaled struct {
	*lp.Problem
	// unit has an entry for each column and then each row: the original value of one scaled unit.
	unit  []float64
	money float64
}

// scalingPasses is enough for geometric scaling to settle.
var scalingPasses = int(barrier.Env("PASSES", 4))

func scale(original *lp.Problem) scaled {
	p := original.Clone()
	p.RowNames, p.ColNames = nil, nil
	n := p.NumCols()
	s := scaled{Problem: p, unit: balance(p)}
	var size, cost geometricMean
	for i := range p.RowLower {
		size.add(nearerBound(p.RowLower[i], p.RowUpper[i]) / s.unit[n+i])
	}
	quantity := size.value()
	for v := range s.unit {
		s.unit[v] = powerOfTwo(s.unit[v] * quantity)
	}
	for j, c := range p.Cost {
		cost.add(c * s.unit[j])
	}
	s.money = powerOfTwo(cost.value())
	p.Offset /= s.money
	for j, unit := range s.unit[:n] {
		p.Cost[j], p.ColLower[j], p.ColUpper[j] = p.Cost[j]*unit/s.money, p.ColLower[j]/unit, p.ColUpper[j]/unit
		rows, values := p.A.Column(j)
		for k, i := range rows {
			values[k] *= unit / s.unit[n+int(i)]
		}
	}
	for i, unit := range s.unit[n:] {
		p.RowLower[i], p.RowUpper[i] = p.RowLower[i]/unit, p.RowUpper[i]/unit
	}
	return s
}

// balance returns units in which the entries of each row and column have a geometric mean near 1.
func balance(p *lp.Problem) []float64 {
	n, m := p.NumCols(), p.NumRows()
	logs := make([]float64, len(p.A.Value))
	counts := make([]float64, m)
	for k, value := range p.A.Value {
		if value != 0 {
			logs[k] = math.Log(math.Abs(value))
		}
		counts[p.A.Index[k]]++
	}
	unit := make([]float64, n+m) // as logarithms, until the end
	rows := unit[n:]
	for range scalingPasses {
		clear(rows)
		for j := range n {
			for k := p.A.Start[j]; k < p.A.Start[j+1]; k++ {
				rows[p.A.Index[k]] += (logs[k] + unit[j]) / counts[p.A.Index[k]]
			}
		}
		for j := range n {
			sum := 0.0
			for k := p.A.Start[j]; k < p.A.Start[j+1]; k++ {
				sum += rows[p.A.Index[k]] - logs[k]
			}
			unit[j] = sum / float64(max(p.A.Start[j+1]-p.A.Start[j], 1))
		}
	}
	for v := range unit {
		unit[v] = math.Exp(unit[v])
	}
	return unit
}

func nearerBound(lower, upper float64) float64 { return min(math.Abs(lower), math.Abs(upper)) }

func powerOfTwo(v float64) float64 {
	_, exponent := math.Frexp(v / math.Sqrt2)
	return math.Ldexp(1, exponent)
}

// geometricMean ignores zeros and infinities, and is 1 if there is nothing else.
type geometricMean struct{ logs, count float64 }

func (g *geometricMean) add(v float64) {
	if v != 0 && !math.IsInf(v, 0) {
		g.logs, g.count = g.logs+math.Log(math.Abs(v)), g.count+1
	}
}

func (g *geometricMean) value() float64 { return math.Exp(g.logs / max(g.count, 1)) }
