// Package solved says in plain words how a result was solved, so that the terminal, the
// workbook and the page agree. It also reads results of version 1, which have no SolvedBy.
package solved

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"intertie/internal/lists"
	"intertie/internal/words"
	"intertie/model"
	"intertie/model/lp"
)

// The values of SolvedBy.
const (
	Bundle  = "bundle"
	Barrier = "barrier"
	Simplex = "simplex"
)

// ByTime is the Split of a result whose blocks were spans of time.
const ByTime = "time"

// The names of phases. That of the bundle iterations after phase I is the method's: bundle or benders.
const (
	Sample         = "sample"           // a few days, solved whole, that size the first plan of a split in time
	PhaseOne       = "phase I"          // bundle iterations up to the first feasible plan
	InteriorPoint  = "interior point"   // on the whole LP
	Crossover      = "crossover"        // from the interior point to a vertex
	Finish         = "finish"           // the simplex method, from the basis of the phase before
	Direct         = "direct"           // the simplex method, from nothing
	WarmStart      = "warm start"       // the simplex method, from the basis of a similar LP
	BranchAndBound = "branch and bound" // its iterations are nodes
)

// By returns the result's SolvedBy, or for version 1 what its phases show.
func By(r *model.Result) string {
	last := model.Phase{}
	if n := len(r.Phases); n > 0 {
		last = r.Phases[n-1]
	}
	switch {
	case r.SolvedBy != "":
		return r.SolvedBy
	case r.Method == "direct":
		return Simplex
	case r.Status == lp.Stopped && r.TotalCost != nil:
		return Bundle // no other method had a plan before its end
	case has(r, Crossover) || has(r, InteriorPoint) && r.Status != lp.Optimal:
		return Barrier
	case last.Name == Finish || last.Name == Direct || last.Name == WarmStart:
		return Simplex
	}
	return Bundle
}

// Phases returns the result's phases. In version 1, the gap of the last bundle phase before
// a successful finish was measured against the optimum, so it moves to GapAfterwards.
func Phases(r *model.Result) []model.Phase {
	if r.SolvedBy != "" || r.Status != lp.Optimal {
		return r.Phases
	}
	phases := slices.Clone(r.Phases)
	for k := 0; k+1 < len(phases); k++ {
		if p := &phases[k]; isBundle(p.Name) && !isBundle(phases[k+1].Name) {
			p.Gap, p.GapAfterwards = nil, p.Gap
		}
	}
	return phases
}

func isBundle(phase string) bool { return phase == PhaseOne || phase == "bundle" || phase == "benders" }

func has(r *model.Result, phase string) bool {
	return slices.ContainsFunc(r.Phases, func(p model.Phase) bool { return p.Name == phase })
}

// How returns a sentence such as "Solved by an interior-point method on the whole linear program,
// in 38 iterations, after 3 iterations of the bundle method."
func How(r *model.Result) string {
	iterations, pivots, rounds := map[string]int{}, 0, 0
	for _, p := range r.Phases {
		iterations[p.Name] += p.Iterations
		if isBundle(p.Name) {
			rounds += p.Iterations
		} else if p.Name != Crossover && p.Name != Sample && p.Name != BranchAndBound {
			pivots += p.Pivots
		}
	}
	bundle := "the bundle method"
	if r.Method == "benders" {
		bundle = "Benders's method"
	}
	if r.Split == ByTime {
		bundle += ", split in time"
	}
	by := By(r)
	if has(r, BranchAndBound) {
		first := "the simplex method"
		if has(r, Crossover) {
			first = "an interior-point method"
		}
		return fmt.Sprintf("%s branch and bound over %s, in %s, after %s had solved the linear program with parts of units allowed.",
			verbs[r.Status], words.Count(r.Size.Integers, "whole-number decision"), words.Count(iterations[BranchAndBound], "node"), first)
	}
	text := fmt.Sprintf("%s, in %s", bundle, words.Count(rounds, "iteration"))
	switch {
	case by == Barrier:
		text = "an interior-point method on the whole linear program, in " + words.Count(iterations[InteriorPoint], "iteration")
	case by == Simplex:
		text = "the simplex method on the whole linear program, in " + words.Count(pivots, "pivot")
		if len(r.Phases) == 1 && has(r, WarmStart) {
			text += " from an earlier solution"
		}
	case r.Status == lp.Optimal && has(r, Finish):
		text += ", and then taken to an exact vertex"
	}
	if by != Bundle && rounds > 0 {
		text += fmt.Sprintf(", after %s of %s", words.Count(rounds, "iteration"), bundle)
	}
	return verbs[r.Status] + " " + text + "."
}

var verbs = map[lp.Status]string{
	lp.Optimal: "Solved by", lp.Infeasible: "Proved infeasible by", lp.Unbounded: "Proved unbounded by",
	lp.Stopped: "Stopped early; the work so far was by",
}

// Phase describes one phase: "3 iterations, 1,204 pivots, 0.31 s, proved a gap of 2.0e-02".
func Phase(p model.Phase) string {
	var parts []string
	switch {
	case p.Name == BranchAndBound:
		parts = append(parts, words.Count(p.Iterations, "node"))
	case p.Name == InteriorPoint || isBundle(p.Name):
		parts = append(parts, words.Count(p.Iterations, "iteration"))
	}
	if p.Name != InteriorPoint {
		parts = append(parts, words.Count(p.Pivots, "pivot"))
	}
	parts = append(parts, fmt.Sprintf("%.2f s", p.Seconds))
	if p.Gap != nil {
		parts = append(parts, fmt.Sprintf("proved a gap of %.1e", *p.Gap))
	}
	if p.GapAfterwards != nil {
		parts = append(parts, fmt.Sprintf("%.1e from the optimum (measured afterwards)", *p.GapAfterwards))
	}
	return strings.Join(parts, ", ")
}

// Exchange names the kinds of exchange that a result's Problems stand for: "trade in energy and a common pool".
func Exchange(problems []string) string {
	kinds := map[string]string{"2.7": "trade in energy", "2.9": "trade in energy and peak capacity", "2.13": "a common pool"}
	names := lists.Map(problems, func(problem string) string { return cmp.Or(kinds[problem], problem) })
	return cmp.Or(strings.Join(names, ", and "), "no exchange between regions")
}
