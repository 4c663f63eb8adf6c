package report

import (
	"errors"
	"io"

	"intertie/internal/outdir"
	"intertie/model"
	"intertie/report/internal/book"
	"intertie/report/internal/page"
	"intertie/report/internal/swept"
)

// A sweep's files have an owner and names of their own, so that they can share a folder with a run's.
const (
	sweepOwner    = "sweep"
	sweepWorkbook = "sweep.xlsx"
	sweepTable    = "sweep.csv"
)

// CheckSweep makes dir and says, ahead of a long sweep, whether WriteSweep would refuse it.
func CheckSweep(dir string, options Options) error {
	return outdir.Check(dir, sweepOwner, options.Inputs, sweepWorkbook, sweepTable)
}

// WriteSweep writes sweep.xlsx, sweep.csv and plots into dir, all together or not at all, as Write does.
func WriteSweep(dir string, study *model.SweepStudy, options Options) error {
	if study == nil || study.Results == nil || len(study.Inputs) == 0 || len(study.Swings) != 2*len(study.Inputs) {
		return errors.New("the sweep lacks its inputs, its results or two swings for each input")
	}
	s, err := swept.New(study)
	if err != nil {
		return err
	}
	files, err := outdir.Open(dir, sweepOwner, options.Inputs)
	if err != nil {
		return err
	}
	defer files.Close()
	var todo jobs
	todo.file(files, sweepWorkbook, func(w io.Writer) error {
		b := book.New(s.Heading(), files.Scratch())
		b.Summary("Summary", "The headline numbers, on one page", s.Summary())
		b.Table(s.Table())
		b.Grids("Sensitivity", "Sensitivity", "Each input alone at its lowest and highest value", book.Part{Grids: s.Sensitivity()})
		b.Grids("About", "How this sweep was made", "", book.Part{Grids: s.About()})
		return b.Write(w)
	})
	todo.file(files, sweepTable, s.Table().WriteCSV)
	for _, figure := range s.Figures() {
		todo = append(todo, func() error { return drawing{figure, "plots/sweep-" + figure.Name, &page.Plot{}}.draw(files) })
	}
	if err := todo.run(); err != nil {
		return err
	}
	return files.Commit()
}
