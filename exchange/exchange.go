// Package exchange writes the block that ties the regions together: the network of trades,
// problems (2.8) and (2.11) of Berger's thesis, and the common pools, problem (2.15).
// Its columns are the shared variables y of problem (2.1).
package exchange

import (
	"slices"

	"intertie/internal/ledger"
	"intertie/model"
)

// Write adds the trades and pools to the ledger, and records for each region what it
// receives, sends, borrows and lends.
func Write(l *ledger.Ledger) {
	b := l.Block("")
	var meshed []*line
	for i := range l.Scenario.Trades {
		if ln := writeTrade(b, &l.Scenario.Trades[i]); len(ln.trade.Reactance) > 0 {
			meshed = append(meshed, ln)
		}
	}
	writePowerFlow(b, meshed)
	for i := range l.Scenario.Pools {
		writePool(b, &l.Scenario.Pools[i])
	}
}

// Problems returns which of the thesis's problems a scenario is: (2.9) if a trade reaches
// a peak row or has a firm contract, else (2.7) if there are trades; and (2.13) with a pool.
func Problems(l *ledger.Ledger) []string {
	problems := []string{}
	if trades := l.Scenario.Trades; len(trades) > 0 {
		problems = append(problems, "2.7")
		for _, t := range trades {
			for _, c := range t.Contracts {
				if c.Kind != model.Spot || len(c.PeakCredit)+len(c.PeakCharge) > 0 {
					problems[0] = "2.9"
				}
			}
			if hasPeak(l, t.From, t.Commodity) || hasPeak(l, t.To, t.Commodity) {
				problems[0] = "2.9"
			}
		}
	}
	if len(l.Scenario.Pools) > 0 {
		problems = append(problems, "2.13")
	}
	return problems
}

func hasPeak(l *ledger.Ledger, region, commodity string) bool {
	return slices.Contains(l.PeakSlices(region, commodity), true)
}

// terminal is where a flow enters or leaves a region.
type terminal struct {
	ledger       *ledger.Ledger
	energy, peak *ledger.Quantity
	peakSlices   []bool
}

// newTerminal records a flow as a region sees it: kind is Received or Sent, or their like for permits.
func newTerminal(l *ledger.Ledger, flow *ledger.Subject, kind ledger.Kind, region, peer string) *terminal {
	subject := flow.As(kind)
	subject.Region, subject.Peer = region, peer
	return &terminal{
		ledger: l, energy: l.Record(subject), peak: l.Record(subject.As(ledger.PeakTraded)),
		peakSlices: l.PeakSlices(region, subject.Detail),
	}
}

// carry adds factor × profile to the region's balance, and peakShare × that / h_s to its peak rows.
func (t *terminal) carry(period int, profile ledger.Profile, factor, peakShare float64) {
	t.energy.Add(period, factor, profile)
	if peakShare == 0 {
		return
	}
	calendar := t.ledger.Calendar
	bySlice := calendar.Sum(period, true)
	bySlice.Add(factor*peakShare, profile)
	for s, energy := range bySlice.Cells {
		if t.peakSlices[s] {
			t.peak.AddExpr(period, s, energy.Times(1/calendar.Share[period][s]))
		}
	}
}
