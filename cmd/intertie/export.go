package main

import (
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"intertie/internal/outdir"
	"intertie/model/lp"
	"intertie/scenarios"
	"intertie/solve"
	"intertie/solve/study"
)

func newExport(a *app) *cobra.Command {
	var caseName, path string
	cmd := &cobra.Command{
		Use:     "export FILE --mps OUT",
		Short:   "Write a case's whole LP, constant included, for any solver",
		Example: "  intertie export example:northeast --mps northeast.mps",
		Args:    oneArgument("scenario file"),
	}
	cmd.Flags().StringVar(&caseName, "case", scenarios.Base, "the case to export")
	cmd.Flags().StringVar(&path, "mps", "", "the MPS file to write; gzipped if it ends in .gz")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		if path == "" {
			return errors.New("export needs --mps and the name of the file to write")
		}
		s, c, err := a.openCase(args[0], caseName, study.Options{})
		if err != nil {
			return err
		}
		blocks, err := solve.Formulate(c.Scenario)
		if err != nil {
			return err
		}
		write := func(w io.Writer) error {
			if !strings.HasSuffix(strings.ToLower(path), ".gz") {
				return lp.WriteMPS(w, blocks.Problem)
			}
			zipped := gzip.NewWriter(w)
			return errors.Join(lp.WriteMPS(zipped, blocks.Problem), zipped.Close())
		}
		if err := outdir.WriteFile(path, write, s.File.Sources()...); err != nil {
			return err
		}
		p, whole := blocks.Problem, ""
		if len(p.Integers) > 0 {
			whole = fmt.Sprintf(", of which %d must be whole numbers", len(p.Integers))
		}
		fmt.Fprintf(a.stdout, "Wrote %s: %d rows, %d columns%s\n", path, p.NumRows(), p.NumCols(), whole)
		return nil
	}
	return cmd
}
