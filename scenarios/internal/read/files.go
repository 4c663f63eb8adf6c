package read

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"intertie/internal/lists"
	"intertie/internal/schema"
	"intertie/internal/suggest"
	"intertie/internal/tabular"
	"intertie/model"
	"intertie/scenarios/internal/tree"
)

// MaxIncludes is how many times a scenario may include a file.
const MaxIncludes = 2000

// Document is a scenario file with all that it includes.
type Document struct {
	// Root is nil if the file could not be read at all.
	Root   *tree.Node
	Issues model.Issues
	// Incomplete says that a block is missing from Root, so that checks of meaning would mislead.
	Incomplete bool
	// Sources are the files that were read, the scenario first.
	Sources []string
}

// File reads a scenario from bundled, or from the disk if that is nil.
func File(bundled fs.FS, name string) Document {
	f := &files{bundled: bundled, parsed: map[string]*tree.Node{}}
	start := &tree.Node{Position: tree.Position{Source: &tree.Source{File: name}}}
	pass := func(known hindsight) (*reader, *tree.Node) {
		r := newReader(f, known)
		return r, r.file(schema.File, name, start)
	}
	// The units are most often in the file itself, which spares a second pass.
	known := hindsight{units: UnitsOf(newReader(f, hindsight{}).parse(name, start))}
	r, root := pass(known)
	if actual := UnitsOf(root); actual != known.units && root != nil {
		if known.units = actual; r.sawUnits {
			r, root = pass(known)
		}
	}
	// Only now are the slices known. If some are named by numbers, {1: 0.4, 2: 0.6} was not a year table.
	known.numberedSlices, known.spellings = numberedSlices(root), r.declaredSpellings(root)
	if starts := root.Get("periods", "starts"); starts.Is(tree.List) {
		known.firstYear = int(starts.Entries[0].Value.Number)
	}
	if len(known.numberedSlices)+len(known.spellings) > 0 {
		r, root = pass(known)
	}
	if known.pivots = r.likelyPivots(); len(known.pivots) > 0 {
		if again, filled := pass(known); again.mistakes == 0 || again.mistakes < r.mistakes {
			r, root = again, filled
		}
	}
	for _, s := range r.sheetOrder {
		r.untakenRows(s)
	}
	return Document{Root: root, Issues: append(f.syntax, r.issues...), Incomplete: r.incomplete, Sources: f.sources}
}

func numberedSlices(root *tree.Node) map[string]bool {
	numbered := map[string]bool{}
	collect := func(n *tree.Node) {
		for name := range n.Get("slices").All {
			if _, ok := parseYear(name); ok {
				numbered[name] = true
			}
		}
	}
	collect(root)
	for _, c := range root.Get("cases").All {
		collect(c)
	}
	return numbered
}

// files reads each file of a scenario once.
type files struct {
	bundled fs.FS
	sources []string
	parsed  map[string]*tree.Node
	syntax  model.Issues
}

