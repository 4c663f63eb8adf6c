package chart

import (
	"image/color"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"intertie/internal/lists"
	"intertie/report/internal/table"
)

// Sankey shows what flows into one place and out of it, as bands whose width is their value.
type Sankey struct {
	In, Out []Band
}

// Band is a flow, which must be positive.
type Band struct {
	Name  string
	Color Color
	Value float64
}

const (
	// sankeyTrunk is the height of all the bands of one side together.
	sankeyTrunk = 105
	// bandPitch is the least room that a band takes, which is that of its label.
	bandPitch, bandGap = 11, 3
)

func (s Sankey) keys() []key { return nil }

func total(bands []Band) float64 { return lists.SumOf(bands, func(b Band) float64 { return b.Value }) }

// slot returns a band's height, and the room to leave above it and below.
func (s Sankey) slot(b Band) (height, room float64) {
	height = sankeyTrunk * b.Value / max(total(s.In), total(s.Out))
	return height, max(bandGap, bandPitch-height) / 2
}

func (s Sankey) side(bands []Band) (sum float64) {
	for _, b := range bands {
		height, room := s.slot(b)
		sum += height + 2*room
	}
	return sum
}

func (s Sankey) height(float64) float64 { return max(s.side(s.In), s.side(s.Out)) + 4 }

// draw uses gonum's Sankey, in points. That leaves no room between stocks, so unseen flows to a
// column beyond the plot's edge make it.
func (s Sankey) draw(p *pen, area box) {
	const left, trunk, right, beyond = 0, 1, 2, 3
	var flows []plotter.Flow
	space := func(column int, height float64) {
		flows = append(flows, plotter.Flow{SourceCategory: column, SourceLabel: "gap " + strconv.Itoa(len(flows)), ReceptorCategory: beyond, Value: height})
	}
	bands, whole := map[string]Band{}, area.height()
	space(trunk, (whole-sankeyTrunk)/2)
	for column, side := range [][]Band{left: s.In, right: s.Out} {
		if column != trunk {
			space(column, (whole-s.side(side))/2)
		}
		for _, b := range side {
			height, room := s.slot(b)
			id := strconv.Itoa(len(bands))
			flow := plotter.Flow{SourceCategory: left, SourceLabel: id, ReceptorCategory: trunk, ReceptorLabel: "trunk", Value: height, Group: id}
			if bands[id] = b; column == right {
				flow.SourceCategory, flow.SourceLabel, flow.ReceptorCategory, flow.ReceptorLabel = trunk, "trunk", right, id
			}
			space(column, room)
			flows = append(flows, flow)
			space(column, room)
		}
	}
	sankey, err := plotter.NewSankey(flows...)
	if err != nil {
		return // a band was negative
	}
	format := table.Suiting(total(s.In))
	sankey.StockBarWidth = 4
	sankey.FlowStyle = func(id string) (c color.Color, _ draw.LineStyle) {
		if b, seen := bands[id]; seen {
			c = b.Color.mix(White, 0.35).rgba()
		}
		return c, draw.LineStyle{}
	}
	sankey.StockStyle = func(id string, column int) (label string, style text.Style, x, _ vg.Length, c color.Color, _ draw.LineStyle) {
		style, x = valueStyle.at(draw.XLeft, draw.YCenter), 5
		if column == left {
			style.XAlign, x = draw.XRight, -5
		}
		if b, seen := bands[id]; seen {
			label, c = valueStyle.shorten(b.Name, 0.3*area.width())+" "+format.Text(b.Value), b.Color.rgba()
		} else if id == "trunk" {
			c = Ink.rgba()
		}
		return label, style, x, 0, c, draw.LineStyle{}
	}
	plt := newPlot()
	plt.Add(sankey)
	plt.X.Min, plt.X.Max, plt.Y.Min, plt.Y.Max = left, right, 0, whole
	plt.X.Padding, plt.Y.Scale = 0, plot.InvertedScale{Normalizer: plot.LinearScale{}}
	plt.Draw(p.within(area))
}
