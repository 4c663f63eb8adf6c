package study

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"sync"

	"intertie/internal/checkpoint"
	"intertie/internal/lists"
	"intertie/internal/program"
	"intertie/model"
	"intertie/scenarios"
	"intertie/solve/internal/dividends/coalition"
)

// sweepRun is a sweep with what it takes to solve it and to report it. It is safe for concurrent use.
type sweepRun struct {
	*scenarios.Sweep
	// options are those under which each point's file is resolved.
	options   Options
	threads   int
	described model.SweepStudy
	// key is all that its results depend on, but for the inputs' values.
	key string

	once   sync.Once
	anchor []byte // the Memory of the unchanged case
}

func (s *Study) sweepRun(name string) (*sweepRun, error) {
	if r := s.sweeps[name]; r != nil {
		return r, nil
	}
	sweep, err := s.File.Sweep(name)
	if err != nil {
		return nil, err
	}
	c, err := s.Case(sweep.Case)
	if err != nil {
		return nil, err
	}
	described, baselineHash, err := s.describe(c)
	if err != nil {
		return nil, err
	}
	r := &sweepRun{Sweep: sweep, options: Options{Overrides: s.options.Overrides, Engine: s.options.Engine}, threads: c.Options.Threads, described: model.SweepStudy{
		Sweep: sweep.Sweep, Title: s.File.Name, Source: filepath.Base(s.path), Version: program.Version(),
		InputHash: described.InputHash, Settings: described.Settings, Units: c.Scenario.Units,
	}}
	r.described.Regions = lists.Map(coalition.Players(c.Scenario), func(player model.Group) string { return player.Name })
	parts := []string{program.Identity(), name, described.InputHash, described.Settings, baselineHash}
	for _, input := range sweep.Inputs {
		parts = append(parts, fmt.Sprintf("%q %v", input.Path, input.Scaled))
	}
	if c.Sharing.Case != nil {
		parts = append(parts, r.reach(c.Sharing.Baseline)...)
	}
	r.key = checkpoint.Key(parts...)
	s.sweeps[name] = r
	return r, nil
}

// reach returns a case's input hashes with all inputs at their lowest, and at their highest. They tell
// which inputs reach the case, which its own hash does not: it may repeat a value that the file gives.
func (r *sweepRun) reach(name string) (hashes []string) {
	var low, high []*float64
	for _, input := range r.Inputs {
		low, high = append(low, &input.Low), append(high, &input.High)
	}
	for _, values := range [][]*float64{low, high} {
		if file, err := r.File(values); err == nil {
			c, _ := file.Case(name)
			hashes = append(hashes, c.InputHash)
		}
	}
	return hashes
}

func (r *sweepRun) task(b batch) task {
	parts := []string{r.key, fmt.Sprint(b)}
	for i := range b.Size {
		for _, value := range r.values(b, i) {
			if value != nil {
				parts = append(parts, fmt.Sprint(*value))
			}
		}
	}
	return task{Key: checkpoint.Key(parts...), Sweep: r.Name, Batch: b}
}

// Sweep solves the points of the sweeps named, or else of all, and saves them in the output folder,
// from which Swept reads them. Each point is what its case gives in the file that scenarios.Sweep.File returns.
// One that is infeasible or fails is recorded as such. If points are left to do, the error is an *Unfinished.
func (s *Study) Sweep(ctx context.Context, names ...string) error {
	if s.options.Dir == "" {
		return errors.New("a sweep needs an output folder, in which it keeps its points")
	}
	if len(names) == 0 {
		names = s.File.Sweeps()
	}
	w := work{kind: savedPoints, noun: "solves"}
	for _, name := range names {
		r, err := s.sweepRun(name)
		if err != nil {
			return err
		}
		for _, b := range r.batches() {
			w.tasks, w.threads = append(w.tasks, r.task(b)), r.threads
		}
	}
	if err := s.perform(ctx, w); err != nil || s.options.Cluster == nil {
		return err
	}
	if err := forgetJob(s.options.Dir); err != nil {
		s.warn("%v", err)
	}
	return nil
}

// Swept returns a sweep, whose points are read from the output folder as they are ranged over.
// Those that have not been solved are model.Missing.
func (s *Study) Swept(name string) (*model.SweepStudy, error) {
	r, err := s.sweepRun(name)
	if err != nil {
		return nil, err
	}
	study, batches, store := r.described, r.batches(), s.store(savedPoints)
	var probes []model.SweepPoint
	for ; batches[0].Probes; batches = batches[1:] {
		probes = append(probes, r.read(store, batches[0])...)
	}
	study.Reference, study.Swings = probes[0], probes[1:]
	study.Results = func(yield func(model.SweepPoint) bool) {
		for _, b := range batches {
			for _, point := range r.read(store, b) {
				if !yield(point) {
					return
				}
			}
		}
	}
	return &study, nil
}

// read returns a batch's points, marked as missing if they are not there whole.
func (r *sweepRun) read(store checkpoint.Store, b batch) []model.SweepPoint {
	var points []model.SweepPoint
	if _, err := store.LoadJSON(r.task(b).Key, &points); err == nil && len(points) == b.Size {
		return points
	}
	points = make([]model.SweepPoint, b.Size)
	for i := range points {
		points[i] = model.SweepPoint{Values: r.values(b, i), Status: model.Missing}
	}
	return points
}
