//go:build !unix

package main

import (
	"os"
	"time"
)

func peakMB(*os.ProcessState) float64 { return 0 }

func forgetOwnPeak() {}

var programStart = time.Now()

// ownCPU returns the time that has passed, which on one thread is near the CPU time.
func ownCPU() time.Duration { return time.Since(programStart) }
