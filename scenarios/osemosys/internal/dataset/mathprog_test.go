package dataset

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"intertie/model"
	"intertie/scenarios/internal/importer"
)

const someSets = `set REGION := R; set YEAR := 2031, 2030; set TIMESLICE := ALL; set MODE_OF_OPERATION := 1;
set COMMODITY := GAS; set TECHNOLOGY := A 'it''s B';
`

func parse(text string) (*Data, error) {
	c := newCollector(&importer.Job{Source: "data.txt"})
	if err := c.readMathProg("data.txt", text); err != nil {
		return nil, err
	}
	return c.finish()
}

// forms all give A a FixedCost of 1 and 2, and B 3 and then the default, 7.
var forms = map[string]string{
	"plain":            `param FixedCost default 7 := R A 2030 1 R A 2031 2 R "it's B" 2030 3;`,
	"no-break spaces":  "param\u00a0FixedCost default 7\u00a0:= R\u00a0A 2030\u00a0\u00a01 R A 2031 2 R \"it's B\" 2030 3;",
	"commas":           `param FixedCost default 7 := R,A,2030,1, R,A,2031,2, R,"it's B",2030,3;`,
	"full slices":      `param FixedCost default 7 := [R,A,2030] 1 [R,A,2031] 2 [R,"it's B",2030] 3;`,
	"slices":           `param FixedCost default 7 [R,A,*] 2030 1 2031 2 [*,*,2030] := R "it's B" 3;`,
	"table":            `param FixedCost default 7 := [R,*,*]: 2030 2031 := A 1 2 "it's B" 3 .;`,
	"two tables":       `param FixedCost default 7 := [R,*,*] : 2030 := A 1 "it's B" 3 : 2031 := A 2;`,
	"transposed":       `param FixedCost default 7 := [R,*,*] (tr) : A "it's B" := 2030 1 3 2031 2 .;`,
	"stays transposed": `param FixedCost default 7 := [R,*,*] (tr) A := 2030 1 2031 2 : "it's B" := 2030 3;`,
	"until a slice":    `param FixedCost default 7 := [R,*,*] (tr): A := 2030 1 2031 2 [R,*,*]: 2030 := "it's B" 3;`,
	"tabbing":          `param default 7 : FixedCost := R A 2030 1 R A 2031 2 R "it's B" 2030 3;`,
	"side by side":     `param default 7 : CapitalCost, Other, FixedCost := R A 2030 9 . 1 R A 2031 . . 2 R "it's B" 2030 9 . 3;`,
	"spelling": "data; # param FixedCost := ;\r\nparam fixedcost default 7e0:=/* a\n; */R A 2030.0 +1 R A 02031 .2E1\rR \"it's B\" 2030 3.;" +
		"param ResultsPath := 'C:/a;b'; set Unused[R] := ; end;",
	"blank": "param default 7 : FixedCost :=\nR A 2030 1\nR \"it's B\" 2031 \nR A 2031 2\nR \"it's B\" 2030 3\n;",
}

func wantFixedCosts(t *testing.T, d *Data) {
	t.Helper()
	a, b := d.Series(FixedCost, "R", "A"), d.Series(FixedCost, "R", "it's B")
	if !slices.Equal(a, model.Series{1, 2}) || !slices.Equal(b, model.Series{3, 7}) {
		t.Errorf("A has %v and B %v", a, b)
	}
}

func warns(d *Data, words string) bool {
	return slices.ContainsFunc(append(d.Warnings.Lines(9), d.Losses.Lines(9)...), func(warning string) bool { return strings.Contains(warning, words) })
}

func TestEveryFormGivesTheSameValues(t *testing.T) {
	for name, form := range forms {
		t.Run(name, func(t *testing.T) {
			d, err := parse(someSets + form)
			if err != nil {
				t.Fatal(err)
			}
			wantFixedCosts(t, d)
			if warns(d, "data.txt:5: a value is blank") != (name == "blank") || warns(d, "left out") {
				t.Errorf("the warnings are %q", d.Warnings)
			}
		})
	}
}

