// Package swept turns a solved sweep into its table, its grids and its figures.
package swept

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"

	"intertie/internal/lists"
	"intertie/model"
	"intertie/report/internal/chart"
)

// mostSampled is how many points the figures and percentiles draw on, so that memory does not grow with the sweep.
const mostSampled = 5000

// Study is a sweep with what one pass over its points found.
type Study struct {
	*model.SweepStudy
	counts    map[string]int // by status
	emissions []string
	// coalitions says that some point has a Shapley value.
	coalitions bool
	// sample is the optimal points, or a uniform draw from them.
	sample  []model.SweepPoint
	regions chart.Palette
}

// New reads the points once.
func New(study *model.SweepStudy) (*Study, error) {
	s := &Study{SweepStudy: study, counts: map[string]int{}, regions: chart.Palette{}.Fill(study.Regions, nil)}
	emissions := map[string]bool{}
	random := rand.New(rand.NewPCG(1, 1))
	for point := range study.Results {
		if len(point.Values) != len(study.Inputs) || slices.Contains(point.Values, nil) {
			return nil, fmt.Errorf("a point of sweep %s lacks a value for one of its %d inputs", study.Name, len(study.Inputs))
		}
		s.counts[point.Status]++
		s.coalitions = s.coalitions || point.Shapley != nil
		for name := range point.Emissions {
			emissions[name] = true
		}
		if point.Status != "optimal" {
			continue
		}
		if len(s.sample) < mostSampled {
			s.sample = append(s.sample, point)
		} else if i := random.IntN(s.counts[point.Status]); i < mostSampled {
			s.sample[i] = point
		}
	}
	s.emissions = slices.Sorted(maps.Keys(emissions))
	return s, nil
}

// Heading names the scenario and the sweep.
func (s *Study) Heading() string { return s.Title + ": sweep " + s.Name }

// measure is one number of a point; NaN where it is not known.
type measure struct {
	name  string
	color chart.Color
	of    func(model.SweepPoint) float64
}

func orNaN(value *float64) float64 {
	if value == nil {
		return math.NaN()
	}
	return *value
}

var (
	totalCost = measure{"Total cost", chart.Navy, func(p model.SweepPoint) float64 { return orNaN(p.TotalCost) }}
	totalGain = measure{"Gain from trade", chart.Muted, func(p model.SweepPoint) float64 { return orNaN(p.TotalGain) }}
)

// dividends are the market dividends of the regions, in the scenario's order.
func (s *Study) dividends() []measure {
	return lists.Map(s.Regions, func(region string) measure {
		return measure{region, s.regions.Of(region), func(p model.SweepPoint) float64 {
			if value, known := p.Market[region]; known {
				return value
			}
			return math.NaN()
		}}
	})
}

// percentiles returns the 5th, 25th, 50th, 75th and 95th, interpolated, and whether there are any values.
func (s *Study) percentiles(m measure) (q [5]float64, known bool) {
	values := s.values(m)
	if len(values) == 0 {
		return q, false
	}
	for i, share := range []float64{0.05, 0.25, 0.5, 0.75, 0.95} {
		below, between := math.Modf(share * float64(len(values)-1))
		q[i] = values[int(below)] + between*(values[min(int(below)+1, len(values)-1)]-values[int(below)])
	}
	return q, true
}

// values returns a measure's known values in the sample, in order.
func (s *Study) values(m measure) []float64 {
	values := lists.Filter(lists.Map(s.sample, m.of), known)
	slices.Sort(values)
	return values
}

// swing is how a measure changes from the reference when one input alone goes to its ends.
type swing struct {
	input     model.SweepInput
	low, high float64
}

// swings returns them largest first, without those of which neither end is known.
func (s *Study) swings(m measure) []swing {
	change := func(point model.SweepPoint) float64 {
		if point.Status != "optimal" || s.Reference.Status != "optimal" {
			return math.NaN()
		}
		return m.of(point) - m.of(s.Reference)
	}
	var swings []swing
	for k, input := range s.Inputs {
		if w := (swing{input, change(s.Swings[2*k]), change(s.Swings[2*k+1])}); !math.IsNaN(w.low) || !math.IsNaN(w.high) {
			swings = append(swings, w)
		}
	}
	slices.SortStableFunc(swings, func(a, b swing) int { return cmp.Compare(b.width(), a.width()) })
	return swings
}

func (w swing) width() float64 {
	ends := lists.Filter([]float64{0, w.low, w.high}, known)
	return slices.Max(ends) - slices.Min(ends)
}

// label names an input, and says if its values are factors.
func label(input model.SweepInput) string {
	if input.Scaled {
		return input.Name + " (factor)"
	}
	return input.Name
}

// withUnit puts a unit in brackets after a name, if there is one.
func withUnit(name, unit string) string {
	if unit == "" {
		return name
	}
	return name + " (" + unit + ")"
}
