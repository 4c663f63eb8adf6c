//go:build unix

package main

import (
	"errors"
	"os"
	"syscall"
)

// newLifeline returns the descriptor of a pipe's end for the worker to inherit. The other end closes with this process.
func newLifeline() (lifeline int, release func(), err error) {
	r, w, err := os.Pipe()
	if err != nil {
		return 0, nil, err
	}
	lifeline, err = syscall.Dup(int(r.Fd())) // unlike the original, a copy stays open in a new program
	return lifeline, func() { _ = errors.Join(r.Close(), w.Close(), syscall.Close(lifeline)) }, err
}

// awaitSupervisor returns when the supervisor has ended.
func awaitSupervisor(lifeline int) {
	syscall.CloseOnExec(lifeline)
	_, _ = os.NewFile(uintptr(lifeline), "lifeline").Read(make([]byte, 1))
}
