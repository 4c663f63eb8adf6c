package main

import "os"

// newLifeline returns this process's id, since on Windows any process can wait for any other.
func newLifeline() (lifeline int, release func(), err error) { return os.Getpid(), func() {}, nil }

// awaitSupervisor returns when the supervisor has ended, and never if that cannot be told.
func awaitSupervisor(lifeline int) {
	if supervisor, err := os.FindProcess(lifeline); err == nil {
		if _, err := supervisor.Wait(); err == nil {
			return
		}
	}
	select {}
}
