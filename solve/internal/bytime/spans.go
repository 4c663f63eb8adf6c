package bytime

import (
	"intertie/internal/ledger"
)

// noSpan is the span of a row or column that belongs to no single one.
const noSpan = -1

// spans cuts the time of one weather year into periods, or into the weeks of each period.
type spans struct {
	count int
	// ofSlice gives the span of each period's slices; nil if each period is a span.
	ofSlice [][]int32
}

const hoursPerWeek = 168

func newSpans(c *ledger.Calendar, weekly bool) spans {
	if !weekly {
		return spans{count: c.Periods}
	}
	var s spans
	for period := range c.Periods {
		of := make([]int32, c.Slices)
		for _, week := range stretches(c, period, hoursPerWeek) {
			for _, slice := range week {
				of[slice] = int32(s.count)
			}
			s.count++
		}
		s.ofSlice = append(s.ofSlice, of)
	}
	return s
}

func (s spans) of(label ledger.Label) int32 {
	switch {
	case label.Period == ledger.Horizon:
		return noSpan
	case s.ofSlice == nil:
		return int32(label.Period)
	case label.Slice == ledger.Year:
		return noSpan
	}
	return s.ofSlice[label.Period][label.Slice]
}

// stretches cuts a period's slices, in their order, into stretches of about so many hours.
// A typical day is a stretch of its own.
func stretches(c *ledger.Calendar, period int, hours float64) (all [][]int) {
	const clockTol = 1e-6
	for _, run := range c.Runs {
		var stretch []int
		elapsed := 0.0
		for i, step := range run {
			stretch = append(stretch, c.Bracket[step]...)
			if elapsed += c.Hours[period][step]; elapsed >= hours-clockTol || i == len(run)-1 {
				all, stretch, elapsed = append(all, stretch), nil, 0
			}
		}
	}
	return all
}
