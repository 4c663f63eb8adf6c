package scenarios

import (
	"cmp"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strconv"

	"intertie/internal/lists"
	"intertie/internal/suggest"
	"intertie/model"
	"intertie/scenarios/internal/decode"
	"intertie/scenarios/internal/tree"
	"intertie/scenarios/internal/vary"
)

// A sweep has at most mostPoints points, well within the rows of a sheet, and mostInputs inputs.
const (
	mostPoints = 1_000_000
	mostInputs = 100
)

// sweepReader reads one sweep and gathers its mistakes.
type sweepReader struct {
	*Sweep
	issues Issues
	// inFile and inCase are the file and the sweep's case, with their templates expanded.
	inFile, inCase *tree.Node
}

// checkSweeps returns the mistakes and warnings of every sweep. The cases must be free of mistakes.
func (f *File) checkSweeps() Issues {
	var issues Issues
	for _, name := range f.Sweeps() {
		s, found := f.readSweep(name)
		if len(found) == 0 {
			found = s.tryExtremes()
		}
		issues = append(issues, found...)
	}
	return issues
}

func (f *File) readSweep(name string) (*Sweep, Issues) {
	node := f.sweeps.Get(name)
	r := &sweepReader{Sweep: &Sweep{file: f, Sweep: model.Sweep{
		Name: name, Description: node.Get("description").String(), Case: cmp.Or(node.Get("case").String(), Base),
		Design: model.Design(node.Get("design").String()), Points: 1,
	}}}
	at, samples, seed := f.sweeps.Entry(name).Position, node.Get("samples"), node.Get("seed")
	if r.Design == "" {
		if r.Design = model.Grid; samples != nil {
			r.Design = model.LatinHypercube
		}
	}
	switch sampled := r.Design == model.LatinHypercube; {
	case sampled && (samples == nil || samples.Number < 1):
		r.fail(at, "a Latin hypercube needs samples, 1 or more", "")
	case sampled:
		r.Points = int(samples.Number)
	case samples != nil || seed != nil:
		r.fail(at, fmt.Sprintf("a %s takes no samples or seed", r.Design), "")
	}
	if seed != nil {
		r.Seed = uint64(seed.Number)
	}
	var err error
	if r.root, err = f.merged(r.Case); err != nil {
		r.fail(node.Get("case").Position, fmt.Sprintf("there is no case %q", r.Case), suggest.Hint(r.Case, f.Cases()))
		return r.Sweep, r.issues
	}
	inputs := node.Get("inputs")
	if n := len(inputs.Names()); n == 0 || n > mostInputs {
		r.fail(at, fmt.Sprintf("a sweep has from 1 to %d inputs, not %d", mostInputs, n), "")
		return r.Sweep, r.issues
	}
	r.inFile, r.inCase = decode.Expand(f.base), decode.Expand(r.root)
	for inputName, input := range inputs.All {
		r.readInput(inputName, inputs.Entry(inputName).Position, input)
	}
	if r.Points > mostPoints {
		r.fail(at, fmt.Sprintf("this sweep has more than %d points", mostPoints), "sample it with a Latin hypercube")
	}
	return r.Sweep, r.issues
}

func (r *sweepReader) fail(at tree.Position, message, suggestion string) {
	r.issues = append(r.issues, model.Issue{Place: at.Place(), Path: []string{"sweeps", r.Name}, Message: message, Suggestion: suggestion})
}

func (r *sweepReader) readInput(name string, at tree.Position, node *tree.Node) {
	set, scale, path := node.Get("set"), node.Get("scale"), node.Get("path")
	if path == nil || (set == nil) == (scale == nil) {
		r.fail(at, fmt.Sprintf("the input %q needs a path, and either set or scale", name), "")
		return
	}
	written := lists.Map(path.Entries, func(e tree.Entry) string { return e.Value.Text })
	targets, keys, miss := vary.Find(r.inCase, written, scale != nil)
	if miss != nil {
		r.fail(path.Position, miss.Message, miss.Suggestion)
	}
	for k, earlier := range r.inputs {
		overwritten := func(t vary.Target) bool {
			return slices.ContainsFunc(earlier.edit.Targets, func(e vary.Target) bool {
				n := min(len(e), len(t))
				return slices.Equal(e[:n], t[:n]) && (set != nil && len(t) <= len(e) || !earlier.edit.Scale && len(t) > len(e))
			})
		}
		if slices.ContainsFunc(targets, overwritten) {
			r.fail(path.Position, fmt.Sprintf("%q and %q set the same input", r.Inputs[k].Name, name), "keep one, or let the later one scale it")
		}
	}
	levels := r.readLevels(cmp.Or(set, scale))
	if levels == nil {
		return
	}
	switch {
	case r.Design == model.Grid:
		r.Points = min(r.Points*len(levels), mostPoints+1)
	case r.Design == model.List && len(r.inputs) > 0 && len(levels) != r.Points:
		r.fail(at, fmt.Sprintf("in a list every input has as many values, but %q has %d and %q has %d", r.Inputs[0].Name, r.Points, name, len(levels)), "")
	case r.Design == model.List:
		r.Points = len(levels)
	}
	r.Inputs = append(r.Inputs, model.SweepInput{Name: name, Path: keys, Scaled: scale != nil, Low: slices.Min(levels), High: slices.Max(levels)})
	r.inputs = append(r.inputs, sweepInput{edit: vary.Edit{Targets: targets, Scale: scale != nil, At: at}, levels: levels,
		shared: slices.DeleteFunc(slices.Clone(targets), r.isCasesOwn)})
}

