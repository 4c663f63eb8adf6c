package figures

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"intertie/internal/lists"
	"intertie/internal/words"
	"intertie/model"
	"intertie/model/lp"
	"intertie/report/internal/chart"
	"intertie/report/internal/digest"
)

// waterfallsPerFigure keeps a figure within a page.
const waterfallsPerFigure = 12

// Dividends shows who gains what, and why.
func (d *Designer) Dividends(c *digest.Case) []chart.Figure {
	return slices.Concat(d.byRule(c), d.byParty(c), d.marketRange(c), d.waterfalls(c))
}

func (d *Designer) byRule(c *digest.Case) []chart.Figure {
	data := chart.Data{Categories: c.Players()}
	intervals := ""
	for _, rule := range c.Rules() {
		s := chart.Series{Name: rule.Name, Color: ruleColors.Of(rule.Key), Values: inOrder(rule.Shares, c.Players())}
		if rule.Errors != nil {
			s.Errors, intervals = inOrder(rule.Errors, c.Players()), ", with 95% intervals"
		}
		data.Series = append(data.Series, s)
	}
	if len(data.Series) == 0 {
		return nil
	}
	return unless(data, d.figure(c, "dividends", "Who gains from trade", "Dividend by rule, against "+c.Against()+intervals+"; "+c.Discounted(),
		chart.Bars{Data: fewRegions(data), Grouped: true}))
}

func inOrder(values map[string]float64, regions []string) []float64 {
	ordered := missing(len(regions))
	for i, region := range regions {
		if v, known := values[region]; known {
			ordered[i] = v
		}
	}
	return ordered
}

func (d *Designer) waterfalls(c *digest.Case) (found []chart.Figure) {
	// A step that is zero for every region is left out.
	steps := lists.Filter(lists.Indices(len(digest.PathLabels)), func(i int) bool {
		return slices.ContainsFunc(c.Paths(), func(p model.Path) bool { return size(digest.PathSteps(p)[i:i+1]) > zeroTol })
	})
	if len(steps) == 0 {
		return nil
	}
	for paths := range slices.Chunk(c.Paths(), waterfallsPerFigure) {
		f := d.figure(c, "waterfalls", "Where each market dividend comes from", "Change against "+c.Against()+", each "+c.Player()+" on its own scale; "+c.Discounted())
		f.Across = 2
		if len(found) > 0 {
			f.Name, f.Title = fmt.Sprintf("waterfalls-%d", len(found)+1), f.Title+", continued"
		}
		for _, p := range paths {
			f.Headings = append(f.Headings, p.Region)
			f.Panels = append(f.Panels, chart.Waterfall{
				Labels: append(lists.Pick(digest.PathLabels, steps), "Dividend"), Steps: lists.Pick(digest.PathSteps(p), steps),
				Up: "Saving or income", Down: "Extra cost", Sum: "Dividend",
			})
		}
		found = append(found, f)
	}
	return found
}

// LineWorth shows what closing each line would cost.
func (d *Designer) LineWorth(c *digest.Case) []chart.Figure {
	var vital []string
	var lines []model.LineWorth
	for _, line := range c.Dividends.Lines {
		if line.LossIfClosed == nil {
			vital = append(vital, line.Trade)
		} else {
			lines = append(lines, line)
		}
	}
	slices.SortStableFunc(lines, func(a, b model.LineWorth) int { return cmp.Compare(*b.LossIfClosed, *a.LossIfClosed) })
	subtitle := "The rise in total cost if it alone is closed; " + c.Discounted()
	if len(lines) > mostRows {
		subtitle, lines = fmt.Sprintf("%s; the highest %d of %d", subtitle, mostRows, len(lines)), lines[:mostRows]
	}
	subtitle += mayLackSome(c)
	if len(vital) > 0 {
		subtitle += ". No plan is left without any one of: " + words.Some(vital, 5)
	}
	data := chart.Data{Series: []chart.Series{{Color: chart.Navy}}}
	worst := c.Weather().WorstYear
	if worst != "" {
		data.Series = []chart.Series{{Name: "Over all weather years", Color: chart.Navy}, {Name: "In the worst, " + worst, Color: chart.Orange}}
	}
	for _, line := range lines {
		data.Add(line.Trade, []float64{*line.LossIfClosed, *cmp.Or(line.LossInWorstYear, new(math.NaN()))}[:len(data.Series)]...)
	}
	return unless(data, d.figure(c, "line-worth", "What each line is worth", subtitle, chart.Bars{Data: data, Grouped: worst != ""}))
}

// mayLackSome ends the subtitle of a figure whose bars are each a solve of their own.
func mayLackSome(c *digest.Case) string {
	if c.Dividends != nil && c.Dividends.Status == lp.Stopped {
		return ". The run was stopped early, so some may be missing"
	}
	return ""
}
