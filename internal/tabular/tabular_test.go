package tabular

import (
	"archive/zip"
	"bytes"
	"math"
	"reflect"
	"strconv"
	"strings"
	"testing"
	"testing/fstest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func TestDecodeReadsEveryUsualEncoding(t *testing.T) {
	for name, to := range map[string]encoding.Encoding{
		"UTF-8": unicode.UTF8, "UTF-8 with a mark": unicode.UTF8BOM, "Windows-1252": charmap.Windows1252,
		"UTF-16LE": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "UTF-16BE": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"UTF-16LE, bare": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), "UTF-32": utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
	} {
		data, _ := to.NewEncoder().Bytes([]byte("Québec\r\n5 €\r"))
		if got, err := Decode(data); string(got) != "Québec\n5 €\n" {
			t.Errorf("%s: %q, %v", name, got, err)
		}
	}
	if got, err := Decode([]byte("gera\xe7\xe3o, cr\xe9\xe9e, \xabCAF\xc9\xbb\xa0\x96")); string(got) != "geração, créée, «CAFÉ»\u00a0–" {
		t.Errorf("%q, %v", got, err)
	}
	for text, want := range map[string]string{"\x89PNG\x00\x00\x00": "not a text file", "Québec\nco\xfbt": "line 2: the file mixes",
		"a\nQu\xa8\xa6bec": "line 2: the text is neither", "\xcc\xee\xf1\xea\xe2\xe0": "neither"} {
		if _, err := Decode([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v", text, err)
		}
	}
}

func TestNumber(t *testing.T) {
	for text, want := range map[string]float64{
		"1e3": 1000, "1E+03": 1000, "7%": 0.07, "7,5 %": 0.075, "1,5": 1.5, "0,125": 0.125, "0.125": 0.125, "-.5": -0.5, "+5.": 5, "010": 10,
		"1 200": 1200, "1\u202f200,5": 1200.5, "1'200": 1200, "1_000": 1000, "1,200.5": 1200.5, "1.200,5": 1200.5, "1,200,000": 1.2e6,
		"1234,567": 1234.567, "−3": -3, "1,234E+03": 1234, " 5\u00a0": 5,
	} {
		if got, err := (Notation{}).Number(text); got != want || err != nil {
			t.Errorf("%q gives %v, %v; want %v", text, got, err, want)
		}
	}
	for _, text := range []string{"", "-", ".", "NaN", "inf", "1e999", "0x10", "1,200", "1.200", "-12.345", "1,2,3", "1.2.3", "1 2", "12,34.5", "1,200,5", "5 GW", "1-2", "1:30"} {
		if got, err := (Notation{}).Number(text); err == nil {
			t.Errorf("%q gives %v", text, got)
		}
	}
}

// The last number of each table can be read in two ways; NaN stands for a refusal.
func TestATableSettlesItsOwnNotation(t *testing.T) {
	for text, want := range map[string]float64{
		"a,1.234": 1.234, "a;1,234": 1.234, "a;1.234": math.NaN(), `a,"1,234"`: math.NaN(), "a\t1.234": 1.234,
		"a;0.5\nb;1.234": 1.234, "a;0,5\nb;1.234": math.NaN(), "a;2.000,5\nb;1.234": 1234, "a;0.5\nb;1,234": math.NaN(),
		"a,0.5\nb,\"2,000.5\"\nc,\"1,234\"": 1234, "a,\"0,5\"\nb,\"1,234\"": 1.234, "a\t0,5\nb\t1.234": math.NaN(),
	} {
		table, err := ReadCSV([]byte(text))
		if err != nil {
			t.Fatal(err)
		}
		got, err := table.Notation.Number(table.Rows[len(table.Rows)-1].Cell(1))
		if (err != nil) != math.IsNaN(want) || err == nil && got != want {
			t.Errorf("%q gives %v, %v; want %v", text, got, err, want)
		}
	}
}

func TestReadCSVKeepsLinesAndDropsEmptyRows(t *testing.T) {
	table, err := ReadCSV([]byte("sep=;\nCosts, by year\n;\n\" a\nb\"; 1,5\n\"=\"\"007\"\"\";\n"))
	want := []Row{{2, []string{"Costs, by year"}}, {4, []string{"a\nb", "1,5"}}, {6, []string{"007", ""}}}
	if err != nil || !reflect.DeepEqual(table.Rows, want) {
		t.Errorf("%+v, %v", table, err)
	}
}

const sampleSheet = `<worksheet><sheetData><row r="2"><c r="B2" t="s"><v>0</v></c><c><v>1.234</v></c><c s="1"><v>45413</v></c></row>
<row><c t="inlineStr"><is><t>a_x000D_</t></is></c><c t="e"><f>1/0</f><v>#DIV/0!</v></c><c><f>A1</f></c><c s="2"><f>B1</f><v>0.05</v></c>
<c t="str"><f t="shared" si="0"/><v></v></c></row></sheetData><mergeCells><mergeCell ref="A3:A9"/></mergeCells></worksheet>`

