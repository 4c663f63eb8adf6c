package main

import (
	"bytes"
	"strings"
	"testing"
	"testing/synctest"
	"time"
	"unicode/utf8"

	"intertie/model"
	"intertie/model/lp"
)

func TestProgressKeepsToOneLineAndWipesIt(t *testing.T) {
	const columns = 80
	cost, bound := 1985459.4, 1969814.8
	for want, show := range map[string]func(*progress){
		"gap 7.9e-03": func(p *progress) {
			p.step(model.Step{Phase: "interior point", Iteration: 17, Cost: &cost, Bound: &bound})
		},
		"coalitions": func(p *progress) { p.count("coalitions", 1000, 4095) },
	} {
		var out bytes.Buffer
		p := &progress{out: &out, title: "a case with a long name, as analysts give them", terminal: true, columns: func() int { return columns }}
		show(p)
		p.clear()
		for line := range strings.SplitSeq(out.String(), "\r") {
			if utf8.RuneCountInString(line) >= columns {
				t.Errorf("this wraps: %q", line)
			}
		}
		if wipe := "\r" + strings.Repeat(" ", columns-1) + "\r"; !strings.Contains(out.String(), want) || !strings.HasSuffix(out.String(), wipe) {
			t.Errorf("want %q and then a blank line, got %q", want, &out)
		}
	}
}

func TestProgressGoesOnThroughASilentPhase(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var out bytes.Buffer
		p := &progress{out: &out, title: "base"}
		p.step(model.Step{Phase: "ordering"})
		time.Sleep(3500 * time.Millisecond)
		p.clear()
		time.Sleep(time.Minute)
		if want := "base: ordering (1 s)\nbase: ordering (3 s)\n"; out.String() != want {
			t.Errorf("got %q, want %q", &out, want)
		}
	})
}

func TestARunSaysThatItsDividendsWereStopped(t *testing.T) {
	var out bytes.Buffer
	study := &model.Study{Cases: []model.Case{{Name: "base", Result: &model.Result{Status: lp.Optimal}, Dividends: &model.Dividends{Status: lp.Stopped}}}}
	if err := (&app{stdout: &out}).printStudy(study, "results"); err != nil || !strings.Contains(out.String(), "before its dividends were complete") {
		t.Errorf("got %v and\n%s", err, &out)
	}
}
