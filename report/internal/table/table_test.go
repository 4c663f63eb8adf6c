package table

import (
	"math"
	"slices"
	"strings"
	"testing"
)

func TestNumbersReadWell(t *testing.T) {
	for _, c := range [][2]string{
		{Format{Decimals: 1}.Text(-1234.56), "−1,234.6"},
		{Format{Decimals: 1, Signed: true}.Text(999.99), "+1,000.0"}, {Format{Decimals: 1, Signed: true}.Text(-0.04), "0.0"},
		{Format{Kind: Percent}.Text(0.256), "26%"},
		{Suiting(3.27e9).Text(-2.5e8), "−250M"}, {Suiting(9e6).Text(9e6), "9,000,000"},
		{Suiting(2e7).WithSign(true).Excel(), `[>=50000]+#,##0.0,,"M";[<=-50000]-#,##0.0,,"M";#,##0.0,,"M"`},
		{OneLine("Que\u0301bec\n\xff"), "Québec \ufffd"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}

func TestCSVKeepsNumbersWholeAndTextInert(t *testing.T) {
	var out strings.Builder
	err := Table{Columns: []string{"a", "=b"}, Rows: slices.Values([][]any{
		{1.0 / 3, math.Copysign(0, -1)}, {-2.5e-9, 1e7}, {"=1+1", " \t+A1"}, {"-5", "-Inf"}, {`a,"b"`, nil}, {"@x", "-1+1"},
	})}.WriteCSV(&out)
	want := "\ufeffa,'=b\r\n0.3333333333333333,0\r\n-2.5e-09,10000000\r\n'=1+1,' \t+A1\r\n-5,'-Inf\r\n\"a,\"\"b\"\"\",\r\n'@x,'-1+1\r\n"
	if err != nil || out.String() != want {
		t.Errorf("got %q, %v\nwant %q", out.String(), err, want)
	}
}
