package scenarios

import (
	"fmt"
	"slices"
	"strings"

	"intertie/internal/suggest"
	"intertie/model"
	"intertie/scenarios/internal/decode"
	"intertie/scenarios/internal/tree"
)

// A case may add to the file, so a misspelt name in it does not fail by itself: it makes a new
// region or technology and leaves the intended one as it was. These checks tell the two apart.

// overrides compares one case with the file.
type overrides struct {
	base, merged *tree.Node
	issues       Issues
	searches     int
}

// blameNewNames returns a case's issues with those that come of a misspelt name replaced by the cause.
func blameNewNames(base, over, merged *tree.Node, issues Issues) Issues {
	o := &overrides{base: base, merged: merged, issues: issues}
	o.compare(nil, over)
	return o.issues
}

func (o *overrides) compare(path []string, over *tree.Node) {
	if !over.HasKeys() {
		return
	}
	known := o.inBase(path)
	for _, e := range over.Entries {
		at := append(slices.Clip(path), e.Name)
		switch {
		case known.Get(e.Name) != nil:
			o.compare(at, e.Value)
		case over.Kind == tree.Record && e.Value.Kind == tree.Null && known.Entry(e.Name) == nil:
			o.issues = append(o.issues, model.Issue{Place: e.Place(), Path: at, Text: e.Name, Warning: true, Message: "there is nothing here for null to delete"})
		case over.Kind == tree.Record:
			o.compare(at, e.Value)
		case o.searches < maxSuggestions:
			o.newName(at, e, known.Names())
		}
	}
}

// inBase returns what the file has at a path, templates included.
func (o *overrides) inBase(path []string) *tree.Node {
	if len(path) >= 4 && path[0] == "regions" && slices.Contains(decode.Templated, path[2]) {
		return tree.Merge(o.merged.Get(path[2:4]...), o.base.Get(path[:4]...)).Get(path[4:]...)
	}
	return o.base.Get(path...)
}

func (o *overrides) newName(path []string, e tree.Entry, siblings []string) {
	inside := func(i model.Issue) bool { return isUnder(i, path) }
	issue := model.Issue{Place: e.Place(), Path: path, Text: e.Name}
	switch {
	case e.Value.Kind == tree.Null:
		issue.Message = fmt.Sprintf("there is no %q here for null to delete", e.Name)
		issue.Suggestion = suggest.Hint(e.Name, siblings)
	case o.isFragment(path, e.Value):
		issue.Message = fmt.Sprintf("the file has no %q here, and as a new one it would play no part", e.Name)
		issue.Suggestion = suggest.Hint(e.Name, siblings)
	case slices.ContainsFunc(o.issues, func(i model.Issue) bool { return !i.Warning && concerns(i, path) }):
		o.searches++
		near := suggest.Nearest(e.Name, siblings)
		if near == "" || !e.Value.HasKeys() || isReference(path) {
			return
		}
		issue.Message = fmt.Sprintf("the file has no %q here, and as a new one it is not complete", e.Name)
		issue.Suggestion = suggest.DidYouMean(near)
		if suggest.Typo(e.Name, siblings) == "" { // perhaps a new sibling after all, whose own mistakes matter
			o.issues = append(o.issues, issue)
			return
		}
	default:
		return
	}
	o.searches++
	o.issues = append(slices.DeleteFunc(o.issues, inside), issue)
}

// concerns reports whether a mistake may come of the new name at path. A new slice upsets the sum of all.
func concerns(i model.Issue, path []string) bool {
	return isUnder(i, path) || path[0] == "slices" && slices.Equal(i.Path, []string{"slices"})
}

// isReference reports whether the name at path is one that the model's own checks look up.
func isReference(path []string) bool {
	return slices.Contains([]string{"demand", "peak", "base_load_limits", "members"}, path[max(len(path)-2, 0)])
}

// isFragment reports whether something new is valid but idle, as the changes meant for another name are.
func (o *overrides) isFragment(path []string, value *tree.Node) bool {
	name := path[len(path)-1]
	switch {
	case len(path) == 2 && path[0] == "regions":
		whole := value.Get("demand") != nil && value.Get("technologies") != nil
		return !linkedRegions(o.merged)[name] && (!whole || suggest.Typo(name, o.base.Get("regions").Names()) != "" && !o.replaces(name))
	case len(path) == 2 && path[0] == "commodities":
		return !mentions(o.merged.Without("commodities"), name)
	case len(path) == 2 && slices.Contains(decode.Templated, path[0]):
		used := map[[2]string]bool{}
		noteTemplates(o.merged, used)
		return !used[[2]string{path[0], name}]
	case len(path) == 4 && path[0] == "regions" && slices.Contains(decode.Templated, path[2]):
		return o.merged.Get(path[2:]...) == nil && !standsAlone(value) && !mentions(o.merged.Get(path[0], path[1], "technologies").Without(name), name)
	case len(path) == 4 && strings.HasPrefix(path[2], "emission_"):
		return !mentions(o.base, name) && !mentions(o.merged.Get("technologies"), name) && !mentions(o.merged.Get(path[0], path[1], "technologies"), name) &&
			suggest.Nearest(name, o.base.Get(path[:3]...).Names()) != ""
	case len(path) >= 4 && path[len(path)-2] == "modes":
		return !standsAlone(value) && suggest.Typo(name, o.inBase(path[:len(path)-1]).Names()) != ""
	}
	return false
}

// replaces reports whether the case deletes the region whose name is nearest to a new one.
func (o *overrides) replaces(region string) bool {
	return o.merged.Get("regions", suggest.Typo(region, o.base.Get("regions").Names())) == nil
}

// mentions reports whether a name is written anywhere in a value.
func mentions(n *tree.Node, name string) bool {
	if n.Is(tree.Text) {
		return n.Text == name
	}
	for key, value := range n.All {
		if key == name && n.Kind == tree.Map || mentions(value, name) {
			return true
		}
	}
	return false
}
