package main

import (
	"fmt"

	"intertie/solve/study"
)

// open reads a scenario file and prints its warnings. The study's progress goes to the app's display.
func (a *app) open(path string, options study.Options) (*study.Study, error) {
	options.Progress = a.show
	s, err := study.Open(path, options)
	if err != nil {
		return nil, err
	}
	for _, warning := range s.File.Warnings {
		a.warn("%s", warning)
	}
	return s, nil
}

// openCase is open for a command that works on one case.
func (a *app) openCase(path, name string, options study.Options) (*study.Study, study.Case, error) {
	s, err := a.open(path, options)
	if err != nil {
		return nil, study.Case{}, err
	}
	c, err := s.Case(name)
	return s, c, err
}

// show puts an event of a study on stderr.
func (a *app) show(e study.Event) {
	if a.display == nil || e.Message == "" && a.subject != e.Subject {
		a.clear()
		a.display, a.subject = a.newProgress(e.Subject), e.Subject
	}
	switch {
	case e.Warning:
		a.warn("%s", e.Message)
	case e.Message != "":
		a.clear()
		fmt.Fprintln(a.stderr, e.Message)
	case e.Step != nil:
		a.display.step(*e.Step)
	default:
		a.display.count(e.What, e.Done, e.Total)
	}
}

// clear takes a study's progress off the terminal. Call it before printing anything else.
func (a *app) clear() {
	if a.display != nil {
		a.display.clear()
	}
}
