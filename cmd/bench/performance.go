package main

import (
	"cmp"
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"intertie/internal/lists"
	"intertie/internal/shared"
	"intertie/internal/synthetic"
	"intertie/model"
	"intertie/model/lp"
)

type performanceBench struct {
	*bench
	sections  string
	peerLimit time.Duration
}

// section returns the text between its markers.
type section struct {
	name string
	run  func(*performanceBench, context.Context) (string, error)
}

// Of performanceSections, those that solve within this process come last, because its memory would count towards that of its children.
var performanceSections = []section{
	{"ratios", (*performanceBench).ratios},
	{"full-size", (*performanceBench).fullSize},
	{"whole-projects", (*performanceBench).wholeProjects},
	{"release", (*performanceBench).againstRelease},
	{"scaling", (*performanceBench).scaling},
	{"rounds", (*performanceBench).rounds},
	{"threads", (*performanceBench).threads},
	{"reports", (*performanceBench).reports},
}

func init() {
	registerSections("performance", "time the default method against Clp, HiGHS and direct, and as the model grows", performanceSections)
}

func registerSections(title, summary string, sections []section) {
	var p performanceBench
	var names []string
	for _, section := range sections {
		names = append(names, section.name)
	}
	register(title, benchmark{
		summary: summary,
		flags: func(b *bench, flags *flag.FlagSet) {
			p.bench = b
			flags.StringVar(&p.sections, "sections", strings.Join(names, ","), "the `list` of sections to measure")
			b.addOnly(flags)
			flags.DurationVar(&p.peerLimit, "peer-limit", 10*time.Second, "the time allowed to direct, if twice our own is less")
		},
		run: func(ctx context.Context, _ *bench) error {
			for name := range strings.SplitSeq(p.sections, ",") {
				if !slices.Contains(names, name) {
					return fmt.Errorf("there is no section %q among %s", name, strings.Join(names, ", "))
				}
			}
			return p.run(ctx, title, sections)
		},
	})
}

func (p *performanceBench) run(ctx context.Context, title string, sections []section) error {
	for _, section := range sections {
		if !slices.Contains(strings.Split(p.sections, ","), section.name) {
			continue
		}
		text, err := section.run(p, ctx)
		if err != nil {
			return fmt.Errorf("%s: %w", section.name, err)
		}
		if err := p.publish(title+"-"+section.name, text); err != nil {
			return err
		}
	}
	return nil
}

// timedCase is a scenario to time: a generated one, an OSeMOSYS model, a file among the
// reference data, or else a file of testdata.
type timedCase struct {
	name      string
	shape     *synthetic.Shape
	published *publishedModel
	reference string
	importer  string      // the tool whose format the reference has, if it is no scenario
	optimum   float64     // if it is known
	imported  measurement // what the import took
}

func (c timedCase) String() string { return c.name }

func generated(shape synthetic.Shape) timedCase { return timedCase{name: shape.Name(), shape: &shape} }

var (
	peak12  = timedCase{name: "peak-12x9x12"}
	peak32  = timedCase{name: "peak-32x9x24"}
	nordic4 = timedCase{name: "nordic4_2030, split", published: &publishedModel{path: "osembe/nordic4_2030.txt", split: "DK,FI,NO,SE"}}
	centam6 = timedCase{name: "centam6_2030, split", published: &publishedModel{path: "relac/centam6_2030.txt", split: "CRI,GTM,HND,NIC,PAN,SLV"}}
)

// each makes a table row from each chosen case's scenario file.
func (p *performanceBench) each(ctx context.Context, cases []timedCase, row func(c timedCase, path string) ([]string, error)) ([][]string, error) {
	return tabulate(lists.Filter(cases, func(c timedCase) bool { return p.only.MatchString(c.name) }), func(c timedCase) ([]string, error) {
		path, err := p.file(ctx, &c)
		if err != nil {
			return nil, err
		}
		cells, err := row(c, path)
		return append([]string{c.name}, cells...), err
	})
}

