package released

import (
	"bytes"
	"encoding/json"
	"flag"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

var (
	recordProgram = flag.String("program", "", "the `path` of a released program to record")
	recordCommit  = flag.String("commit", "", "its commit, which names its folder in testdata")
)

func TestRecord(t *testing.T) {
	if *recordProgram == "" {
		t.Skip("no -program is given")
	}
	release := filepath.Join("testdata", *recordCommit)
	u := newUser(t, *recordProgram, release)
	write := func(name string, data []byte) {
		u.must(os.MkdirAll(filepath.Dir(filepath.Join(release, name)), 0o755))
		u.must(os.WriteFile(filepath.Join(release, name), data, 0o644))
	}
	write("flags.txt", []byte(strings.Join(u.flags(""), "\n")+"\n"))

	var lines bytes.Buffer
	for _, c := range []call{
		{Line: "solve input/study.yaml --json --plan"},
		{Line: "solve input/study.yaml --json --no-finish --max-iterations 2", Exit: 3},
		{Line: "solve input/infeasible.yaml --json", Exit: 2},
		{Line: "solve input/mistaken.yaml --json", Exit: 1},
		{Line: "dividends input/study.yaml --json"},
		{Line: "dividends input/study.yaml --json --case dear-gas --baseline status-quo"},
		{Line: "dividends input/northeast.yaml --json"},
		{Line: "lp input/study.mps --json"},
	} {
		stdout, _ := u.run(c.Exit, c.Line)
		c.Output = u.decode([]byte(stdout))
		u.must(json.NewEncoder(&lines).Encode(c))
	}
	write("calls.jsonl", lines.Bytes())

	u.run(0, "run input/study.yaml --out solved")
	u.run(3, "run input/study.yaml --out stopped --case base --max-iterations 2")
	u.mockSlurm()
	u.run(0, "run input/study.yaml --out queued --executor slurm --detach")
	for _, pattern := range []string{"solved/study.json.gz", "solved/summary.json", "*/.intertie/*.bin", "queued/.intertie/slurm/job.json"} {
		names, _ := fs.Glob(os.DirFS(u.dir), pattern)
		if len(names) == 0 {
			t.Errorf("the program wrote no %s", pattern)
		}
		for _, name := range names { // a job record holds the folder in which its command was typed
			write(name, bytes.ReplaceAll(u.read(name), []byte(u.dir), []byte("/study")))
		}
	}
}
