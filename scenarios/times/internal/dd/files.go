package dd

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"intertie/internal/tabular"
	"intertie/internal/words"
	"intertie/model"
)

// The limits on a model, far above the largest published.
const (
	maxBytes   = 512 << 20
	maxFiles   = 2000
	maxRecords = 20_000_000
)

// reader goes through the files of one folder.
type reader struct {
	*Data
	folder fs.FS
	// dir is how messages name the folder.
	dir            string
	including      []string
	bytes, records int
	// zeroIsEps says that $ONEPS holds, under which a zero is a value like any other.
	zeroIsEps bool
}

// Read reads a run file and what it includes, a single DD file, or a folder. A folder stands for
// its one run file, or else for all its DD files in alphabetical order.
func Read(source string) (*Data, error) {
	info, err := os.Stat(source)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("there is no file or folder %s", source)
	} else if err != nil {
		return nil, err
	}
	if info.IsDir() {
		return ReadFS(os.DirFS(source), source, "")
	}
	return ReadFS(os.DirFS(filepath.Dir(source)), filepath.Dir(source), filepath.Base(source))
}

// ReadFS is Read for a file of a folder, or for the folder itself if name is empty.
func ReadFS(folder fs.FS, dir, name string) (*Data, error) {
	r, names := &reader{Data: newData(), folder: folder, dir: dir}, []string{name}
	if name == "" {
		switch names = r.withExtension(".run"); {
		case len(names) > 1:
			return nil, fmt.Errorf("%s has several run files, %s; name one", dir, words.Some(names, 5))
		case len(names) == 0:
			names = r.withExtension(".dd")
			r.IsUnordered = len(names) > 1
		}
		if len(names) == 0 {
			return nil, fmt.Errorf("%s has neither a run file (.run) nor DD files (.dd)", dir)
		}
	}
	for _, name := range names {
		if err := r.include(name); err != nil {
			return nil, err
		}
	}
	r.finish()
	return r.Data, nil
}

// withExtension lists files by name, but the slices first, since their order is that of the year.
func (r *reader) withExtension(extension string) (names []string) {
	entries, _ := fs.ReadDir(r.folder, ".")
	for _, entry := range entries {
		if !entry.IsDir() && strings.EqualFold(path.Ext(entry.Name()), extension) {
			names = append(names, entry.Name())
		}
	}
	key := func(name string) string {
		if name = strings.ToLower(name); name == "ts.dd" || strings.HasSuffix(name, "_ts.dd") {
			return ""
		}
		return name
	}
	slices.SortStableFunc(names, func(a, b string) int { return cmp.Compare(key(a), key(b)) })
	return names
}

// find returns a file's name in the case that the folder has it in, as Windows would find it.
func (r *reader) find(name string) string {
	entries, _ := fs.ReadDir(r.folder, path.Dir(name))
	i := slices.IndexFunc(entries, func(e fs.DirEntry) bool { return strings.EqualFold(e.Name(), path.Base(name)) })
	if _, err := fs.Stat(r.folder, name); err == nil || i < 0 {
		return name
	}
	return path.Join(path.Dir(name), entries[i].Name())
}

func (r *reader) include(name string) error {
	name = r.find(path.Clean(strings.ReplaceAll(name, `\`, "/")))
	shown := filepath.Join(r.dir, name)
	switch {
	case !fs.ValidPath(name):
		return fmt.Errorf("%q lies outside the folder of the run file; copy it there", name)
	case slices.Contains(r.including, name):
		return fmt.Errorf("%s includes itself", shown)
	case len(r.Files) == maxFiles:
		return fmt.Errorf("more than the limit of %d files are included", maxFiles)
	}
	file, err := r.folder.Open(name)
	if errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("there is no file %s", shown)
	} else if err != nil {
		return err
	}
	content, err := tabular.ReadAll(file, maxBytes)
	if r.bytes += len(content); err == nil && r.bytes > maxBytes {
		err = fmt.Errorf("the files are larger than the limit of %d MB in all", maxBytes>>20)
	}
	if err == nil {
		content, err = tabular.Decode(content)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", shown, err)
	}
	r.Files, r.including = append(r.Files, shown), append(r.including, name)
	defer func() { r.including = r.including[:len(r.including)-1] }()
	p := &parser{reader: r, place: model.Place{File: shown}}
	return p.parse(string(content))
}

// ownFiles are the parts of TIMES itself that every run file includes.
var ownFiles = []string{"initsys.mod", "initmty.mod", "maindrv.mod"}

// harmless are the commands that change how GAMS lists or checks its input, and not what it means.
var harmless = strings.Fields(`TITLE STITLE ONLISTING OFFLISTING ONEMPTY OFFEMPTY ONMULTI OFFMULTI ONWARNING OFFWARNING
	ONSYMXREF OFFSYMXREF ONSYMLIST OFFSYMLIST ONUELLIST OFFUELLIST ONDIGIT OFFDIGIT LOG EJECT`)

// command obeys a line that starts with $.
func (p *parser) command(line string) error {
	fields := append(strings.Fields(line), "", "")
	argument := strings.Trim(fields[1], `'"`)
	switch word := strings.ToUpper(fields[0]); word {
	case "ONEPS", "OFFEPS":
		p.zeroIsEps = word == "ONEPS"
	case "ONTEXT":
		p.comment = p.place
	case "SET", "SETGLOBAL", "SETLOCAL":
		value := strings.Trim(strings.Join(fields[2:], " "), ` '"`)
		p.Switches[strings.ToUpper(argument)] = Switch{value, p.place}
	case "BATINCLUDE", "INCLUDE":
		if _, quoted, found := cutQuoted(strings.TrimSpace(strings.TrimSpace(line)[len(fields[0]):])); found {
			argument = quoted
		}
		switch extension := strings.ToLower(path.Ext(argument)); {
		case extension == ".dd" || extension == ".dds":
			return p.include(argument)
		case !slices.Contains(ownFiles, strings.ToLower(argument)) || word == "BATINCLUDE" && fields[2] != "" && !strings.EqualFold(fields[2], "mod"):
			p.unread("$" + line)
		}
	case "IF", "IFI":
		// VEDA asks only whether the run is a restart, and whether TIMES is recent enough.
		if upper := strings.ToUpper(line); !strings.Contains(upper, "DECLARED") || !strings.Contains(upper, "STARTRUN") && !strings.Contains(upper, "ABORT") {
			p.unread("$" + line)
		}
	default:
		if !slices.Contains(harmless, word) {
			p.unread("$" + line)
		}
	}
	return nil
}
