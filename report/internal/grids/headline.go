package grids

import (
	"fmt"
	"math"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"intertie/internal/lists"
	"intertie/internal/words"
	"intertie/model"
	"intertie/model/lp"
	"intertie/report/internal/digest"
	"intertie/report/internal/table"
)

func number(v float64) table.Cell {
	return table.Cell{Value: v, Format: table.Suiting(math.Abs(v))}
}

func gap(g *float64) table.Cell {
	return table.Cell{Value: table.Optional(g), Format: table.Format{Kind: table.Scientific}}
}

func status(c *digest.Case) table.Cell {
	return table.Cell{Value: digest.Label(c.Result.Status), Alert: !c.Optimal()}
}

// Tiles returns up to four headline numbers of a case.
func Tiles(c *digest.Case) []table.Tile {
	proof := "no plan"
	switch gap := c.Result.Gap; {
	case gap != nil && *gap <= digest.Precision:
		proof = "no plan costs less"
	case gap != nil:
		proof = "within " + words.Number(100**gap) + "% of least cost"
	case c.Solved:
		proof = "cheaper plans may exist"
	}
	last := tile("Status", status(c), proof)
	if !c.Solved {
		return []table.Tile{last}
	}
	tiles := []table.Tile{tile("Total cost", number(*c.Result.TotalCost), c.Units.Money+", "+c.Horizon())}
	if len(c.Regions) > 1 && c.Gain() != nil {
		tiles = append(tiles, tile("Gain from trade", number(*c.Gain()), c.Units.Money+gainShare(c, ", a saving of %s")))
	}
	if len(c.Plan.Lines) > 0 || len(c.Plan.Flows) > 0 {
		tiles = append(tiles, tile("Energy traded", number(c.Mean(c.Traded)), digest.Yearly(c.Units.Energy)+" on average"))
	} else if len(c.Output.Names) > 0 {
		tiles = append(tiles, tile("Output of "+c.Main(), number(c.Mean(c.Output.Merged().Total())), digest.Yearly(c.Units.Energy)+" on average"))
	}
	if name := c.MainEmission(); name != "" && len(tiles) < 3 {
		tiles = append(tiles, tile(name+" emitted", number(c.Cumulative(c.Emissions.Of(name).Total())), c.Units.Emissions+", "+c.Horizon()))
	}
	return append(tiles, last)
}

// gainShare puts the gain's share of the baseline's cost into a phrase, if that cost is positive.
func gainShare(c *digest.Case, phrase string) string {
	baseline := *c.Result.TotalCost + *c.Gain()
	if baseline <= 0 {
		return ""
	}
	format := table.Format{Kind: table.Percent, Decimals: 1}
	if math.Abs(*c.Gain()) < 0.01*baseline {
		format.Decimals = 2
	}
	return fmt.Sprintf(phrase, format.Text(*c.Gain()/baseline))
}

// Trouble says what is wrong with a case that is not optimal.
func Trouble(c *digest.Case) string {
	var text string
	switch {
	case c.Optimal():
		return ""
	case c.Result.Status == lp.Infeasible:
		text = "No plan meets all of this case's limits."
	case c.Result.Status == lp.Unbounded:
		text = "This case has no least cost."
	case !c.Solved:
		text = "The solve stopped before it found a plan."
	case c.Result.Gap == nil:
		text = "The solve stopped early. The plan meets every limit, but nothing is proved of how far it is from the least cost."
	default:
		text = "The solve stopped early. The plan meets every limit, and its cost is within " +
			words.Number(100**c.Result.Gap) + "% of the least."
	}
	if c.Result.Diagnosis != nil {
		text += " " + c.Result.Diagnosis.Summary
	}
	return text
}

// Finding says in a few sentences what trade is worth and to whom.
func Finding(c *digest.Case) string {
	if !c.Solved {
		return ""
	}
	text := fmt.Sprintf("The plan for %s over %s costs %s.", words.Count(len(c.Regions), "region"), c.Horizon(), c.Money(*c.Result.TotalCost))
	if c.Gain() != nil && len(c.Regions) > 1 {
		difference := c.Money(*c.Gain()) + " less than"
		if *c.Gain() < 0 {
			difference = c.Money(-*c.Gain()) + " more than"
		}
		if math.Abs(*c.Gain()) <= digest.Precision*math.Abs(*c.Result.TotalCost) {
			difference = "the same as"
		}
		against := c.Against()
		if c.BaselineDescription != "" {
			against += " (" + strings.TrimRight(c.BaselineDescription, ".\n ") + ")"
		}
		text += " That is " + difference + " with " + against + "."
		text = strings.Join(append([]string{text}, WhoGains(c)...), " ")
	}
	if names := lists.Map(c.Dividends.Stranded, func(s model.Stranded) string { return s.Region }); names != nil {
		text += " " + words.Some(names, 4) + " cannot stand alone."
	}
	unserved := lists.SumOf(lists.Filter(c.Unserved.Names, c.InFamily), func(name string) float64 { return c.Cumulative(c.Unserved.Of(name).Total()) })
	if words.Number(unserved) != "0" {
		text += fmt.Sprintf(" Over the horizon %s %s of demand for %s goes unserved.", words.Number(unserved), c.Units.Energy, c.Main())
	}
	return text + weatherFinding(c)
}

func tile(label string, value table.Cell, note string) table.Tile {
	return table.Tile{Label: label, Value: value, Note: note}
}

// Against says how a case's cost differs from the base's, and how much of that only changes hands.
func Against(s *digest.Study, c *digest.Case) string {
	if c == s.Base || !c.Solved || !s.Base.Solved || len(s.Caveats(c)) > 0 {
		return ""
	}
	change := func(v float64) string {
		if v < 0 {
			return c.Money(-v) + " less"
		}
		return c.Money(v) + " more"
	}
	text := "This case costs " + change(*c.Result.TotalCost-*s.Base.Result.TotalCost) + " than " + s.Base.Name
	if charges := c.Charges("") - s.Base.Charges(""); words.Number(charges) != "0" {
		text += ": " + change(c.ResourceCost()-s.Base.ResourceCost()) + " in resources, and " + change(charges) + " in emission charges, which go to governments"
	}
	return text + "."
}

// leadingFolders matches the full path in the place that a warning starts with, and keeps the file's name.
var leadingFolders = regexp.MustCompile(`^(?:[A-Za-z]:|\.\.)?(?:[/\\][^:]*)?[/\\]([^/\\:]+:)`)

// Warnings are what the reader of a case must know: of its plan, its scenario and its file.
func Warnings(s *digest.Study, c *digest.Case) (all []string) {
	for _, text := range slices.Concat(c.Outline.Caveats, c.Plan.Warnings, c.Warnings, s.Warnings) {
		// The analyst's folders mean nothing to a reader.
		folder, _ := filepath.Split(s.Source)
		text = leadingFolders.ReplaceAllString(strings.TrimPrefix(text, folder), "$1")
		// Reading the file may have given the same warning, with its place.
		if !slices.ContainsFunc(all, func(seen string) bool { return strings.Contains(strings.ToLower(text), strings.ToLower(seen)) }) {
			all = append(all, text)
		}
	}
	return all
}

// FirstWarnings are those that fit on a first page.
func FirstWarnings(s *digest.Study, c *digest.Case) []string {
	const most = 5
	all := Warnings(s, c)
	if len(all) > most {
		all = append(all[:most-1], "The sheet About lists all "+words.Count(len(all), "warning")+".")
	}
	return all
}
