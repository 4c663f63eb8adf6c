package digest

import (
	"cmp"
	"math"
	"slices"

	"intertie/internal/lists"
	"intertie/internal/words"
)

// Sums adds numbers into named rows of one width, which keep the order of their first use.
type Sums struct {
	Names []string
	width int
	rows  map[string][]float64
}

// NewSums starts with a row of zeros for each name.
func NewSums(width int, names ...string) *Sums {
	s := &Sums{width: width, rows: map[string][]float64{}}
	for _, name := range names {
		s.row(name)
	}
	return s
}

func (s *Sums) row(name string) []float64 {
	row, ok := s.rows[name]
	if !ok {
		row = make([]float64, s.width)
		s.rows[name], s.Names = row, append(s.Names, name)
	}
	return row
}

// Add adds to one cell.
func (s *Sums) Add(name string, column int, value float64) {
	s.row(name)[column] += value
}

// AddRow adds to each cell of a row.
func (s *Sums) AddRow(name string, values []float64) {
	for i, v := range values {
		s.Add(name, i, v)
	}
}

// Only returns the rows with these names.
func (s *Sums) Only(names []string) *Sums {
	kept := NewSums(s.width)
	for _, name := range names {
		kept.AddRow(name, s.Row(name))
	}
	return kept
}

// Row returns a row, or zeros if there is none by that name.
func (s *Sums) Row(name string) []float64 {
	if row, ok := s.rows[name]; ok {
		return row
	}
	return make([]float64, s.width)
}

// Total returns the sum of the rows.
func (s *Sums) Total() []float64 {
	total := make([]float64, s.width)
	for _, name := range s.Names {
		for i, v := range s.rows[name] {
			total[i] += v
		}
	}
	return total
}

// Lumped keeps the largest rows, and adds up the others in one that a noun names, such as "other technology".
func (s *Sums) Lumped(most int, noun string) *Sums {
	shown, rest := Largest(s.Names, most, func(name string) float64 { return math.Abs(lists.Sum(s.rows[name])) })
	few, others := NewSums(s.width, shown...), words.Count(len(rest), noun)
	for _, name := range s.Names {
		to := name
		if few.rows[name] == nil {
			to = others
		}
		few.AddRow(to, s.rows[name])
	}
	return few
}

// Groups is a Sums for each of some names, in the order of their first use.
type Groups struct {
	Names []string
	width int
	sums  map[string]*Sums
}

func newGroups(width int) *Groups {
	return &Groups{width: width, sums: map[string]*Sums{}}
}

func (g *Groups) add(group, name string, column int, value float64) {
	if g.sums[group] == nil {
		g.sums[group], g.Names = NewSums(g.width), append(g.Names, group)
	}
	g.sums[group].Add(name, column, value)
}

// Of returns a group's sums, which are empty if there is no such group.
func (g *Groups) Of(group string) *Sums {
	if sums, ok := g.sums[group]; ok {
		return sums
	}
	return NewSums(g.width)
}

// Merged adds the groups together, row by row.
func (g *Groups) Merged() *Sums {
	merged := NewSums(g.width)
	for _, group := range g.Names {
		for _, name := range g.sums[group].Names {
			merged.AddRow(name, g.sums[group].rows[name])
		}
	}
	return merged
}

// Precision is the share of the total cost below which a difference may be the solver's rounding.
const Precision = 1e-9

// Largest returns all the items if there are no more than most. Otherwise it leaves room for one
// more, to stand for the rest, and returns the largest in order of size.
func Largest[T any](items []T, most int, size func(T) float64) (shown, rest []T) {
	if len(items) <= most {
		return items, nil
	}
	ranked := slices.SortedStableFunc(slices.Values(items), func(a, b T) int { return cmp.Compare(size(b), size(a)) })
	return ranked[:most-1], ranked[most-1:]
}
