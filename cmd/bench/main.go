// Command bench measures intertie and writes each table into docs/benchmarks.md.
//
//	go run ./cmd/bench NAME [flags]
//
// Each benchmark is one file, which registers itself.
package main

import (
	"context"
	"flag"
	"fmt"
	"maps"
	"os"
	"os/signal"
	"slices"
)

// benchmark is one subcommand.
type benchmark struct {
	summary string
	flags   func(*flag.FlagSet) // optional
	run     func(ctx context.Context, b *bench) error
}

var benchmarks = map[string]benchmark{}

// register is called from the init function of each benchmark's file.
func register(name string, b benchmark) { benchmarks[name] = b }

// bench is what a running benchmark may use.
type bench struct {
	args    []string // those left after the flags
	temp    string   // a folder that is removed at the end
	dryRun  bool
	program string // cmd/intertie, once built
}

func main() {
	if err := runBenchmark(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func runBenchmark(args []string) error {
	if len(args) == 0 || benchmarks[args[0]].run == nil {
		usage := "name a benchmark:"
		for _, name := range slices.Sorted(maps.Keys(benchmarks)) {
			usage += fmt.Sprintf("\n  %-12s %s", name, benchmarks[name].summary)
		}
		return fmt.Errorf("%s", usage)
	}
	chosen, b := benchmarks[args[0]], &bench{}
	flags := flag.NewFlagSet("bench "+args[0], flag.ContinueOnError)
	flags.BoolVar(&b.dryRun, "dry-run", false, "print the tables, and leave the docs as they are")
	if chosen.flags != nil {
		chosen.flags(flags)
	}
	err := flags.Parse(args[1:])
	if err != nil {
		return err
	}
	b.args = flags.Args()
	if b.temp, err = os.MkdirTemp("", "intertie-bench-"); err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(b.temp) }()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	return chosen.run(ctx, b)
}

// progressf tells the user what is being measured.
func progressf(format string, args ...any) { fmt.Fprintf(os.Stderr, format+"\n", args...) }
