package main

import (
	"fmt"
	"io"
	"math"
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"intertie/internal/solved"
	"intertie/model"
)

const (
	// redrawEvery paces a terminal's one line, and logEvery the plain lines written anywhere else.
	redrawEvery = 100 * time.Millisecond
	logEvery    = 2 * time.Second
	pulseEvery  = time.Second

	// The columns of a terminal that does not say, and those that a spinner and a bar take beside their text.
	usualColumns, spinnerColumns, barColumns = 80, 8, 60
)

// progress shows how one task is going: on one line of a terminal, and in plain lines otherwise.
type progress struct {
	out      io.Writer
	title    string
	terminal bool
	columns  func() int
	bar      *progressbar.ProgressBar
	total    int
	logged   time.Time

	mutex sync.Mutex
	pulse *time.Timer // shows the last step again while no other comes
}

func (a *app) newProgress(title string) *progress {
	file, isFile := a.stderr.(*os.File)
	columns := func() int {
		if width, _, err := term.GetSize(int(file.Fd())); err == nil && width > 0 {
			return width
		}
		return usualColumns
	}
	return &progress{out: a.stderr, title: title, terminal: isFile && term.IsTerminal(int(file.Fd())), columns: columns}
}

// step shows an iteration of a solve, or the start of a phase. It fits solve.Options.Progress.
func (p *progress) step(step model.Step) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	text := p.title + ": " + describeStep(step)
	p.stopPulse()
	if p.terminal || step.Iteration > 0 { // a log needs no line for a phase that is soon over
		p.show(text)
	}
	// An ordering or a cold simplex has no iterations to show, so its time is.
	began := time.Now()
	var pulse *time.Timer
	pulse = time.AfterFunc(pulseEvery, func() {
		p.mutex.Lock()
		defer p.mutex.Unlock()
		if p.pulse == pulse {
			p.show(fmt.Sprintf("%s (%.0f s)", text, time.Since(began).Seconds()))
			pulse.Reset(pulseEvery)
		}
	})
	p.pulse = pulse
}

func describeStep(step model.Step) string {
	text := step.Phase
	switch {
	case step.Iteration > 0 && step.Phase == solved.BranchAndBound:
		text += fmt.Sprintf(", node %d", step.Iteration)
	case step.Iteration > 0:
		text += fmt.Sprintf(", iteration %d", step.Iteration)
	}
	switch {
	case step.Primal != nil || step.Dual != nil:
		return text + fmt.Sprintf(", estimates %s and %s", orDash(step.Primal), orDash(step.Dual))
	case step.Iteration > 0 || step.Cost != nil:
		text += fmt.Sprintf(", best %s, bound %s", orDash(step.Cost), orDash(step.Bound))
	}
	if step.Cost != nil && step.Bound != nil && *step.Cost != 0 {
		text += fmt.Sprintf(", gap %.1e", math.Abs((*step.Cost-*step.Bound) / *step.Cost))
	}
	return text
}

func (p *progress) show(text string) {
	if !p.terminal {
		p.log(text)
		return
	}
	p.resize(-1)
	p.describe(text, spinnerColumns)
}

func (p *progress) stopPulse() {
	if p.pulse != nil {
		p.pulse.Stop()
		p.pulse = nil
	}
}

// count shows how many of a known number of things are done, with the time left on a terminal.
func (p *progress) count(what string, done, total int) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.stopPulse()
	if !p.terminal {
		p.log(fmt.Sprintf("%s: %d of %d %s", p.title, done, total, what))
		return
	}
	p.resize(total)
	p.describe(p.title+": "+what, barColumns)
	_ = p.bar.Set(done) // a display that fails must not stop the work
}

// describe drops the start of a text that would not fit, since a line that wraps cannot be redrawn.
func (p *progress) describe(text string, reserved int) {
	letters, room := []rune(text), max(p.columns()-reserved, 1)
	if len(letters) > room {
		text = "…" + string(letters[len(letters)-room+1:])
	}
	p.bar.Describe(text)
}

func (p *progress) log(line string) {
	if time.Since(p.logged) >= logEvery {
		p.logged = time.Now()
		fmt.Fprintln(p.out, line)
	}
}

// resize starts a bar for a total, or a spinner for -1, unless that is what is showing.
func (p *progress) resize(total int) {
	if p.bar != nil && p.total == total {
		return
	}
	p.wipe()
	options := []progressbar.Option{
		progressbar.OptionSetWriter(p.out), progressbar.OptionThrottle(redrawEvery), progressbar.OptionSetWidth(20),
		progressbar.OptionSpinnerType(9), progressbar.OptionSetSpinnerChangeInterval(0), progressbar.OptionClearOnFinish(),
		progressbar.OptionSetElapsedTime(total > 0),
	}
	if total > 0 {
		options = append(options, progressbar.OptionShowCount())
	}
	p.bar, p.total = progressbar.NewOptions(total, options...), total
}

// clear takes the line off the terminal. Call it before printing anything else.
func (p *progress) clear() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.stopPulse()
	p.wipe()
}

func (p *progress) wipe() {
	if p.bar != nil {
		_ = p.bar.Finish()
		p.bar = nil
		// The bar wipes only its own text, and not the ^C that the terminal echoes after it.
		fmt.Fprintf(p.out, "\r%*s\r", p.columns()-1, "")
	}
}

func orDash(value *float64) string {
	if value == nil {
		return "-"
	}
	return fmt.Sprintf("%.8g", *value)
}
