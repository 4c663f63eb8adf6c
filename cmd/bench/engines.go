package main

import (
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"time"

	"gonum.org/v1/gonum/stat"

	"intertie/internal/lists"
	"intertie/internal/netlib"
	"intertie/internal/shared"
	"intertie/model/lp"
)

func init() {
	var e enginesBenchmark
	register("engines", benchmark{
		summary: "both LP engines against clp -dualS, on Netlib and two exported scenarios",
		flags: func(b *bench, flags *flag.FlagSet) {
			flags.IntVar(&e.runs, "runs", 3, "runs of each solver, of which the fastest counts")
			b.addOnly(flags)
			b.addCPU(flags)
		},
		run: e.run,
	})
}

const (
	// timedFrom is the time from which a run of clp is more than starting a process.
	timedFrom   = 0.05
	engineLimit = 10 * time.Minute
)

type enginesBenchmark struct{ runs int }

// engineRun is the fastest run of one solver on one LP.
type engineRun struct {
	seconds  float64
	pivots   int
	solution lp.Solution // the status and objective
}

// engineRace is one LP under the clp program and under intertie's two engines.
type engineRace struct {
	name                      string
	program, builtin, library engineRun
}

func (r engineRace) ratio() float64 { return r.builtin.seconds / r.program.seconds }

func (e *enginesBenchmark) run(ctx context.Context, b *bench) error {
	text, err := e.netlib(ctx, b)
	if err != nil {
		return err
	}
	exported, err := e.exported(ctx, b)
	if err != nil {
		return err
	}
	clock := "wall"
	if b.cpu {
		clock = "processor"
	}
	return b.publish("engines", fmt.Sprintf("%s\n%s\nEach figure is the %s time of a whole process, `intertie lp FILE --method direct` or `clp FILE -dualS`, "+
		"reading included; the best of %d. The ratio is the built-in engine's time to clp's.", text, exported, clock, max(e.runs, 1)))
}

func (e *enginesBenchmark) netlib(ctx context.Context, b *bench) (string, error) {
	list, err := netlib.List(filepath.Join(shared.Dir(), "netlib"))
	if err != nil {
		return "", err
	}
	var timed []engineRace
	solved := map[lp.Status]int{}
	for _, known := range list {
		if !b.only.MatchString(known.Name) {
			continue
		}
		name := known.Name
		if known.Status == lp.Infeasible {
			name += " (infeasible)"
		}
		race, err := e.race(ctx, b, name, known.Path, &known)
		if err != nil {
			return "", err
		}
		solved[known.Status]++
		if race.program.seconds >= timedFrom {
			timed = append(timed, race)
		}
	}
	text := fmt.Sprintf("Both engines solve %d feasible Netlib LPs to 1e-6 and prove %d infeasible.", solved[lp.Optimal], solved[lp.Infeasible])
	if len(timed) == 0 {
		return text + "\n", nil
	}
	ratios := lists.Map(timed, engineRace.ratio)
	return fmt.Sprintf("%s Over the %d that take clp %.2f s or more, the geometric mean of the time ratios is **%.2f**, and the largest is %.2f.\n\n%s",
		text, len(timed), timedFrom, stat.GeometricMean(ratios, nil), slices.Max(ratios), raceTable("Netlib LP", timed)), nil
}

func (e *enginesBenchmark) exported(ctx context.Context, b *bench) (string, error) {
	var races []engineRace
	var memory [][]string
	for _, name := range []string{"peak-4x9x6", "peak-12x9x12"} {
		if !b.only.MatchString(name) {
			continue
		}
		path := filepath.Join(b.temp, name+".mps")
		if _, err := b.intertie(ctx, "export", shared.Cases("synthetic", name+".yaml"), "--mps", path); err != nil {
			return "", err
		}
		race, err := e.race(ctx, b, name, path, nil)
		if err != nil {
			return "", err
		}
		peer, err := exactPeakMB(ctx, "clp", path, "-dualS")
		if err != nil {
			return "", err
		}
		ours, err := exactPeakMB(ctx, b.program, "lp", path, "--method", "direct", "--json")
		if err != nil {
			return "", err
		}
		races = append(races, race)
		memory = append(memory, []string{name, fmt.Sprintf("%.1f", peer), fmt.Sprintf("%.1f", ours), fmt.Sprintf("%.2f", ours/peer)})
	}
	return raceTable("exported scenario", races) + "\n" + markdownTable([]string{"peak memory", "clp MB", "built-in MB", "ratio"}, memory), nil
}

// race times the three solvers, and fails if an engine misses the known answer, or else clp's.
func (e *enginesBenchmark) race(ctx context.Context, b *bench, name, path string, known *netlib.LP) (engineRace, error) {
	race, runs := engineRace{name: name}, max(e.runs, 1)
	for _, r := range []*engineRun{&race.program, &race.builtin, &race.library} {
		r.seconds = math.Inf(1)
	}
	for run := 0; run < runs && (run == 0 || race.program.seconds >= timedFrom); run++ {
		peer, err := runClp(ctx, engineLimit, path, "-dualS")
		if err != nil {
			return race, err
		}
		race.program = engineRun{min(b.seconds(peer.measurement), race.program.seconds), peer.pivots, lp.Solution{Status: peer.status, Objective: peer.objective}}
		if known == nil {
			known = &netlib.LP{Status: peer.status, Objective: peer.objective}
		}
		for engine, best := range map[string]*engineRun{"builtin": &race.builtin, "clp": &race.library} {
			if err := e.runEngine(ctx, b, path, engine, best); err != nil {
				return race, fmt.Errorf("%s on the %s engine: %w", name, engine, err)
			}
			if got := &best.solution; !known.Matches(got) {
				return race, fmt.Errorf("%s on the %s engine: %s at %v, not %s at %v", name, engine, got.Status, got.Objective, known.Status, known.Objective)
			}
		}
	}
	progressf("%-24s clp %7.3f s, ratio %.2f", name, race.program.seconds, race.ratio())
	return race, nil
}

func (e *enginesBenchmark) runEngine(ctx context.Context, b *bench, path, engine string, best *engineRun) error {
	m, err := measure(ctx, engineLimit, b.program, "lp", path, "--method", "direct", "--engine", engine, "--json")
	if err != nil {
		return err
	}
	var result timedSolve
	if err := json.Unmarshal(m.stdout, &result); err != nil || result.Status == "error" {
		return fmt.Errorf("no answer after %.0f s: %s", m.wall, m.stderr)
	}
	*best = engineRun{min(b.seconds(m), best.seconds), result.Iterations, lp.Solution{Status: result.Status, Objective: result.TotalCost}}
	return nil
}

func raceTable(title string, races []engineRace) string {
	var rows [][]string
	for _, r := range races {
		rows = append(rows, []string{
			r.name, fmt.Sprintf("%.2f", r.program.seconds), fmt.Sprintf("%.2f", r.builtin.seconds), fmt.Sprintf("%.2f", r.ratio()),
			fmt.Sprintf("%.2f", r.library.seconds), fmt.Sprint(r.program.pivots), fmt.Sprint(r.builtin.pivots),
		})
	}
	return markdownTable([]string{title, "clp s", "built-in s", "ratio", "`--engine clp` s", "clp pivots", "built-in pivots"}, rows)
}
