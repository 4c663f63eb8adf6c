package digest

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"intertie/internal/lists"
	"intertie/internal/words"
	"intertie/model"
	"intertie/model/lp"
	"intertie/report/internal/table"
)

// Exchange labels the costs that belong to no region.
const Exchange = "Lines and pools"

// Case is one case with its sums. Unless a comment says otherwise, their columns are the
// periods, and they are of the main commodity.
type Case struct {
	*model.Case
	// Solved says that there is a plan, which need not be optimal.
	Solved  bool
	Outline *model.Outline
	Units   Units
	// Plan and Dividends are empty, and never nil, for a case that has none.
	Plan      *model.Plan
	Dividends *model.Dividends
	// BaselineDescription is that of the case that the dividends are measured from, if the study has it.
	BaselineDescription string
	// Years are the first years of the periods.
	Regions, Years, Slices []string

	// Commodities are those that have a Balance.
	Commodities []string
	// Shown is the period that plots of a single one show.
	Shown int
	// Timeline is nil unless time runs in order.
	Timeline *Timeline
	// Warnings are the report's own.
	Warnings []string

	// Given and Taken are the outputs and inputs of the plan, of every commodity, summed over the year.
	// Generation is the outputs without what storages only gave back, and Unused what was curtailed.
	Given, Taken, Generation, Unused []model.Throughput
	// Costs are discounted and YearlyCosts are not. Both are by region or Exchange and then by kind.
	Costs, YearlyCosts *Groups
	// Capacity, Output and Curtailed are by region and then by Group.
	Capacity, Output, Curtailed *Groups
	// Emissions are by emission; Unserved, GivenUp and Surplus by commodity; and then all by region.
	Emissions, Unserved, GivenUp, Surplus *Groups
	// MainBalance is by region and then by term.
	MainBalance *Groups
	// NetExports is sent less received, by region. Traded is what regions receive.
	NetExports *Sums
	Traded     []float64
	// Price is the mean over the hours of the year, by region, in the unit of PriceRate.
	Price     *Sums
	PriceRate Rate
	// Dispatch, by Group, and Operation are by region, in units of capacity, with a column for
	// each slice of each period. They are empty for a commodity that is balanced over the year.
	Dispatch, Operation *Groups
	Levelised           []Levelised

	view     View
	slice    map[string]int
	periodAt map[int]int
	// covered is the sum of each period's shares, which chronological steps may leave short of 1.
	covered     []float64
	permitPools map[string]bool
	// inflows has every storage, and says whether it has an inflow.
	inflows map[item]bool
	// family has the commodities that count as the main one, and grid what each technology between two of them takes.
	family   map[string]bool
	grid     map[item]string
	balances map[string]*Groups
}

// CostKinds are in the order in which reports list them.
var CostKinds = []model.CostKind{
	model.InvestmentCost, model.ClosingCost, model.FixedCost, model.VariableCost, model.EmissionCost, model.ShortageCost, model.ResponseCost, model.SurplusCost,
}

// Label turns a key such as "demand_response" into a heading.
func Label[T ~string](key T) string {
	return words.Capital(strings.ReplaceAll(string(key), "_", " "))
}

// CostLabel is the heading of a kind of cost.
func CostLabel[T ~string](kind T) string {
	if model.CostKind(kind) == model.EmissionCost {
		return "Emission charges"
	}
	return Label(kind)
}

func newCase(source *model.Case, view View) *Case {
	outline := &source.Result.Outline
	c := &Case{
		Case: source, Solved: source.Result.TotalCost != nil, Outline: outline, Plan: &source.Result.Plan,
		Dividends: cmp.Or(source.Dividends, &model.Dividends{}), Units: unitsOf(outline.Units), covered: make([]float64, len(outline.Periods)),
		slice: map[string]int{}, periodAt: map[int]int{}, permitPools: map[string]bool{},
		inflows: map[item]bool{}, grid: map[item]string{}, MainBalance: newGroups(len(outline.Periods)), balances: map[string]*Groups{},
	}
	if !c.Solved {
		c.Plan = &model.Plan{}
	}
	c.Regions = lists.Map(outline.Regions, func(r model.RegionOutline) string { return r.Name })
	for i, p := range outline.Periods {
		c.Years, c.periodAt[p.Start] = append(c.Years, strconv.Itoa(p.Start)), i
	}
	for i, s := range outline.Slices {
		c.Slices, c.slice[s.Name] = append(c.Slices, s.Name), i
		for p, period := range outline.Periods {
			c.covered[p] += c.Share(s.Name, period.Start)
		}
	}
	for _, sums := range []**Groups{&c.Costs, &c.YearlyCosts, &c.Capacity, &c.Output, &c.Curtailed, &c.Emissions, &c.Unserved, &c.GivenUp, &c.Surplus} {
		*sums = newGroups(len(c.Years))
	}
	c.Dispatch, c.Operation = newGroups(len(c.Years)*len(c.Slices)), newGroups(len(c.Years)*len(c.Slices))
	c.Price, c.PriceRate = NewSums(len(c.Years)), c.Units.Rate(model.EnergyPrice)
	c.sumTechnologies()
	c.sumRegions()
	c.sumTrade()
	c.sumBalances()
	c.sumDispatch()
	c.Levelised, c.Timeline = c.levelise(), c.newTimeline()
	c.show(view)
	return c
}

