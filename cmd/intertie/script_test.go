package main

import (
	"encoding/json"
	"errors"
	"math"
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"intertie/internal/shared"
)

func TestMain(m *testing.M) {
	if os.Getenv(asProgram) != "" {
		main()
	}
	testscript.Main(m, map[string]func(){"intertie": main})
}

func TestScripts(t *testing.T) {
	cases, data := shared.Cases(), shared.Dir()
	testscript.Run(t, testscript.Params{
		Dir: "testdata/script",
		Setup: func(env *testscript.Env) error {
			env.Setenv("CASES", cases)
			env.Setenv("SHARED", data)
			return nil
		},
		Condition: func(name string) (bool, error) {
			if name != "shared" {
				return false, errors.New("unknown condition " + name)
			}
			_, err := os.Stat(data)
			return err == nil, nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits, "json": jsonHas, "number": numberNear},
	})
}

// exits CODE ARGS... runs intertie and checks its exit code.
func exits(ts *testscript.TestScript, _ bool, args []string) {
	code := 0
	if err := ts.Exec("intertie", args[1:]...); err != nil {
		exit, ran := errors.AsType[*exec.ExitError](err)
		if !ran {
			ts.Fatalf("%v", err)
		}
		code = exit.ExitCode()
	}
	if strconv.Itoa(code) != args[0] {
		ts.Fatalf("exit code %d, want %s", code, args[0])
	}
}

// json FILE KEY... checks that a file is exactly one object, with these keys.
func jsonHas(ts *testscript.TestScript, _ bool, args []string) {
	var object map[string]any
	ts.Check(json.Unmarshal([]byte(ts.ReadFile(args[0])), &object))
	for _, key := range args[1:] {
		if _, present := object[key]; !present {
			ts.Fatalf("no key %q", key)
		}
	}
}

// number FILE PATTERN VALUE checks the number that follows a pattern, to 1e-6.
func numberNear(ts *testscript.TestScript, _ bool, args []string) {
	match := regexp.MustCompile(args[1] + `\s*([-+.0-9e]+)`).FindStringSubmatch(ts.ReadFile(args[0]))
	if match == nil {
		ts.Fatalf("no number after %q", args[1])
	}
	got, err := strconv.ParseFloat(match[1], 64)
	ts.Check(err)
	want, err := strconv.ParseFloat(args[2], 64)
	ts.Check(err)
	if math.Abs(got-want) > 1e-6*math.Abs(want) {
		ts.Fatalf("%v, want %v", got, want)
	}
}
