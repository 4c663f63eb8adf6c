package main

import (
	"context"
	"encoding/json"
	"fmt"
	"path/filepath"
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
const patience = 10

// fastestPeer tries each setting of each peer, for no longer than the fastest so far took.
func (p *performanceBench) fastestPeer(ctx context.Context, path string, ours timedSolve) (peerRun, error) {
	mps := filepath.Join(p.temp, "timed.mps")
	if _, err := p.intertie(ctx, "export", path, "--mps", mps); err != nil {
		return peerRun{}, err
	}
	settings := [][2]string{{"Clp", "-dualS"}, {"Clp", "-barrier"}}
	if p.highs != "" {
		settings = append(settings, [2]string{"HiGHS", "ipm"}, [2]string{"HiGHS", "simplex"})
	}
	var fastest peerRun
	limit := max(time.Second, duration(patience*ours.cpu))
	for i, setting := range settings {
		solver, method := setting[0], setting[1]
		race := p.raceClp
		if solver == "HiGHS" {
			race = p.raceHighs
		}
		m, cost, err := race(ctx, limit, mps, method)
		if err == nil && !m.timedOut {
			err = ours.agrees(solver, cost)
		}
		if err != nil {
			return fastest, err
		}
		// Node.js compiles on a second core, which is not held against HiGHS.
		run := peerRun{solver + " `" + method + "`", min(m.cpu, m.wall), m.peakMB, !m.timedOut}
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

func (p *performanceBench) raceClp(ctx context.Context, limit time.Duration, mps, method string) (measurement, float64, error) {
	run, err := runClp(ctx, limit, mps, method)
	if err == nil && !run.timedOut && run.status != lp.Optimal {
		err = fmt.Errorf("the answer of clp %s is %s", method, run.status)
	}
	return run.measurement, run.objective, err
}

// highsScript solves an MPS file under Node.js. Its arguments are the package's folder, the file and the solver.
const highsScript = `
const [folder, file, solver] = process.argv.slice(1);
require(require("path").resolve(folder))().then(highs => {
  const model = highs.createModel({format: "mps", data: require("fs").readFileSync(file)});
  model.options.set({solver, output_flag: false});
  model.run();
  console.log(JSON.stringify(model.getObjectiveValue()));
});`

func (p *performanceBench) raceHighs(ctx context.Context, limit time.Duration, mps, method string) (m measurement, cost float64, err error) {
	m, err = measure(ctx, limit, "node", "-e", highsScript, p.highs, mps, method)
	if err == nil && !m.timedOut && json.Unmarshal(m.stdout, &cost) != nil {
		err = fmt.Errorf("HiGHS gave no result:\n%.2000s%.2000s", m.stdout, m.stderr)
	}
	return m, cost, err
}
