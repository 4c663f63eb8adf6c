package main

import (
	"context"
	"fmt"
	"path/filepath"
	"time"

	"intertie/model"
	"intertie/model/lp"
	"intertie/report"
	"intertie/scenarios"
	"intertie/solve"
)

// reports compares writing a case's whole report with solving it once.
func (p *performanceBench) reports(ctx context.Context) (string, error) {
	rows, err := p.each(ctx, []timedCase{peak12, peak32, nordic4, centam6}, func(c timedCase, path string) ([]string, error) {
		began := time.Now()
		study, err := solvedStudy(ctx, path)
		if err != nil {
			return nil, err
		}
		solved := time.Now()
		err = report.Write(filepath.Join(p.temp, "report of "+c.name), study, report.Options{})
		solving, writing := solved.Sub(began).Seconds(), time.Since(solved).Seconds()
		return []string{fmt.Sprintf("%.2f", solving), fmt.Sprintf("%.2f", writing), fmt.Sprintf("%.2f", writing/solving)}, err
	})
	return markdownTable([]string{"case", "solving, s", "writing the report, s", "writing ÷ solving"}, rows), err
}

func loadBase(path string) (*scenarios.File, *model.Scenario, error) {
	file, err := scenarios.Load(path)
	if err != nil {
		return nil, nil, err
	}
	s, err := file.Scenario(scenarios.Base)
	return file, s, err
}

// formulate returns the LP of a file's base case.
func formulate(path string) (*lp.Blocks, error) {
	_, s, err := loadBase(path)
	if err != nil {
		return nil, err
	}
	return solve.Formulate(s)
}

func solvedStudy(ctx context.Context, path string) (*model.Study, error) {
	file, s, err := loadBase(path)
	if err != nil {
		return nil, err
	}
	base, err := file.Case(scenarios.Base)
	if err != nil {
		return nil, err
	}
	base.Result, err = solve.Scenario(ctx, s, solve.Options{})
	return &model.Study{Name: file.Name, Source: filepath.Base(path), Cases: []model.Case{base}}, err
}
