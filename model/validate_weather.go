package model

import (
	"math"
	"reflect"
	"slices"
	"strings"

	"intertie/internal/schema"
	"intertie/internal/words"
)

const (
	maxWeatherYears = 1000
	// probabilityTolerance lets thirds be written as 0.333.
	probabilityTolerance = 2e-3
)

// checkWeather checks the scenario in each weather year, and then what the years must have in common.
func (s *Scenario) checkWeather() Issues {
	c := &checker{Scenario: s, settled: map[string]bool{}}
	var top *key
	if n := len(s.Weather.Years); n == 0 || n > maxWeatherYears {
		c.fail(top.at("weather_years"), "there must be from 1 to %d weather years, not %d", maxWeatherYears, n)
		return c.issues
	}
	c.weatherYears(top.at("weather_years"))
	c.worstYears(top.at("worst_years"))
	c.onAverage(top.at("on_average"))
	for i, year := range s.Weather.Years {
		c.Scenario = s.InWeather(i)
		c.sameSystem(s, year.Name)
	}
	return append(c.issues, s.checkEachYear()...)
}

// checkEachYear tells each issue once, and names the years that have it unless all do.
func (s *Scenario) checkEachYear() (issues Issues) {
	var years [][]string
	index := map[string]int{}
	for i, year := range s.Weather.Years {
		for _, issue := range s.InWeather(i).Check() {
			at, known := index[issue.String()]
			if !known {
				at, index[issue.String()] = len(issues), len(issues)
				issues, years = append(issues, issue), append(years, nil)
			}
			years[at] = append(years[at], year.Name)
		}
	}
	for i, names := range years {
		if len(names) < len(s.Weather.Years) {
			issues[i].Message += ", in weather year " + words.Some(names, 4)
		}
	}
	return issues
}

func (c *checker) weatherYears(k *key) {
	unique(c, k, schema.WeatherNoun, c.Weather.Years, func(y *WeatherYear) string { return y.Name })
	sum := 0.0
	for _, year := range c.Weather.Years {
		if sum += year.Probability; !(year.Probability > 0 && year.Probability <= 1) {
			c.fail(k.at(year.Name, "probability"), "must be above 0 and at most 1, not %s", show(year.Probability))
			return
		}
	}
	if math.Abs(sum-1) > probabilityTolerance {
		c.fail(k, "the probabilities sum to %s, not 1", show(sum)).suggest("leave them out for equally likely years")
	}
}

func (c *checker) worstYears(k *key) {
	w := c.Weather.Worst
	if w == nil {
		return
	}
	if !(w.Share > 0 && w.Share <= 1) {
		c.fail(k.at("share"), "must be above 0 and at most 1, not %s", show(w.Share)).suggest("write 0.1 for the dearest tenth of the years")
	}
	if !(w.Weight >= 0 && w.Weight < 1) {
		c.fail(k.at("weight"), "must be from 0 to below 1, not %s", show(w.Weight)).
			suggest("at 1 the other years would count for nothing, and could be run at any cost; 0.99 comes close")
	}
	if w.Share > 0.5 && w.Share <= 1 {
		c.warn(k.at("share"), "the worst years are %s %% of all years", show(100*w.Share)).
			suggest("this is the tail, not the level of confidence: write 0.1 for the dearest tenth")
	}
}

func (c *checker) onAverage(k *key) {
	known := slices.Clone(averageable)
	for _, shared := range c.SharedCaps {
		known = append(known, shared.Name)
	}
	for _, share := range c.Shares {
		known = append(known, share.Name)
	}
	for _, constraint := range c.Constraints {
		known = append(known, constraint.Name)
	}
	for _, name := range c.Weather.OnAverage {
		if !slices.Contains(known, name) {
			c.fail(k.at(name), "%q is no limit that can hold on average", name).among(name, known)
		}
	}
}

// sameSystem reports where the checker's scenario, which is one weather year of s, differs from s in more than operation.
func (c *checker) sameSystem(s *Scenario, year string) {
	var top *key
	schema.File.Differences(reflect.ValueOf(s).Elem(), reflect.ValueOf(c.Scenario).Elem(), func(d schema.Difference) {
		at := top.at(d.Path...)
		switch {
		case d.Shape == nil && d.Path[len(d.Path)-1] != d.Key:
			c.fail(at, "weather year %s and the others must all have this, or all lack it", year).
				suggest("check its name; or give it in the scenario itself, and change its values in the years")
		case d.Shape == nil || !schema.IsOfOperation(d.Key):
			c.fail(at, "%s cannot differ by weather year, as it does in %s: the years share one system, and only its operation adapts", d.Key, year).
				suggest("change it in a case or a sweep")
		case d.Path[0] == "constraints" && slices.ContainsFunc(s.Constraints, func(r Constraint) bool { return r.Name == d.Path[1] && r.IsOnCapacity() }):
			c.fail(at, "a constraint on capacity alone cannot differ by weather year, as it does in %s", year).suggest("give the strictest value for all years")
		case s.Weather.Averages(d.Key, "") || d.Key != "coefficient" && s.Weather.Averages(d.Path[0], d.Path[1]):
			c.fail(at, "a limit that holds on average cannot differ by weather year, as it does in %s", year).
				suggest("give its mean, or take it out of on_average: [%s]", strings.Join(s.Weather.OnAverage, ", "))
		default:
			return
		}
		c.settle(at)
	})
	for i := range min(len(s.Trades), len(c.Trades)) {
		if s.Trades[i].TwoWay != c.Trades[i].TwoWay {
			c.fail(top.at("trades", s.Trades[i].Name), "the trade must run the same ways in weather year %s as in the others", year)
		}
	}
}