// beside returns the path of a file that a value names, relative to the file that holds the value.
func (f *files) beside(n *tree.Node) string {
	name := strings.ReplaceAll(n.Text, `\`, "/")
	switch {
	case f.bundled != nil:
		return path.Join(path.Dir(n.Source.File), name)
	case filepath.VolumeName(name) != "", filepath.IsAbs(name):
		return filepath.Clean(name)
	case path.IsAbs(name): // on Windows, from the root of the drive that holds the file
		return filepath.Clean(filepath.VolumeName(n.Source.File) + name)
	}
	return filepath.Join(filepath.Dir(n.Source.File), name)
}

func (f *files) open(name string) (fs.File, error) {
	if f.bundled != nil {
		return f.bundled.Open(name)
	}
	return os.Open(name)
}

// neighbours lists the files in the folder of name.
func (f *files) neighbours(name string) []string {
	var entries []fs.DirEntry
	if f.bundled != nil {
		entries, _ = fs.ReadDir(f.bundled, path.Dir(name))
	} else {
		entries, _ = os.ReadDir(filepath.Dir(name))
	}
	return lists.Map(entries, fs.DirEntry.Name)
}

// nearestFile allows for a missing or a doubled extension, since Windows hides them.
func (f *files) nearestFile(name string) string {
	base, neighbours := filepath.Base(name), f.neighbours(name)
	for _, other := range neighbours {
		if strings.EqualFold(strings.TrimSuffix(other, filepath.Ext(other)), base) {
			return other
		}
	}
	return suggest.Nearest(base, neighbours)
}

// bytes reads a file, and reports a failure at the value that names it.
func (r *reader) bytes(name string, limit int64, from *tree.Node) ([]byte, bool) {
	var data []byte
	file, err := r.open(name)
	if err == nil {
		data, err = tabular.ReadAll(file, limit)
	}
	if pathError := new(fs.PathError); errors.As(err, &pathError) {
		err = pathError.Err
	}
	switch {
	case err != nil && strings.ContainsFunc(name, unicode.IsControl):
		r.fail(from, fmt.Sprintf("there is no file %q", name), `between double quotes \n and \t are not part of a path; write it with / or in single quotes`)
	case errors.Is(err, fs.ErrNotExist):
		r.fail(from, "there is no file "+name, suggest.DidYouMean(r.nearestFile(name)))
	case err != nil:
		r.unreadable(name, from, err)
	case !slices.Contains(r.sources, name):
		r.sources = append(r.sources, name)
	}
	return data, err == nil
}

// unreadable reports a fault at its line if it has one, or else at the value that names the file.
func (r *reader) unreadable(name string, from *tree.Node, err error) {
	if fault := new(tabular.Error); errors.As(err, &fault) {
		r.report(tree.Position{Source: &tree.Source{File: name}, Line: int32(fault.Line)}, "", fault.Message, "")
		return
	}
	r.fail(from, fmt.Sprintf("cannot read %s: %v", name, err), "")
}

// parse returns a YAML file as it was written, or nil.
func (r *reader) parse(name string, from *tree.Node) *tree.Node {
	if n, done := r.parsed[name]; done {
		return n
	}
	if tabular.IsTableName(name) && !strings.EqualFold(filepath.Ext(name), ".txt") {
		r.fail(from, name+" is a table, not a scenario file", fmt.Sprintf("in a YAML file write include: [{table: %s}]", filepath.Base(name)))
		return nil
	}
	data, ok := r.bytes(name, tree.MaxFileSize, from)
	if !ok {
		return nil
	}
	text, err := tabular.Decode(data)
	if err != nil {
		r.unreadable(name, from, err)
		return nil
	}
	text = bytes.ReplaceAll(text, []byte("\u00a0"), []byte(" ")) // as text pasted from a web page is indented
	n, issues := tree.Parse(&tree.Source{File: name, Notation: tabular.Notation{Point: tabular.Decimal}}, text)
	r.parsed[name], r.syntax = n, append(r.syntax, issues...)
	return n
}

// file reads a YAML file as a record of that shape, or returns nil.
func (r *reader) file(shape *schema.Shape, name string, from *tree.Node) *tree.Node {
	n := r.parse(name, from)
	if n != nil && n.Kind != tree.Map {
		r.expected(n, "a scenario", `a scenario file starts with "format: 1"`)
	}
	if !n.Is(tree.Map) || !r.knownFormat(n.Get("format")) {
		r.incomplete = true
		return nil
	}
	if shape.Key("format") == nil {
		n = n.Without("format")
	}
	r.including = append(r.including, name)
	defer func() { r.including = r.including[:len(r.including)-1] }()
	return r.record(shape, n)
}

// knownFormat refuses a newer file before its keys are mistaken for errors.
func (r *reader) knownFormat(format *tree.Node) bool {
	if !format.Is(tree.Text) {
		return true
	}
	version, err := format.Source.Notation.Number(format.Text)
	switch {
	case err == nil && version > schema.Version:
		r.fail(format, fmt.Sprintf("this file has format %s, and this program reads up to format %d", format.Text, schema.Version), "upgrade intertie")
		return false
	case err == nil && version < 1:
		r.fail(format, "there is no format "+format.Text, "write format: 1")
	}
	return true
}

// include merges the files and tables of an include key, in order.
func (r *reader) include(shape *schema.Shape, list *tree.Node) *tree.Node {
	items := list.Entries
	if list.Kind != tree.List && list.Kind != tree.Null {
		items = []tree.Entry{{Value: list}}
	}
	var merged *tree.Node
	for _, e := range items {
		if part := r.includeOne(shape, e.Value); part.HasKeys() {
			merged = tree.Merge(merged, part)
		} else {
			r.incomplete = true
		}
	}
	return merged
}

func (r *reader) includeOne(shape *schema.Shape, item *tree.Node) *tree.Node {
	if item.Kind == tree.Text && tabular.IsTableName(item.Text) {
		item = &tree.Node{Kind: tree.Map, Position: item.Position, Entries: []tree.Entry{{Name: "table", Position: item.Position, Value: item}}}
	}
	if isTable(item) {
		return r.value(shape, item)
	}
	if item.Kind != tree.Text {
		return r.expected(item, "the name of a file, or {table: FILE}", "")
	}
	name := r.beside(item)
	if i := slices.IndexFunc(r.including, func(open string) bool { return r.sameFile(open, name) }); i >= 0 {
		cycle := strings.Join(append(slices.Clone(r.including[i:]), name), " includes ")
		return r.fail(item, "the files include each other in a cycle: "+cycle, "")
	}
	if r.included++; r.included == MaxIncludes+1 {
		r.fail(item, fmt.Sprintf("files are included more than the limit of %d times", MaxIncludes), "")
	}
	if r.included > MaxIncludes {
		return nil
	}
	return r.file(shape, name, item)
}

// sameFile sees through links and through the case of letters where the disk does.
func (f *files) sameFile(a, b string) bool {
	if a == b || f.bundled != nil {
		return a == b
	}
	first, errA := os.Stat(a)
	second, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(first, second)
}
