package dd

import (
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"testing/fstest"
)

// read reads the first of some files, which are given as names and texts in turn.
func read(files ...string) (*Data, error) {
	folder := fstest.MapFS{}
	for i := 0; i < len(files); i += 2 {
		folder[files[i]] = &fstest.MapFile{Data: []byte(files[i+1])}
	}
	return ReadFS(folder, "", files[0])
}

// listed writes the records in one line, such as "A.B=1 C:text".
func listed(d *Data, name string) string {
	var all []string
	for _, r := range d.Records(name) {
		all = append(all, strings.Join(r.Labels, ".")+strings.TrimSuffix(fmt.Sprintf("=%v:%s", r.Value, r.Text), ":"))
	}
	return strings.Join(all, " ")
}

var spellings = map[string]string{
	"PARAMETER\nX ' '/\n'a'.2020.'b c' 1.5\n/;":                            "A.2020.B C=1.5",
	"parameter x(r,t) a text / a . \"b\" -1e3, c.d .5 /":                   "A.B=-1000 C.D=0.5",
	"\ufeffPARAMETER X\r\n/\r\na\t2\r\n* b 3\r\n/\r\n":                     "A=2",
	"\xff\xfeS\x00E\x00T\x00 \x00X\x00/\x00a\x00/\x00":                     "A=0",
	"SET X / a 'caf\xe9' /":                                                "A=0:café",
	"SET X\n'A text'\n/\na 'it, or / that'\nb plain words\n/\nSET X / A /": "A=0:it, or / that B=0:plain words",
	"PARAMETER X / a 1, b 2, c 3 /; PARAMETER X / A 4, b 0, c EPS /":       "A=4 C=0",
	"$ONEPS\nPARAMETER X / a 0, b +INF /":                                  "A=0 B=+Inf",
	"$ontext\nSET X / a /\n$offText\nSCALAR X / 7 /":                       "=7",
	"OPTION LP=cplex; X = 2015;":                                           "=2015",
}

func TestSpellings(t *testing.T) {
	for text, want := range spellings {
		if d, err := read("a.dd", text); err != nil || listed(d, "X") != want || len(d.Unread) > 0 {
			t.Errorf("%q gives %+v and %v, want %s", text, d, err, want)
		}
	}
}

func TestIncludesAreReadInOrderAndNothingElseIs(t *testing.T) {
	d, err := read("m.run", "$ SET Obj 'MOD'\n$BATINCLUDE initsys.mod\n$BATINCLUDE Z.DD\n$include \"sub\\a b.dd\"\n$BATINCLUDE own.gms\n$CALL rm z.dd\nEXECUTE 'ls';",
		"z.dd", "PARAMETER X / a 1, b 1 /", "sub/a b.dd", "PARAMETER X / a 2 /")
	if err != nil || listed(d, "X") != "A=2 B=1" || d.Switches["OBJ"].Value != "MOD" || len(d.Unread) != 3 || d.Unread[0].Place.Line != 5 {
		t.Errorf("got %+v and %v", d, err)
	}
}

var mistakes = map[string]string{
	"PARAMETER X /\na 1\nb one\n/":     `a.dd:3: X B: "one" is not a number`,
	"PARAMETER X /\na NA\n/":           `a.dd:2: X A: "NA" is not a number`,
	"PARAMETER X /\na 1e999\n/":        `a.dd:2: X A: "1e999" is not a number`,
	"PARAMETER X /\na.b\n/":            "a.dd:2: X A.B: the value is missing",
	"PARAMETER X /\na 1,5\n/":          `a.dd:2: "1,5" has a comma`,
	"PARAMETER X /\na 1 000\n/":        `a.dd:2: "000" follows the value 1`,
	"PARAMETER X /\na..b 1\n/":         "a.dd:2: expected a label of X",
	"PARAMETER X /\n'a.b 1\n/":         "a.dd:2: expected a label of X",
	"SET X /\na 'text\n/":              `a.dd:2: the quote of "'text" is not closed`,
	"\nPARAMETER X /\na 1\n":           "a.dd:2: the file ends before the /",
	"PARAMETER X\n'a'.'b' 1\n;":        "a.dd:2: expected the / that opens X",
	"SET X / a /\nb\n/":                "a.dd:2: expected SET or PARAMETER",
	"SET X / 2000*2010 /":              "a.dd:1: a range",
	"SET X / a /\nPARAMETER X / a 1 /": "a.dd:2: X is given both as a set and as a parameter",
	"\n$ONTEXT\nSET X / a /":           "a.dd:2: the file ends before the $OFFTEXT",
	"\n$BATINCLUDE b.dd":               "a.dd:2: there is no file b.dd",
	"$BATINCLUDE a.dd":                 "a.dd:1: a.dd includes itself",
	"$BATINCLUDE ../b.dd":              `a.dd:1: "../b.dd" lies outside the folder`,
	"PK\x03\x04\x00\x00\x01":           "a.dd: this is not a text file",
}

func TestMistakesNameTheirPlace(t *testing.T) {
	for text, want := range mistakes {
		if _, err := read("a.dd", text); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q gives %v, want %s", text, err, want)
		}
	}
}

func TestLimits(t *testing.T) {
	for text, want := range map[string]string{
		"\n" + strings.Repeat(" ", maxLine+1):                "a.dd:2: the line is longer than the limit",
		"SET X / " + strings.Repeat("a", maxLabel+1) + " /":  "a.dd:1: a record has at most",
		"SET X / a" + strings.Repeat(".a", maxLabels) + " /": "a.dd:1: a record has at most",
		strings.Repeat("$INCLUDE b.dd\n", maxFiles):          fmt.Sprintf("a.dd:%d: more than the limit", maxFiles),
	} {
		if _, err := read("a.dd", text, "b.dd", ""); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	folder := fstest.MapFS{"a.dd": {Data: []byte("SET X /\na\nb\n/")}}
	for want, r := range map[string]*reader{"a.dd:3: the files hold more": {records: maxRecords - 1}, "a.dd: the files are larger": {bytes: maxBytes}} {
		r.Data, r.folder = newData(), folder
		if err := r.include("a.dd"); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestAHugeFileIsRefusedUnread(t *testing.T) {
	path := filepath.Join(t.TempDir(), "huge.dd")
	if err := os.WriteFile(path, nil, fs.ModePerm); err != nil || os.Truncate(path, maxBytes+1) != nil {
		t.Fatal("cannot make the file", err)
	}
	if _, err := Read(path); err == nil || !strings.Contains(err.Error(), "huge.dd: the file is larger than the limit of 512 MB") {
		t.Errorf("got %v", err)
	}
}

// Any text gives an error with its place, or records that have theirs and are all distinct.
func FuzzRead(f *testing.F) {
	for _, texts := range []map[string]string{spellings, mistakes} {
		for text := range texts {
			f.Add(text)
		}
	}
	placed := regexp.MustCompile(`^(a|b)\.dd(:\d+)?: `)
	f.Fuzz(func(t *testing.T, text string) {
		d, err := read("a.dd", text, "b.dd", "PARAMETER X / a 1 /")
		if err != nil {
			if !placed.MatchString(err.Error()) {
				t.Errorf("%q has no place", err)
			}
			return
		}
		for _, symbol := range d.Symbols {
			seen := map[string]bool{}
			for _, r := range symbol.Records {
				key := strings.Join(r.Labels, "\x00")
				if seen[key] || r.Place.Line < 1 || math.IsNaN(r.Value) || len(r.Labels) > maxLabels {
					t.Errorf("%s has the record %+v", symbol.Name, r)
				}
				seen[key] = true
			}
		}
	})
}
