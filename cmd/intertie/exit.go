package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"intertie/internal/parallel"
	"intertie/model/lp"
	"intertie/solve/study"
)

const (
	exitSolved    = 0
	exitBadInput  = 1
	exitNoOptimum = 2
	exitStopped   = 3
	exitFault     = 4
)

var errInternal = errors.New("internal fault")

// exitCode ends a command that has already said what happened.
type exitCode int

func (c exitCode) Error() string { return fmt.Sprintf("exit code %d", int(c)) }

// exitFor returns what a command returns after reporting a solve with this status.
func exitFor(status lp.Status) error {
	switch status {
	case lp.Infeasible, lp.Unbounded:
		return exitCode(exitNoOptimum)
	case lp.Stopped:
		return exitCode(exitStopped)
	}
	return nil
}

// fail reports an error and returns its exit code.
func (a *app) fail(err error, args []string) int {
	if code, reported := errors.AsType[exitCode](err); reported {
		return int(code)
	}
	a.clear()
	if unfinished, ok := errors.AsType[*study.Unfinished](err); ok {
		fmt.Fprintln(a.stdout, unfinished)
		if unfinished.Detached {
			return exitSolved
		}
		return exitStopped
	}
	if _, panicked := errors.AsType[*parallel.Panic](err); panicked {
		err = fmt.Errorf("%w: %w", errInternal, err)
	}
	fmt.Fprintln(a.stderr, "intertie:", err)
	code, status := exitBadInput, "error"
	switch {
	case errors.Is(err, errInternal), errors.Is(err, lp.ErrNumerical):
		code = exitFault
	case errors.Is(err, context.Canceled):
		code, status = exitStopped, string(lp.Stopped)
	}
	// The flags may be what failed, so look for --json in the raw arguments.
	if !a.printedJSON && (slices.Contains(args, "--json") || slices.Contains(args, "--json=true")) {
		object := map[string]any{"status": status, "error": err.Error()}
		keys := []string{"total_cost", "lower_bound", "gap", "method", "solved_by", "iterations", "seconds"}
		if slices.Contains(args, "dividends") {
			keys = []string{"total_gain", "autarky_cost", "market", "shapley", "nucleolus"}
		}
		for _, key := range keys {
			object[key] = nil
		}
		_ = a.printJSON(object) // the error is on stderr already, and the exit code says so
	}
	return code
}

// printJSON writes the one object that --json promises.
func (a *app) printJSON(object any) error {
	encoder := json.NewEncoder(a.stdout)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(object)
	a.printedJSON = err == nil
	return err
}
