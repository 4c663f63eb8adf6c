package study

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"time"

	"intertie/internal/outdir"
	"intertie/internal/slurm"
	"intertie/internal/words"
)

// Cluster says how to use Slurm. What is left out is left to the cluster.
//
// Each element of the job array runs a copy of this very program, with the arguments "task" and
// a path. The program must hand that path to Work.
type Cluster struct {
	// These are what each element asks for, in Slurm's own notation.
	Partition, Time, Memory, Account string
	CPUs                             int
	// ArraySize is the most elements, and MaxRunning the most that run at once.
	ArraySize, MaxRunning int
	// Parts is how many tasks share each case's coalitions in a run. By default a task is a case.
	Parts int
	// Detach submits the job and does not wait. The same call gathers the results later.
	Detach bool
	// Workers, if positive, takes the place of the array. Cases are then solved in this process, and srun starts so many
	// workers to hold the blocks of a split in time. Each asks for what an element would, and runs this very program, at
	// its own path, with the arguments "worker --threads N". The program must then call solve.Serve. The study must be closed.
	Workers int
}

// mostParts is the number of coalitions of 12 regions.
const mostParts = 4096

// mostWorkers keeps a slip of the hand from starting more srun processes than a login node bears.
const mostWorkers = 256

func (c *Cluster) parts() int { return max(1, c.Parts) }

func (c *Cluster) validate() error {
	switch {
	case min(c.CPUs, c.ArraySize, c.MaxRunning) < 0:
		return errors.New("the cores, the size of the array and the most elements that run at once must be positive")
	case c.Workers < 0 || c.Workers > mostWorkers:
		return fmt.Errorf("workers must be from 1 to %d, not %d", mostWorkers, c.Workers)
	case c.Workers > 0 && (c.Detach || c.Parts > 1 || c.ArraySize > 0 || c.MaxRunning > 0):
		return errors.New("workers take the place of a job array, so they do not go with detach, parts, array-size or max-running")
	case c.Parts < 0 || c.Parts > mostParts:
		return fmt.Errorf("parts must be from 1 to %d, not %d", mostParts, c.Parts)
	}
	return nil
}

// Slurm's manual asks programs not to call squeue often, so the wait between calls grows.
// A controller that is busy or restarting may miss a few.
const (
	firstPoll, longestPoll = time.Second, time.Minute
	mostMissedPolls        = 5
)

// performOnSlurm submits what is missing, unless a job is already at it, and waits for the results.
func (s *Study) performOnSlurm(ctx context.Context, w work) error {
	j, err := s.jobFor(ctx, w)
	if err != nil || j == nil {
		return err
	}
	detach := s.options.Cluster.Detach
	if !detach {
		err = s.await(ctx, j)
	}
	if detach || ctx.Err() != nil {
		return &Unfinished{Detached: detach, Message: fmt.Sprintf(
			"Job %s goes on. 'intertie status' on the output folder shows how far it is, and the same command gathers the results.", j.ID)}
	}
	if missing := s.missing(w); err == nil && len(missing) > 0 {
		return &Unfinished{Message: fmt.Sprintf("Job %s ended with %d of %d tasks missing; its logs are in %s. The same command submits only those.",
			j.ID, len(missing), len(w.tasks), slurmDir(s.options.Dir))}
	}
	return err
}

// jobFor returns the job that is at the work, after submitting one if need be; nil if all is done.
func (s *Study) jobFor(ctx context.Context, w work) (*job, error) {
	last, err := loadJob(filepath.Join(slurmDir(s.options.Dir), jobRecord))
	if err != nil {
		return nil, err
	}
	same := last != nil && slices.Equal(last.Keys, w.keys())
	if last != nil {
		switch queue, err := slurm.Look(ctx, last.Name, last.Clusters); {
		case err != nil:
			return nil, err
		case queue.Active() && same:
			s.say("Job %s is already at work on this", last.ID)
			return last, nil
		case queue.Active():
			return nil, fmt.Errorf("job %s is still working in %s on other inputs or settings; wait for it, end it with '%s', or choose another --out",
				last.ID, s.options.Dir, slurm.CancelCommand(last.ID, last.Clusters))
		}
	}
	// The command that began afresh is repeated to gather its results, or to submit the rest, and must not begin again.
	begun := same && last.Fresh
	if s.options.Fresh && !begun {
		if err := s.forget(w); err != nil {
			return nil, err
		}
	}
	missing := s.missing(w)
	if len(missing) == 0 {
		return nil, nil
	}
	return s.submit(ctx, w, missing, s.options.Fresh || begun)
}

// submit shares the tasks among as many elements as the cluster allows.
func (s *Study) submit(ctx context.Context, w work, tasks []task, fresh bool) (*job, error) {
	c := s.options.Cluster
	j := &job{
		Format: jobFormat, Name: "intertie-" + rand.Text()[:10], Clusters: slurm.Clusters(),
		File: s.path, Out: s.options.Dir, Overrides: s.options.Overrides, Fresh: fresh, CPUs: max(1, c.CPUs), Kind: w.kind,
	}
	size, err := slurm.ArrayLimit(ctx, j.Clusters)
	if err != nil {
		return nil, err
	}
	if size = min(size, len(tasks)); c.ArraySize > 0 {
		size = min(size, c.ArraySize)
	}
	j.Tasks = make([][]task, max(1, size))
	for i, t := range tasks {
		j.Tasks[i%len(j.Tasks)] = append(j.Tasks[i%len(j.Tasks)], t)
	}
	j.Keys = w.keys()
	var dir string
	if j.Dir, err = os.Getwd(); err == nil {
		dir, err = filepath.Abs(slurmDir(j.Out))
	}
	if err != nil {
		return nil, err
	}
	program, record := filepath.Join(dir, jobProgram), filepath.Join(dir, jobRecord)
	err = outdir.WriteFile(filepath.Join(dir, jobScript), outdir.Bytes([]byte(slurm.Script)))
	if err = errors.Join(err, copyProgram(program), j.save(record)); err != nil {
		return nil, err
	}
	j.ID, j.Clusters, err = slurm.Submit(ctx, slurm.Array{
		Partition: c.Partition, Time: c.Time, Memory: c.Memory, Account: c.Account, CPUs: j.CPUs, Size: size, MostRunning: c.MaxRunning,
		Name: j.Name, Dir: dir, ScriptName: jobScript, Command: []string{program, "task", record},
	})
	if err != nil {
		return nil, err
	}
	s.say("Submitted job %s: %d of %d tasks, in %s", j.ID, len(tasks), len(w.tasks), words.Count(len(j.Tasks), "element"))
	return j, j.save(record)
}

// copyProgram puts this very program where the nodes can see it, whatever becomes of the original.
func copyProgram(path string) error {
	original, err := os.Executable()
	if err == nil {
		err = outdir.WriteFile(path, outdir.CopyOf(original))
	}
	if err != nil {
		return err
	}
	return os.Chmod(path, 0o755)
}

// await returns when no element of the job is left.
func (s *Study) await(ctx context.Context, j *job) error {
	count, pending := s.counter("job "+j.ID), j.Keys
	for pause, missed := firstPoll, 0; ; pause = min(pause+pause/4, longestPoll) {
		pending = j.pending(s.options.Dir, pending)
		count("tasks", len(j.Keys)-len(pending), len(j.Keys))
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(pause):
		}
		switch queue, err := slurm.Look(ctx, j.Name, j.Clusters); {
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
