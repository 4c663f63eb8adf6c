package lp_test

import (
	"bytes"
	"compress/gzip"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"intertie/model/lp"
)

var inf = math.Inf(1)

const everyFeature = `* a comment
NAME all
OBJSENSE
    MAX
ROWS
 L less
 N profit
 G more
 E up
 E down
 N note
 E plain
COLUMNS
 a profit 1 less 2
 a note 3
 b profit -2.5D1 more 1
 c up 1 $ a comment
 d down 1 plain 0
 e plain 1
 f plain -1
 g profit 0
RHS
 rhs profit -7 less 10
 rhs more 1 up 5
 rhs down 5
RANGES
 rng less 4 more -2
 rng up 3 down -3
BOUNDS
 UP bnd a 4
 LO bnd b -1
 UP bnd b 1e30
 FX bnd c 6
 FR bnd d
 MI bnd e
 UP bnd f -2
 PL bnd g
 UP other g 1
ENDATA
`

const fixedWithSpaces = `NAME          two words
ROWS
 N  COST
 G  ROW 1
COLUMNS
    COL 1     COST               2.5   ROW 1               1.
RHS
              ROW 1               4.
BOUNDS
 UP MY BND    COL 1               9.
ENDATA
`

const small = "NAME\nROWS\n N z\n G r\nCOLUMNS\n x z 1 r 1\n y r 1\nRHS\n b r 1\nBOUNDS\n UP b x 4\nENDATA\n"

func read(t *testing.T, text string) *lp.MPS {
	t.Helper()
	mps, err := lp.ReadMPS(strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	return mps
}

func zipped(text string) string {
	var buffer bytes.Buffer
	w := gzip.NewWriter(&buffer)
	_, _ = w.Write([]byte(text))
	_ = w.Close()
	return buffer.String()
}

func TestReadEveryFeature(t *testing.T) {
	got := read(t, everyFeature)
	want := &lp.Problem{
		Name: "all", Offset: -7, Cost: []float64{-1, 25, 0, 0, 0, 0, 0},
		ColLower: []float64{0, -1, 6, -inf, -inf, -inf, 0}, ColUpper: []float64{4, inf, 6, inf, inf, -2, inf},
		RowLower: []float64{6, 1, 5, 2, -inf, 0}, RowUpper: []float64{10, 3, 8, 5, inf, 0},
		A:        lp.Matrix{Start: []int32{0, 2, 3, 4, 5, 6, 7, 7}, Index: []int32{0, 4, 1, 2, 3, 5, 5}, Value: []float64{2, 3, 1, 1, 1, 1, -1}},
		RowNames: []string{"less", "more", "up", "down", "note", "plain"}, ColNames: strings.Fields("a b c d e f g"),
	}
	if !got.Maximise || !reflect.DeepEqual(got.Problem, want) {
		t.Errorf("got  %+v\nwant %+v", got.Problem, want)
	}
	wantWarnings := []string{"line 23: the objective's", `line 36: column "f"`, "line 38: BOUNDS has a second set"}
	if !slices.EqualFunc(got.Warnings, wantWarnings, strings.HasPrefix) {
		t.Errorf("the warnings are %q", got.Warnings)
	}
}

func TestReadFixedNamesWithSpaces(t *testing.T) {
	p := read(t, fixedWithSpaces).Problem
	if p.Name != "two words" || p.RowNames[0] != "ROW 1" || p.ColNames[0] != "COL 1" || p.Cost[0] != 2.5 || p.RowLower[0] != 4 || p.ColUpper[0] != 9 {
		t.Errorf("got %+v", p)
	}
}

func TestReadOtherSpellings(t *testing.T) {
	want := read(t, small)
	for name, text := range map[string]string{
		"gzip":         zipped(small),
		"Windows":      "\ufeff" + strings.ReplaceAll(small, "\n", "\r\n") + "\x1a",
		"tabs":         strings.ReplaceAll(small, " ", "\t"),
		"no indent":    strings.ReplaceAll(small, "\n ", "\n"),
		"lower case":   strings.ToLower(small),
		"no set names": strings.ReplaceAll(small, " b ", " "),
		"no NAME":      strings.TrimPrefix(small, "NAME\n"),
		"no last end":  strings.TrimSpace(small),
		"OBJSENSE":     strings.Replace(small, "ROWS", "OBJSENSE MIN\nOBJNAME\n z\nROWS", 1),
	} {
		if got, err := lp.ReadMPS(strings.NewReader(text)); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v, %v", name, got, err)
		}
	}
}

