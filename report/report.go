package report

import (
	"errors"
	"fmt"
	"io"

	"intertie/internal/outdir"
	"intertie/model"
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
}

// Check makes dir and says, ahead of a long solve, whether Write would refuse it.
func Check(dir string, options Options) error {
	return outdir.Check(dir, owner, options.Inputs, workbookFile, pageFile, summaryFile, StudyFile)
}

// Write replaces the report in dir.
func Write(dir string, study *model.Study, options Options) error {
	if err := validate(study); err != nil {
		return err
	}
	files, err := outdir.Open(dir, owner, options.Inputs)
	if err != nil {
		return err
	}
	defer files.Close()
	if err := files.Write(StudyFile, func(w io.Writer) error { return save(w, study) }); err != nil {
		return err
	}
	return files.Commit()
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
