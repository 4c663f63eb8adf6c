package digest

import (
	"cmp"
	"math"
	"slices"

	"intertie/internal/lists"
	"intertie/model"
)

// Players are those who share the gain: the regions, unless the scenario groups them.
func (c *Case) Players() []string {
	if c.Dividends.Players == nil {
		return c.Regions
	}
	return lists.Map(c.Dividends.Players, func(player model.Group) string { return player.Name })
}

// PlayerOf returns the player that a region belongs to.
func (c *Case) PlayerOf(region string) string {
	for _, player := range c.Dividends.Players {
		if slices.Contains(player.Members, region) {
			return player.Name
		}
	}
	return region
}

// Player is what readers call one of the Players.
func (c *Case) Player() string {
	if c.Dividends.Players == nil {
		return "region"
	}
	return "player"
}

// Welfare splits each player's market dividend among the parties. It is nil if that is not known.
func (c *Case) Welfare() map[string]model.Welfare {
	if len(c.Players()) < 2 {
		return nil
	}
	return c.Dividends.Welfare
}

// ItemName returns what readers call the source of a party's gain.
func (c *Case) ItemName(x model.WelfareItem) string {
	switch x.Party {
	case model.Consumers:
		return c.Commodity(x.Item)
	case model.Producers:
		return c.Technology(x.Item)
	}
	return x.Item
}

// ConsumerPrices returns, by player, the mean price of the commodity that says most of consumers, in the unit of the rate.
func (c *Case) ConsumerPrices() (commodity string, rate Rate, prices map[string]model.Change) {
	if c.Welfare() == nil || len(c.Dividends.ConsumerPrices) == 0 {
		return "", Rate{}, nil
	}
	if commodity, rate = c.Dividends.PricedCommodity(c.Outline.MainCommodity), c.PriceRate; !c.InFamily(commodity) {
		rate = c.Units.OtherRate()
	}
	prices = map[string]model.Change{}
	for _, x := range c.Dividends.ConsumerPrices {
		if x.Item == commodity {
			prices[x.Player] = model.Change{Before: x.Before * rate.Factor, After: x.After * rate.Factor}
		}
	}
	return commodity, rate, prices
}

// Appraisals returns those of the projects, the most valuable first. One that no plan can do without leads.
func (c *Case) Appraisals() []model.Appraisal {
	value := func(a model.Appraisal) float64 {
		if a.TakenOut == nil {
			return math.Inf(1)
		}
		return a.TakenOut.NPV
	}
	return slices.SortedStableFunc(slices.Values(c.Dividends.Appraisals), func(a, b model.Appraisal) int { return cmp.Compare(value(b), value(a)) })
}
