package ledger

import (
	"slices"

	"intertie/model"
)

// NoColumn is the column of a constant.
const NoColumn = -1

// Part is Coef times a column, in one slice of a period; with slice Year it is spread over
// the year at an even rate.
type Part struct {
	Slice int
	Col   int
	Coef  float64
}

// Profile is an amount per year in one period, as the sum of its parts.
type Profile []Part

// Total returns the amount over the whole year.
func (p Profile) Total() Expr {
	total := Expr{Terms: make([]Term, 0, len(p))}
	for _, part := range p {
		total.AddTerm(part.Col, part.Coef)
	}
	return total
}

// Value returns the amount over the whole year at the point x.
func (p Profile) Value(x []float64) float64 {
	sum := 0.0
	for _, part := range p {
		sum += part.Value(x)
	}
	return sum
}

// Times returns a profile with each part multiplied by the value of its slice, or by fallback if
// none is given. What is spread over the year is split if the values differ.
func (c *Calendar) Times(period int, profile Profile, values model.Sliced, fallback float64) Profile {
	return c.scale(period, profile, len(values) > 1, func(s int) float64 { return values.Or(period, s, fallback) })
}

// Over is Times for a division, by values that are 1 unless given.
func (c *Calendar) Over(period int, profile Profile, values model.Sliced) Profile {
	return c.scale(period, profile, len(values) > 1, func(s int) float64 { return 1 / values.Or(period, s, 1) })
}

func (c *Calendar) scale(period int, profile Profile, varies bool, factor func(slice int) float64) Profile {
	if !varies && factor(0) == 0 {
		return nil
	}
	scaled := make(Profile, 0, len(profile))
	for _, part := range profile {
		if part.Slice != Year || !varies {
			scaled = append(scaled, Part{part.Slice, part.Col, part.Coef * factor(part.Slice)})
			continue
		}
		for s, share := range c.Share[period] {
			scaled = append(scaled, Part{s, part.Col, part.Coef * factor(s) * share / c.Total[period]})
		}
	}
	return scaled
}

// Value returns the part's amount at the point x.
func (p Part) Value(x []float64) float64 {
	if p.Col == NoColumn {
		return p.Coef
	}
	return p.Coef * x[p.Col]
}

// Quantity is something physical, such as a plant's output of one commodity, in every period.
type Quantity struct {
	*Subject
	Periods []Profile
}

// Record starts a quantity of the subject's region.
func (l *Ledger) Record(subject *Subject) *Quantity {
	q := &Quantity{Subject: subject, Periods: make([]Profile, l.Calendar.Periods)}
	l.quantities[subject.Region] = append(l.quantities[subject.Region], q)
	return q
}

// Quantities returns those of a region, or of the exchange for "", in the order recorded.
func (l *Ledger) Quantities(region string) []*Quantity { return l.quantities[region] }

// Add adds factor × profile in a period.
func (q *Quantity) Add(period int, factor float64, profile Profile) {
	if factor == 0 {
		return
	}
	q.Periods[period] = slices.Grow(q.Periods[period], len(profile))
	for _, part := range profile {
		part.Coef *= factor
		q.Periods[period] = append(q.Periods[period], part)
	}
}

// AddExpr adds an expression in one slice of a period.
func (q *Quantity) AddExpr(period, slice int, e Expr) {
	if e.Constant != 0 {
		q.Periods[period] = append(q.Periods[period], Part{slice, NoColumn, e.Constant})
	}
	for _, t := range e.Terms {
		q.Periods[period] = append(q.Periods[period], Part{slice, t.Col, t.Coef})
	}
}

// Sum adds up profiles of one period, slice by slice or over the year.
type Sum struct {
	// Cells has an expression for each slice, or one for the year.
	Cells []Expr

	shares []float64 // nil over the year
	total  float64
}

// Sum returns an empty sum for a period.
func (c *Calendar) Sum(period int, sliced bool) *Sum {
	if !sliced {
		return &Sum{Cells: make([]Expr, 1)}
	}
	return &Sum{Cells: make([]Expr, c.Slices), shares: c.Share[period], total: c.Total[period]}
}

// Add adds factor × profile.
func (s *Sum) Add(factor float64, profile Profile) {
	for _, part := range profile {
		switch {
		case s.shares == nil:
			s.Cells[0].AddTerm(part.Col, factor*part.Coef)
		case part.Slice != Year:
			s.Cells[part.Slice].AddTerm(part.Col, factor*part.Coef)
		default:
			for slice, share := range s.shares {
				s.Cells[slice].AddTerm(part.Col, factor*part.Coef*share/s.total)
			}
		}
	}
}

// Slice returns the slice that a cell stands for.
func (s *Sum) Slice(cell int) int {
	if s.shares == nil {
		return Year
	}
	return cell
}