func TestReadRefusesByLine(t *testing.T) {
	for _, c := range []struct{ old, new, want string }{
		{" y r 1", " m 'MARKER' 'INTORG'", "line 7: this marker makes variables integer"},
		{" UP b x 4", " BV b x", "line 11: bound type BV"},
		{" UP b x 4", " XX b x 4", "line 11: a bound's type"},
		{" UP b x 4", " UP b w 4", `line 11: column "w" is not in`},
		{" UP b x 4", " UP b x", `line 11: "x" is not a number`},
		{" UP b x 4", " LO b x 1e30", `line 11: column "x" has an infinite bound`},
		{" G r", " X r", "line 4: a row's type"},
		{" G r", " G z", `line 4: there is a second row named "z"`},
		{" y r 1", " y q 1", `line 7: row "q" is not in`},
		{" y r 1", " y r 1,5", `line 7: "1,5" is not a number`},
		{" y r 1", " y r NaN", `line 7: "NaN" is not a number`},
		{" y r 1", " y r 1e999", `line 7: column "y" has an infinite entry`},
		{" y r 1", " y r", "line 7: a line of COLUMNS needs"},
		{" y r 1", " x r 1", `line 7: column "x" has a second entry in row "r"`},
		{" y r 1", " y r 1\n x z 1", `line 8: column "x" appears again`},
		{" b r 1", " b r 1 r 2", `line 9: row "r" has a second right-hand side`},
		{" b r 1", " b r 1e30", `line 9: row "r" has an infinite right-hand side`},
		{"BOUNDS", "RANGES\n b z 1\nBOUNDS", `line 11: row "z" is of type N`},
		{"BOUNDS", "QUADOBJ", "line 10: section QUADOBJ is not part of a linear program"},
		{"BOUNDS", "BOUND", `line 10: "BOUND" is not a section`},
		{"BOUNDS", "RHS", "line 10: there is a second RHS section"},
		{"ROWS", "COLUMNS", "line 2: COLUMNS comes before"},
		{"ROWS", "OBJSENSE\n UP\nROWS", "line 3: OBJSENSE must be"},
		{"ROWS", "OBJNAME q\nROWS", `line 6: OBJNAME gives "q"`},
		{"ENDATA\n", "", "line 11: the file ends without ENDATA"},
		{"ENDATA\n", "ENDATA\nNAME second\n", `line 13: "NAME second" follows ENDATA`},
		{"NAME", "N\x00A\x00", "line 1: the file is binary or UTF-16"},
		{" y r 1", strings.Repeat("y", 1<<17), "line 7: the line is longer than 64 KiB"},
		{small, "", "line 1: the file ends without ENDATA"},
		{small, zipped(small)[:len(zipped(small))-4], "the file cannot be read to its end"},
	} {
		_, err := lp.ReadMPS(strings.NewReader(strings.Replace(small, c.old, c.new, 1)))
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}

// FuzzReadMPS checks that an error names a line, and that whatever is read is valid and survives writing.
func FuzzReadMPS(f *testing.F) {
	for _, seed := range []string{everyFeature, fixedWithSpaces, small, zipped(small)} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		mps, err := lp.ReadMPS(strings.NewReader(text))
		if err != nil {
			if !strings.HasPrefix(err.Error(), "line ") && !strings.Contains(err.Error(), "gzip") {
				t.Fatalf("the error names no line: %v", err)
			}
			return
		}
		p := mps.Problem
		p.Offset = 0 // which would come back as a column
		q := read(t, write(t, p)).Problem
		if !slices.Equal(q.Cost, p.Cost) || !slices.Equal(q.ColLower, p.ColLower) || !slices.Equal(q.ColUpper, p.ColUpper) ||
			!reflect.DeepEqual(q.A, p.A) || q.NumRows() != p.NumRows() {
			t.Fatalf("wrote %+v\nread %+v", p, q)
		}
	})
}
