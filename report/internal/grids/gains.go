package grids

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"intertie/internal/lists"
	"intertie/internal/words"
	"intertie/report/internal/digest"
)

// WhoGains says in plain sentences who gains and who loses at market prices, and how sure that is.
func WhoGains(c *digest.Case) []string {
	if len(c.Rules()) == 0 || len(c.Dividends.Market) == 0 {
		return nil
	}
	return slices.DeleteFunc([]string{amongPlayers(c), amongParties(c), onlyCharges(c), howFirm(c)}, func(s string) bool { return s == "" })
}

func amongPlayers(c *digest.Case) string {
	market := c.Dividends.Market
	ranked := slices.SortedStableFunc(slices.Values(c.Players()), func(a, b string) int { return cmp.Compare(market[b], market[a]) })
	first, last := ranked[0], ranked[len(ranked)-1]
	losers := slices.DeleteFunc(slices.Clone(ranked), func(player string) bool { return !loses(c, market[player]) })
	money := c.MoneyUpTo(max(market[first], -market[last]))
	switch {
	case money(market[first]) == money(market[last]):
		return ""
	case len(losers) == 0:
		return fmt.Sprintf("At market prices no %s loses: %s gains most (%s) and %s least (%s).", c.Player(), first, money(market[first]), last, money(max(0, market[last])))
	case len(losers) == len(ranked):
		return fmt.Sprintf("At market prices every %s loses, %s most (%s).", c.Player(), last, money(-market[last]))
	case len(losers) == 1:
		return fmt.Sprintf("At market prices %s gains most (%s) and %s loses %s.", first, money(market[first]), last, money(-market[last]))
	}
	return fmt.Sprintf("At market prices %s gains most (%s), and %s lose, %s most (%s).", first, money(market[first]), words.Some(losers, 4), last, money(-market[last]))
}

func loses(c *digest.Case, gain float64) bool {
	return gain < -digest.Precision*math.Abs(*c.Result.TotalCost)
}

func amongParties(c *digest.Case) string {
	consumers := lists.Filter(c.Players(), func(player string) bool { return loses(c, c.Welfare()[player].Consumers) })
	producers := lists.Filter(c.Players(), func(player string) bool { return loses(c, c.Welfare()[player].Producers) })
	switch {
	case c.Welfare() == nil:
		return ""
	case consumers == nil && producers == nil:
		return "Nowhere do consumers pay more or producers earn less."
	case consumers == nil:
		return "Nowhere do consumers pay more, but producers earn less in " + words.Some(producers, 4) + "."
	case producers == nil:
		return "Consumers pay more in " + words.Some(consumers, 4) + "."
	}
	return "Consumers pay more in " + words.Some(consumers, 4) + ", and producers earn less in " + words.Some(producers, 4) + "."
}

func onlyCharges(c *digest.Case) string {
	switch e := c.Dividends.Effects; {
	case e == nil || math.Abs(e.ChargesAvoided) <= 0.005*math.Abs(*c.Gain()):
		return ""
	case e.ChargesAvoided < 0:
		return fmt.Sprintf("The gain is after %s more in emission charges, which go to governments.", c.Money(-e.ChargesAvoided))
	case e.ResourceGain < 0:
		return fmt.Sprintf("The gain is all emission charges avoided (%s): resources cost %s more.", c.Money(e.ChargesAvoided), c.Money(-e.ResourceGain))
	default:
		return fmt.Sprintf("Of the gain, %s is resources saved and %s emission charges avoided.", c.Money(e.ResourceGain), c.Money(e.ChargesAvoided))
	}
}

func howFirm(c *digest.Case) string {
	switch wide := c.Dividends.WidestRange(); {
	case c.Dividends.MarketRange == nil:
		return "Other prices may fit the plan as well, and would share the same gain otherwise."
	case wide == "":
		return "Any prices that fit the plan give each " + c.Player() + " about the same gain, but may split it otherwise between consumers and producers."
	default:
		least, most := c.Dividends.MarketRange[wide].Ends()
		if math.IsInf(most-least, 0) {
			return "These shares are not firm: other prices fit the plan as well, and they set no limit to what " + wide + " could gain or lose."
		}
		return fmt.Sprintf("These shares are not firm: other prices fit the plan as well, and would give %s anything from %s to %s.", wide, words.Number(least), c.Money(most))
	}
}
