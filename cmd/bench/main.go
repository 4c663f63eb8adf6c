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
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"intertie/internal/shared"
)

// benchmark is one subcommand.
type benchmark struct {
	summary string
	flags   func(*bench, *flag.FlagSet) // optional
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
	program string         // cmd/intertie, built as it is released
	only    *regexp.Regexp // matches the names of the cases to run
	cpu     bool
}

// addOnly gives a benchmark the flag -only. Part of a table is not for the docs.
func (b *bench) addOnly(flags *flag.FlagSet) {
	flags.Func("only", "run the cases whose names match this `pattern`, and leave the docs as they are", func(pattern string) (err error) {
		b.only, err = regexp.Compile(pattern)
		b.dryRun = b.dryRun || pattern != ""
		return err
	})
}

// addCPU gives a benchmark the flag -cpu, which seconds follows.
func (b *bench) addCPU(flags *flag.FlagSet) {
	flags.BoolVar(&b.cpu, "cpu", false, "report CPU time instead of wall time, for a busy machine")
}

func (b *bench) seconds(m measurement) float64 {
	if b.cpu {
		return m.cpu
	}
	return m.wall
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
	chosen, b := benchmarks[args[0]], &bench{only: regexp.MustCompile("")}
	flags := flag.NewFlagSet("bench "+args[0], flag.ContinueOnError)
	flags.BoolVar(&b.dryRun, "dry-run", false, "print the tables, and leave the docs as they are")
	if chosen.flags != nil {
		chosen.flags(b, flags)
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
	b.program = filepath.Join(b.temp, "intertie.exe") // Windows needs the extension, and the others allow it
	if err := build(ctx, shared.Root(), b.program); err != nil {
		return err
	}
	return chosen.run(ctx, b)
}

// progressf tells the user what is being measured.
func progressf(format string, args ...any) { fmt.Fprintf(os.Stderr, format+"\n", args...) }

// tabulate makes a row of each case, and shows it as soon as it is measured.
func tabulate[T any](cases []T, measure func(T) ([]string, error)) (rows [][]string, err error) {
	for _, c := range cases {
		row, err := measure(c)
		if err != nil {
			return nil, fmt.Errorf("%v: %w", c, err)
		}
		rows = append(rows, row)
		progressf("%s", strings.Join(row, " | "))
	}
	return rows, nil
}
