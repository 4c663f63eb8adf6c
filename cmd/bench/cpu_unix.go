//go:build unix

package main

import (
	"syscall"
	"time"
)

// ownCPU returns the user and system time that this process has taken.
func ownCPU() time.Duration {
	var usage syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage) // it fails only on a bad argument
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
