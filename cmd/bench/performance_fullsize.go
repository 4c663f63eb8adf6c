package main

import (
	"context"
	"fmt"
)

// fullSizeCases are published models as their authors run them, with their optima.
// That of OSeMBE is our own: the reference, 2,285,683.03, has its one negative residual capacity at 0.
var fullSizeCases = []timedCase{
	{name: "OSTRAM, split in 6", optimum: 1289340.1439, published: &publishedModel{path: "ostram/full", split: "BGD,BTN,IND,LKA,MDV,NPL"}},
	{name: "OSeMBE, split in 30", optimum: 2285701.9, published: &publishedModel{path: "osembe/full",
		split: "AT,BE,BG,CH,CY,CZ,DE,DK,EE,ES,FI,FR,GR,HR,HU,IE,IT,LT,LU,LV,MT,NL,NO,PL,PT,RO,SE,SI,SK,UK"}},
	{name: "New England, 3 zones × 8,760 hours", optimum: 9576038897.419237, importer: "pypsa", reference: "pypsa/new-england-3"},
	{name: "TIMES-NZ, Kea", optimum: 1213390.4272, importer: "times", reference: "times/kea-v2_1_3/kea-v2_1_3.run"},
}

// unit returns T, the last release's CPU time on the split nordic4_2030. Multiples of it can be compared between machines.
func (p *performanceBench) unit(ctx context.Context) (float64, error) {
	released, nordic, err := p.releasedNordic(ctx)
	if err != nil {
		return 0, err
	}
	least, err := leastOfTurns(ctx, []string{released}, []string{"solve", nordic}, "")
	if err != nil {
		return 0, err
	}
	return least[0].cpu, nil
}

func (p *performanceBench) fullSize(ctx context.Context) (string, error) {
	unit, err := p.unit(ctx)
	if err != nil {
		return "", err
	}
	rows, err := p.each(ctx, fullSizeCases, func(c timedCase, path string) ([]string, error) {
		ours, err := p.optimum(ctx, path)
		if err == nil {
			err = ours.agrees("the reference", c.optimum)
		}
		return []string{fmt.Sprint(ours.Size.Rows), fmt.Sprintf("%.10g", ours.TotalCost), ours.SolvedBy, fmt.Sprintf("%.0f", ours.wall),
			fmt.Sprintf("%.1f", ours.cpu), fmt.Sprintf("%.1f", c.imported.cpu), fmt.Sprintf("%.1f", (c.imported.cpu+ours.cpu)/unit),
			fmt.Sprintf("%.0f", max(c.imported.peakMB, ours.peakMB))}, err
	})
	header := []string{"model", "rows", "optimum", "solved by", "wall s", "CPU s", "import, CPU s", "both, in T", "peak MB"}
	return markdownTable(header, rows) + fmt.Sprintf("\nT was %.2f s in this run.", unit), err
}