func TestTabbingMayDefineASet(t *testing.T) {
	d, err := parse(strings.Replace(someSets, "set REGION := R;", "param : REGION : DiscountRate DepreciationMethod := R 0.1 2 Q 0.2 1;", 1))
	if err != nil {
		t.Fatal(err)
	}
	if !slices.Equal(d.Members(Region), []string{"R", "Q"}) || d.Value(DiscountRate, "Q") != 0.2 || d.Value(DepreciationMethod, "R") != 2 {
		t.Errorf("the regions are %v", d.Members(Region))
	}
}

func TestWhatIsLeftOutIsNamed(t *testing.T) {
	d, err := parse(someSets + "param default 0 : None := ; param default 0 : One Two := R 1 2; set MODEperTECHNOLOGY[A] := 1;\nend; param X := 1;")
	if err != nil {
		t.Fatal(err)
	}
	if !warns(d, "is known: One and Two") || warns(d, "MODE") || !warns(d, `data.txt:4:6: what follows "end;"`) {
		t.Errorf("the warnings are %q", d.Warnings)
	}
}

func TestMistakesAreFoundWhereTheyStand(t *testing.T) {
	for text, want := range map[string]string{
		"param FixedCost := R A 2030 x;":                        "3:29: expected a number for FixedCost[REGION, TECHNOLOGY, YEAR] at [R, A, 2030]",
		"param FixedCost := R A 2030 Inf;":                      "3:29: expected a number",
		"param FixedCost := R A 2030 1\nparam CapitalCost;":     "3:7: the statement for FixedCost does not end with a semicolon",
		"param FixedCost := R A 2030 1":                         "3:7: the statement for FixedCost does not end",
		"param FixedCost := [R,*] A 1;":                         "3:20: this slice has 2 indices",
		"param FixedCost := [R,*,*":                             "expected a name, and found the end of the file",
		"param FixedCost : 2030 := A 1;":                        "3:17: a table needs two free indices",
		"param FixedCost := [R,*,*]: 2030 2031 := A 1;":         `3:45: expected a number`,
		"param FixedCost := R A 2030 1,5;":                      `3:32: expected a name, and found ";"`,
		"param FixedCost :=\nR 2030 5\nR A 2031 5\n;":           "data.txt:4: this row of FixedCost[REGION, TECHNOLOGY, YEAR] lacks an index",
		"param FixedCost default x;":                            "3:25: expected a number for FixedCost",
		"param : FixedCost DiscountRate := ;":                   "3:19: DiscountRate has 1 indices",
		"param YearSplit{l in TIMESLICE};":                      "3:7: YearSplit is declared here, so this is a model file",
		"set FUEL := 'GAS;\n":                                   "3:13: this string is never closed",
		"/* set FUEL := GAS;":                                   "3:1: this comment is never closed",
		"param FixedCost default 1; param FixedCost default 2;": "3:34: FixedCost has two defaults",
		"FixedCost := 1;":                                       `3:1: expected set or param, and found "FixedCost"`,
	} {
		if _, err := parse(someSets + text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %q", text, err, want)
		}
	}
}

func TestSetsThatSpanTooMuchAreRefused(t *testing.T) {
	var members strings.Builder
	for i := range 10_000 {
		members.WriteString(" m" + strconv.Itoa(i))
	}
	_, err := parse(someSets + "set REGION :=" + members.String() + ";")
	if err == nil || !strings.Contains(err.Error(), "the sets give TradeRoute 2e+08 values") {
		t.Errorf("got %v", err)
	}
}

func FuzzMathProg(f *testing.F) {
	for _, form := range forms {
		f.Add(someSets + form)
	}
	f.Fuzz(func(t *testing.T, text string) {
		d, err := parse(text)
		if err != nil {
			if !strings.HasPrefix(err.Error(), "data.txt") {
				t.Errorf("the error names no place: %v", err)
			}
			return
		}
		for _, p := range parameters {
			for key, values := range d.tables[p].rows {
				if slices.ContainsFunc(values, func(v float64) bool { return math.IsNaN(v) || math.IsInf(v, 0) }) {
					t.Errorf("%s%v is %v", p.Name, key, values)
				}
			}
		}
	})
}
