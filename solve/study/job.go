package study

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"

	"intertie/internal/checkpoint"
	"intertie/internal/outdir"
	"intertie/internal/slurm"
)

// jobFormat 1 held a command line, which each element replayed. Such a job runs its own copy of
// the program that submitted it, so all that is needed of it here is to follow it.
const jobFormat = 2

// job records the latest Slurm job of an output folder: for its elements, which read
// their work from it, and for whoever asks after it.
type job struct {
	Format int    `json:"format"`
	Name   string `json:"job_name"`
	ID     string `json:"job_id"`
	// Clusters is where to look for it, in Slurm's notation; empty for the local cluster.
	Clusters string `json:"clusters,omitempty"`
	// File and Out are the scenario and the output folder, as they were named in the folder Dir.
	Dir       string    `json:"dir"`
	File      string    `json:"file"`
	Out       string    `json:"out"`
	Overrides Overrides `json:"overrides"`
	// Fresh says that what was saved before the job has been dropped, so all that is saved now is the job's.
	Fresh bool `json:"fresh,omitempty"`
	CPUs  int  `json:"cpus"`
	// Kind is that of the tasks' checkpoints. Keys are all the tasks, done or not, and Tasks those of each element.
	Kind  string   `json:"kind"`
	Keys  []string `json:"keys"`
	Tasks [][]task `json:"tasks"`
}

// slurmDir holds the record, the script, the program's copy and the logs.
func slurmDir(out string) string { return filepath.Join(outdir.Private(out), "slurm") }

const jobRecord, jobScript, jobProgram = "job.json", "job.sh", "intertie"

// loadJob returns nil if there is none.
func loadJob(path string) (*job, error) {
	data, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	var j struct {
		job
		Args []string `json:"args"`
	}
	switch err := json.Unmarshal(data, &j); {
	case j.Format > jobFormat:
		return nil, fmt.Errorf("%s is in format %d; upgrade intertie", path, j.Format)
	case err != nil || j.Format < 1 || j.Name == "":
		return nil, fmt.Errorf("%s is damaged; cancel its job, if that still runs, and delete the file", path)
	case j.Format == 1:
		j.Fresh, j.Clusters = slices.Contains(j.Args, "--fresh") || slices.Contains(j.Args, "--fresh=true"), slurm.Clusters()
	}
	return &j.job, nil
}

func (j *job) save(path string) error { return outdir.WriteFile(path, outdir.JSON(j)) }

// forgetJob removes the record of a job whose results have been gathered, and its copy of the program.
func forgetJob(out string) error {
	return errors.Join(os.RemoveAll(filepath.Join(slurmDir(out), jobRecord)), os.RemoveAll(filepath.Join(slurmDir(out), jobProgram)))
}

// pending returns those of some keys whose tasks are not done.
func (j *job) pending(out string, keys []string) []string {
	return slices.DeleteFunc(slices.Clone(keys), checkpoint.Open(out, j.Kind).Has)
}

// JobStatus says how far a Slurm job has come.
type JobStatus struct {
	// ID is the job's, and Logs the folder of its logs.
	ID, Logs string
	// Done of its Tasks are done. Running and Waiting count its elements.
	Done, Tasks, Running, Waiting int
}

// Status asks after the Slurm job of an output folder.
func Status(ctx context.Context, dir string) (JobStatus, error) {
	j, err := loadJob(filepath.Join(slurmDir(dir), jobRecord))
	if err != nil {
		return JobStatus{}, err
	}
	if j == nil {
		return JobStatus{}, fmt.Errorf("%s has no Slurm job, or its results have been gathered", dir)
	}
	queue, err := slurm.Look(ctx, j.Name, j.Clusters)
	return JobStatus{
		ID: j.ID, Logs: slurmDir(dir), Done: len(j.Keys) - len(j.pending(dir, j.Keys)), Tasks: len(j.Keys),
		Running: queue.Running, Waiting: queue.Waiting,
	}, err
}

// Work does the tasks that a job's record gives to this element of its array. It takes over the
// process: it moves to the folder from which the job was submitted, and keeps to the element's cores.
func Work(ctx context.Context, record string, progress func(Event)) error {
	j, err := loadJob(record)
	if err != nil {
		return err
	}
	if j != nil && j.Format < jobFormat {
		return fmt.Errorf("%s is from an earlier intertie, whose copy beside it does its tasks", record)
	}
	element, err := slurm.Element()
	if err != nil || j == nil || element < 0 || element >= len(j.Tasks) {
		return fmt.Errorf("%s has no work for this element of the array", record)
	}
	if err := os.Chdir(j.Dir); err != nil {
		return err
	}
	runtime.GOMAXPROCS(j.CPUs)
	s, err := Open(j.File, Options{Overrides: j.Overrides, Dir: j.Out, Fresh: j.Fresh, Progress: progress})
	if err != nil {
		return err
	}
	w := work{kind: j.Kind, noun: "solves", tasks: j.Tasks[element]}
	return s.performHere(ctx, w, s.missing(w))
}
