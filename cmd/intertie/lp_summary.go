package main

import (
	"fmt"
	"io"
	"math"
	"text/tabwriter"

	"intertie/internal/words"
	"intertie/model"
	"intertie/model/lp"
	"intertie/solve"
)

// lpSummary is what lp prints. The optimum lies between the two bounds, whatever the sense.
type lpSummary struct {
	Status     lp.Status     `json:"status"`
	Sense      string        `json:"sense"`
	TotalCost  *float64      `json:"total_cost"`
	LowerBound *float64      `json:"lower_bound"`
	UpperBound *float64      `json:"upper_bound"`
	Gap        *float64      `json:"gap"`
	Method     string        `json:"method"`
	SolvedBy   string        `json:"solved_by"`
	Engine     string        `json:"engine"`
	Iterations int           `json:"iterations"`
	Seconds    float64       `json:"seconds"`
	Rows       int           `json:"rows"`
	Columns    int           `json:"columns"`
	Blocks     int           `json:"blocks"`
	Phases     []model.Phase `json:"phases"`

	proof string // which rows conflict, or which columns run off
}

func summariseLP(file *lpFile, answer *solve.Answer) *lpSummary {
	ifFinite := func(v float64) *float64 {
		if math.IsInf(v, 0) || answer.Status == lp.Infeasible || answer.Status == lp.Unbounded {
			return nil
		}
		return &v
	}
	p, total := file.blocks.Problem, ifFinite(file.own(answer.Objective))
	s := &lpSummary{
		Status: answer.Status, Sense: "minimise", Gap: ifFinite(answer.Gap),
		TotalCost: total, LowerBound: ifFinite(file.own(answer.LowerBound)), UpperBound: total,
		Method: answer.Method, SolvedBy: answer.SolvedBy, Engine: answer.Engine, Iterations: answer.Iterations, Seconds: answer.Seconds,
		Rows: p.NumRows(), Columns: p.NumCols(), Blocks: len(file.blocks.Names), Phases: answer.Phases,
	}
	if file.maximise {
		s.Sense, s.LowerBound, s.UpperBound = "maximise", s.UpperBound, s.LowerBound
	}
	switch answer.Status {
	case lp.Infeasible:
		s.proof = describeConflict(p, answer.Farkas)
	case lp.Unbounded:
		s.proof = listNonzero("The objective improves without limit along these columns", p.ColNames, answer.Ray)
	}
	return s
}

func describeConflict(p *lp.Problem, farkas []float64) string {
	for j, lower := range p.ColLower {
		if lower > p.ColUpper[j] {
			return fmt.Sprintf("Column %q has a lower bound of %v, above its upper bound of %v.", p.ColNames[j], lower, p.ColUpper[j])
		}
	}
	return listNonzero("These rows cannot all hold within the columns' bounds", p.RowNames, farkas)
}

func listNonzero(lead string, names []string, weights []float64) string {
	const most = 10
	var listed []string
	for k, weight := range weights {
		if weight != 0 {
			listed = append(listed, fmt.Sprintf("%q", names[k]))
		}
	}
	if len(listed) == 0 {
		return ""
	}
	return fmt.Sprintf("%s: %s.", lead, words.Some(listed, most))
}

func (s *lpSummary) print(out io.Writer, name string) error {
	w := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	fmt.Fprintf(w, "%s: %s\n", name, s.Status)
	boundName, bound := "Lower bound", s.LowerBound
	if s.Sense == "maximise" {
		boundName, bound = "Upper bound", s.UpperBound
	}
	if s.TotalCost != nil {
		fmt.Fprintf(w, "Objective\t%.10g (%s)\n", *s.TotalCost, s.Sense)
	}
	if bound != nil {
		fmt.Fprintf(w, "%s\t%.10g\n", boundName, *bound)
	}
	if s.Gap != nil {
		fmt.Fprintf(w, "Gap\t%.1e\n", *s.Gap)
	}
	fmt.Fprintf(w, "Size\t%d rows, %d columns", s.Rows, s.Columns)
	if s.Blocks > 0 {
		fmt.Fprintf(w, ", %d blocks", s.Blocks)
	}
	fmt.Fprintln(w)
	printMethod(w, &model.Result{Status: s.Status, Method: s.Method, SolvedBy: s.SolvedBy, Engine: s.Engine, Seconds: s.Seconds, Phases: s.Phases})
	if s.proof != "" {
		fmt.Fprintf(w, "\n%s\n", s.proof)
	}
	return w.Flush()
}
