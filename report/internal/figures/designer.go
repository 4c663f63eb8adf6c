package figures

import (
	"fmt"
	"math"
	"slices"

	"intertie/internal/lists"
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
	// zeroTol is the size below which all the values of a plot are taken for a solver's zeros.
	zeroTol = 1e-9
)

// Designer makes the figures of one study.
type Designer struct {
	study                                 *digest.Study
	regions, players, technologies, cases chart.Palette
	// stacking lists the technologies that have a colour, from the bottom of a stack.
	stacking []string
}

// New chooses the study's colours.
func New(s *digest.Study) *Designer {
	regions := digest.NewSums(1)
	var cases []string
	for _, c := range s.BaseFirst() {
		cases = append(cases, c.Name)
		for _, region := range c.Regions {
			regions.Add(region, 0, lists.Sum(c.Costs.Of(region).Total()))
		}
	}
	if len(regions.Names) > len(chart.Colors) {
		regions.Names = ranked(regions)
	}
	d := &Designer{study: s, regions: chart.Palette{}.Fill(regions.Names, nil), cases: chart.Palette{}.Fill(cases, nil)}
	if d.players = d.regions; !slices.Equal(s.Base.Players(), s.Base.Regions) {
		d.players = chart.Palette{}.Fill(s.Base.Players(), nil)
	}
	d.colourTechnologies()
	return d
}

// notOfMeans are the figures that show no mean over the weather years.
var notOfMeans = []string{"weather-costs", "weather-dividends", "line-worth", "peak-balance", "convergence"}

// figure names the case in its small print, and marks a plan that is not optimal.
func (d *Designer) figure(c *digest.Case, name, title, subtitle string, panels ...chart.Panel) chart.Figure {
	f := chart.Figure{Name: name, Title: title, Subtitle: subtitle, Panels: panels, Source: d.study.Title()}
	if c != nil && len(d.study.Cases) > 1 {
		f.Source += " · case " + c.Name
	}
	if c != nil && c.WeatherYears() != nil && !slices.Contains(notOfMeans, name) {
		f.Source += " · mean of " + words.Count(len(c.WeatherYears()), "weather year")
	}
	if c != nil && !c.Optimal() {
		f.Title += " (" + string(c.Result.Status) + ", not optimal)"
	}
	return f
}

// byRegion gives a panel to each region that has one, in figures of six with the largest regions first.
// The first figure stands on the page. The others are files only, and only for the base case.
func (d *Designer) byRegion(c *digest.Case, f chart.Figure, panel func(region string) chart.Panel) (found []chart.Figure) {
	var regions []string
	panels := map[string]chart.Panel{}
	for _, region := range c.Regions {
		if panels[region] = panel(region); panels[region] != nil {
			regions = append(regions, region)
		}
	}
	if len(regions) > mostPanels {
		regions = c.LargestFirst(regions)
	}
	for chunk := range slices.Chunk(regions[:min(len(regions), mostRows)], mostPanels) {
		next := f
		if next.FileOnly = len(found) > 0; next.FileOnly && c != d.study.Base {
			break
		}
		if first := len(found) * mostPanels; len(regions) > mostPanels {
			next.Subtitle = fmt.Sprintf("Regions %d to %d of %d, by size. %s", first+1, first+len(chunk), len(regions), f.Subtitle)
		}
		if next.FileOnly {
			next.Name += fmt.Sprint("-", len(found)+1)
		}
		for _, region := range chunk {
			next.Headings, next.Panels = append(next.Headings, region), append(next.Panels, panels[region])
		}
		next.Across = min(f.Across, len(regions))
		found = append(found, next)
	}
	return found
}

// unless returns no figure if its data is all zero.
func unless(data chart.Data, figures ...chart.Figure) []chart.Figure {
	if data.Largest() < zeroTol {
		return nil
	}
	return figures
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
	shown, rest := digest.Largest(lists.Indices(len(data.Categories)), mostRows, func(i int) float64 {
		return lists.SumOf(data.Series, func(s chart.Series) float64 { return size(s.Values[i : i+1]) })
	})
	if len(rest) == 0 {
		return data
	}
	few := chart.Data{Categories: append(lists.Pick(data.Categories, shown), words.Count(len(rest), "other region"))}
	for _, s := range data.Series {
		s.Values = append(lists.Pick(s.Values, shown), lists.Sum(lists.Pick(s.Values, rest)))
		if s.Errors != nil {
			s.Errors = append(lists.Pick(s.Errors, shown), 0)
		}
		few.Series = append(few.Series, s)
	}
	return few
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

// stacked draws columns, or for a single period a bar for each series.
func stacked(data chart.Data) chart.Panel {
	if len(data.Categories) != 1 {
		return chart.Columns{Data: data}
	}
	bars := chart.Data{Series: []chart.Series{{Name: data.Categories[0], Color: chart.Navy}}}
	for _, s := range data.Series {
		if size(s.Values) > zeroTol {
			bars.Add(s.Name, s.Values[0])
		}
	}
	return chart.Bars{Data: fewRegions(bars), Grouped: true}
}

// inColour says whether the series are few, and each has a colour of its own.
func inColour(data chart.Data) bool {
	return len(data.Series) <= mostSeries && !slices.ContainsFunc(data.Series, func(s chart.Series) bool { return s.Color == chart.Grey })
}

func starts(c *digest.Case) []float64 {
	return lists.Map(c.Outline.Periods, func(p model.Period) float64 { return float64(p.Start) })
}

func missing(n int) []float64 {
	return slices.Repeat([]float64{math.NaN()}, n)
}