const (
	sampleStrings = `<sst><si><r><t>Qué</t></r><r><t>bec</t></r><rPh><t>guide</t></rPh></si></sst>`
	sampleStyles  = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0.0 &quot;MWh&quot;;[Red]\-0"/></numFmts>
<cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf numFmtId="0"/><xf numFmtId="16"/><xf numFmtId="164"/></cellXfs></styleSheet>`
)

func workbookOf(t testing.TB, sheet, texts, styles string) []byte {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for name, content := range map[string]string{
		"xl/workbook.xml": `<workbook xmlns:r="r"><sheets><sheet name="Data" r:id="a"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<R><R Id="a" Type="x/worksheet" Target="/xl/s.xml"/><R Type="x/sharedStrings" Target="t.xml"/>` +
			`<R Type="x/styles" Target="u.xml"/></R>`,
		"xl/s.xml": sheet, "xl/t.xml": texts, "xl/u.xml": styles,
	} {
		part, _ := archive.CreateHeader(&zip.FileHeader{Name: name})
		_, _ = part.Write([]byte(content))
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return data.Bytes()
}

func readSheet(data []byte) (*Table, error) {
	workbook, err := OpenWorkbook(data)
	if err != nil {
		return nil, err
	}
	return workbook.Table("data")
}

func TestWorkbookCellsMeanWhatTheyShow(t *testing.T) {
	table, err := readSheet(workbookOf(t, sampleSheet, sampleStrings, sampleStyles))
	want := []Row{{2, []string{"", "Québec", "1.2340", "the date 2024-05-01"}}, {3, []string{"a", "#DIV/0!", "=A1", "0.05"}}}
	if err != nil || !reflect.DeepEqual(table.Rows, want) {
		t.Errorf("%+v, %v", table, err)
	}
}

func TestDamageAndExcessAreRefused(t *testing.T) {
	var bomb bytes.Buffer
	archive := zip.NewWriter(&bomb)
	_, _ = archive.CreateRaw(&zip.FileHeader{Name: "xl/workbook.xml", Method: zip.Deflate, UncompressedSize64: MaxUnzipped + 1})
	_ = archive.Close()
	farCells := "<w>" + strings.Repeat(`<row><c/><c/></row>`, 3)
	for row := 4; row < MaxCells/16384+6; row++ {
		farCells += `<c r="XFD` + strconv.Itoa(row) + `"><v>1</v></c>`
	}
	for want, data := range map[string][]byte{
		"damaged (XML syntax":   workbookOf(t, sampleSheet[:len(sampleSheet)/2], sampleStrings, sampleStyles),
		"text that is missing":  workbookOf(t, sampleSheet, "", sampleStyles),
		"limit of 512 MB":       bomb.Bytes(),
		"limit of 20000000":     workbookOf(t, farCells+"</w>", "", ""),
		"password":              []byte(legacyMark + "..."),
		"not an .xlsx workbook": []byte("a,b\n"),
	} {
		if _, err := readSheet(data); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if _, err := ReadCSV(bytes.Repeat([]byte(","), MaxCells+1)); err == nil {
		t.Error("too many cells were read")
	}
	file, _ := fstest.MapFS{"f": {Data: make([]byte, 1<<20+1)}}.Open("f")
	if _, err := ReadAll(file, 1<<20); err == nil || !strings.Contains(err.Error(), "limit of 1 MB") {
		t.Error(err)
	}
}

// Whatever Go reads as a number, a table reads as the same one or not at all.
func FuzzCSV(f *testing.F) {
	f.Add([]byte("sep=;\nyear;value\n2030;1.200,5\n2040;\"7 %\"\n"))
	f.Add([]byte("\xff\xfea\x00\t\x001\x00.\x002\x003\x004\x00e\x001\x00"))
	f.Fuzz(func(t *testing.T, data []byte) {
		table, err := ReadCSV(data)
		if err != nil {
			return
		}
		for _, row := range table.Rows {
			for _, cell := range row.Cells {
				got, err := table.Notation.Number(cell)
				want, notPlain := strconv.ParseFloat(cell, 64)
				if err == nil && (math.IsInf(got, 0) || math.IsNaN(got) || notPlain == nil && got != want && table.Notation.Point != Thousands) {
					t.Errorf("%q gives %v", cell, got)
				}
			}
		}
	})
}

func FuzzWorkbook(f *testing.F) {
	f.Add(sampleSheet, sampleStrings, sampleStyles)
	f.Fuzz(func(t *testing.T, sheet, texts, styles string) {
		table, err := readSheet(workbookOf(t, sheet, texts, styles))
		for i := 0; err == nil && i < len(table.Rows); i++ {
			if row := table.Rows[i]; row.Line < 1 || i > 0 && row.Line <= table.Rows[i-1].Line {
				t.Errorf("row %d is on line %d", i, row.Line)
			}
		}
	})
}
