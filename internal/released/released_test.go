package released

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"intertie/report"
)

var (
	commandList = regexp.MustCompile(`(?s)Available Commands:\n(.*?)\n\n`)
	flagLine    = regexp.MustCompile(`(?m)^ +(-\w, )?(--[\w-]+)( \w+)?  `)
)

// flags lists a command's flags and those of the commands under it, as --help gives them.
func (u user) flags(command string) (flags []string) {
	help, _ := u.run(0, command+" --help")
	for _, m := range flagLine.FindAllStringSubmatch(help, -1) {
		flag := command + " " + m[1] + m[2]
		if m[3] != "" {
			flag += " VALUE"
		}
		flags = append(flags, strings.TrimSpace(flag))
	}
	if list := commandList.FindStringSubmatch(help); list != nil {
		for line := range strings.Lines(list[1]) {
			flags = append(flags, u.flags(command+" "+strings.Fields(line)[0])...)
		}
	}
	return flags
}

func TestCommandsAndFlagsStay(t *testing.T) {
	eachRelease(t, func(u user) {
		today := u.flags("")
		for flag := range strings.Lines(string(u.read("flags.txt"))) {
			if !slices.Contains(today, strings.TrimSpace(flag)) {
				u.Errorf("gone: %s", flag)
			}
		}
	})
}

// call is a command line with its exit code and the JSON that it printed.
type call struct {
	Line   string
	Exit   int
	Output any
}

// keys gathers the path and the type of every value. The items of a list share one path.
func keys(path string, value any, found map[string]reflect.Type) map[string]reflect.Type {
	if value != nil || found[path] == nil {
		found[path] = reflect.TypeOf(value)
	}
	switch v := value.(type) {
	case map[string]any:
		for key, inner := range v {
			keys(path+"."+key, inner, found)
		}
	case []any:
		for _, inner := range v {
			keys(path+"[]", inner, found)
		}
	}
	return found
}

func (u user) keepsKeys(what string, released, today any) {
	present := keys("", today, map[string]reflect.Type{})
	for path, was := range keys("", released, map[string]reflect.Type{}) {
		if is, ok := present[path]; !ok || was != nil && is != nil && is != was {
			u.Errorf("%s: %s was a %v and is %v", what, path, was, is)
		}
	}
}

// differences lists the values of released that today lacks or has otherwise. Today may have further keys.
func differences(path string, released, today any, tolerance float64) (found []string) {
	switch was := released.(type) {
	case map[string]any:
		is, _ := today.(map[string]any)
		for key := range was {
			found = append(found, differences(path+"."+key, was[key], is[key], tolerance)...)
		}
		return found
	case []any:
		if is, _ := today.([]any); len(is) == len(was) {
			for i := range was {
				found = append(found, differences(fmt.Sprintf("%s[%d]", path, i), was[i], is[i], tolerance)...)
			}
			return found
		}
	case float64:
		if is, ok := today.(float64); ok && math.Abs(is-was) <= tolerance {
			return nil
		}
	default:
		if released == today {
			return nil
		}
	}
	return []string{fmt.Sprintf("%s was %v and is %v", path, released, today)}
}

// uniqueResults do not depend on which of several optimal plans or prices is found.
var uniqueResults = []string{"total_cost", "total_gain", "autarky_cost", "shapley", "nucleolus"}

func TestExitCodesKeysAndResultsStay(t *testing.T) {
	eachRelease(t, func(u user) {
		for line := range bytes.Lines(u.read("calls.jsonl")) {
			var c call
			u.must(json.Unmarshal(line, &c))
			stdout, _ := u.run(c.Exit, c.Line)
			was, is := c.Output.(map[string]any), u.decode([]byte(stdout)).(map[string]any)
			u.keepsKeys(c.Line, was, is)
			found := differences("status", was["status"], is["status"], 0)
			if cost, ok := was["total_cost"].(float64); c.Exit == 0 {
				if !ok {
					u.Fatalf("%s has no total cost on record", c.Line)
				}
				for _, key := range uniqueResults {
					if was[key] != nil {
						found = append(found, differences(key, was[key], is[key], 1e-8*cost)...)
					}
				}
			}
			if found != nil {
				u.Errorf("%s: %s", c.Line, strings.Join(found, "; "))
			}
		}
	})
}

func TestScenarioKeysStay(t *testing.T) {
	eachRelease(t, func(u user) { u.run(0, "check input/every-key.yaml") })
}

func TestASavedStudyOpensWhole(t *testing.T) {
	eachRelease(t, func(u user) {
		zipped, err := gzip.NewReader(bytes.NewReader(u.read("solved/study.json.gz")))
		u.must(err)
		saved, err := io.ReadAll(zipped)
		u.must(err)
		_, saved, _ = bytes.Cut(saved, []byte("\n")) // the first line is the version
		study, err := report.Load(filepath.Join(u.dir, "solved"))
		u.must(err)
		opened, err := json.Marshal(study)
		u.must(err)
		for _, difference := range differences("", u.decode(saved), u.decode(opened), 0) {
			u.Error(difference)
		}
		u.run(0, "compare solved --out compared")
	})
}

func TestARunGoesOnInAReleasesFolder(t *testing.T) {
	eachRelease(t, func(u user) {
		summary := u.decode(u.read("solved/summary.json"))
		u.run(0, "run input/study.yaml --out again")
		u.keepsKeys("summary.json", summary, u.decode(u.read("again/summary.json")))

		_, said := u.run(0, "run input/study.yaml --out stopped --case base")
		if !strings.Contains(said, "resuming") || strings.Contains(said, "damaged") {
			u.Errorf("the saved cuts were not used:\n%s", said)
		}
	})
}

func TestAJobRecordAndItsTasksOpen(t *testing.T) {
	eachRelease(t, func(u user) {
		u.mockSlurm()
		if said, _ := u.run(0, "status queued"); !strings.Contains(said, "Job 7: 1 of 2 tasks done") {
			u.Errorf("status says: %s", said)
		}
	})
}
