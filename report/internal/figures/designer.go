package figures

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"intertie/internal/words"
	"intertie/model"
	"intertie/report/internal/chart"
	"intertie/report/internal/digest"
)

const (
	// mostSeries is how many regions or cases can share a pair of axes.
	mostSeries = 8
	// mostRows is how many bars or rows of a heat map a figure can hold.
	mostRows = 48
	// noise is the size below which all the values of a plot are taken for a solver's zeros.
	noise = 1e-9
)

// Designer makes the figures of one study.
type Designer struct {
	study                        *digest.Study
	regions, technologies, cases chart.Palette
	// stacking lists the technologies that have a colour, from the bottom of a stack.
	stacking []string
}

// New chooses the study's colours.
func New(s *digest.Study) *Designer {
	regions, technologies := digest.NewSums(1), digest.NewSums(1)
	var cases []string
	for _, c := range s.BaseFirst() {
		cases = append(cases, c.Name)
		for _, region := range c.Regions {
			regions.Add(region, 0, digest.Sum(c.Costs.Of(region).Total()))
		}
		for _, sums := range []*digest.Sums{c.Output.Merged(), c.Capacity.Merged()} {
			total := max(digest.Sum(sums.Total()), noise)
			for _, name := range sums.Names {
				technologies.Add(name, 0, digest.Sum(sums.Row(name))/total)
			}
		}
	}
	if len(regions.Names) > len(chart.Colors) {
		regions.Names = ranked(regions)
	}
	stacking := ranked(technologies)
	return &Designer{
		study: s, regions: chart.NewPalette(regions.Names, nil), cases: chart.NewPalette(cases, nil),
		technologies: chart.NewPalette(stacking, customary), stacking: stacking[:min(len(stacking), len(chart.Colors))],
	}
}

func ranked(sizes *digest.Sums) []string {
	return slices.SortedStableFunc(slices.Values(sizes.Names), func(a, b string) int { return cmp.Compare(sizes.Row(b)[0], sizes.Row(a)[0]) })
}

// customs are the colours that readers expect of technologies with these words in their names.
var customs = []struct {
	words  string
	colors []chart.Color
}{
	{"batter stor pump", []chart.Color{chart.Olive}},
	{"hydro reservoir river", []chart.Color{chart.Blue, chart.Indigo}},
	{"wind éolien", []chart.Color{chart.Sky, chart.Green}},
	{"sol pv", []chart.Color{chart.Yellow}},
	{"nuc", []chart.Color{chart.Pink}},
	{"coal lignite charbon", []chart.Color{chart.Charcoal}},
	{"bio wood", []chart.Color{chart.Green, chart.Olive}},
	{"oil diesel", []chart.Color{chart.Wine, chart.Charcoal}},
	{"gas gaz ccgt ocgt cycle turbine peak", []chart.Color{chart.Orange, chart.Vermillion, chart.Wine}},
}

func customary(technology string) []chart.Color {
	for _, custom := range customs {
		for word := range strings.FieldsSeq(custom.words) {
			if strings.Contains(strings.ToLower(technology), word) {
				return custom.colors
			}
		}
	}
	return nil
}

var costColors = chart.Palette{
	string(model.InvestmentCost): chart.Indigo, string(model.FixedCost): chart.Sky, string(model.VariableCost): chart.Orange,
	string(model.EmissionCost): chart.Olive, string(model.ShortageCost): chart.Vermillion, string(model.ResponseCost): chart.Pink,
}

var ruleColors = chart.Palette{"market": chart.Navy, "shapley": chart.Sky, "nucleolus": chart.Orange}

// figure names the case in its small print, and marks a plan that is not optimal.
func (d *Designer) figure(c *digest.Case, name, title, subtitle string, panels ...chart.Panel) chart.Figure {
	f := chart.Figure{Name: name, Title: title, Subtitle: subtitle, Panels: panels, Source: d.study.Title()}
	if c != nil && len(d.study.Cases) > 1 {
		f.Source += " · case " + c.Name
	}
	if c != nil && !c.Optimal() {
		f.Title += " (" + string(c.Result.Status) + ", not optimal)"
	}
	return f
}

