package decode

import (
	"fmt"
	"math"
	"slices"
	"sort"

	"intertie/internal/lists"
	"intertie/internal/tabular"
	"intertie/internal/words"
	"intertie/model"
	"intertie/scenarios/internal/tree"
)

const hoursPerYear = 8760

// steps are the rows that time takes of its table, and the slices that they make.
type steps struct {
	*tree.Stamps
	// first and end bound the rows; hours and weights have a value for each of them.
	first, end     int
	hours, weights []float64
	// weighted says that the weights are given, and need not make a whole year.
	weighted bool
	// rowsPerStep of them make one slice; the last may have fewer.
	rowsPerStep int
	slices      []model.Slice
}

// time makes the slices of a scenario that takes them from a time-stamped table. It returns nil without one, or after a mistake.
func (d *decoder) time(root *tree.Node) *steps {
	n := root.Get("time")
	if n == nil {
		return nil
	}
	if e := root.Entry("slices"); root.Get("slices") != nil {
		d.fail(e.Position, "slices", "a scenario has either slices or time", "in a case, delete the other with null")
	}
	if root.Get("chronological").String() == "false" {
		d.fail(root.Entry("chronological").Position, "false", "the steps of time are always chronological", "remove this key")
	}
	if n.Get("table") == nil {
		d.fail(n.Position, n.String(), "time needs a table", "")
		return nil
	}
	before := d.mistakes()
	s := d.chosenSteps(n)
	if d.mistakes() > before {
		return nil
	}
	s.weighted = n.Get("weights") != nil
	s.makeSlices()
	return s
}

func (s *steps) makeSlices() {
	total := lists.Sum(s.weights)
	if s.weighted {
		total = hoursPerYear
	}
	s.slices = nil
	for k := 0; k < len(s.hours); k += s.rowsPerStep {
		end := min(k+s.rowsPerStep, len(s.hours))
		hours, weight := lists.Sum(s.hours[k:end]), lists.Sum(s.weights[k:end])
		name := tabular.ClockText(s.Clocks[s.first+k])
		s.slices = append(s.slices, model.Slice{Name: name, Share: model.Series{weight / total}, Hours: model.Series{hours}})
	}
}

func (d *decoder) mistakes() int {
	return len(lists.Filter(d.issues, func(issue model.Issue) bool { return !issue.Warning }))
}

func (d *decoder) chosenSteps(n *tree.Node) *steps {
	s := &steps{Stamps: n.Get("table").Stamps, rowsPerStep: 1}
	rowAt := func(key string, otherwise int) int {
		if stamp, given := tabular.ParseStamp(n.Get(key).String(), tabular.DayFirst); given {
			return sort.SearchInts(s.Clocks, stamp.Clock)
		}
		return otherwise
	}
	if s.first, s.end = rowAt("from", 0), rowAt("to", len(s.Clocks)); s.first >= s.end {
		d.fail(n.Position, "", "from and to leave no step", fmt.Sprintf("the table runs from %s to %s", tabular.ClockText(s.Clocks[0]), tabular.ClockText(s.Clocks[len(s.Clocks)-1])))
		return nil
	}
	s.hours = d.positive(s, n.Get("table"))
	if n.Get("hours") != nil {
		s.hours = d.positive(s, n.Get("hours"))
	} else if s.Step > tabular.MinutesPerDay {
		d.fail(s.Positions[0], "", fmt.Sprintf("the stamps are %s apart, and a step lasts a day at most", tabular.Duration(s.Step)), "use slices for longer parts of the year")
	}
	if s.weights = s.hours; n.Get("weights") != nil {
		s.weights = d.positive(s, n.Get("weights"))
	}
	d.checkEven(s, n.Get("hours") != nil, n.Get("weights") != nil)
	if step := n.Get("step"); step != nil {
		rows := step.Number * tabular.MinutesPerHour / float64(s.Step)
		if s.rowsPerStep = int(math.Round(min(rows, 1e6))); s.rowsPerStep < 1 || step.Number > 24 || math.Abs(rows-float64(s.rowsPerStep)) > 1e-9 || n.Get("hours") != nil {
			d.fail(step.Position, step.Text, "step must be a whole number of the table's even steps, which last "+tabular.Duration(s.Step)+", and a day at most", "")
		}
	}
	return s
}

// positive returns a column of the table of time in the chosen rows.
func (d *decoder) positive(s *steps, n *tree.Node) []float64 {
	values := make([]float64, s.end-s.first)
	for k := range values {
		if values[k] = n.Points[s.first+k].Value; !(values[k] > 0) {
			d.fail(cellOf(n, s.first+k), "", "each step needs hours and a weight above 0", "")
			break
		}
	}
	return values
}

func cellOf(n *tree.Node, row int) tree.Position {
	at := n.Stamps.Positions[row]
	at.Column = n.Column
	return at
}

