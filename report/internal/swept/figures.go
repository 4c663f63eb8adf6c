package swept

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"intertie/internal/lists"
	"intertie/internal/outdir"
	"intertie/internal/words"
	"intertie/model"
	"intertie/report/internal/chart"
)

// The most lines that one plot tells apart, and the most dots that it shows.
const (
	mostLines = 8
	mostDots  = 600
)

// Figures returns every plot: cost, gain and dividends against each input, the tornado charts, and a sample's spreads.
func (s *Study) Figures() []chart.Figure {
	var figures []chart.Figure
	var names outdir.Names
	for k, input := range s.Inputs {
		figures = append(figures, s.against(k, "-by-"+names.Add(input.Name))...)
	}
	figures = append(figures, s.tornado("cost-tornado", totalCost)...)
	figures = append(figures, s.tornado("gain-tornado", totalGain)...)
	if s.Design == model.LatinHypercube {
		figures = append(figures, s.spreads("cost-spread", "Spread of the total cost", totalCost)...)
		figures = append(figures, s.spreads("dividends-spread", "Spread of the gain and the market dividends", append([]measure{totalGain}, s.dividends()...)...)...)
	}
	return figures
}

func (s *Study) figure(name, title, subtitle string, panel chart.Panel) chart.Figure {
	return chart.Figure{Name: name, Title: title, Subtitle: s.moneyNote() + subtitle, Panels: []chart.Panel{panel}, Source: s.Heading() + ", case " + s.Case}
}

// against plots the cost, the gain and the market dividends against one input.
func (s *Study) against(k int, suffix string) []chart.Figure {
	dividends, left := s.largestDividends()
	var figures []chart.Figure
	for _, plot := range []struct {
		name, title, note string
		measures          []measure
	}{
		{"cost", "Total cost", "", []measure{totalCost}},
		{"gain", "Gain from trade", "", []measure{totalGain}},
		{"dividends", "Market dividends", left, dividends},
	} {
		lines, note := s.lines(k, plot.measures)
		lines.XLabel, lines.Floating = label(s.Inputs[k]), plot.name == "cost"
		if slices.ContainsFunc(lines.Series, func(series chart.Series) bool { return slices.ContainsFunc(series.Values, known) }) {
			figures = append(figures, s.figure(plot.name+suffix, plot.title+" against "+s.Inputs[k].Name, note+plot.note+s.sampleNote(), lines))
		}
	}
	return figures
}

func known(v float64) bool { return !math.IsNaN(v) }

// largestDividends returns as many regions as there are colours for, and a note if that is not all.
func (s *Study) largestDividends() ([]measure, string) {
	measures := s.dividends()
	if len(measures) <= len(chart.Colors) {
		return measures, ""
	}
	size := map[string]float64{}
	for _, m := range measures {
		q, _ := s.percentiles(m)
		size[m.name] = math.Abs(q[2])
	}
	slices.SortStableFunc(measures, func(a, b measure) int { return cmp.Compare(size[b.name], size[a.name]) })
	for i := range mostLines {
		measures[i].color = chart.Colors[i]
	}
	return measures[:mostLines], fmt.Sprintf("; the %d largest of %d regions", mostLines, len(measures))
}

// lines draws a sample as dots. A grid of two inputs gets a line for each value of the other,
// where that stays readable; any other grid or list gets the mean at each value.
func (s *Study) lines(k int, measures []measure) (chart.Lines, string) {
	if s.Design == model.LatinHypercube {
		return s.dots(k, measures), "; a dot for each point"
	}
	lines := chart.Lines{X: s.levels(k)}
	if other := 1 - k; s.Design == model.Grid && len(s.Inputs) == 2 && len(measures) == 1 && len(s.levels(other)) <= mostLines {
		for i, level := range s.levels(other) {
			chosen := slices.DeleteFunc(slices.Clone(s.sample), func(p model.SweepPoint) bool { return *p.Values[other] != level })
			name := fmt.Sprintf("%s %.6g", label(s.Inputs[other]), level)
			lines.Series = append(lines.Series, chart.Series{Name: name, Color: chart.Colors[i], Values: means(chosen, k, lines.X, measures[0])})
		}
		return lines, ""
	}
	for _, m := range measures {
		lines.Series = append(lines.Series, chart.Series{Name: legend(m, measures), Color: m.color, Values: means(s.sample, k, lines.X, m)})
	}
	switch {
	case len(s.Inputs) == 1:
		return lines, ""
	case s.Design == model.List:
		return lines, "; the other inputs move with it"
	}
	return lines, "; the mean over the other inputs' optimal points"
}

