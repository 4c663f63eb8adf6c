package main

import (
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"intertie/internal/lists"
	"intertie/internal/shared"
)

func init() {
	registerSections("weather", "time the split in time on hourly weather years", []section{
		{"eight-years", (*performanceBench).eightYears},
		{"growth", (*performanceBench).moreYears},
	})
}

var eraaYears = []string{"1982", "1985", "1987", "1989", "1996", "2003", "2010", "2016"}

// eraaOptimum is that of all eight, from the reference data.
const eraaOptimum = 115516016071.2

func (p *performanceBench) eightYears(ctx context.Context) (string, error) {
	unit, err := p.unit(ctx)
	if err != nil {
		return "", err
	}
	path, err := p.importYears(ctx, len(eraaYears))
	if err != nil {
		return "", err
	}
	var first timedSolve
	rows, err := tabulate(lists.Filter([]string{"--threads 1", "--threads 2", "--threads 1 --method barrier"}, p.only.MatchString), func(flags string) ([]string, error) {
		run, err := p.optimum(ctx, path, strings.Fields(flags)...)
		if err != nil {
			return nil, err
		}
		if first.wall == 0 {
			first = run
		}
		return []string{"`" + flags + "`", run.SolvedBy, fmt.Sprintf("%.1f", run.wall), fmt.Sprintf("%.2f", run.wall/first.wall), fmt.Sprintf("%.1f", run.cpu),
			fmt.Sprintf("%.1f", run.cpu/unit), fmt.Sprintf("%.0f", run.peakMB)}, run.agrees("the reference", eraaOptimum)
	})
	return markdownTable([]string{"flags", "solved by", "wall s", "against the first", "CPU s", "in T", "peak MB"}, rows) +
		fmt.Sprintf("\nThe whole LP has %d rows. T was %.2f s in this run.", first.Size.Rows, unit), err
}

func (p *performanceBench) moreYears(ctx context.Context) (string, error) {
	counts := lists.Filter([]int{2, 4, 8, 16, 32}, func(n int) bool { return p.only.MatchString(strconv.Itoa(n)) })
	rows, err := tabulate(counts, func(years int) ([]string, error) {
		path, err := p.importYears(ctx, years)
		if err != nil {
			return nil, err
		}
		run, err := p.optimum(ctx, path)
		return []string{strconv.Itoa(years), strconv.Itoa(run.Size.Rows), run.SolvedBy, strconv.Itoa(run.Iterations), fmt.Sprintf("%.1f", run.wall),
			fmt.Sprintf("%.1f", run.cpu), fmt.Sprintf("%.1f", run.cpu/float64(years)), fmt.Sprintf("%.0f", run.peakMB)}, err
	})
	return markdownTable([]string{"years", "rows", "solved by", "iterations", "wall s", "CPU s", "CPU s a year", "peak MB"}, rows), err
}

// importYears returns a scenario of so many years.
func (p *performanceBench) importYears(ctx context.Context, count int) (string, error) {
	dir, err := os.MkdirTemp(p.temp, "years")
	path := filepath.Join(dir, "years.yaml")
	args := []string{"import", "pypsa", "--out", path}
	for k := 0; k < count && err == nil; k++ {
		network := filepath.Join(shared.Dir(), "pypsa", "eraa-3", eraaYears[k%len(eraaYears)])
		if round := k / len(eraaYears); round > 0 {
			varied := filepath.Join(dir, fmt.Sprint(filepath.Base(network), "-", round))
			network, err = varied, varyYear(network, varied, 7*24*round, 1+0.015*math.Sin(float64(k)))
		}
		args = append(args, network)
	}
	if err == nil {
		_, err = p.intertie(ctx, args...)
	}
	return path, err
}

// varyYear copies a PyPSA network, with its capacity factors shifted by some hours and its loads scaled.
func varyYear(from, to string, hours int, factor float64) error {
	if err := os.CopyFS(to, os.DirFS(from)); err != nil {
		return err
	}
	shifted := editSeries(filepath.Join(to, "generators-p_max_pu.csv"), func(rows [][]string, hour, column int) (string, error) {
		return rows[(hour+hours)%len(rows)][column], nil
	})
	return errors.Join(shifted, editSeries(filepath.Join(to, "loads-p_set.csv"), func(rows [][]string, hour, column int) (string, error) {
		load, err := strconv.ParseFloat(rows[hour][column], 64)
		return fmt.Sprintf("%.1f", factor*load), err
	}))
}

// editSeries rewrites each value of a table whose first row and column are labels.
func editSeries(path string, value func(rows [][]string, hour, column int) (string, error)) error {
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	old, err := csv.NewReader(strings.NewReader(string(data))).ReadAll()
	if err != nil {
		return err
	}
	edited := lists.Map(old, slices.Clone)
	for hour, row := range edited[1:] {
		for column := 1; column < len(row); column++ {
			if row[column], err = value(old[1:], hour, column); err != nil {
				return err
			}
		}
	}
	var text strings.Builder
	return errors.Join(csv.NewWriter(&text).WriteAll(edited), os.WriteFile(path, []byte(text.String()), 0o644))
}
