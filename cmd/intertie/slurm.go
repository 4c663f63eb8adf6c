package main

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"time"

	"intertie/internal/outdir"
	"intertie/internal/slurm"
)

// Slurm's manual asks programs not to call squeue often, so the wait between calls grows.
// A controller that is busy or restarting may miss a few.
const (
	firstPoll, longestPoll = time.Second, time.Minute
	mostMissedPolls        = 5
)

// performOnSlurm submits what is missing, unless a job is already at it, and waits for the results.
func (a *app) performOnSlurm(ctx context.Context, w *work, f *executorFlags) error {
	job, err := a.runningJob(ctx, w)
	if err != nil {
		return err
	}
	if job == nil {
		if err := w.forgetIfFresh(); err != nil {
			return err
		}
		missing := w.missing()
		if len(missing) == 0 {
			return nil
		}
		if job, err = a.submit(ctx, w, missing, f); err != nil {
			return err
		}
	}
	if !f.detach {
		err = a.await(ctx, w.dir, job)
	}
	if f.detach || ctx.Err() != nil {
		fmt.Fprintf(a.stdout, "Job %s goes on. 'intertie status' on the output folder shows how far it is, and the same command gathers the results.\n", job.JobID)
		if f.detach {
			return exitCode(exitSolved)
		}
		return exitCode(exitStopped)
	}
	if missing := w.missing(); err == nil && len(missing) > 0 {
		fmt.Fprintf(a.stdout, "Job %s ended with %d of %d tasks missing; its logs are in %s. The same command submits only those.\n",
			job.JobID, len(missing), len(w.tasks), slurmDir(w.dir))
		return exitCode(exitStopped)
	}
	return err
}

// runningJob returns the folder's job if it is still queued or running.
func (a *app) runningJob(ctx context.Context, w *work) (*submission, error) {
	job, err := loadSubmission(submissionPath(w.dir))
	if err != nil || job == nil {
		return nil, err
	}
	queue, err := slurm.Look(ctx, job.JobName)
	if err != nil || !queue.Active() {
		return nil, err
	}
	if !slices.EqualFunc(job.Keys, w.tasks, func(key string, t task) bool { return key == t.key }) {
		return nil, fmt.Errorf("job %s is still working in %s on other inputs or settings; wait for it, end it with 'scancel %s', or choose another --out", job.JobID, w.dir, job.JobID)
	}
	fmt.Fprintf(a.stderr, "Job %s is already at work on this\n", job.JobID)
	return job, nil
}

// submit shares the tasks among as many elements as the cluster allows.
func (a *app) submit(ctx context.Context, w *work, tasks []task, f *executorFlags) (*submission, error) {
	size, err := slurm.ArrayLimit(ctx)
	if err != nil {
		return nil, err
	}
	if size = min(size, len(tasks)); f.arraySize > 0 {
		size = min(size, f.arraySize)
	}
	job := &submission{Format: submissionFormat, JobName: "intertie-" + rand.Text()[:10], Args: a.args, CPUs: f.resources.CPUs, Kind: w.kind}
	job.Elements = make([][]string, max(1, size))
	for i, t := range tasks {
		job.Elements[i%len(job.Elements)] = append(job.Elements[i%len(job.Elements)], t.key)
	}
	for _, t := range w.tasks {
		job.Keys = append(job.Keys, t.key)
	}
	var dir string
	if job.Dir, err = os.Getwd(); err == nil {
		dir, err = filepath.Abs(slurmDir(w.dir))
	}
	if err != nil {
		return nil, err
	}
	const script = "job.sh"
	program, record := filepath.Join(dir, "intertie"), filepath.Join(dir, filepath.Base(submissionPath("")))
	err = outdir.WriteFile(filepath.Join(dir, script), func(w io.Writer) error { _, err := io.WriteString(w, slurm.Script); return err })
	if err = errors.Join(err, copyProgram(program), job.save(record)); err != nil {
		return nil, err
	}
	job.JobID, err = slurm.Submit(ctx, slurm.Array{
		Resources: f.resources, Name: job.JobName, Dir: dir, ScriptName: script, Command: []string{program, "task", record},
		Size: size, MostRunning: f.mostRunning,
	})
	if err != nil {
		return nil, err
	}
	fmt.Fprintf(a.stderr, "Submitted job %s: %d of %d tasks, in %s\n", job.JobID, len(tasks), len(w.tasks), counted(len(job.Elements), "element"))
	return job, job.save(record)
}

// copyProgram puts this very program where the nodes can see it, whatever becomes of the original.
func copyProgram(path string) error {
	original, err := os.Executable()
	if err != nil {
		return err
	}
	err = outdir.WriteFile(path, func(w io.Writer) error {
		file, err := os.Open(original)
		if err != nil {
			return err
		}
		_, err = io.Copy(w, file)
		return errors.Join(err, file.Close())
	})
	if err != nil {
		return err
	}
	return os.Chmod(path, 0o755)
}

// await returns when no element of the job is left.
func (a *app) await(ctx context.Context, out string, job *submission) error {
	display, progress := a.newProgress("job "+job.JobID), job.tally(out)
	defer display.clear()
	for pause, missed := firstPoll, 0; ; pause = min(pause+pause/4, longestPoll) {
		display.count("tasks", progress.done(), progress.total)
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(pause):
		}
		switch queue, err := slurm.Look(ctx, job.JobName); {
		case err == nil && !queue.Active():
			return nil
		case err == nil:
			missed = 0
		case missed == mostMissedPolls:
			return err
		default:
			missed++
		}
	}
}
