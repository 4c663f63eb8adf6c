package model

import (
	"cmp"
	"math"

	"intertie/internal/lists"
)

// Party is one of those inside a player among whom its market dividend is split.
type Party string

// The parties.
const (
	Consumers  Party = "consumers"
	Producers  Party = "producers"
	LineOwners Party = "line_owners"
	Government Party = "government"
)

// Parties returns them all, in the order of Welfare.Gains.
func Parties() []Party { return []Party{Consumers, Producers, LineOwners, Government} }

// Welfare is what each party gains at marginal prices. The four add up to the player's gain.
type Welfare struct {
	Consumers  float64 `json:"consumers"`
	Producers  float64 `json:"producers"`
	LineOwners float64 `json:"line_owners"`
	Government float64 `json:"government"`
}

// Gains lists those of the Parties.
func (w Welfare) Gains() []float64 {
	return []float64{w.Consumers, w.Producers, w.LineOwners, w.Government}
}

// WelfareItem is a part of a party's gain: that of the consumers of one commodity, of one technology,
// storage, line or pool, or of the government from one charge or limit.
type WelfareItem struct {
	Player string  `json:"player"`
	Party  Party   `json:"party"`
	Item   string  `json:"item"`
	Gain   float64 `json:"gain"`
}

// Effects are what changes beside the cost, and how much of the change of cost is no saving of resources.
type Effects struct {
	// ResourceGain and ChargesAvoided, the fall in emission charges, add up to the gain.
	ResourceGain   float64 `json:"resource_gain"`
	ChargesAvoided float64 `json:"charges_avoided"`
	// These are sums over all the years of the horizon.
	Emissions []Change `json:"emissions,omitempty"`
	Curtailed []Change `json:"curtailed,omitempty"`
	Unserved  []Change `json:"unserved,omitempty"`
}

// Change is an amount of one emission or commodity in one player, before and after.
type Change struct {
	Player string  `json:"player"`
	Item   string  `json:"item"`
	Before float64 `json:"before"`
	After  float64 `json:"after"`
}

// Rise returns the sum of the changes that count, or nil if there are none.
func Rise(changes []Change, counts func(Change) bool) (rise *float64) {
	for _, c := range changes {
		if counts(c) {
			rise = cmp.Or(rise, new(0.0))
			*rise += c.After - c.Before
		}
	}
	return rise
}

// PricedCommodity returns the one whose price says most of consumers: the main one if they ask
// for it, and else the one that most players' consumers do.
func (d *Dividends) PricedCommodity(main string) string {
	count, most := map[string]int{}, main
	for _, c := range d.ConsumerPrices {
		if count[c.Item]++; count[c.Item] > count[most] {
			most = c.Item
		}
	}
	if count[main] > 0 {
		return main
	}
	return most
}

// Range is the least and the greatest of some amounts. An end is nil if there is no limit.
type Range [2]*float64

// Ends returns the least and the greatest, which are infinite where there is no limit.
func (r Range) Ends() (least, greatest float64) {
	return *cmp.Or(r[0], new(math.Inf(-1))), *cmp.Or(r[1], new(math.Inf(1)))
}

// wideRange is the share of all the market dividends beyond which a range is worth a reader's attention.
const wideRange = 0.01

// WidestRange returns the player whose market dividend is least firm, or "" if no range is wide.
func (d *Dividends) WidestRange() (player string) {
	widest := lists.SumOf(d.Paths, func(p Path) float64 { return wideRange * math.Abs(p.Dividend) })
	for _, p := range d.Paths {
		if r, known := d.MarketRange[p.Region]; known {
			if least, greatest := r.Ends(); greatest-least > widest {
				player, widest = p.Region, greatest-least
			}
		}
	}
	return player
}

// Unrecovered is a whole project that was built, and what it fails to earn of its cost at marginal prices.
type Unrecovered struct {
	// Region is empty for a trade.
	Region     string  `json:"region"`
	Project    string  `json:"project"`
	Investment float64 `json:"investment"`
	Amount     float64 `json:"amount"`
}
