package ledger

import (
	"slices"
	"strconv"
	"strings"

	"intertie/internal/lists"
)

// Kind says what a row, a column or a quantity is. It starts their names in MPS files.
type Kind string

// The kinds of demand, storage and trade that more than one package must recognise. Limits are named after their keys.
const (
	Demand   Kind = "demand"
	Unserved Kind = "unserved"
	GivenUp  Kind = "given_up"
	// Dumped is a surplus that counts (see CountsSurplus), and NoSurplus the limit that forbids one.
	Dumped    Kind = "surplus"
	NoSurplus Kind = "no_surplus"

	// StorageInput and StorageOutput are at the grid; the other flows of a storage are in the store.
	StorageInput  Kind = "storage_input"
	StorageOutput Kind = "storage_output"
	// Generated is the part of StorageOutput that was not taken in as the same commodity before.
	Generated  Kind = "generated"
	Charged    Kind = "charged"
	Discharged Kind = "discharged"
	Inflow     Kind = "inflow"
	Spilled    Kind = "spilled"
	Level      Kind = "level"
	// EndLevel is what is in store when a period ends.
	EndLevel  Kind = "end_level"
	GainInDay Kind = "gain_in_day"

	// Flow is a column of a trade or a pool, and Lent one of a reserve contract.
	Flow          Kind = "flow"
	Lent          Kind = "reserve"
	Received      Kind = "received"
	Sent          Kind = "sent"
	PermitsBought Kind = "permits_bought"
	PermitsSold   Kind = "permits_sold"
	// Dependable is what a technology or a storage adds to a peak row, as a yearly rate.
	Dependable Kind = "dependable"
	// PeakTraded is what contracts add to a peak row, as a yearly rate; negative for a seller.
	PeakTraded Kind = "peak_traded"

	// Angle is a region's voltage angle, and PowerFlow the row that ties a line's flow to those of its ends.
	Angle     Kind = "angle"
	PowerFlow Kind = "power_flow"

	Balance       Kind = "balance"
	Peak          Kind = "peak"
	UnmetDemand   Kind = "unmet_demand"
	BaseLoadLimit Kind = "base_load_limit"
	StorageSize   Kind = "storage_size"
	PoolBalance   Kind = "pool"
)

// Anytime is the Variant of a demand that may be met in any slice, and of its yearly balance.
const Anytime = "anytime"

// Subject is what a family of rows, columns or quantities is about.
type Subject struct {
	Kind Kind
	// Region is whose it is. For a Flow it is the sender and Peer the receiver, either
	// of which is empty for a pool.
	Region, Peer string
	// Item is a technology, a storage, a trade, a pool or a constraint.
	Item string
	// Detail is a commodity or an emission.
	Detail string
	// Variant is a mode, a contract or a season.
	Variant string
	// WeatherYear is set for what belongs to one of several weather years.
	WeatherYear string
	// Key is the path in the scenario file of the input that it comes from.
	Key []string
}

// As returns a copy of another kind, with more steps on its key.
func (s Subject) As(kind Kind, key ...string) *Subject {
	s.Kind = kind
	s.Key = append(s.Key[:len(s.Key):len(s.Key)], key...)
	return &s
}

// Of returns a copy about a commodity or an emission.
func (s Subject) Of(detail string) *Subject {
	s.Detail = detail
	return &s
}

// In returns a copy about a mode, a contract or a season.
func (s Subject) In(variant string) *Subject {
	s.Variant = variant
	return &s
}

// Limit returns the subject of the limit that a key of s sets.
func (s Subject) Limit(key string) *Subject { return s.As(Kind(key), key) }

// At returns the label of one member of the family.
func (s *Subject) At(period, slice int) Label { return Label{s, period, slice} }

// Year stands for a slice, and Horizon for a period, in what spans them all.
const (
	Year    = -1
	Horizon = -1
)

// Label names a row, a column or a bound. Its Subject is nil for a bound that no input sets.
type Label struct {
	*Subject
	Period, Slice int
}

// Name returns a label as kind(region,item,...,year,slice,weather year).
func (l *Ledger) Name(label Label) string {
	parts := make([]string, 0, 7)
	for _, part := range []string{label.Region, label.Peer, label.Item, label.Variant, label.Detail} {
		if part != "" {
			parts = append(parts, part)
		}
	}
	if label.Period != Horizon {
		parts = append(parts, strconv.Itoa(l.Scenario.Periods[label.Period].Start))
	}
	if label.Slice != Year {
		parts = append(parts, l.Scenario.Slices[label.Slice].Name)
	}
	if label.WeatherYear != "" {
		parts = append(parts, label.WeatherYear)
	}
	return string(label.Kind) + "(" + strings.Join(parts, ",") + ")"
}

// Names returns the name of each label.
func (l *Ledger) Names(labels []Label) []string {
	return lists.Map(labels, l.Name)
}

// Among reports whether a name is in a list, where an empty list stands for every name.
func Among(names []string, name string) bool { return len(names) == 0 || slices.Contains(names, name) }
