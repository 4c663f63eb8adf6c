package scenarios

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"sync"

	"intertie/internal/suggest"
	"intertie/model"
	"intertie/scenarios/internal/tree"
	"intertie/scenarios/internal/vary"
)

// Sweep is a checked entry of a file's sweeps block. It is safe for concurrent use.
type Sweep struct {
	model.Sweep

	file   *File
	root   *tree.Node // the case that it varies
	inputs []sweepInput
}

// sweepInput is a model.SweepInput with what it takes to vary it.
type sweepInput struct {
	edit vary.Edit
	// shared are those of its targets that the sweep's case takes from the file, as other cases may.
	shared []vary.Target
	// levels are its values in a grid or a list, or its value at each point of a Latin hypercube.
	levels []float64
}

// Sweeps lists the names of the file's sweeps.
func (f *File) Sweeps() []string { return f.sweeps.Names() }

// Sweep returns a sweep by name.
func (f *File) Sweep(name string) (*Sweep, error) {
	if f.sweeps.Get(name) == nil {
		return nil, Issues{{Place: model.Place{File: f.base.Source.File}, Text: name,
			Message: fmt.Sprintf("there is no sweep %q", name), Suggestion: suggest.Hint(name, f.Sweeps())}}
	}
	s, _ := f.readSweep(name)
	if s.Design == model.LatinHypercube {
		s.draw()
	}
	return s, nil
}

// draw cuts each input's range into as many bands as there are points, and gives each
// point a random place in a band of its own.
func (s *Sweep) draw() {
	for k, input := range s.Inputs {
		random := rand.New(rand.NewPCG(s.Seed, uint64(k)))
		levels := make([]float64, s.Points)
		for band := range levels {
			levels[band] = input.Low + (input.High-input.Low)*(float64(band)+random.Float64())/float64(s.Points)
		}
		// The first input stays in order, which costs no randomness and keeps neighbours close.
		if k > 0 {
			random.Shuffle(len(levels), func(i, j int) { levels[i], levels[j] = levels[j], levels[i] })
		}
		s.inputs[k].levels = levels
	}
}

// Values returns each input's value at a point, counted from 0. A grid is walked back and forth,
// the last input fastest, so that each point is one step from the one before.
func (s *Sweep) Values(point int) []*float64 {
	values := make([]*float64, len(s.inputs))
	for k, input := range slices.Backward(s.inputs) {
		level := point
		if n := len(input.levels); s.Design == model.Grid {
			if level, point = point%n, point/n; point%2 == 1 {
				level = n - 1 - level
			}
		}
		values[k] = new(input.levels[level])
	}
	return values
}

// File returns the file as it stands with a value for each input, or nil to leave one as it is.
// An input changes where it is written. If the sweep's case gives it, that case alone changes.
// Otherwise the file does, and with it every case that does not give its own value, such as a baseline.
// The cases of the new file have not been checked: see model.Scenario.Validate.
func (s *Sweep) File(values []*float64) (*File, error) {
	if len(values) != len(s.inputs) {
		return nil, fmt.Errorf("sweep %s has %d inputs, not %d", s.Name, len(s.inputs), len(values))
	}
	file, root := *s.file, s.root
	for k, value := range values {
		if value == nil {
			continue
		}
		edit := s.inputs[k].edit
		edit.Value = *value
		var err error
		if root, err = edit.Apply(root); err != nil {
			return nil, err
		}
		if edit.Targets = s.inputs[k].shared; s.Case == Base {
			file.base = root
		} else if file.base, err = edit.Apply(file.base); err != nil {
			return nil, err
		}
	}
	file.varied, file.checked = map[string]*tree.Node{s.Case: root}, &sync.Map{}
	return &file, nil
}

// Scenario returns the sweep's case with a value for each input, or nil to leave one as it is.
// The error is an Issues if the values make the scenario invalid.
func (s *Sweep) Scenario(values []*float64) (*model.Scenario, error) {
	file, err := s.File(values)
	if err != nil {
		return nil, err
	}
	scenario, err := file.Scenario(s.Case)
	if err != nil {
		return nil, err
	}
	return scenario, scenario.Validate()
}