func (p *performanceBench) file(ctx context.Context, c *timedCase) (path string, err error) {
	path = filepath.Join(p.temp, "timed.yaml")
	switch {
	case c.shape != nil:
		return path, os.WriteFile(path, c.shape.YAML(), 0o644)
	case c.published != nil:
		path = filepath.Join(p.temp, filepath.Base(c.published.path)+".yaml")
		c.imported, err = p.intertie(ctx, "import", "osemosys", c.published.source(), "--split", c.published.split, "--out", path)
		return path, err
	case c.importer != "":
		path = filepath.Join(p.temp, filepath.Base(c.reference)+".yaml")
		c.imported, err = p.intertie(ctx, "import", c.importer, filepath.Join(shared.Dir(), c.reference), "--out", path)
		return path, err
	case c.reference != "":
		return filepath.Join(shared.Dir(), c.reference), nil
	}
	return shared.Cases("synthetic", c.name+".yaml"), nil
}

// command runs intertie, which may stop early or run out of time but not fail.
func (p *performanceBench) command(ctx context.Context, limit time.Duration, args ...string) (measurement, error) {
	const exitStopped = 3
	m, err := measure(ctx, limit, p.program, args...)
	if err == nil && !m.timedOut && m.exitCode != 0 && m.exitCode != exitStopped {
		err = fmt.Errorf("intertie %s ended with code %d:\n%.2000s%.2000s", args[0], m.exitCode, m.stderr, m.stdout)
	}
	return m, err
}

// timedSolve is one run of intertie solve or lp, with what --json printed.
type timedSolve struct {
	measurement
	Status     lp.Status
	TotalCost  float64 `json:"total_cost"`
	SolvedBy   string  `json:"solved_by"`
	Iterations int
	Phases     []model.Phase
	Size       model.Size
}

// solve returns the median of up to nine runs: as many as fit in about three seconds.
func (p *performanceBench) solve(ctx context.Context, limit time.Duration, path string, flags ...string) (timedSolve, error) {
	const mostRuns, enoughSeconds = 9, 3
	var runs []timedSolve
	for spent := 0.0; len(runs) < mostRuns && (spent < enoughSeconds || len(runs)%2 == 0); {
		m, err := p.command(ctx, limit, append([]string{"solve", path, "--json"}, flags...)...)
		run := timedSolve{measurement: m}
		if err != nil || m.timedOut {
			return run, err
		}
		if err := json.Unmarshal(m.stdout, &run); err != nil {
			return run, err
		}
		runs, spent = append(runs, run), spent+m.wall
	}
	slices.SortFunc(runs, func(a, b timedSolve) int { return cmp.Compare(a.wall, b.wall) })
	return runs[len(runs)/2], nil
}

// optimum must reach an optimum.
func (p *performanceBench) optimum(ctx context.Context, path string, flags ...string) (timedSolve, error) {
	run, err := p.solve(ctx, ownLimit, path, flags...)
	if err == nil && run.Status != lp.Optimal {
		err = fmt.Errorf("solve %v ended with the status %q", flags, run.Status)
	}
	return run, err
}

// solveDirectly gives direct a peer's time, and checks that it agrees with the default method.
func (p *performanceBench) solveDirectly(ctx context.Context, path string, ours timedSolve) (timedSolve, error) {
	run, err := p.solve(ctx, p.allowance(ours), path, "--method", "direct")
	if err != nil || run.timedOut {
		return run, err
	}
	return run, ours.agrees("direct", run.TotalCost)
}

func (p *performanceBench) allowance(ours timedSolve) time.Duration {
	return max(p.peerLimit, duration(2*ours.wall))
}

func (s timedSolve) agrees(peer string, cost float64) error {
	if !(math.Abs(cost/s.TotalCost-1) <= 1e-6) {
		return fmt.Errorf("%s finds a cost of %v, and the default method %v", peer, cost, s.TotalCost)
	}
	return nil
}

func duration(seconds float64) time.Duration { return time.Duration(seconds * float64(time.Second)) }

// wallText gives a run's seconds, which are a lower bound if it was stopped.
func wallText(m measurement) string {
	if m.timedOut {
		return fmt.Sprintf("> %.0f", math.Floor(m.wall))
	}
	return fmt.Sprintf("%.2f", m.wall)
}
