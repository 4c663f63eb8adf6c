package main

import (
	"context"
	"fmt"
	"math"
	"slices"
	"time"

	"intertie/internal/lists"
	"intertie/internal/shared"
	"intertie/model"
	"intertie/model/lp"
	"intertie/solve"
)

func init() {
	register("coalitions", benchmark{
		summary: "dividends against solving each coalition from cold; takes names of synthetic cases",
		run:     runCoalitions,
	})
}

// mostColdRegions is the size beyond which solving every coalition from cold would take hours.
const mostColdRegions = 8

func runCoalitions(ctx context.Context, b *bench) error {
	names := b.args
	if len(names) == 0 {
		names = []string{"peak-4x9x6", "pool-4x9x6", "mixed-6x5x6", "peak-8x9x6", "peak-12x9x12"}
	}
	rows, err := tabulate(names, func(name string) ([]string, error) { return timeCoalitions(ctx, name) })
	if err != nil {
		return err
	}
	header := []string{"case", "coalitions", "LPs solved", "`dividends`, s", "on one thread, s", "from cold, s", "ratio, one thread", "largest difference"}
	return b.publish("coalitions", markdownTable(header, rows))
}

func timeCoalitions(ctx context.Context, name string) ([]string, error) {
	_, s, err := loadBase(shared.Cases("synthetic", name+".yaml"))
	if err != nil {
		return nil, err
	}
	parallel, err := timeDividends(ctx, s, 0)
	if err != nil {
		return nil, err
	}
	row := []string{name, fmt.Sprint(len(parallel.Coalitions)), fmt.Sprint(parallel.solves), fmt.Sprintf("%.2f", parallel.seconds)}
	if len(s.Regions) > mostColdRegions {
		return append(row, "not run", "not run", "", ""), nil
	}
	serial, err := timeDividends(ctx, s, 1)
	if err != nil {
		return nil, err
	}
	cold, difference, err := timeColdCoalitions(ctx, s, serial.Dividends)
	return append(row, fmt.Sprintf("%.2f", serial.seconds), fmt.Sprintf("%.2f", cold),
		fmt.Sprintf("%.3f", serial.seconds/cold), fmt.Sprintf("%.0e", difference)), err
}

// timedDividends is a whole call of solve.Dividends.
type timedDividends struct {
	*model.Dividends
	solves  int
	seconds float64
}

func timeDividends(ctx context.Context, s *model.Scenario, threads int) (timedDividends, error) {
	timed, start := timedDividends{solves: 1}, time.Now()
	count := func(_ string, done, _ int) { timed.solves += min(done, 1) }
	_, d, err := solve.Dividends(ctx, s, solve.Options{Threads: threads}, solve.Sharing{Progress: count})
	if err == nil && d.Status != lp.Optimal {
		err = fmt.Errorf("the dividends are %s", d.Status)
	}
	timed.Dividends, timed.seconds = d, time.Since(start).Seconds()
	return timed, err
}

// timeColdCoalitions solves each coalition's own scenario by the direct method. It returns the time
// spent solving, and the largest difference from the dividends' costs, relative to the cost.
func timeColdCoalitions(ctx context.Context, s *model.Scenario, d *model.Dividends) (seconds, difference float64, err error) {
	for _, c := range d.Coalitions {
		blocks, err := solve.Formulate(scenarioOf(*s, c.Members))
		if err != nil {
			return 0, 0, err
		}
		answer, err := solve.Blocks(ctx, blocks, solve.Options{Method: "direct", Threads: 1})
		if err != nil {
			return 0, 0, err
		}
		if answer.Status != lp.Optimal {
			return 0, 0, fmt.Errorf("the coalition %v is %s", c.Members, answer.Status)
		}
		cost := lists.SumOf(c.Members, func(member string) float64 { return d.AutarkyCost[member] }) - c.Gain
		seconds, difference = seconds+answer.Seconds, max(difference, math.Abs(cost/answer.Objective-1))
	}
	return seconds, difference, nil
}

// scenarioOf keeps some regions, the trades between them and their places in pools.
func scenarioOf(s model.Scenario, members []string) *model.Scenario {
	out := func(region string) bool { return !slices.Contains(members, region) }
	s.Regions = slices.DeleteFunc(slices.Clone(s.Regions), func(r model.Region) bool { return out(r.Name) })
	s.Trades = slices.DeleteFunc(slices.Clone(s.Trades), func(t model.Trade) bool { return out(t.From) || out(t.To) })
	s.Pools = slices.Clone(s.Pools)
	for i, pool := range s.Pools {
		s.Pools[i].Members = slices.DeleteFunc(slices.Clone(pool.Members), func(m model.Member) bool { return out(m.Region) })
	}
	s.Pools = slices.DeleteFunc(s.Pools, func(p model.Pool) bool { return len(p.Members) == 0 })
	return &s
}
