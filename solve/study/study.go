package study

import (
	"errors"
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"intertie/model"
	"intertie/model/lp"
	"intertie/scenarios"
	"intertie/solve"
)

// Options say how a study is run. With the zero value the file's own baseline and settings
// hold, the work is done on this machine, and nothing is saved.
type Options struct {
	Overrides
	// Dir is the output folder. Work is saved in its subfolder .intertie, and is not done again while
	// the input, the settings and the program stay the same. Fresh ignores what is saved.
	Dir   string
	Fresh bool
	// Cluster, if set, does the work on Slurm.
	Cluster *Cluster
	// Engine, if set, is the caller's own LP engine, which takes the place of the one that the settings name.
	Engine lp.Engine
	// Budget, if positive, limits the time that Run gives to each case's coalitions on this machine, as in solve.Sharing.
	Budget time.Duration
	// Interim is given the cases that Run has solved so far, the last with its market dividends only, before
	// coalitions that will take long; and again after them, if more cases are to come.
	Interim func(*model.Study)
	// Progress is told what happens, one event at a time.
	Progress func(Event)
}

// Event is an iteration of a solve, a count of work done, or a message.
type Event struct {
	// Subject is what an iteration or a count is about, such as a case.
	Subject string
	Step    *model.Step
	// Done of Total things are done, and What names them.
	What        string
	Done, Total int
	Message     string
	Warning     bool
}

// Unfinished is the error of work that was stopped, or goes on elsewhere. It says how to go on.
type Unfinished struct {
	Message string
	// Detached says that nothing went wrong: a job was submitted and, as asked, not waited for.
	Detached bool
}

func (u *Unfinished) Error() string { return u.Message }

// Study is a scenario file and the options under which it is run. It is not safe for concurrent use.
type Study struct {
	File *scenarios.File

	path    string
	options Options
	// Each case is decoded once, and each case and sweep prepared once.
	decoded map[string]*model.Scenario
	runs    map[string]*caseRun
	sweeps  map[string]*sweepRun

	workers        *solve.Workers
	workersStarted atomic.Bool
}

// Open reads and checks a scenario file, or the bundled example that "example:NAME" names.
func Open(path string, options Options) (*Study, error) {
	if options.Cluster != nil {
		if err := options.Cluster.validate(); err != nil {
			return nil, err
		}
		if options.Dir == "" && options.Cluster.Workers == 0 || options.Engine != nil {
			return nil, errors.New("work on a cluster needs an output folder, and one of the engines that the settings can name")
		}
	}
	file, err := scenarios.Load(path)
	if err != nil {
		return nil, err
	}
	s := newStudy(file, options)
	s.path = path
	if c := options.Cluster; c != nil && c.Workers > 0 {
		s.options.Cluster = nil // there is no job array
		if err := s.hire(c); err != nil {
			return nil, err
		}
	}
	return s, nil
}

func newStudy(file *scenarios.File, options Options) *Study {
	var mutex sync.Mutex
	progress := options.Progress
	options.Progress = func(e Event) {
		if progress != nil {
			mutex.Lock()
			defer mutex.Unlock()
			progress(e)
		}
	}
	return &Study{File: file, options: options, decoded: map[string]*model.Scenario{}, runs: map[string]*caseRun{}, sweeps: map[string]*sweepRun{}}
}

func (s *Study) say(format string, args ...any) {
	s.options.Progress(Event{Message: fmt.Sprintf(format, args...)})
}

func (s *Study) warn(format string, args ...any) {
	s.options.Progress(Event{Message: fmt.Sprintf(format, args...), Warning: true})
}

// counter returns a function that reports counts about a subject.
func (s *Study) counter(subject string) func(what string, done, total int) {
	return func(what string, done, total int) {
		s.options.Progress(Event{Subject: subject, What: what, Done: done, Total: total})
	}
}
