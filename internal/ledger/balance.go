package ledger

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

// Surplus returns what a region throws away of a commodity in a year: its supply less its use.
func (l *Ledger) Surplus(region, commodity string, period int) Expr {
	var surplus Expr
	for _, q := range l.Quantities(region) {
		if q.Detail == commodity && Supply[q.Kind] != 0 {
			surplus.Add(Supply[q.Kind], q.Periods[period].Total())
		}
	}
	return surplus
}
