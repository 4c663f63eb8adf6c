package scenarios

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"slices"
	"strconv"
	"sync"

	"intertie/internal/suggest"
	"intertie/model"
	"intertie/scenarios/internal/decode"
	"intertie/scenarios/internal/tree"
)

// Base is the name of the case that is the file itself.
const Base = "base"

// Issues is the error that Load returns: every mistake, and then every warning.
type Issues = model.Issues

// File is a scenario file whose cases have all been checked. It is safe for concurrent use.
type File struct {
	Name, Description string
	// Baseline is what dividends are measured from by default: model.Autarky, model.StatusQuo or a case.
	Baseline string
	// Warnings tell of what is allowed but may be a mistake.
	Warnings Issues

	sources []string
	// base is the file without its cases, and cases what each lays over it.
	base, cases *tree.Node
	sweeps      *tree.Node
	// checked holds each case as Load decoded it, by name, until Scenario hands it to the first who asks.
	checked *sync.Map
	// varied holds, at a point of a sweep, the sweep's case as it stands there.
	varied map[string]*tree.Node
}

// Cases lists the names of the cases, Base first.
func (f *File) Cases() []string { return append([]string{Base}, f.cases.Names()...) }

// Sources lists every file that was read from disk, the scenario first.
func (f *File) Sources() []string { return slices.Clone(f.sources) }

// Scenario returns a case as a scenario of the caller's own. The empty name means Base.
func (f *File) Scenario(name string) (*model.Scenario, error) {
	merged, err := f.merged(name)
	if err != nil {
		return nil, err
	}
	checked, _ := f.checked.LoadAndDelete(cmp.Or(name, Base))
	s, isChecked := checked.(*model.Scenario)
	if !isChecked {
		var issues Issues
		if s, issues = decode.Case(merged); hasMistake(issues) { // only at a point of a sweep
			return nil, issues
		}
	}
	s.Name = cmp.Or(s.Name, f.Name)
	return s, nil
}

// Case returns a case's name, description, inputs and input hash. The hash covers included
// files and tables, and is blind to comments, layout and the spelling of numbers.
func (f *File) Case(name string) (model.Case, error) {
	merged, err := f.merged(name)
	if err != nil {
		return model.Case{}, err
	}
	c := model.Case{Name: name, Description: f.cases.Get(name, "description").String()}
	if name == "" || name == Base {
		c.Name, c.Description = Base, f.Description
	}
	hash := sha256.New()
	var line []byte
	merged.Leaves(func(path []string, value string) {
		line = line[:0]
		for _, part := range append(path, value) {
			line = append(append(strconv.AppendInt(line, int64(len(part)), 10), ':'), part...)
		}
		hash.Write(append(line, '\n'))
		if len(path) > 1 || path[0] != "format" && path[0] != "name" && path[0] != "description" {
			c.Inputs = append(c.Inputs, model.Input{Path: slices.Clone(path), Value: value})
		}
	})
	c.InputHash = hex.EncodeToString(hash.Sum(nil))
	return c, nil
}

// merged returns a case laid over the file, with its templates still apart.
func (f *File) merged(name string) (*tree.Node, error) {
	if root := f.varied[cmp.Or(name, Base)]; root != nil {
		return root, nil
	}
	if name == "" || name == Base {
		return f.base, nil
	}
	over := f.cases.Get(name)
	if over == nil {
		return nil, Issues{{Place: model.Place{File: f.base.Source.File}, Text: name,
			Message: fmt.Sprintf("there is no case %q", name), Suggestion: suggest.Hint(name, f.Cases())}}
	}
	return tree.Merge(f.base, over), nil
}
