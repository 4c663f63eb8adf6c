package report

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"slices"

	"intertie/internal/outdir"
	"intertie/internal/parallel"
	"intertie/model"
	"intertie/report/internal/digest"
	"intertie/report/internal/figures"
	"intertie/report/internal/tidy"
)

// owner names the files of a report among the others in its folder.
const owner = "report"

// The files at the top of a report's folder, beside StudyFile.
const (
	workbookFile = "report.xlsx"
	pageFile     = "report.html"
	summaryFile  = "summary.json"
)

// Options adjust a report.
type Options struct {
	// Base names the case that the summary shows and from which differences are taken.
	// By default it is the first that has a plan.
	Base string
	// Inputs are files that must not be overwritten.
	Inputs []string
	// Year picks the period that plots of a single one show. By default it is the last.
	Year int
	// Week picks a week of hourly dispatch to show beside the tightest, by its number or its
	// first day, as 2030-07-15 or 07-15. By default it is the easiest.
	Week string
}

func (o Options) view() digest.View { return digest.View{Year: o.Year, Week: o.Week} }

// Check makes dir and says, ahead of a long solve, whether Write would refuse it.
func Check(dir string, options Options) error {
	if err := options.view().Check(); err != nil {
		return err
	}
	return outdir.Check(dir, owner, options.Inputs, workbookFile, pageFile, summaryFile, StudyFile)
}

// Write writes report.xlsx, report.html, summary.json, StudyFile and the folders plots and
// tables into dir. They replace an earlier report there all together or, after an error, not
// at all. Other files in dir are left alone.
func Write(dir string, study *model.Study, options Options) error {
	if err := validate(study); err != nil {
		return err
	}
	s, err := digest.New(study, options.Base, options.view())
	if err != nil {
		return err
	}
	files, err := outdir.Open(dir, owner, options.Inputs)
	if err != nil {
		return err
	}
	defer files.Close()
	if err := stage(files, s); err != nil {
		return err
	}
	return files.Commit()
}

// jobs write the files of a report, as many at once as there are cores.
type jobs []func() error

func (j *jobs) file(files *outdir.Set, name string, write func(io.Writer) error) {
	*j = append(*j, func() error { return files.Write(name, write) })
}

func (j jobs) run() error {
	return parallel.New(runtime.GOMAXPROCS(0)).Run(context.Background(), len(j), func(_ context.Context, i int) error { return j[i]() })
}

// stage writes every file, the slowest first so that no core is left idle at the end.
func stage(files *outdir.Set, s *digest.Study) error {
	var todo jobs
	designer := figures.New(s)
	todo.file(files, workbookFile, func(w io.Writer) error { return writeWorkbook(w, s, designer, files.Scratch()) })
	todo.file(files, StudyFile, func(w io.Writer) error { return savedStudy.Write(w, outdir.JSON(s.Study)) })
	todo.file(files, summaryFile, func(w io.Writer) error { return writeSummary(w, s) })
	contents := newOutline(s, designer)
	for _, d := range contents.drawings {
		todo = append(todo, func() error { return d.draw(files) })
	}
	for _, t := range append(slices.Concat(dataTables(s), tidy.Derived(s), tidy.Run(s)), tidy.Convergence(s), tidy.Changes(s), tidy.IAMC(s)) {
		if !t.Empty() {
			todo.file(files, "tables/"+t.Name+".csv", t.WriteCSV)
		}
	}
	if err := todo.run(); err != nil {
		return err
	}
	return files.Write(pageFile, contents.page.Write)
}

func (d drawing) draw(files *outdir.Set) error {
	picture, err := d.figure.Render()
	if err != nil {
		return fmt.Errorf("drawing %s: %w", d.name, err)
	}
	d.plot.SVG = picture.SVG
	if err := files.Write(d.name+".svg", outdir.Bytes(picture.SVG)); err != nil {
		return err
	}
	return files.Write(d.name+".png", outdir.Bytes(picture.PNG))
}

func validate(study *model.Study) error {
	if study == nil || len(study.Cases) == 0 {
		return errors.New("the study has no cases")
	}
	seen := map[string]bool{}
	for _, c := range study.Cases {
		switch {
		case seen[c.Name]:
			return fmt.Errorf("the study has two cases named %q", c.Name)
		case c.Result == nil:
			return fmt.Errorf("case %q has no result", c.Name)
		case c.Result.TotalCost != nil && len(c.Result.Outline.Periods) == 0:
			return fmt.Errorf("case %q has a plan but no periods", c.Name)
		}
		seen[c.Name] = true
	}
	return nil
}
