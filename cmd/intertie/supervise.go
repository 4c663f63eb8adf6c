package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"runtime/debug"
	"slices"
	"strconv"
	"syscall"
	"time"
)

// The Go runtime ends a program with exit code 2 when memory runs out, and on other faults that
// cannot be recovered from. Here 2 means infeasible, and on Windows nothing inside a process can
// change that code. So the program starts itself a second time, as a worker, and stays to see how that ends.
const (
	// workerVariable marks the worker. Its value is what the worker watches to learn that its supervisor has gone.
	workerVariable = "INTERTIE_WORKER"
	// orderly is added to the exit code of a worker that ended of its own accord.
	orderly = 100
	// crashed is the exit code of the Go runtime.
	crashed = 2
	// echoTime is that within which a second signal is the first again: timeout sends one to the process and one to its group.
	echoTime = 150 * time.Millisecond
)

var stopSignals = []os.Signal{os.Interrupt, syscall.SIGTERM}

// start runs a command line, under supervision if a second process can be started, and returns the exit code.
func (a *app) start(args []string) int {
	ctx, restore := signal.NotifyContext(context.Background(), stopSignals...)
	if lifeline, err := strconv.Atoi(os.Getenv(workerVariable)); err == nil {
		_ = os.Unsetenv(workerVariable) // Slurm hands the environment on to its jobs
		go func() {
			awaitSupervisor(lifeline)
			os.Exit(exitStopped)
		}()
		return orderly + a.execute(ctx, args)
	}
	debug.SetTraceback("crash") // should this process itself crash, Unix ends it with a signal
	if code, started := a.supervise(args); started {
		return code
	}
	context.AfterFunc(ctx, restore)
	return a.execute(ctx, args)
}

// supervise runs the worker. The first Ctrl-C stops its solve and keeps the best plan; a second one ends it.
func (a *app) supervise(args []string) (code int, started bool) {
	signals := make(chan os.Signal, 2)
	signal.Notify(signals, append(stopSignals, syscall.SIGQUIT, syscall.SIGABRT)...)
	defer signal.Stop(signals)
	program, err := os.Executable()
	if err != nil {
		return 0, false
	}
	lifeline, release, err := newLifeline()
	if err != nil {
		return 0, false
	}
	defer release()
	worker := exec.Command(program, args...)
	worker.Args[0], worker.Env = os.Args[0], append(os.Environ(), fmt.Sprint(workerVariable, "=", lifeline))
	worker.Stdin, worker.Stdout, worker.Stderr = os.Stdin, os.Stdout, os.Stderr
	if worker.Start() != nil {
		return 0, false
	}
	ended := make(chan error)
	go func() { ended <- worker.Wait() }()
	var stopped time.Time
	for {
		select {
		case sig := <-signals:
			// These fail if the worker has ended, and on Windows, where the console itself tells both processes of Ctrl-C.
			switch {
			case !slices.Contains(stopSignals, sig):
				_ = worker.Process.Signal(sig)
			case stopped.IsZero():
				stopped, _ = time.Now(), worker.Process.Signal(sig)
			case time.Since(stopped) > echoTime:
				_ = worker.Process.Kill()
			}
		case err := <-ended:
			return a.judge(worker.ProcessState, err, !stopped.IsZero(), args), true
		}
	}
}

// judge turns the way in which the worker ended into an exit code.
func (a *app) judge(state *os.ProcessState, err error, stopped bool, args []string) int {
	if code := state.ExitCode() - orderly; code >= exitSolved && code <= exitFault {
		return code
	}
	if state != nil {
		switch status, _ := state.Sys().(syscall.WaitStatus); {
		case status.Signaled() && status.Signal() == syscall.SIGPIPE: // what reads the output has had enough
			return exitBadInput
		case stopped && status.ExitStatus() != crashed:
			return a.fail(fmt.Errorf("ended at once, without the best plan (%w)", context.Canceled), args)
		case status.Signaled():
			err = fmt.Errorf("the system ended the program (%v), as it does when memory runs out", status.Signal())
		default:
			err = errors.New(`the program crashed. If the report above speaks of memory, the model needs more than this machine gives it`)
		}
	}
	return a.fail(fmt.Errorf("%w: %w", errInternal, err), args)
}
