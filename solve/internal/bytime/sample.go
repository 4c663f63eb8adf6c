package bytime

import (
	"math"

	"intertie/internal/ledger"
	"intertie/model/lp"
)

// The sample is one short year, made of days that are spread over the seasons and taken from each
// weather year in turn. Solved whole, it sizes a first plan.
const (
	sampleDays  = 48
	sampleHours = 24
)

// family is the same for a family of rows or columns in every weather year.
type family struct {
	kind                                ledger.Kind
	region, peer, item, detail, variant string
	period                              int
}

func familyOf(l ledger.Label) family {
	return family{l.Kind, l.Region, l.Peer, l.Item, l.Detail, l.Variant, l.Period}
}

// member names a row or column in any weather year. Of several with one label, it is the nth.
type member struct {
	family
	slice, nth int
}

// sampling says which slices are in the sample, by period and slice.
type sampling struct {
	// from is the weather year that gives a slice, or notSampled.
	from [][]int
	// standIn is the slice itself if it is sampled, and otherwise the last one before it that is.
	standIn [][]int
	// weight is, by period, how much of the year a sampled slice stands for, and days how many days there are.
	weight []float64
	days   []int
}

const notSampled = -1

func newSampling(c *ledger.Calendar, years int) *sampling {
	s := &sampling{}
	for period := range c.Periods {
		days := stretches(c, period, sampleHours)
		from, standIn, share := make([]int, c.Slices), make([]int, c.Slices), 0.0
		for slice := range from {
			from[slice] = notSampled
		}
		count, last := min(len(days), sampleDays), 0
		for k := range count {
			day := days[(2*k+1)*len(days)/(2*count)]
			for _, last = range day {
				from[last] = k * max(years/count, 1) % years
			}
			share += c.ShareOf(period, day)
		}
		for _, day := range days {
			for _, slice := range day {
				if from[slice] != notSampled {
					last = slice
				}
				standIn[slice] = last
			}
		}
		weight := 1.0
		if share > 0 {
			weight = c.Total[period] / share
		}
		s.from, s.standIn, s.weight, s.days = append(s.from, from), append(s.standIn, standIn), append(s.weight, weight), append(s.days, len(days))
	}
	return s
}

// gives reports whether a row or column of a year is in the sample. The first year gives those that have no slice.
func (s *sampling) gives(year int, l ledger.Label) bool {
	if !sliced(l) {
		return year == 0
	}
	return s.from[l.Period][l.Slice] == year
}

func sliced(l ledger.Label) bool { return l.Slice != ledger.Year && l.Period != ledger.Horizon }

// piece is what one weather year gives to the sample.
type piece struct {
	cols []sampledCol
	rows []sampledRow
}

type sampledCol struct {
	member
	cost, lower, upper float64
	allowance          bool
}

// sampledRow is a row, or one year's part of a sum over the slices.
type sampledRow struct {
	member
	lower, upper float64
	cols         []member
	coefs        []float64
}

// piece takes a year's part of the sample. A row that refers to a step which is left out, as a storage's level
// does to the one before, gets that step's stand-in. In a sum over the year, each sampled step counts for several.
func (s *sampling) piece(year int, l *ledger.Ledger, byRow *lp.Matrix) *piece {
	p, out := l.LP.Problem, &piece{}
	seen, nth := map[member]int{}, make([]int32, p.NumCols())
	name := func(label ledger.Label) member {
		m := member{family: familyOf(label), slice: label.Slice}
		seen[m]++
		m.nth = seen[m] - 1
		return m
	}
	for j, label := range l.Cols {
		if sliced(label) && !s.gives(year, label) {
			continue
		}
		col := sampledCol{name(label), p.Cost[j], p.ColLower[j], p.ColUpper[j], label.Kind == ledger.Allowance}
		if nth[j] = int32(col.nth); sliced(label) {
			col.cost *= s.weight[label.Period]
		}
		if s.gives(year, label) {
			out.cols = append(out.cols, col)
		}
	}
	clear(seen)
	for i, label := range l.Rows {
		given := s.gives(year, label)
		if !given && sliced(label) {
			continue
		}
		row := sampledRow{member: name(label), lower: math.Inf(-1), upper: math.Inf(1)}
		if given {
			row.lower, row.upper = p.RowLower[i], p.RowUpper[i]
		}
		cols, coefs := byRow.Column(i)
		for e, j := range cols {
			of, coef := l.Cols[j], coefs[e]
			switch isSum := sliced(of) && !sliced(label) && len(cols) >= s.days[of.Period]; {
			case isSum && s.gives(year, of):
				coef *= s.weight[of.Period]
			case isSum || !given:
				continue
			case sliced(of):
				of.Slice = s.standIn[of.Period][of.Slice]
			}
			row.cols, row.coefs = append(row.cols, member{familyOf(of), of.Slice, int(nth[j])}), append(row.coefs, coef)
		}
		out.rows = append(out.rows, row)
	}
	return out
}
