package main

import (
	"cmp"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"intertie/model"
	"intertie/model/lp"
	"intertie/solve"
	"intertie/solve/study"
)

func newLP(a *app) *cobra.Command {
	var decPath, solutionPath string
	var asJSON bool
	cmd := &cobra.Command{
		Use:     "lp FILE.mps[.gz]",
		Short:   "Solve any LP in MPS format, by blocks if they are given",
		Example: "  intertie lp model.mps --solution solution.csv\n  intertie lp model.mps.gz --dec model.dec --json",
		Args:    oneArgument("MPS file"),
	}
	cmd.Flags().StringVar(&decPath, "dec", "", "the rows of each block, in GCG's .dec format; without it the LP is solved whole")
	cmd.Flags().StringVar(&solutionPath, "solution", "", "a CSV file to write the values and duals to")
	cmd.Flags().BoolVar(&asJSON, "json", false, "print one JSON object")
	flags := addSolverFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		options, err := study.Overrides{Solver: flags.given}.SolverOptions(nil)
		if err != nil {
			return err
		}
		file, err := a.readLP(args[0], decPath)
		if err != nil {
			return err
		}
		if decPath == "" {
			if options, err = a.undecomposed(options); err != nil {
				return err
			}
		}
		answer, err := a.solveLP(cmd, file, options)
		if err != nil {
			return err
		}
		if solutionPath != "" {
			if err := a.saveLPSolution(solutionPath, file, answer); err != nil {
				return err
			}
		}
		if summary := summariseLP(file, answer); asJSON {
			err = a.printJSON(summary)
		} else {
			err = summary.print(a.stdout, file.name)
		}
		return cmp.Or(err, exitFor(answer.Status))
	}
	return cmd
}

// undecomposed returns the options for an LP without blocks, whose size picks the method unless one is given.
func (a *app) undecomposed(options solve.Options) (solve.Options, error) {
	if options.Method == "bundle" || options.Method == "benders" {
		a.warn("--method %s needs blocks from --dec, so the LP is solved whole", options.Method)
		options.Method = ""
	}
	whole := options
	whole.Method = cmp.Or(options.Method, "direct")
	return options, whole.Validate()
}

// lpFile is an LP as read, which is always a minimisation.
type lpFile struct {
	name     string
	sources  []string
	blocks   *lp.Blocks
	maximise bool
}

// own turns an objective value or a price into the file's own sense.
func (f *lpFile) own(value float64) float64 {
	if f.maximise {
		return 0 - value
	}
	return value
}

func (a *app) readLP(mpsPath, decPath string) (*lpFile, error) {
	mps, err := lp.ReadMPSFile(mpsPath)
	if err != nil {
		return nil, err
	}
	for _, warning := range mps.Warnings {
		a.warn("%s: %s", mpsPath, warning)
	}
	p := mps.Problem
	file := &lpFile{name: filepath.Base(mpsPath), sources: []string{mpsPath}, maximise: mps.Maximise}
	if decPath == "" {
		shared := []int{lp.Shared}
		file.blocks = &lp.Blocks{Problem: p, RowBlock: slices.Repeat(shared, p.NumRows()), ColBlock: slices.Repeat(shared, p.NumCols())}
		return file, nil
	}
	file.sources = append(file.sources, decPath)
	file.blocks, err = lp.ReadDecFile(decPath, p)
	return file, err
}

func (a *app) solveLP(cmd *cobra.Command, file *lpFile, options solve.Options) (*solve.Answer, error) {
	display := a.newProgress(file.name)
	defer display.clear()
	options.Progress = func(step model.Step) {
		for _, value := range []**float64{&step.Cost, &step.Bound, &step.Primal, &step.Dual} {
			if *value != nil {
				*value = new(file.own(**value))
			}
		}
		display.step(step)
	}
	return solve.Blocks(cmd.Context(), file.blocks, options)
}
