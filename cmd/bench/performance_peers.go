package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"time"

	"intertie/model/lp"
)

// peerRun is one setting of another solver on our exported LP.
type peerRun struct {
	name            string
	seconds, peakMB float64
	solved          bool
}

// bound marks a figure that comes from a run which was stopped.
func (r peerRun) bound(sign string) string {
	if r.solved {
		return ""
	}
	return sign + " "
}

// patience is how many times our own time a peer may take.
const patience = 5

// fastestPeer tries each setting of each peer, for no longer than the fastest so far took.
func (p *performanceBench) fastestPeer(ctx context.Context, path string, ours timedSolve) (peerRun, error) {
	mps := filepath.Join(p.temp, "timed.mps")
	if _, err := p.intertie(ctx, "export", path, "--mps", mps); err != nil {
		return peerRun{}, err
	}
	settings := [][2]string{{"Clp", "-dualS"}, {"Clp", "-barrier"}, {"HiGHS", "ipm"}, {"HiGHS", "simplex"}}
	var fastest peerRun
	limit := max(time.Second, duration(patience*ours.cpu))
	for i, setting := range settings {
		solver, method := setting[0], setting[1]
		race := raceClp
		if solver == "HiGHS" {
			race = raceHighs
		}
		m, cost, err := race(ctx, limit, mps, method)
		if err == nil && !m.timedOut {
			err = ours.agrees(solver, cost)
		}
		if err != nil {
			return fastest, err
		}
		run := peerRun{solver + " `" + method + "`", m.cpu, m.peakMB, !m.timedOut}
		progressf("  %s: %s%.2f s, %.0f MB", run.name, run.bound(">"), run.seconds, run.peakMB)
		switch {
		case run.solved && (!fastest.solved || run.seconds < fastest.seconds):
			fastest, limit = run, duration(m.wall)
		case i == 0: // the leanest setting stands in if none ends
			fastest, fastest.name = run, "none ended"
		}
	}
	return fastest, nil
}

func raceClp(ctx context.Context, limit time.Duration, mps, method string) (measurement, float64, error) {
	run, err := runClp(ctx, limit, mps, method)
	if err == nil && !run.timedOut && run.status != lp.Optimal {
		err = fmt.Errorf("the answer of clp %s is %s", method, run.status)
	}
	return run.measurement, run.objective, err
}

var highsResult = regexp.MustCompile(`(?ms)^Model status +: Optimal.*^Objective value +: +(\S+)`)

func raceHighs(ctx context.Context, limit time.Duration, mps, method string) (m measurement, cost float64, err error) {
	options := mps + ".options" // without it, the log goes into the working folder
	if err := os.WriteFile(options, []byte("threads = 1\nlog_file = "+mps+".log\n"), 0o644); err != nil {
		return m, 0, err
	}
	if m, err = measure(ctx, limit, "highs", "--options_file", options, "--solver", method, mps); err != nil || m.timedOut {
		return m, 0, err
	}
	match := highsResult.FindSubmatch(m.stdout)
	if match == nil {
		return m, 0, fmt.Errorf("HiGHS found no optimum:\n%.2000s%.2000s", m.stdout, m.stderr)
	}
	cost, err = strconv.ParseFloat(string(match[1]), 64)
	return m, cost, err
}
