package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"intertie/internal/shared"
)

var unitSize = regexp.MustCompile(`unit_size: [\d.]+,?`)

// wholeProjects times branch and bound against the same scenario with divisible projects.
func (p *performanceBench) wholeProjects(ctx context.Context) (string, error) {
	whole, divisible := shared.Cases("whole", "northeast-20.yaml"), filepath.Join(p.temp, "divisible.yaml")
	text, err := os.ReadFile(whole)
	if err != nil {
		return "", err
	}
	moved := strings.Replace(string(text), "../../..", filepath.ToSlash(shared.Root()), 1) // its include
	if err := os.WriteFile(divisible, []byte(unitSize.ReplaceAllString(moved, "")), 0o644); err != nil {
		return "", err
	}
	branched, err := p.optimum(ctx, whole)
	if err != nil {
		return "", err
	}
	linear, err := p.optimum(ctx, divisible)
	row := []string{"northeast-20", fmt.Sprintf("%.2f", branched.cpu), fmt.Sprintf("%.2f", linear.cpu), fmt.Sprintf("%.1f", branched.cpu/linear.cpu)}
	return markdownTable([]string{"case", "whole, CPU s", "divisible, CPU s", "ratio"}, [][]string{row}), err
}