func legend(m measure, among []measure) string {
	if len(among) == 1 {
		return ""
	}
	return m.name
}

func (s *Study) dots(k int, measures []measure) chart.Lines {
	lines := chart.Lines{Scatter: true, Series: make([]chart.Series, len(measures))}
	for i := 0; i < len(s.sample); i += (len(s.sample) + mostDots - 1) / mostDots {
		lines.X = append(lines.X, *s.sample[i].Values[k])
		for j, m := range measures {
			lines.Series[j] = chart.Series{Name: legend(m, measures), Color: m.color, Values: append(lines.Series[j].Values, m.of(s.sample[i]))}
		}
	}
	return lines
}

// levels returns the values that an input takes, in order.
func (s *Study) levels(k int) []float64 {
	levels := lists.Map(s.sample, func(point model.SweepPoint) float64 { return *point.Values[k] })
	slices.Sort(levels)
	return slices.Compact(levels)
}

// means returns a measure's mean at each level of an input; NaN where no point has it.
func means(points []model.SweepPoint, k int, levels []float64, m measure) []float64 {
	sums, counts := make([]float64, len(levels)), make([]float64, len(levels))
	for _, point := range points {
		if i, _ := slices.BinarySearch(levels, *point.Values[k]); known(m.of(point)) {
			sums[i] += m.of(point)
			counts[i]++
		}
	}
	for i := range sums {
		sums[i] /= counts[i]
	}
	return sums
}

func (s *Study) swingChart(m measure) chart.Tornado {
	t := chart.Tornado{Low: chart.Series{Name: "at its lowest", Color: chart.Sky}, High: chart.Series{Name: "at its highest", Color: chart.Orange}}
	for _, w := range s.swings(m) {
		t.Categories = append(t.Categories, fmt.Sprintf("%s, %.6g to %.6g", label(w.input), w.input.Low, w.input.High))
		t.Low.Values, t.High.Values = append(t.Low.Values, w.low), append(t.High.Values, w.high)
	}
	return t
}

func (s *Study) swingFigure(name string, m measure, panel chart.Panel) chart.Figure {
	return s.figure(name, m.name+": what each input alone changes", "; from "+words.Number(m.of(s.Reference))+", as the file has it", panel)
}

func (s *Study) tornado(name string, m measure) []chart.Figure {
	t := s.swingChart(m)
	if len(t.Categories) == 0 {
		return nil
	}
	return []chart.Figure{s.swingFigure(name, m, t)}
}

// tornadoBars are the tornado charts in a form that Excel draws itself.
func (s *Study) tornadoBars() []chart.Figure {
	var figures []chart.Figure
	for _, m := range []measure{totalCost, totalGain} {
		if t := s.swingChart(m); len(t.Categories) > 0 {
			bars := chart.Bars{Grouped: true, Data: chart.Data{Categories: t.Categories, Series: []chart.Series{t.Low, t.High}}}
			figures = append(figures, s.swingFigure("", m, bars))
		}
	}
	return figures
}

func (s *Study) spreads(name, title string, measures ...measure) []chart.Figure {
	var spreads chart.Spreads
	for _, m := range measures {
		if q, known := s.percentiles(m); known {
			spreads.Categories, spreads.Colors, spreads.Quantiles = append(spreads.Categories, m.name), append(spreads.Colors, m.color), append(spreads.Quantiles, q)
		}
	}
	if len(spreads.Categories) == 0 {
		return nil
	}
	return []chart.Figure{s.figure(name, title, "; the median, the middle half, and from 5 % to 95 % of the points"+s.sampleNote(), spreads)}
}
