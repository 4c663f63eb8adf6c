package solve

import (
	"context"
	"io"
	"os/exec"

	"intertie/solve/internal/workers"
)

// Workers are other processes of this same program that hold and solve the blocks of a split in time, on any machines
// that their command reaches. They are spoken to over their standard streams. The answer does not depend on their number.
// If one is lost, its blocks are solved again. Workers are safe for concurrent use, and serve any number of solves.
type Workers struct{ crew *workers.Crew }

// NewWorkers returns at least one worker. None is started until a solve needs them, and they must be closed after use.
// command uses exec.CommandContext to make a process that calls Serve. tell is told of starts and losses, on any goroutine.
func NewWorkers(count int, command func(context.Context) *exec.Cmd, tell func(message string)) *Workers {
	return &Workers{workers.NewCrew(max(count, 1), command, tell)}
}

// Close ends the workers, and waits for them.
func (w *Workers) Close() { w.crew.Close() }

// Serve makes this process one of the Workers, given its standard streams. It solves
// up to so many blocks at once, and returns when in ends or ctx is done.
func Serve(ctx context.Context, in io.Reader, out io.Writer, threads int) error {
	return workers.Serve(ctx, in, out, threads, engineNamed)
}
