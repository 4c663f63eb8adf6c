package main

import (
	"context"
	"encoding/json"
	"fmt"

	"intertie/internal/checkpoint"
	"intertie/internal/sweep"
	"intertie/model"
	"intertie/scenarios"
)

// pointTasks is the kind of the checkpoints that hold a sweep's batches.
const pointTasks = "points"

// sweepJob is one sweep, and where its report goes.
type sweepJob struct {
	*sweep.Runner
	study model.SweepStudy
	dir   string
	// identity is all that its results depend on, but for the inputs' values.
	identity string
}

func newSweepJob(file *scenarios.File, name string, f *sweepFlags) (*sweepJob, error) {
	s, err := file.Sweep(name)
	if err != nil {
		return nil, err
	}
	c, err := file.Case(s.Case)
	if err != nil {
		return nil, err
	}
	scenario, options, err := prepare(file, s.Case, f.solver)
	if err != nil {
		return nil, err
	}
	sharing, baselineHash, err := sharingFrom(file, f.baseline, !f.coalitions)
	if err != nil {
		return nil, err
	}
	job := &sweepJob{Runner: &sweep.Runner{Sweep: s, Options: options, Sharing: sharing}, study: model.SweepStudy{
		Sweep: s.Sweep, Title: file.Name, Version: programVersion(), InputHash: c.InputHash,
		Settings: f.solver.describe(scenario.Solver, sharing), Units: scenario.Units,
	}}
	for _, region := range scenario.Regions {
		job.study.Regions = append(job.study.Regions, region.Name)
	}
	parts := []string{programIdentity(), name, c.InputHash, job.study.Settings, baselineHash}
	for _, input := range s.Inputs {
		parts = append(parts, fmt.Sprintf("%q %v", input.Path, input.Scaled))
	}
	job.identity = checkpoint.Key(parts...)
	return job, nil
}

func (j *sweepJob) key(b sweep.Batch) string {
	parts := []string{j.identity, fmt.Sprint(b)}
	for i := range b.Size {
		for _, value := range j.Values(b, i) {
			if value != nil {
				parts = append(parts, fmt.Sprint(*value))
			}
		}
	}
	return checkpoint.Key(parts...)
}

func (j *sweepJob) tasks() []task {
	var tasks []task
	for _, b := range j.Batches() {
		tasks = append(tasks, task{key: j.key(b), size: b.Size, do: func(ctx context.Context, threads int, tick func()) ([]byte, error) {
			points, err := j.Solve(ctx, b, threads, tick)
			if err != nil {
				return nil, err
			}
			return json.Marshal(points)
		}})
	}
	return tasks
}

// gather returns the study, whose points are read from the store a batch at a time.
func (j *sweepJob) gather(store checkpoint.Store) *model.SweepStudy {
	study, batches := j.study, j.Batches()
	var probes []model.SweepPoint
	for ; batches[0].Probes; batches = batches[1:] {
		probes = append(probes, j.read(store, batches[0])...)
	}
	study.Reference, study.Swings = probes[0], probes[1:]
	study.Results = func(yield func(model.SweepPoint) bool) {
		for _, b := range batches {
			for _, point := range j.read(store, b) {
				if !yield(point) {
					return
				}
			}
		}
	}
	return &study
}

// read returns a batch's points, marked as missing if they are not there whole.
func (j *sweepJob) read(store checkpoint.Store, b sweep.Batch) []model.SweepPoint {
	var points []model.SweepPoint
	if payload, err := store.Load(j.key(b)); err == nil && json.Unmarshal(payload, &points) == nil && len(points) == b.Size {
		return points
	}
	points = make([]model.SweepPoint, b.Size)
	for i := range points {
		points[i] = model.SweepPoint{Values: j.Values(b, i), Status: model.Missing}
	}
	return points
}