// unless returns no figure if its data is all zero.
func unless(data chart.Data, f chart.Figure) []chart.Figure {
	if data.Largest() < noise {
		return nil
	}
	return []chart.Figure{f}
}

// series gives each of names its own row of sums and its colour.
func series(categories []string, sums *digest.Sums, colors chart.Palette) chart.Data {
	data := chart.Data{Categories: categories}
	for _, name := range sums.Names {
		data.Series = append(data.Series, chart.Series{Name: name, Color: colors.Of(name), Values: sums.Row(name)})
	}
	return data
}

// lumped has a series for each of order that has a colour, and one for all other rows.
func lumped(categories, order []string, sums *digest.Sums, colors chart.Palette) chart.Data {
	data := chart.Data{Categories: categories}
	for _, name := range order {
		if color, own := colors[name]; own {
			data.Series = append(data.Series, chart.Series{Name: name, Color: color, Values: sums.Row(name)})
		}
	}
	other := chart.Series{Name: "Other", Color: chart.Grey, Values: make([]float64, len(categories))}
	for _, name := range sums.Names {
		if _, own := colors[name]; !own {
			for i, v := range sums.Row(name) {
				other.Values[i] += v
			}
		}
	}
	data.Series = append(data.Series, other)
	return data
}

// size is the sum of the sizes of the values that are not missing.
func size(values []float64) float64 {
	sum := 0.0
	for _, v := range values {
		if !math.IsNaN(v) {
			sum += math.Abs(v)
		}
	}
	return sum
}

// fewRegions keeps the largest categories, and adds up the others in one.
func fewRegions(data chart.Data) chart.Data {
	indices := make([]int, len(data.Categories))
	for i := range indices {
		indices[i] = i
	}
	shown, rest := digest.Largest(indices, mostRows, func(i int) (sum float64) {
		for _, s := range data.Series {
			sum += size(s.Values[i : i+1])
		}
		return sum
	})
	if len(rest) == 0 {
		return data
	}
	few := chart.Data{Categories: append(pick(data.Categories, shown), words.Count(len(rest), "other region"))}
	for _, s := range data.Series {
		s.Values = append(pick(s.Values, shown), digest.Sum(pick(s.Values, rest)))
		if s.Errors != nil {
			s.Errors = append(pick(s.Errors, shown), 0)
		}
		few.Series = append(few.Series, s)
	}
	return few
}

func pick[T any](values []T, indices []int) []T {
	picked := make([]T, len(indices))
	for i, index := range indices {
		picked[i] = values[index]
	}
	return picked
}

// heat keeps the largest rows, and returns a phrase for the subtitle if it leaves some out.
func heat(data chart.Data) (chart.Heat, string) {
	all := len(data.Series)
	data.Series, _ = digest.Largest(data.Series, mostRows+1, func(s chart.Series) float64 { return size(s.Values) })
	if len(data.Series) < all {
		return chart.Heat{Data: data}, fmt.Sprintf("; the highest %d of %d", len(data.Series), all)
	}
	return chart.Heat{Data: data}, ""
}

// inColour says whether the series are few, and each has a colour of its own.
func inColour(data chart.Data) bool {
	return len(data.Series) <= mostSeries && !slices.ContainsFunc(data.Series, func(s chart.Series) bool { return s.Color == chart.Grey })
}

func starts(c *digest.Case) []float64 {
	years := make([]float64, len(c.Years))
	for i, p := range c.Outline.Periods {
		years[i] = float64(p.Start)
	}
	return years
}

func missing(n int) []float64 {
	return slices.Repeat([]float64{math.NaN()}, n)
}
