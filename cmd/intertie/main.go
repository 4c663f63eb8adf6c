// Command intertie solves MARKAL-style energy models of regions that trade, and reports who gains.
package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"intertie/internal/parallel"
	"intertie/internal/program"
)

// app is one run of the program. Results go to stdout; progress and warnings to stderr.
type app struct {
	stdout, stderr io.Writer
	// printedJSON says that the one object that --json promises has been written.
	printedJSON bool
	// display shows a study's progress on subject.
	display *progress
	subject string
}

// commands holds the constructor of each command, which has a file of its own.
var commands = []func(*app) *cobra.Command{
	newAggregate, newCheck, newCompare, newDividends, newExample, newExport, newImport, newLP, newRun, newSolve, newStatus, newSweep, newTask, newWorker,
}

// version is set for a release with -ldflags "-X main.version=...".
var version string

func main() {
	program.Release = version
	os.Exit((&app{stdout: os.Stdout, stderr: os.Stderr}).start(os.Args[1:]))
}

// execute runs a command line and returns the exit code.
func (a *app) execute(ctx context.Context, args []string) int {
	if err := a.dispatch(ctx, args); err != nil {
		return a.fail(err, args)
	}
	return exitSolved
}

func (a *app) dispatch(ctx context.Context, args []string) (err error) {
	defer parallel.Recover(&err)
	root := &cobra.Command{
		Use:   "intertie",
		Short: "Solve energy models of regions that trade, and see who gains",
		Long: `intertie builds a MARKAL-style linear program from a YAML scenario, and writes Excel reports and
plots of trade flows, costs and each region's dividend from trade. By default it starts region by region,
with the bundle method; where that is slow to close the gap, an interior-point (barrier) method on the
whole problem takes over. Each result says which method did the work.

FILE is a path or example:NAME.
Exit codes: 0 solved; 1 bad input or usage; 2 infeasible or unbounded; 3 stopped early; 4 internal fault.`,
		Example:       "  intertie run example:northeast --out results",
		Version:       program.Version(),
		SilenceUsage:  true,
		SilenceErrors: true,
	}
	for _, command := range commands {
		root.AddCommand(command(a))
	}
	groupFlagsInHelp(root)
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w; see '%s --help'", err, cmd.CommandPath())
	})
	root.SetArgs(args)
	root.SetOut(a.stdout)
	root.SetErr(a.stderr)
	return root.ExecuteContext(ctx)
}

// oneArgument accepts exactly one argument, and says which is wanted otherwise.
func oneArgument(what string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if joined := strings.Join(args, " "); len(args) > 1 {
			if _, err := os.Stat(joined); err == nil {
				return fmt.Errorf(`put quotes around a path with spaces: "%s"`, joined)
			}
		}
		if len(args) != 1 {
			return fmt.Errorf("%s takes one %s, not %d; for example:\n%s", cmd.Name(), what, len(args), cmd.Example)
		}
		return nil
	}
}

func (a *app) warn(format string, args ...any) {
	a.clear()
	fmt.Fprintf(a.stderr, "warning: "+format+"\n", args...)
}
