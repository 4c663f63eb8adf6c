package decode

import (
	"fmt"
	"slices"
	"strings"

	"intertie/model"
	"intertie/scenarios/internal/tree"
)

// maxIssues ends the list of mistakes where nobody would read on.
const maxIssues = 1000

type decoder struct {
	periods []model.Period
	slices  []string
	isSlice map[string]bool
	issues  model.Issues
}

func (d *decoder) fail(at tree.Position, text, message, suggestion string) {
	d.add(model.Issue{Place: at.Place(), Text: tree.Excerpt(text), Message: message, Suggestion: suggestion})
}

func (d *decoder) warn(at tree.Position, text, message, suggestion string) {
	d.add(model.Issue{Place: at.Place(), Text: tree.Excerpt(text), Message: message, Suggestion: suggestion, Warning: true})
}

func (d *decoder) add(issue model.Issue) {
	if len(d.issues) < maxIssues || !issue.Warning && len(d.issues) < 2*maxIssues {
		d.issues = append(d.issues, issue)
	}
}

// Scenario decodes a tree whose templates have been expanded.
func Scenario(root *tree.Node) (*model.Scenario, model.Issues) {
	d := &decoder{}
	d.periods = d.horizon(root.Get("periods"))
	units := root.Get("units")
	s := &model.Scenario{
		Name:        text(root.Get("name")),
		Description: text(root.Get("description")),
		Units: model.Units{Energy: text(units.Get("energy")), Capacity: text(units.Get("capacity")),
			Money: text(units.Get("money")), Emissions: text(units.Get("emissions"))},
		CapacityToActivity: d.positive(root, "capacity_to_activity"),
		Periods:            d.periods,
		DiscountRate:       number(root.Get("discount_rate")),
		Depreciation:       model.Depreciation(text(root.Get("depreciation"))),
		Slices:             d.year(root.Get("slices")),
		Seasons:            each(root.Get("seasons"), d.season),
		Commodities:        each(root.Get("commodities"), commodity),
		Regions:            each(root.Get("regions"), d.region),
		Trades:             each(root.Get("trades"), d.trade),
		Pools:              each(root.Get("pools"), d.pool),
		SharedCaps:         each(root.Get("shared_caps"), d.sharedCap),
		Shares:             each(root.Get("shares"), d.share),
		Constraints:        each(root.Get("constraints"), d.constraint),
		Solver:             each(root.Get("solver"), setting(root.Get("solver"))),
		Locate: func(path ...string) model.Place {
			found, _ := root.Find(FilePath(root, path)...)
			return found.Place()
		},
	}
	for name, region := range root.Get("regions").All {
		d.regionalRules(s, name, region)
	}
	return s, d.issues
}

// ruleSeparator joins a region and the name of its own share or constraint.
const ruleSeparator = ": "

// FilePath turns a path in the model into the path in the file. They differ for the shares
// and constraints that were written inside a region.
func FilePath(root *tree.Node, path []string) []string {
	if len(path) < 2 || path[0] != "shares" && path[0] != "constraints" || root.Get(path[:2]...) != nil {
		return path
	}
	parts := strings.Split(path[1], ruleSeparator)
	for i := 1; i < len(parts); i++ {
		inRegion := []string{"regions", strings.Join(parts[:i], ruleSeparator), path[0], strings.Join(parts[i:], ruleSeparator)}
		if root.Get(inRegion...) != nil {
			return slices.Concat(inRegion, path[2:])
		}
	}
	return path
}

// horizon returns no periods if they cannot be worked out, and says why.
func (d *decoder) horizon(n *tree.Node) []model.Period {
	starts, end := n.Get("starts"), n.Get("end")
	if n.HasKeys() && (starts == nil || end == nil) {
		d.fail(n.Position, n.String(), "periods needs both starts and end", "write periods: {starts: [2030, 2040], end: 2049}")
	}
	if !starts.Is(tree.List) || !end.Is(tree.Number) {
		return nil
	}
	periods := make([]model.Period, len(starts.Entries))
	for i, e := range starts.Entries {
		if e.Value.Kind != tree.Number {
			return nil
		}
		periods[i] = model.Period{Start: int(e.Value.Number), Years: int(end.Number-e.Value.Number) + 1}
		if i > 0 {
			periods[i-1].Years = periods[i].Start - periods[i-1].Start
		}
	}
	return periods
}

func (d *decoder) year(n *tree.Node) []model.Slice {
	parts := each(n, func(name string, slice *tree.Node) model.Slice {
		return model.Slice{Name: name, Share: d.series(slice.Get("share")), Hours: d.series(slice.Get("hours")), Bracket: text(slice.Get("bracket"))}
	})
	if len(parts) == 0 {
		parts = []model.Slice{{Name: "year", Share: model.Series{1}}}
	}
	d.isSlice = make(map[string]bool, len(parts))
	for _, slice := range parts {
		d.slices, d.isSlice[slice.Name] = append(d.slices, slice.Name), true
	}
	return parts
}

func (d *decoder) season(name string, n *tree.Node) model.Season {
	season := model.Season{Name: name, DayTypes: each(n.Get("day_types"), func(name string, day *tree.Node) model.DayType {
		return model.DayType{Name: name, Days: d.series(day.Get("days")), Slices: texts(day.Get("slices"))}
	})}
	switch own := n.Get("slices"); {
	case own != nil && season.DayTypes != nil:
		d.fail(own.Position, own.String(), fmt.Sprintf("season %q has both slices and day_types", name), "keep one")
	case own != nil:
		season.DayTypes = []model.DayType{{Slices: texts(own)}}
	}
	return season
}

func commodity(name string, n *tree.Node) model.Commodity {
	return model.Commodity{Name: name, Balance: model.Balance(text(n.Get("balance")))}
}

func setting(solver *tree.Node) func(string, *tree.Node) model.Setting {
	return func(name string, n *tree.Node) model.Setting {
		return model.Setting{Name: name, Value: n.Text, Place: solver.Entry(name).Place()}
	}
}
