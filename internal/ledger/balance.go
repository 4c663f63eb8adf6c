package ledger

import (
	"slices"

	"intertie/model"
)

// Signs weigh quantities by their kind; a kind that is not listed does not count.
type Signs map[Kind]float64

var (
	// Supply weighs the supply of a commodity against its use.
	Supply = Signs{
		Output: 1, StorageOutput: 1, Received: 1, Unserved: 1, GivenUp: 1,
		Input: -1, StorageInput: -1, Sent: -1, Demand: -1,
	}
	// Load is what consumers and technologies take. A storage can stop charging, so it is no load.
	Load = Signs{Demand: 1, Input: 1, Unserved: -1, GivenUp: -1}
)

// IsAnytime reports whether the subject is demand that may be met in any slice, or a part of it that is not met.
func (s *Subject) IsAnytime() bool {
	return s.Variant == Anytime && (s.Kind == Demand || s.Kind == Unserved || s.Kind == GivenUp)
}

// CountsSurplus reports whether it matters where and how much of a commodity is thrown away:
// because that is forbidden or costs something, or must not count toward a share.
func (l *Ledger) CountsSurplus(commodity string) bool {
	c := l.Commodity(commodity)
	return c.Surplus == model.NoDisposal || c.SurplusCost != nil ||
		slices.ContainsFunc(l.Scenario.Shares, func(s model.Share) bool { return s.Commodity == commodity })
}
