package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"intertie/internal/checkpoint"
	"intertie/internal/outdir"
)

const submissionFormat = 1

// submission records the latest Slurm job of an output folder: for its elements, which read
// their work from it, and for whoever asks after it.
type submission struct {
	Format  int    `json:"format"`
	JobName string `json:"job_name"`
	JobID   string `json:"job_id"`
	// Args is the command line, and Dir where it was typed.
	Args []string `json:"args"`
	Dir  string   `json:"dir"`
	CPUs int      `json:"cpus"`
	// Kind is that of the tasks' checkpoints. Keys are all the tasks, and Elements those of each element.
	Kind     string     `json:"kind"`
	Keys     []string   `json:"keys"`
	Elements [][]string `json:"elements"`
}

// slurmDir holds the submission, the script, the program's copy and the logs.
func slurmDir(out string) string { return filepath.Join(outdir.Private(out), "slurm") }

func submissionPath(out string) string { return filepath.Join(slurmDir(out), "job.json") }

// loadSubmission returns nil if there is none.
func loadSubmission(path string) (*submission, error) {
	data, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	s := &submission{}
	switch err := json.Unmarshal(data, s); {
	case s.Format > submissionFormat:
		return nil, fmt.Errorf("%s is in format %d; upgrade intertie", path, s.Format)
	case err != nil || s.Format < 1 || s.JobName == "":
		return nil, fmt.Errorf("%s is damaged; cancel its job, if that still runs, and delete the file", path)
	}
	return s, nil
}

func (s *submission) save(path string) error {
	return outdir.WriteFile(path, func(w io.Writer) error { return json.NewEncoder(w).Encode(s) })
}

// forgetSubmission removes the record of a job whose results have been gathered, and its copy of the program.
func forgetSubmission(out string) error {
	return errors.Join(os.RemoveAll(submissionPath(out)), os.RemoveAll(filepath.Join(slurmDir(out), "intertie")))
}

// tally counts the tasks that are done. It remembers them, so that asking again reads only the others.
type tally struct {
	store   checkpoint.Store
	pending []string
	total   int
}

func (s *submission) tally(out string) *tally {
	return &tally{store: checkpoint.Open(out, s.Kind), pending: s.Keys, total: len(s.Keys)}
}

func (t *tally) done() int {
	var pending []string
	for _, key := range t.pending {
		if !t.store.Has(key) {
			pending = append(pending, key)
		}
	}
	t.pending = pending
	return t.total - len(pending)
}
