package tabular

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"regexp"
	"strings"

	"intertie/internal/suggest"
)

// Workbooks are read here, and not by excelize, because a reader of inputs must know more than
// its streaming rows tell (a date, a formula never worked out, damage halfway down a sheet),
// while its whole-sheet reader pads every row and so has no bound on memory.

const (
	zipMark    = "PK\x03\x04"
	legacyMark = "\xd0\xcf\x11\xe0"
)

// Workbook is an open .xlsx or .xlsm file.
type Workbook struct {
	parts map[string]*zip.File
	// sheets are the worksheets' names in order, and sheetParts their files in the archive.
	sheets     []string
	sheetParts map[string]string
	strings    []string
	// isDate says, for each cell style, whether it shows a date or a time.
	isDate []bool
	// from1904 says that dates count from that year, as older Macs saved them.
	from1904 bool
	// uncalculated marks a workbook that asks to be calculated when it is opened. Programs that
	// cannot work out formulas write it so, with 0 for each result.
	uncalculated bool
}

// OpenWorkbook reads a workbook's list of sheets and what they share.
func OpenWorkbook(data []byte) (*Workbook, error) {
	if bytes.HasPrefix(data, []byte(legacyMark)) {
		return nil, errors.New("this workbook has a password or the old .xls format; save it as .xlsx without a password")
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, errors.New("this is not an .xlsx workbook, or it is damaged; open it in Excel and save it again")
	}
	w, size := &Workbook{parts: map[string]*zip.File{}, sheetParts: map[string]string{}}, uint64(0)
	for _, part := range archive.File {
		// The zip reader fails on a part that outgrows the size it declares.
		if size += min(part.UncompressedSize64, MaxUnzipped+1); size > MaxUnzipped {
			return nil, fmt.Errorf("the workbook unzips to more than the limit of %d MB", MaxUnzipped>>20)
		}
		w.parts[partName("", part.Name)] = part
	}
	if w.parts["xl/workbook.xml"] == nil {
		return nil, errors.New("this is not an .xlsx workbook; save it as one")
	}
	if err := w.readContents(); err != nil {
		return nil, damaged(err)
	}
	return w, nil
}

func damaged(err error) error {
	if errors.Is(err, errTooManyCells) {
		return err
	}
	return fmt.Errorf("the workbook is damaged (%w); open it in Excel and save it again", err)
}

// partName resolves the name of a part from a folder of the archive. Names ignore case.
func partName(folder, name string) string {
	name = strings.ToLower(strings.ReplaceAll(name, `\`, "/"))
	if absolute, ok := strings.CutPrefix(name, "/"); ok {
		return absolute
	}
	return path.Join(folder, name)
}

// Sheets lists the names of the worksheets.
func (w *Workbook) Sheets() []string { return w.sheets }

// Table reads a sheet, whose name may differ in case and spaces. A cell that holds a date gives
// it as text, and a formula that was never worked out gives "=" and the formula, so that
// neither passes for a number. Merged cells all hold the value that they show.
func (w *Workbook) Table(name string) (*Table, error) {
	found := name
	if _, exact := w.sheetParts[name]; !exact {
		found = suggest.Nearest(name, w.sheets)
		if found == "" || suggest.Fold(found) != suggest.Fold(name) {
			return nil, fmt.Errorf("there is no sheet %q; %s", name, suggest.Hint(name, w.sheets))
		}
	}
	sheet := &sheetReader{Workbook: w, table: &Table{Sheet: found}}
	if err := w.walk(w.sheetParts[found], sheet.element); err != nil {
		return nil, damaged(err)
	}
	sheet.table.Notation = sheet.seen.notation('.')
	return sheet.table, nil
}

// walk calls visit at the start of each element of a part. It may read on to the element's end.
func (w *Workbook) walk(name string, visit func(*xml.Decoder, xml.StartElement) error) error {
	part := w.parts[name]
	if part == nil {
		return fmt.Errorf("its part %s is missing", name)
	}
	file, err := part.Open()
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	decoder := xml.NewDecoder(file)
	for {
		token, err := decoder.Token()
		if start, ok := token.(xml.StartElement); ok {
			err = visit(decoder, start)
		}
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
	}
}

func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func isTrue(value string) bool { return value == "1" || value == "true" }

// readContents follows the workbook's relationships to its strings, styles and worksheets.
func (w *Workbook) readContents() error {
	worksheets, shared := map[string]string{}, map[string]string{}
	err := w.walk("xl/_rels/workbook.xml.rels", func(_ *xml.Decoder, e xml.StartElement) error {
		kind, target := path.Base(attribute(e, "Type")), partName("xl", attribute(e, "Target"))
		if shared[kind] = target; kind == "worksheet" {
			worksheets[attribute(e, "Id")] = target
		}
		return nil
	})
	if err == nil && w.parts[shared["sharedStrings"]] != nil {
		err = w.walk(shared["sharedStrings"], w.sharedString)
	}
	if err == nil && w.parts[shared["styles"]] != nil {
		err = w.readStyles(shared["styles"])
	}
	if err != nil {
		return err
	}
	return w.walk("xl/workbook.xml", func(_ *xml.Decoder, e xml.StartElement) error {
		w.from1904 = w.from1904 || e.Name.Local == "workbookPr" && isTrue(attribute(e, "date1904"))
		w.uncalculated = w.uncalculated || e.Name.Local == "calcPr" && isTrue(attribute(e, "fullCalcOnLoad"))
		if part, ok := worksheets[attribute(e, "id")]; ok && e.Name.Local == "sheet" {
			name := attribute(e, "name")
			w.sheets, w.sheetParts[name] = append(w.sheets, name), part
		}
		return nil
	})
}

func (w *Workbook) sharedString(decoder *xml.Decoder, e xml.StartElement) error {
	if e.Name.Local != "si" {
		return nil
	}
	if len(w.strings) == MaxCells {
		return errTooManyCells
	}
	stored, err := content(decoder)
	w.strings = append(w.strings, cellText(stored.value))
	return err
}

// literals are the parts of a number format that say nothing of its kind: quoted text,
// colours and locales, escapes and padding.
var literals = regexp.MustCompile(`"[^"]*"|\[[^\]]*\]|[\\_*].|(?i:general)`)

func (w *Workbook) readStyles(part string) error {
	isDate := map[string]bool{}
	for _, id := range strings.Fields("14 15 16 17 18 19 20 21 22 27 28 29 30 31 32 33 34 35 36 45 46 47 50 51 52 53 54 55 56 57 58") {
		isDate[id] = true // the built-in formats for dates and times
	}
	inCellStyles := false
	return w.walk(part, func(_ *xml.Decoder, e xml.StartElement) error {
		switch e.Name.Local {
		case "numFmt":
			code := literals.ReplaceAllString(attribute(e, "formatCode"), "")
			isDate[attribute(e, "numFmtId")] = strings.ContainsAny(code, "dmyhDMYH")
		case "cellXfs", "cellStyleXfs":
			inCellStyles = e.Name.Local == "cellXfs"
		case "xf":
			if inCellStyles {
				w.isDate = append(w.isDate, isDate[attribute(e, "numFmtId")])
			}
		}
		return nil
	})
}