// isCasesOwn reports whether the sweep's case gives an input a value of its own, there or in a template, or adds what it is an input of.
func (r *sweepReader) isCasesOwn(target vary.Target) bool {
	if r.Case == Base {
		return false
	}
	_, _, miss := vary.Find(r.inFile, target, false)
	return miss != nil || !slices.Equal(target.Origins(r.inFile), target.Origins(r.inCase))
}

// readLevels returns an input's values, or the two ends of its range in a Latin hypercube; nil after a mistake.
func (r *sweepReader) readLevels(node *tree.Node) []float64 {
	values, from, to, steps := node.Get("values"), node.Get("from"), node.Get("to"), node.Get("steps")
	isRange := values == nil && from != nil && to != nil
	var levels []float64
	switch sampled := r.Design == model.LatinHypercube; {
	case sampled && isRange && steps == nil:
		levels = []float64{from.Number, to.Number}
	case sampled:
		r.fail(node.Position, "a Latin hypercube takes a range, without steps", "write {from: 1, to: 2}")
	case values != nil && from == nil && to == nil && steps == nil:
		for i, e := range values.Entries {
			if before := values.Entries[max(i-1, 0)]; before.Line == e.Line && int(e.Column-before.Column) == len(before.Value.Text)+1 {
				r.fail(before.Position, fmt.Sprintf("%q could be one number or two", before.Value.Text+","+e.Value.Text), "put a space after the comma, or write a decimal point")
				return nil
			}
			levels = append(levels, e.Value.Number)
		}
	case isRange && steps != nil && steps.Number >= 2:
		for i := range int(steps.Number) {
			share := float64(i) / (steps.Number - 1)
			// Fourteen digits give the 0.3 that was meant, and not 0.30000000000000004.
			level, _ := strconv.ParseFloat(strconv.FormatFloat((1-share)*from.Number+share*to.Number, 'g', 14, 64), 64)
			levels = append(levels, level)
		}
	default:
		r.fail(node.Position, "expected a list of values, or a range with at least 2 steps", "write [1, 2, 5] or {from: 1, to: 5, steps: 9}")
	}
	return levels
}

// tryExtremes warns of an input whose lowest or highest value is invalid, and refuses one that changes nothing.
func (s *Sweep) tryExtremes() Issues {
	var issues Issues
	for k, input := range s.Inputs {
		issue := model.Issue{Place: s.inputs[k].edit.At.Place(), Path: []string{"sweeps", s.Name, "inputs", input.Name}, Text: input.Name}
		var ends []*model.Scenario
		var faults Issues
		for _, value := range slices.Compact([]float64{input.Low, input.High}) {
			values := make([]*float64, len(s.Inputs))
			values[k] = &value
			scenario, err := s.Scenario(values)
			if err == nil {
				scenario.Locate = nil
				for w := 0; scenario.Weather != nil && w < len(scenario.Weather.Years); w++ {
					scenario.Weather.Years[w].Locate = nil
				}
				ends = append(ends, scenario)
				continue
			}
			issue.Message = fmt.Sprintf("at %v the scenario is invalid: %v", value, err)
			if found, ok := errors.AsType[Issues](err); ok {
				issue.Message, issue.Suggestion = fmt.Sprintf("at %v the scenario is invalid: %s", value, found[0].Message), found[0].Suggestion
			}
			faults = append(faults, issue)
		}
		for _, fault := range faults {
			fault.Warning = len(ends) > 0 // only some points will fail
			issues = append(issues, fault)
		}
		if len(ends) == 2 && reflect.DeepEqual(ends[0], ends[1]) {
			issue.Message, issue.Suggestion = "this input changes nothing", "every region may give its own value in place of the template's, or the value to scale may be 0"
			issues = append(issues, issue)
		}
	}
	return issues
}
