package scenarios

import (
	"cmp"
	"fmt"
	"slices"

	"intertie/internal/suggest"
	"intertie/model"
	"intertie/scenarios/internal/decode"
	"intertie/scenarios/internal/tree"
)

// Writing a name declares it, so a misspelt one in a table or an included file makes something
// new where it should have added to something else. These checks look for such strays.

// missingTemplates reports a region's technology or storage that is nothing on its own
// and whose name is not that of a template.
func missingTemplates(root *tree.Node) Issues {
	var issues Issues
	for regionName, region := range root.Get("regions").All {
		for _, block := range decode.Templated {
			for name, item := range region.Get(block).All {
				if root.Get(block, name) != nil || standsAlone(item) || len(issues) >= maxSuggestions {
					continue
				}
				templates := root.Get(block).Names()
				if near := suggest.Typo(name, templates); len(item.Entries) == 0 || near != "" && region.Get(block, near) == nil {
					issues = append(issues, model.Issue{Place: region.Get(block).Entry(name).Place(), Path: []string{"regions", regionName, block, name}, Text: name,
						Message: fmt.Sprintf("there is no template %q, and these keys do not say what it does", name), Suggestion: suggest.Hint(name, templates)})
				}
			}
		}
	}
	return issues
}

// maxSuggestions bounds the searches for a near name in one case.
const maxSuggestions = 200

// standsAlone reports whether a technology or a storage has a key that connects it to anything.
func standsAlone(item *tree.Node) bool {
	return slices.ContainsFunc([]string{"outputs", "inputs", "modes", "charges", "discharges", "commodity"},
		func(key string) bool { return item.Get(key) != nil })
}

func noteTemplates(root *tree.Node, used map[[2]string]bool) {
	for _, region := range root.Get("regions").All {
		for _, block := range decode.Templated {
			for name := range region.Get(block).All {
				used[[2]string{block, name}] = true
			}
		}
	}
}

func unusedTemplates(base *tree.Node, used map[[2]string]bool) Issues {
	var issues Issues
	for _, block := range decode.Templated {
		for name := range base.Get(block).All {
			if !used[[2]string{block, name}] {
				issues = append(issues, unusedTemplate(base.Get(block), block, name, len(issues) < maxSuggestions))
			}
		}
	}
	return issues
}

func unusedTemplate(templates *tree.Node, block, name string, search bool) model.Issue {
	issue := model.Issue{Place: templates.Entry(name).Place(), Path: []string{block, name}, Text: name, Warning: true,
		Message: "no region names this template, so it has no effect", Suggestion: fmt.Sprintf("add %q to a region's %s", name+": {}", block)}
	if search && !standsAlone(templates.Get(name)) {
		if near := suggest.Typo(name, templates.Names()); near != "" {
			issue.Suggestion, issue.Warning = suggest.DidYouMean(near), false
		}
	}
	return issue
}

// strays reports the regions and technologies that play no part and are named nearly as another is.
// Real models have idle parts with like names, so only a name that reads the same is a mistake.
func strays(root *tree.Node) Issues {
	var issues Issues
	searches := 0
	suspect := func(siblings *tree.Node, message string, path ...string) {
		if searches++; searches > maxSuggestions {
			return
		}
		name := path[len(path)-1]
		if near := suggest.Typo(name, siblings.Names()); near != "" {
			issues = append(issues, model.Issue{Place: siblings.Entry(name).Place(), Path: path, Text: name,
				Message: message, Suggestion: suggest.DidYouMean(near), Warning: !suggest.LookAlike(name, near)})
		}
	}
	linked := linkedRegions(root)
	for name, region := range root.Get("regions").All {
		if !linked[name] && (region.Get("demand") == nil || region.Get("technologies") == nil) {
			suspect(root.Get("regions"), "this region has no trade, and lacks demand or technologies", "regions", name)
		}
		for item, keys := range region.Get("technologies").All {
			if root.Get("technologies", item) == nil && !standsAlone(keys) && keys.Get("emissions") == nil {
				suspect(region.Get("technologies"), "the technology has no inputs, outputs or emissions", "regions", name, "technologies", item)
			}
		}
	}
	return issues
}

func linkedRegions(root *tree.Node) map[string]bool {
	linked := map[string]bool{}
	for _, trade := range root.Get("trades").All {
		linked[trade.Get("from").String()], linked[trade.Get("to").String()] = true, true
		for _, end := range trade.Get("between").All {
			linked[end.Text] = true
		}
	}
	for _, pool := range root.Get("pools").All {
		for member := range pool.Get("members").All {
			linked[member] = true
		}
	}
	return linked
}

// idleNulls reports each name that is null although no template or included file has given it.
func idleNulls(n *tree.Node, path []string, issues Issues) Issues {
	for _, e := range n.Entries {
		switch {
		case e.Value.HasKeys():
			issues = idleNulls(e.Value, append(path, e.Name), issues)
		case e.Value.Kind == tree.Null && n.Kind == tree.Map && len(issues) < maxSuggestions:
			near := suggest.Typo(e.Name, n.Names())
			issues = append(issues, model.Issue{Place: e.Place(), Path: append(slices.Clone(path), e.Name), Text: e.Name, Warning: true,
				Message:    fmt.Sprintf("there is no %q here for null to delete, so it is left out", e.Name),
				Suggestion: cmp.Or(suggest.DidYouMean(near), "remove it, or give it a value or {}")})
		}
	}
	return issues
}
