package main

import (
	"context"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"time"

	"intertie/internal/lists"
	"intertie/internal/shared"
	"intertie/model/lp"
)

// publishedModel is an OSeMOSYS model among the reference data.
type publishedModel struct {
	path, split string
	// raced marks those that are also run with glpsol and Clp.
	raced bool
}

var publishedModels = []publishedModel{
	{path: "super_simple/super_simple_model.txt"},
	{path: "utopia/utopia.txt"}, {path: "utopia/depreciation2.txt"},
	{path: "utopia/two_region_both.txt"}, {path: "utopia/two_region_none.txt"},
	{path: "simplicity/simplicity.txt"}, {path: "simplicity_csv"},
	{path: "afghanistan/Afghanistan_BAU.txt"}, {path: "korea_xlsx/combined_inputs.xlsx"},
	{path: "sweden/csv", raced: true}, {path: "drina/to2015.txt"},
	{path: "relac/centam6_2030.txt"}, {path: "relac/centam6_2030_autarky.txt"},
	{path: "relac/centam6_2030.txt", split: "CRI,GTM,HND,NIC,PAN,SLV"},
	{path: "osembe/nordic4_2030.txt", raced: true}, {path: "osembe/nordic4_2030_autarky2021.txt"},
	{path: "osembe/nordic4_2030.txt", split: "DK,FI,NO,SE"},
	{path: "osembe/all30_2019.txt", raced: true}, {path: "ostram/to2030.txt"},
}

type osemosysBench struct {
	*bench
	formulation string
	limit       time.Duration
}

func init() {
	var o osemosysBench
	register("osemosys", benchmark{
		summary: "import and solve published OSeMOSYS models, and race glpsol and Clp on three",
		flags: func(b *bench, flags *flag.FlagSet) {
			o.bench = b
			flags.StringVar(&o.formulation, "model", "", "the `path` of the official osemosys_fast.txt; without it there is no race")
			b.addOnly(flags)
			b.addCPU(flags)
			flags.DurationVar(&o.limit, "limit", 30*time.Minute, "the time allowed to each program")
		},
		run: o.run,
	})
}

func (o *osemosysBench) run(ctx context.Context, _ *bench) error {
	var optima map[string]float64
	text, err := os.ReadFile(filepath.Join(shared.Dir(), "osemosys", "expected.json"))
	if err = errors.Join(err, json.Unmarshal(text, &optima)); err != nil {
		return err
	}
	var races [][]string
	chosen := lists.Filter(publishedModels, func(m publishedModel) bool { return o.only.MatchString(m.path) })
	results, err := tabulate(chosen, func(m publishedModel) ([]string, error) {
		ours, row, err := o.importAndSolve(ctx, m, optima[m.path])
		if err != nil || !m.raced || o.formulation == "" {
			return row, err
		}
		race, err := o.race(ctx, m, ours)
		races = append(races, race)
		progressf("%v", race)
		return row, err
	})
	if err != nil {
		return err
	}
	unit := "s"
	if o.cpu {
		unit = "CPU s"
	}
	header := []string{"model", "rows", "reference optimum", "relative difference", "import and solve, " + unit, "peak MB"}
	if err := o.publish("osemosys", markdownTable(header, results)); err != nil || races == nil {
		return err
	}
	header = []string{"model", "intertie, " + unit, "glpsol + Clp, " + unit, "ratio", "intertie, peak MB", "glpsol or Clp, peak MB"}
	return o.publish("osemosys-race", markdownTable(header, races))
}

// importAndSolve runs the two commands with their default settings, and checks the optimum.
func (o *osemosysBench) importAndSolve(ctx context.Context, m publishedModel, optimum float64) (measurement, []string, error) {
	scenario := filepath.Join(o.temp, "model.yaml")
	imported, err := succeed(ctx, o.limit, o.program, "import", "osemosys", m.source(), "--out", scenario, "--split", m.split)
	if err != nil {
		return imported, nil, err
	}
	solved, err := succeed(ctx, o.limit, o.program, "solve", scenario, "--json")
	var result timedSolve
	if err = errors.Join(err, json.Unmarshal(solved.stdout, &result)); err != nil {
		return solved, nil, err
	}
	difference := math.Abs(result.TotalCost/optimum - 1)
	if !(difference <= 1e-6) {
		return solved, nil, fmt.Errorf("the cost is %v, and the reference %v", result.TotalCost, optimum)
	}
	name := "`" + m.path + "`"
	if m.split != "" {
		name += ", split"
	}
	both := measurement{wall: imported.wall + solved.wall, cpu: imported.cpu + solved.cpu, peakMB: max(imported.peakMB, solved.peakMB)}
	return both, []string{name, fmt.Sprint(result.Size.Rows), fmt.Sprintf("%.10g", optimum), fmt.Sprintf("%.0e", difference),
		fmt.Sprintf("%.1f", o.seconds(both)), fmt.Sprintf("%.0f", both.peakMB)}, nil
}

func (m publishedModel) String() string { return m.path }

func (m publishedModel) source() string { return filepath.Join(shared.Dir(), "osemosys", m.path) }

// race builds the matrix with glpsol and solves it with Clp.
func (o *osemosysBench) race(ctx context.Context, m publishedModel, ours measurement) ([]string, error) {
	data, matrix := m.source(), filepath.Join(o.temp, "peer.mps")
	if filepath.Ext(data) != ".txt" {
		data = filepath.Join(o.temp, "data.txt")
		if err := writeMathProg(m.source(), data); err != nil {
			return nil, err
		}
	}
	built, err := succeed(ctx, o.limit, "glpsol", "-m", o.formulation, "-d", data, "--check", "--wfreemps", matrix)
	if err != nil {
		return nil, err
	}
	solved, err := runClp(ctx, o.limit, matrix, "-dualS")
	if err != nil || solved.status != lp.Optimal {
		return nil, errors.Join(err, fmt.Errorf("clp's answer is %s", solved.status))
	}
	building, solving := o.seconds(built), o.seconds(solved.measurement)
	return []string{"`" + m.path + "`", fmt.Sprintf("%.1f", o.seconds(ours)), fmt.Sprintf("%.1f + %.1f", building, solving),
		fmt.Sprintf("%.2f", o.seconds(ours)/(building+solving)),
		fmt.Sprintf("%.0f", ours.peakMB), fmt.Sprintf("%.0f", max(built.peakMB, solved.peakMB))}, nil
}
