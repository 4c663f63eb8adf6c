package decode

import (
	"reflect"
	"slices"
	"strings"

	"intertie/internal/lists"
	"intertie/internal/schema"
	"intertie/model"
	"intertie/scenarios/internal/tree"
)

// maxIssues ends the list of mistakes where nobody would read on.
const maxIssues = 1000

type decoder struct {
	periods []model.Period
	slices  []string
	isSlice map[string]bool
	// timed says that the scenario has time, and steps are what it gives, or nil after a mistake.
	timed  bool
	steps  *steps
	issues model.Issues
	// shared is set while weather years are decoded.
	shared map[sharedKey]model.Sliced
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

// scenario decodes a tree whose templates have been expanded. The steps of its time are made here, unless they are a weather year's.
func (d *decoder) scenario(root *tree.Node, ofYear *steps) *model.Scenario {
	d.slices, d.isSlice = root.Get("slices").Names(), map[string]bool{}
	d.periods = d.horizon(root.Get("periods"))
	s := &model.Scenario{Periods: d.periods, Locate: func(path ...string) model.Place {
		found, _ := root.Find(FilePath(root, path)...)
		return found.Place()
	}}
	if d.timed, d.steps = root.Get("time") != nil, ofYear; d.shared == nil {
		d.steps = d.time(root)
	}
	if d.steps != nil {
		d.slices = lists.Map(d.steps.slices, func(slice model.Slice) string { return slice.Name })
	}
	if len(d.slices) == 0 {
		d.slices = []string{wholeYear}
	}
	for _, name := range d.slices {
		d.isSlice[name] = true
	}
	if d.record(schema.File, root, reflect.ValueOf(s).Elem()); len(s.Slices) == 0 {
		s.Slices = []model.Slice{{Name: wholeYear, Share: model.Series{1}}}
	}
	if d.steps != nil {
		s.Slices, s.Chronological = d.steps.slices, true
	}
	for name, n := range root.Get("solver").All {
		s.Solver = append(s.Solver, model.Setting{Name: name, Value: n.Text, Place: root.Get("solver").Entry(name).Place()})
	}
	for name, region := range root.Get("regions").All {
		d.regionalRules(s, name, region)
	}
	return s
}

// wholeYear is the one slice of a scenario that names none.
const wholeYear = "year"

// regionalRules adds the shares and constraints written inside a region, which is their default.
func (d *decoder) regionalRules(s *model.Scenario, region string, n *tree.Node) {
	orOwn := func(regions []string) []string {
		if len(regions) == 0 {
			return []string{region}
		}
		return regions
	}
	var own model.Scenario
	for f := range schema.File.Fields(reflect.ValueOf(&own).Elem()) {
		if rules := n.Get(f.Name); rules != nil && isRule(f.Name) {
			d.value(f.Shape, rules, f.Value)
		}
	}
	for _, share := range own.Shares {
		share.Name, share.Regions = region+ruleSeparator+share.Name, orOwn(share.Regions)
		s.Shares = append(s.Shares, share)
	}
	for _, c := range own.Constraints {
		c.Name = region + ruleSeparator + c.Name
		for i := range c.Terms {
			c.Terms[i].Regions = orOwn(c.Terms[i].Regions)
		}
		s.Constraints = append(s.Constraints, c)
	}
}

func isRule(key string) bool { return key == "shares" || key == "constraints" }

// ruleSeparator joins a region and the name of its own share or constraint.
const ruleSeparator = ": "

// FilePath turns a path in the model into the path in the file. They differ for the slices
// of time, and for the shares and constraints that were written inside a region.
func FilePath(root *tree.Node, path []string) []string {
	if len(path) > 0 && path[0] == "slices" && root.Get("time") != nil {
		return []string{"time"}
	}
	if len(path) < 2 || !isRule(path[0]) || root.Get(path[:2]...) != nil {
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
