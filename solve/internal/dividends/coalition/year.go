package coalition

import (
	"slices"

	"intertie/internal/ledger"
	"intertie/internal/lists"
	"intertie/model"
	"intertie/model/lp"
)

// Year is a scenario's LP in one weather year, with the owner of each row and column. Owners are numbered:
// first the players, then the links, the pools and the shared limits.
type Year struct {
	*roster
	*ledger.Ledger
	// WeatherYear is empty if the scenario has none.
	WeatherYear string
	Probability float64

	limits []limit
	rivers []river
	// entitled says that the players have rights in a baseline, and entitledToLimits that these cover the limits.
	entitled, entitledToLimits bool
	rowOwner, colOwner         []int32
	// constants are the costs that no choice changes.
	constants []ledger.Entry
}

// newYear reads the structure of a closed ledger.
func newYear(r *roster, l *ledger.Ledger) *Year {
	y := &Year{roster: r, Ledger: l}
	y.rowOwner, y.colOwner = y.owners(l.Rows, l.LP.RowBlock), y.owners(l.Cols, l.LP.ColBlock)
	y.findLimits()
	for _, j := range l.Allowances {
		rows, _ := l.LP.Problem.A.Column(j)
		y.colOwner[j] = y.rowOwner[rows[0]]
	}
	y.findEntered()
	y.findRivers()
	for _, e := range l.Entries {
		if e.Amount.Constant != 0 {
			e.Amount.Terms = nil
			y.constants = append(y.constants, e)
		}
	}
	return y
}

// payer returns the owner of a cost.
func (y *Year) payer(e ledger.Entry) int {
	if e.Region == "" {
		return y.players() + linkIndex(y.links, e.Item, e.Member)
	}
	return y.PlayerOf[e.Region]
}

// linkOf returns the link that owns a column, or -1.
func (y *Year) linkOf(col int) int {
	if k := int(y.colOwner[col]) - y.players(); k >= 0 && k < len(y.links) {
		return k
	}
	return -1
}

func (y *Year) owners(labels []ledger.Label, blocks []int) []int32 {
	owners, known := make([]int32, len(labels)), map[*ledger.Subject]int{}
	byBlock := lists.Map(y.LP.Names, func(region string) int32 { return int32(y.PlayerOf[region]) })
	for i, block := range blocks {
		if block != lp.Shared {
			owners[i] = byBlock[block]
			continue
		}
		subject := labels[i].Subject
		if _, ok := known[subject]; !ok {
			known[subject] = y.ownerOf(subject)
		}
		owners[i] = int32(known[subject])
	}
	return owners
}

// ownerOf places a subject of the exchange. A quota or a voltage angle goes with its region;
// findLimits numbers the limits.
func (y *Year) ownerOf(subject *ledger.Subject) int {
	switch {
	case subject.Kind == ledger.QuotaOf || subject.Kind == ledger.Angle:
		return y.PlayerOf[subject.Region]
	case subject.Kind == ledger.PoolBalance:
		return y.firstPool() + slices.IndexFunc(y.Scenario.Pools, func(p model.Pool) bool { return p.Name == subject.Item })
	case subject.Key[0] == "trades":
		return y.players() + linkIndex(y.links, subject.Item, "")
	case subject.Key[0] == "pools":
		return y.players() + linkIndex(y.links, subject.Item, subject.Region+subject.Peer)
	}
	return y.firstLimit()
}

func (y *Year) findEntered() {
	for j := range y.Cols {
		k := y.linkOf(j)
		if k < 0 {
			continue
		}
		rows, _ := y.LP.Problem.A.Column(j)
		for _, i := range rows {
			if y.LP.RowBlock[i] != lp.Shared {
				y.entered[k] = lists.Include(y.entered[k], int(y.rowOwner[i]))
			}
		}
	}
}