// checkEven names the first gap and the first repeat among the chosen rows. Steps with their own
// hours need not be even, and those with weights may be samples of the year.
func (d *decoder) checkEven(s *steps, hasHours, hasWeights bool) {
	chosen := func(places []int) []int {
		return slices.DeleteFunc(slices.Clone(places), func(k int) bool {
			return k <= s.first || k >= s.end || hasHours && s.Clocks[k] != s.Clocks[k-1]
		})
	}
	if repeats := chosen(s.Repeats); len(repeats) > 0 {
		d.repeated(s.Stamps, repeats)
	}
	if gaps := chosen(s.Gaps); len(gaps) > 0 {
		k := gaps[0]
		message := fmt.Sprintf("there is a gap between %s and %s, where the other stamps are %s apart%s",
			tabular.ClockText(s.Clocks[k-1]), tabular.ClockText(s.Clocks[k]), tabular.Duration(s.Step), andMore(len(gaps)-1, "gap"))
		if hasWeights {
			d.warn(s.Positions[k], "", message, "storage and ramps run on across it")
		} else {
			d.fail(s.Positions[k], "", message, "add the missing rows, or avoid them with from and to")
		}
	}
	if leapDays := chosen(s.LeapDays); len(leapDays) > 0 {
		d.warn(s.Positions[leapDays[0]], "", "29 February is missing, so 1 March follows 28 February", "")
	}
}

func (d *decoder) repeated(s *tree.Stamps, repeats []int) {
	k := repeats[0]
	message := fmt.Sprintf("%s is given twice, on line %d and on line %d", tabular.ClockText(s.Clocks[k]), s.Positions[k-1].Line, s.Positions[k].Line)
	if s.Clocks[k] != s.Clocks[k-1] {
		message = fmt.Sprintf("%s comes too soon after %s, where the other stamps are %s apart", tabular.ClockText(s.Clocks[k]), tabular.ClockText(s.Clocks[k-1]), tabular.Duration(s.Step))
	}
	d.fail(s.Positions[k], "", message+andMore(len(repeats)-1, "such stamp"), "keep one row for each step, or choose rows with where")
}

func andMore(count int, noun string) string {
	if count == 0 {
		return ""
	}
	return " (and " + words.Count(count, "more "+noun) + ")"
}

// stamped gives each slice the mean, over its time, of a column of a time-stamped table.
func (d *decoder) stamped(n *tree.Node) model.Sliced {
	failed, s := model.Sliced{{unread}}, d.steps
	if s == nil {
		if !d.timed {
			d.fail(n.Stamps.Positions[0], "", "this table is time-stamped, but the scenario has no time", "write time: FILE at the top level, in the place of slices")
		}
		return failed
	}
	values := make([]float64, len(s.slices))
	sameRows := n.Stamps.Zoned == s.Zoned && n.Stamps.Offset == s.Offset && slices.Equal(n.Stamps.Clocks, s.Clocks)
	for k, weight := range s.weights {
		var v float64
		row := s.first + k
		if sameRows {
			v = n.Points[row].Value
		} else if v, row = d.meanOver(n, s.Clocks[row], s.hours[k]); row < 0 {
			return failed
		}
		if math.IsNaN(v) {
			d.fail(cellOf(n, row), "", "the value for "+tabular.ClockText(n.Points[row].Year)+" is missing", "give every step a number")
			return failed
		}
		if step := k / s.rowsPerStep; s.rowsPerStep == 1 {
			values[step] = v
		} else { // a running mean, which leaves equal values as they are
			soFar := lists.Sum(s.weights[step*s.rowsPerStep : k+1])
			values[step] += (v - values[step]) * weight / soFar
		}
	}
	return lists.Make(len(values), func(i int) model.Series { return values[i : i+1 : i+1] })
}

// meanOver returns the mean of a column from a time on the scenario's clock, and the last row that it
// used: -1 after a mistake. Tables that name their zones are matched by the instant, others by the clock.
func (d *decoder) meanOver(n *tree.Node, start int, hours float64) (mean float64, row int) {
	own := n.Stamps
	if own.Zoned && d.steps.Zoned {
		start += own.Offset - d.steps.Offset
	}
	end := start + max(1, int(math.Round(min(hours, hoursPerYear)*tabular.MinutesPerHour)))
	for now := start; now < end && !math.IsNaN(mean); {
		row = sort.SearchInts(own.Clocks, now+1) - 1
		if row < 0 || now >= own.Clocks[row]+own.Step {
			d.fail(own.Positions[max(row, 0)], "", fmt.Sprintf("this table has no row for %s, which time needs", tabular.ClockText(now)),
				fmt.Sprintf("it runs from %s to %s; mend it, or choose other steps with from and to", tabular.ClockText(own.Clocks[0]), tabular.ClockText(own.Clocks[len(own.Clocks)-1])))
			return 0, -1
		}
		for _, k := range []int{row, row + 1} {
			if at, found := slices.BinarySearch(own.Repeats, k); found {
				d.repeated(own, own.Repeats[at:])
				return 0, -1
			}
		}
		next := min(end, own.Clocks[row]+own.Step)
		mean += (n.Points[row].Value - mean) * (float64(next-now) / float64(next-start))
		now = next
	}
	return mean, row
}
