package main

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"sync"

	"github.com/spf13/cobra"
	"golang.org/x/sync/errgroup"

	"intertie/internal/checkpoint"
	"intertie/internal/slurm"
)

const (
	localExecutor = "local"
	slurmExecutor = "slurm"
)

// executorFlags say where work is done.
type executorFlags struct {
	name                   string
	resources              slurm.Resources
	arraySize, mostRunning int
	detach                 bool

	cmd       *cobra.Command
	slurmOnly []string
}

// addExecutorFlags adds --executor and Slurm's flags. more names the command's own flags that need Slurm.
func addExecutorFlags(cmd *cobra.Command, more ...string) *executorFlags {
	f := &executorFlags{cmd: cmd, slurmOnly: append(more, "partition", "time", "mem", "account", "cpus", "array-size", "max-running", "detach")}
	flags := cmd.Flags()
	flags.StringVar(&f.name, "executor", localExecutor, "where to solve: local, or slurm for a job array")
	flags.StringVar(&f.resources.Partition, "partition", "", "the partition")
	flags.StringVar(&f.resources.Time, "time", "", "the time limit of each element of the array, such as 2:00:00")
	flags.StringVar(&f.resources.Memory, "mem", "", "the memory of each element, such as 4G")
	flags.StringVar(&f.resources.Account, "account", "", "the account to charge")
	flags.IntVar(&f.resources.CPUs, "cpus", 1, "the cores of each element")
	flags.IntVar(&f.arraySize, "array-size", 0, "the most elements to submit (default the cluster's limit)")
	flags.IntVar(&f.mostRunning, "max-running", 0, "the most elements that run at once")
	flags.BoolVar(&f.detach, "detach", false, "submit and return; the same command gathers the results later")
	for _, name := range f.slurmOnly {
		putInGroup(flags.Lookup(name), slurmGroup)
	}
	return f
}

func (f *executorFlags) validate() error {
	switch {
	case f.name != localExecutor && f.name != slurmExecutor:
		return fmt.Errorf("--executor must be local or slurm, not %q", f.name)
	case f.resources.CPUs < 1 || f.arraySize < 0 || f.mostRunning < 0:
		return errors.New("--cpus, --array-size and --max-running must be positive")
	}
	if i := slices.IndexFunc(f.slurmOnly, f.cmd.Flags().Changed); i >= 0 && f.name != slurmExecutor {
		return fmt.Errorf("--%s needs --executor slurm", f.slurmOnly[i])
	}
	return nil
}

// task is a piece of work that can be done anywhere. It is done once its key has a payload.
type task struct {
	key string
	// size is how many things it holds for the progress display; do calls tick after each.
	size int
	do   func(ctx context.Context, threads int, tick func()) ([]byte, error)
}

// work is the tasks of one command.
type work struct {
	// dir is the output folder, kind that of the tasks' checkpoints, and noun what the tasks hold.
	dir, kind, noun string
	tasks           []task
	threads         int // 0 for all
	fresh           bool
}

func (w *work) store() checkpoint.Store { return checkpoint.Open(w.dir, w.kind) }

func (w *work) missing() []task {
	store := w.store()
	return slices.DeleteFunc(slices.Clone(w.tasks), func(t task) bool { return store.Has(t.key) })
}

// forgetIfFresh drops what earlier runs did, if asked to.
func (w *work) forgetIfFresh() error {
	if !w.fresh {
		return nil
	}
	return w.store().KeepOnly(nil)
}

// perform does the tasks that are missing. It returns an exitCode if the command has no more to do:
// in an element of a Slurm array, after --detach, or when tasks are still missing.
func (a *app) perform(ctx context.Context, w *work, f *executorFlags) error {
	switch {
	case a.assigned != nil:
		return a.performAssigned(ctx, w)
	case f.name == slurmExecutor:
		return a.performOnSlurm(ctx, w, f)
	}
	if err := w.forgetIfFresh(); err != nil {
		return err
	}
	missing := w.missing()
	if done := sizeOf(w.tasks) - sizeOf(missing); done > 0 {
		fmt.Fprintf(a.stderr, "%d of %d %s were done by an earlier run\n", done, sizeOf(w.tasks), w.noun)
	}
	err := a.performHere(ctx, w, missing)
	if ctx.Err() != nil {
		fmt.Fprintf(a.stdout, "Stopped with %d of %d %s left. The same command goes on from there.\n", sizeOf(w.missing()), sizeOf(w.tasks), w.noun)
		return exitCode(exitStopped)
	}
	return err
}

func sizeOf(tasks []task) (size int) {
	for _, t := range tasks {
		size += t.size
	}
	return size
}

// performAssigned does one array element's share.
func (a *app) performAssigned(ctx context.Context, w *work) error {
	mine := map[string]bool{}
	for _, key := range a.assigned {
		mine[key] = true
	}
	w.tasks = slices.DeleteFunc(w.tasks, func(t task) bool { return !mine[t.key] })
	if len(w.tasks) < len(mine) {
		return errors.New("the scenario has changed since this job was submitted")
	}
	if err := a.performHere(ctx, w, w.missing()); err != nil {
		return err
	}
	return exitCode(exitSolved)
}

// performHere does tasks side by side on this machine's cores.
func (a *app) performHere(ctx context.Context, w *work, tasks []task) error {
	threads := w.threads
	if threads == 0 {
		threads = runtime.GOMAXPROCS(0)
	}
	display := a.newProgress("progress")
	defer display.clear()
	var mutex sync.Mutex
	done, total := 0, sizeOf(tasks)
	tick := func() {
		mutex.Lock()
		defer mutex.Unlock()
		done++
		display.count(w.noun, done, total)
	}
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(threads)
	for _, t := range tasks {
		if ctx.Err() != nil {
			break
		}
		group.Go(func() error {
			payload, err := t.do(ctx, max(1, threads/len(tasks)), tick)
			if err != nil {
				return err
			}
			return w.store().Save(t.key, payload)
		})
	}
	return group.Wait()
}