// Period returns the index of the period that starts in a year.
func (c *Case) Period(year int) int { return c.periodAt[year] }

// Share returns a slice's share of the year, which is 1 for no slice.
func (c *Case) Share(slice string, year int) float64 {
	s, sliced := c.slice[slice]
	if !sliced || c.Period(year) >= len(c.Outline.Slices[s].Shares) {
		return 1
	}
	return c.Outline.Slices[s].Shares[c.Period(year)]
}

// TimeShare is a slice's weight in a mean over the year.
func (c *Case) TimeShare(slice string, year int) float64 {
	if covered := c.covered[c.Period(year)]; slice != "" && covered > 0 {
		return c.Share(slice, year) / covered
	}
	return 1
}

func (c *Case) years() int {
	return max(lists.SumOf(c.Outline.Periods, func(p model.Period) int { return p.Years }), 1)
}

// weight is a period's share of the horizon.
func (c *Case) weight(period int) float64 {
	return float64(c.Outline.Periods[period].Years) / float64(c.years())
}

// Mean returns the mean, over the years of the horizon, of a yearly value for each period.
func (c *Case) Mean(byPeriod []float64) float64 {
	mean := 0.0
	for p, v := range byPeriod {
		mean += v * c.weight(p)
	}
	return mean
}

// Cumulative returns the sum, over the years of the horizon, of a yearly value for each period.
func (c *Case) Cumulative(byPeriod []float64) float64 {
	return c.Mean(byPeriod) * float64(c.years())
}

// Horizon gives the first and last year.
func (c *Case) Horizon() string {
	if len(c.Years) == 0 {
		return ""
	}
	if c.years() == 1 {
		return c.Years[0]
	}
	last := c.Outline.Periods[len(c.Years)-1]
	return fmt.Sprintf("%s–%d", c.Years[0], last.Start+last.Years-1)
}

// MeanYear names the year that Mean stands for.
func (c *Case) MeanYear() string {
	if c.years() == 1 {
		return c.Horizon()
	}
	return "the mean year of " + c.Horizon()
}

// Money shows an amount in a sentence, with its unit if it has one.
func (c *Case) Money(amount float64) string { return c.MoneyUpTo(math.Abs(amount))(amount) }

// MoneyUpTo is Money for amounts that stand side by side: if the largest is in millions, so are all that reach one.
func (c *Case) MoneyUpTo(largest float64) func(float64) string {
	return func(amount float64) string {
		if largest >= table.Many && math.Abs(amount) >= 1e6 {
			return words.WithUnit(words.Number(amount/1e6)+" million", c.Outline.Units.Money)
		}
		return words.WithUnit(words.Number(amount), c.Outline.Units.Money)
	}
}

// Discounted says what discounted money is measured in.
func (c *Case) Discounted() string {
	if c.Outline.DiscountRate == 0 || len(c.Years) == 0 {
		return c.Units.Money + " over " + c.Horizon()
	}
	if year := c.Outline.DiscountYear; year != 0 {
		return fmt.Sprintf("%s over %s, discounted to mid-%d", c.Units.Money, c.Horizon(), year)
	}
	return fmt.Sprintf("%s over %s, discounted to %s", c.Units.Money, c.Horizon(), c.Years[0])
}

// Optimal says whether the plan is proved to be of least cost.
func (c *Case) Optimal() bool { return c.Result.Status == lp.Optimal }

// MainEmission is carbon dioxide, or else the one emitted most, or else empty.
func (c *Case) MainEmission() string {
	if len(c.Emissions.Names) == 0 {
		return ""
	}
	if i := slices.IndexFunc(c.Emissions.Names, func(name string) bool { return strings.EqualFold(name, "co2") }); i >= 0 {
		return c.Emissions.Names[i]
	}
	size := func(name string) float64 { return math.Abs(c.Mean(c.Emissions.Of(name).Total())) }
	return slices.MaxFunc(c.Emissions.Names, func(a, b string) int { return cmp.Compare(size(a), size(b)) })
}

// Gap is the distance from a cost down to a bound, relative to the cost. It is NaN unless there are both.
func Gap(cost, bound *float64) float64 {
	if cost == nil || bound == nil {
		return math.NaN()
	}
	return max(*cost-*bound, 0) / max(math.Abs(*cost), 1)
}

// CostKinds are those that occur, in the usual order.
func (c *Case) CostKinds() []string {
	kinds := c.Costs.Merged().Names
	slices.SortStableFunc(kinds, func(a, b string) int {
		return slices.Index(CostKinds, model.CostKind(a)) - slices.Index(CostKinds, model.CostKind(b))
	})
	return kinds
}

// Payers are the regions, and the Exchange if it has costs.
func (c *Case) Payers() []string {
	if slices.Contains(c.Costs.Names, Exchange) && !slices.Contains(c.Regions, Exchange) {
		return append(slices.Clone(c.Regions), Exchange)
	}
	return c.Regions
}
