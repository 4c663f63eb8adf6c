package workers

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"strings"
	"sync"
	"syscall"
	"time"

	"intertie/internal/program"
)

// grace is how long a worker has to end by itself, and then again after a signal. Only a signal lets srun cancel its job.
const grace = 5 * time.Second

// worker is the crew's end of one process.
type worker struct {
	cmd    *exec.Cmd
	in     io.WriteCloser
	out    *bufio.Reader
	errors tail
	// terminate signals the process, and gone is closed once it has ended.
	terminate context.CancelFunc
	gone      chan struct{}

	mutex    sync.Mutex
	sent     chan struct{} // closed when the last order has been written
	awaited  map[int]chan report
	answered bool
}

func startWorker(command func(context.Context) *exec.Cmd) (*worker, error) {
	ctx, terminate := context.WithCancel(context.Background())
	w := &worker{cmd: command(ctx), terminate: terminate, gone: make(chan struct{}), sent: make(chan struct{}), awaited: map[int]chan report{}}
	close(w.sent)
	w.cmd.Stderr, w.cmd.WaitDelay = &w.errors, grace
	w.cmd.Cancel = func() error { return w.cmd.Process.Signal(syscall.SIGTERM) }
	out, err := w.cmd.StdoutPipe()
	if err == nil {
		w.in, err = w.cmd.StdinPipe()
	}
	if err == nil {
		err = w.cmd.Start()
	}
	if err != nil {
		terminate()
		return nil, err
	}
	w.out = bufio.NewReaderSize(out, 1<<16)
	return w, nil
}

// greet waits until the worker runs.
func (w *worker) greet() error {
	var g greeting
	if err := read(w.out, &g); err != nil {
		return err
	}
	if g.Program != program.Identity() {
		return errors.New("it runs another build of intertie")
	}
	return nil
}

// listen hands out the worker's reports for as long as they come.
func (w *worker) listen() error {
	for {
		var r report
		if err := read(w.out, &r); err != nil {
			return err
		}
		w.mutex.Lock()
		to := w.awaited[r.Number]
		delete(w.awaited, r.Number)
		w.answered = true
		w.mutex.Unlock()
		if to != nil {
			to <- r
		}
	}
}

// end waits for the process once greet or listen has failed, and returns why it ended.
func (w *worker) end(cause error) error {
	_ = w.in.Close()
	timer := time.AfterFunc(grace, w.terminate)
	exit := w.cmd.Wait()
	timer.Stop()
	w.terminate()
	if errors.Is(cause, io.EOF) {
		if cause = exit; exit == nil {
			cause = errors.New("it ended")
		}
	}
	if said := strings.Join(strings.Fields(string(w.errors)), " "); said != "" {
		return fmt.Errorf("%w: %s", cause, said)
	}
	return cause
}

// send queues an order and returns where its report will come. It never waits, so that a solve can always be stopped.
func (w *worker) send(o order) <-chan report {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	to, before, sent := make(chan report, 1), w.sent, make(chan struct{})
	if delete(w.awaited, o.Number); o.Request != nil {
		w.awaited[o.Number] = to
	}
	w.sent = sent
	go func() {
		defer close(sent)
		if <-before; write(w.in, o) != nil {
			time.AfterFunc(grace, w.terminate)
		}
	}()
	return to
}

// tail keeps the end of what is written to it.
type tail []byte

func (t *tail) Write(p []byte) (int, error) {
	const kept = 600
	*t = append(*t, p...)
	*t = (*t)[max(len(*t)-kept, 0):]
	return len(p), nil
}
