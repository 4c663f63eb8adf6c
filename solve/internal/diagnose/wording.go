package diagnose

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"intertie/internal/ledger"
	"intertie/internal/lists"
	"intertie/internal/words"
	"intertie/model"
)

// mostNamed is how many limits a summary names; the causes list them all.
const mostNamed = 4

// wording puts labels into sentences.
type wording struct{ *ledger.Ledger }

// infeasibility sums up the first shortfall and what holds the supply back.
func (w wording) infeasibility(short []shortfall, conflict []*limit) string {
	var names []string
	for _, lim := range worthNaming(conflict) {
		if name := w.limit(lim.Subject); (len(short) == 0 || !lim.isNeed()) && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	if len(names) > mostNamed {
		names = append(names[:mostNamed-1], fmt.Sprintf("%d other limits", len(names)-mostNamed+1))
	}
	lead := "Whatever the demand, no plan meets"
	if slices.ContainsFunc(conflict, (*limit).mayFollowDemand) {
		lead = "No plan meets"
	}
	switch {
	case len(short) == 0 && len(names) == 0:
		return "No plan meets every limit."
	case len(short) == 0 && len(names) == 1:
		return fmt.Sprintf("%s %s.", lead, names[0])
	case len(short) == 0:
		return fmt.Sprintf("%s %s together.", lead, words.List(names))
	}
	summary := w.shortfall(short[0].Shortfall)
	if len(names) > 0 {
		summary += ", held back by " + words.List(names)
	}
	if len(short) > 1 {
		summary += fmt.Sprintf(". There are %d shortfalls in all", len(short))
	}
	return summary + "."
}

func (w wording) shortfall(s model.Shortfall) string {
	unit, what, when := w.Scenario.Units.Energy, s.Commodity, strconv.Itoa(s.Period)
	if s.Peak {
		unit, what = w.Scenario.Units.Capacity, "peak capacity for "+s.Commodity
	}
	if s.Slice != "" {
		when += " (" + s.Slice + ")"
	}
	amount := words.WithUnit(words.Digits(s.Amount, 6), unit)
	return fmt.Sprintf("%s is %s short of %s in %s", s.Region, amount, what, when+w.inYear(s.WeatherYear))
}

func (w wording) causes(conflict []*limit) []model.Cause {
	var causes []model.Cause
	for _, lim := range worthNaming(conflict) {
		cause := model.Cause{Text: w.limit(lim.Subject) + w.during(lim.periods), Place: w.place(lim.Subject)}
		causes = lists.Include(causes, cause)
	}
	return causes
}

// impliedBy lists, for the limits that go without saying, those that say more: that a plant runs
// within its capacity, where that is limited, and that a level comes round, where the inflow is short.
var impliedBy = map[ledger.Kind][]ledger.Kind{
	ledger.RateLimit: {"max_capacity", "max_new_capacity", "max_growth", "lead_time", "delay"},
	"cycle":          {"inflow"},
}

func worthNaming(conflict []*limit) []*limit {
	return slices.DeleteFunc(slices.Clone(conflict), func(lim *limit) bool {
		return slices.ContainsFunc(conflict, func(other *limit) bool {
			return slices.Contains(impliedBy[lim.Kind], other.Kind) && other.Item == lim.Item && (other.Region == lim.Region || other.Region == "")
		})
	})
}

// inYear names a weather year, where the ledger joins several.
func (w wording) inYear(name string) string {
	if name == "" || w.Scenario.Weather == nil {
		return ""
	}
	return " in weather year " + name
}

func (w wording) limit(s *ledger.Subject) string {
	if s.WeatherYear != "" && s.HoldsOnAverage(w.Scenario.Weather) {
		return w.input(s) + " on average"
	}
	return w.input(s) + w.inYear(s.WeatherYear)
}

func (w wording) input(s *ledger.Subject) string {
	switch s.Kind {
	case ledger.Balance:
		return fmt.Sprintf("the demand for %s in %s", s.Detail, s.Region)
	case ledger.Peak:
		return fmt.Sprintf("the peak requirement for %s in %s", s.Detail, s.Region)
	case noSupply:
		return fmt.Sprintf("the lack of any supply of %s in %s", s.Detail, s.Region)
	case noPlant:
		return fmt.Sprintf("the lack of any plant for %s in %s", s.Detail, s.Region)
	case ledger.RateLimit:
		return "the capacity of " + item(s)
	case ledger.EmissionCap:
		return fmt.Sprintf("the cap on %s in %s", s.Detail, s.Region)
	case ledger.EmissionBudget:
		return fmt.Sprintf("the budget for %s in %s", s.Detail, s.Region)
	case ledger.BaseLoadLimit:
		return fmt.Sprintf("the base-load limit on %s in %s", s.Detail, s.Region)
	case ledger.GivenUp:
		return fmt.Sprintf("the share of %s of the demand for %s in %s", s.Item, s.Detail, s.Region)
	case ledger.StorageSize:
		return "the size of " + item(s)
	case ledger.NoSurplus:
		return fmt.Sprintf("surplus: none for %s in %s", s.Item, s.Region)
	case ledger.PowerFlow:
		return "the power flow on " + s.Item
	case ledger.Steady:
		return "the steady shape of " + item(s)
	case ledger.Ramp:
		return fmt.Sprintf("the ramp_%s of %s", s.Variant, item(s))
	case ledger.SharedCap, ledger.Share, ledger.Constraint:
		return fmt.Sprintf("the %s %q", strings.ReplaceAll(string(s.Kind), "_", " "), s.Item)
	}
	return fmt.Sprintf("the %s of %s", s.Kind, item(s))
}

func (w wording) step(s *ledger.Subject) string {
	switch s.Kind {
	case ledger.Activity:
		if s.Variant != "" {
			return fmt.Sprintf("running %s in mode %s", item(s), s.Variant)
		}
		return "running " + item(s)
	case ledger.NewCapacity, ledger.NewEnergy:
		return "building " + item(s)
	case ledger.Capacity, ledger.EnergyCapacity:
		return "keeping " + item(s)
	case ledger.Closed, ledger.ClosedEnergy, ledger.UnitsClosed:
		return "closing " + item(s)
	case ledger.Dumped:
		return "throwing away " + item(s)
	case ledger.Flow:
		return fmt.Sprintf("carrying %s over %s", s.Detail, item(s))
	case ledger.Lent:
		return "lending reserve over " + item(s)
	case ledger.StorageInput:
		return "charging " + item(s)
	case ledger.StorageOutput:
		return "discharging " + item(s)
	}
	return "spilling from " + item(s)
}

// item names a technology or storage with its region, or a link with its direction.
func item(s *ledger.Subject) string {
	switch {
	case s.Region != "" && s.Peer != "":
		return fmt.Sprintf("%s from %s to %s", s.Item, s.Region, s.Peer)
	case s.Peer != "":
		return s.Item + " to " + s.Peer
	case s.Region != "" && s.Key[0] == "pools":
		return s.Item + " from " + s.Region
	case s.Region != "":
		return s.Item + " in " + s.Region
	}
	return s.Item
}

// during returns the periods as " (2030, 2035)", or as a range if there are many.
func (w wording) during(periods []int) string {
	var years []string
	for _, p := range slices.Compact(slices.Sorted(slices.Values(periods))) {
		if p != ledger.Horizon {
			years = append(years, strconv.Itoa(w.Scenario.Periods[p].Start))
		}
	}
	switch {
	case len(years) == 0:
		return ""
	case len(years) > mostNamed:
		return fmt.Sprintf(" (%d periods from %s to %s)", len(years), years[0], years[len(years)-1])
	}
	return " (" + strings.Join(years, ", ") + ")"
}

func (w wording) place(s *ledger.Subject) model.Place {
	scenario := w.Scenario
	if scenario.Weather != nil {
		scenario = scenario.InWeather(max(0, slices.IndexFunc(scenario.Weather.Years, func(y model.WeatherYear) bool { return y.Name == s.WeatherYear })))
	}
	if scenario.Locate == nil {
		return model.Place{}
	}
	return scenario.Locate(s.Key...)
}
