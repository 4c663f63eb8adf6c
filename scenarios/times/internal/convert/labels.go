package convert

import (
	"fmt"
	"slices"

	"intertie/model"
)

// label gives reports the commonest units, and the descriptions. A commodity in another unit names it.
func (c *converter) label() {
	units, counts := map[*commodity]string{}, map[[2]string]int{}
	for _, e := range c.every("COM_UNIT") {
		if r := c.byName[e.labels[0]]; r != nil && r.commodities[e.labels[1]] != nil {
			good, unit := r.commodities[e.labels[1]], c.data.Spelling(e.labels[2])
			units[good] = unit
			usual := map[string]*string{"NRG": &c.scenario.Units.Energy, "ENV": &c.scenario.Units.Emissions}[good.kind]
			if counts[[2]string{good.kind, unit}]++; usual != nil && counts[[2]string{good.kind, unit}] > counts[[2]string{good.kind, *usual}] {
				*usual = unit
			}
		}
	}
	c.scenario.Labels.Technologies = c.describe("PRC_DESC", func(r *region, e *entry) (string, string) {
		if p := r.byName[e.labels[1]]; p != nil {
			return p.holder(), e.text
		}
		return "", ""
	})
	c.scenario.Labels.Commodities = c.describe("COM_DESC", func(r *region, e *entry) (string, string) {
		switch good := r.commodities[e.labels[1]]; {
		case good == nil || good.isEmission():
			return "", ""
		case units[good] != "" && units[good] != c.scenario.Units.Energy:
			return good.Name, fmt.Sprintf("%s, in %s", e.text, units[good])
		default:
			return good.Name, e.text
		}
	})
	c.groupElectricity()
}

// groupElectricity has reports take the commodities that NRG_TMAP calls ELC as one, from the plant to the consumer.
func (c *converter) groupElectricity() {
	rules := &c.scenario.Labels.Commodities
	for _, r := range c.regions {
		for _, g := range r.goods {
			if g.isEmission() || !g.isOfType("ELC") {
				continue
			}
			at := slices.IndexFunc(*rules, func(rule model.LabelRule) bool { return rule.Pattern == g.Name })
			if at < 0 {
				at, *rules = len(*rules), append(*rules, model.LabelRule{Pattern: g.Name})
			}
			(*rules)[at].Appearance.Group = "electricity"
		}
	}
}

// describe makes a rule of each name's first description. Names that share a description show beside it.
func (c *converter) describe(set string, read func(*region, *entry) (name, text string)) (rules []model.LabelRule) {
	seen, uses := map[string]bool{}, map[string]int{}
	for _, e := range c.every(set) {
		if r := c.byName[e.labels[0]]; r != nil && e.text != "" {
			if name, text := read(r, e); name != "" && !seen[name] {
				seen[name], rules = true, append(rules, model.LabelRule{Pattern: name, Appearance: model.Appearance{Label: text}})
				uses[text]++
			}
		}
	}
	for i, rule := range rules {
		if uses[rule.Appearance.Label] > 1 {
			rules[i].Appearance.Label += " (" + rule.Pattern + ")"
		}
	}
	return rules
}
