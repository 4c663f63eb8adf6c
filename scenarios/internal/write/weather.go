package write

import (
	"reflect"
	"slices"

	"intertie/internal/schema"
	"intertie/model"
)

// weather adds the weather years to the top level, each with what it changes.
func (n *node) weather(s *model.Scenario) {
	years := &node{key: "weather_years", shape: n.shape.Inner("weather_years")}
	equal := !slices.ContainsFunc(s.Weather.Years, func(y model.WeatherYear) bool { return y.Probability != s.Weather.Years[0].Probability })
	for i, y := range s.Weather.Years {
		year := &node{key: y.Name, noun: schema.WeatherNoun, shape: schema.WeatherYear}
		if changed := n.changes(outline("", schema.File, reflect.ValueOf(s.InWeather(i)))); changed != nil {
			year.children = changed.children
		}
		if !equal {
			year.set("probability", y.Probability)
		}
		years.add(year)
	}
	n.add(years).sort()
	if len(s.Weather.OnAverage) > 0 {
		n.set("on_average", s.Weather.OnAverage)
	}
	if worst := s.Weather.Worst; worst != nil {
		block := &node{key: "worst_years", shape: schema.WorstYears}
		block.set("share", worst.Share)
		block.set("weight", worst.Weight)
		n.add(block).sort()
	}
}

// changes returns what must be merged over a node to make the other, or nil if nothing must.
func (n *node) changes(other *node) *node {
	if n.equal(other) {
		return nil
	}
	if n.shape == nil || !other.shape.IsBlock() {
		return other
	}
	changed := &node{key: other.key, noun: other.noun, shape: other.shape}
	for _, child := range other.children {
		if change := n.child(child.key).changes(child); change != nil {
			changed.add(change)
		}
	}
	for _, child := range n.children {
		if other.child(child.key).shape == nil {
			changed.add(&node{key: child.key, noun: child.noun, shape: child.shape, deleted: true})
		}
	}
	return changed
}
