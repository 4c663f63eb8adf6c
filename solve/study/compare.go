package study

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"intertie/internal/lists"
	"intertie/model"
)

// savedRun is a study and the name of its folder, as far as is needed to tell it from the others.
type savedRun struct {
	label string
	study *model.Study
}

// Compare joins the studies that earlier runs saved in some folders, which load reads, as report.Load does.
// A case is named FOLDER/CASE, or FOLDER if it is the folder's only one. Compare also returns the
// new name of base, which may be a case or a folder.
func Compare(dirs []string, base string, load func(dir string) (*model.Study, error)) (*model.Study, string, error) {
	if len(dirs) == 0 {
		return nil, "", errors.New("compare needs the folders of one or more earlier runs")
	}
	labels, err := folderLabels(dirs)
	if err != nil {
		return nil, "", err
	}
	runs := make([]savedRun, len(dirs))
	for i, dir := range dirs {
		runs[i].label = labels[i]
		if runs[i].study, err = load(dir); err != nil {
			return nil, "", err
		}
	}
	return joinRuns(runs), baseAmong(runs, base), nil
}

// folderLabels names each folder by the shortest end of its path that no other has.
func folderLabels(dirs []string) ([]string, error) {
	paths := make([]string, len(dirs))
	for i, dir := range dirs {
		absolute, err := filepath.Abs(dir)
		if err != nil {
			return nil, err
		}
		if slices.Contains(paths, filepath.ToSlash(absolute)) {
			return nil, fmt.Errorf("%s is given twice", dir)
		}
		paths[i] = filepath.ToSlash(absolute)
	}
	labels := make([]string, len(paths))
	for i, path := range paths {
		parts := strings.Split(path, "/")
		shared := func(other string) bool { return other != path && strings.HasSuffix(other, "/"+labels[i]) }
		for kept := 1; kept == 1 || kept <= len(parts) && slices.ContainsFunc(paths, shared); kept++ {
			labels[i] = strings.Join(parts[len(parts)-kept:], "/")
		}
	}
	return labels, nil
}

// caseName is the name that one of a run's cases has among those of all the runs.
func (r savedRun) caseName(name string, runs int) string {
	switch {
	case runs == 1:
		return name
	case len(r.study.Cases) == 1:
		return r.label
	}
	return r.label + "/" + name
}

func joinRuns(runs []savedRun) *model.Study {
	if len(runs) == 1 {
		return runs[0].study
	}
	joined := &model.Study{}
	var names, labels, versions []string
	for _, run := range runs {
		labels = append(labels, fmt.Sprintf("%s (%s)", run.label, run.study.Source))
		names, versions = lists.Include(names, run.study.Name), lists.Include(versions, run.study.Version)
		for _, warning := range run.study.Warnings {
			joined.Warnings = append(joined.Warnings, run.label+": "+warning)
		}
		for _, c := range run.study.Cases {
			c.Name = run.caseName(c.Name, len(runs))
			joined.Cases = append(joined.Cases, c)
		}
	}
	joined.Name = "Comparison: " + strings.Join(names, ", ")
	joined.Source, joined.Version = "the runs "+strings.Join(labels, ", "), strings.Join(versions, " and ")
	return joined
}

// baseAmong finds the case that base means: one with that full name, or else the first in
// the folder of that name, or else the first that was so named in its own run.
func baseAmong(runs []savedRun, base string) string {
	for _, matches := range []func(savedRun, string) bool{
		func(r savedRun, name string) bool { return r.caseName(name, len(runs)) == base },
		func(r savedRun, _ string) bool {
			absolute, err := filepath.Abs(base)
			return r.label == base || err == nil && strings.HasSuffix(filepath.ToSlash(absolute), "/"+r.label)
		},
		func(r savedRun, name string) bool { return name == base || r.label+"/"+name == base },
	} {
		for _, run := range runs {
			for _, c := range run.study.Cases {
				if base != "" && matches(run, c.Name) {
					return run.caseName(c.Name, len(runs))
				}
			}
		}
	}
	return base
}
