package main

import (
	"strings"
	"testing"
)

func TestEveryCommandShowsAnExample(t *testing.T) {
	for _, build := range commands {
		for _, cmd := range append(build(&app{}).Commands(), build(&app{})) {
			if !cmd.Hidden && !strings.Contains(cmd.Example, cmd.Name()) {
				t.Errorf("%s has no example", cmd.CommandPath())
			}
		}
	}
}

func TestCompletion(t *testing.T) {
	for _, shell := range []string{"bash", "zsh", "fish", "powershell"} {
		if script := intertie(t, 0, "completion", shell); !strings.Contains(script, "__complete") {
			t.Errorf("%s: %.80s", shell, script)
		}
	}
	if offered := intertie(t, 0, "__complete", "solve", "--method", ""); !strings.Contains(offered, "benders") {
		t.Error(offered)
	}
}
