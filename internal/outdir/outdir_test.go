package outdir

import (
	"errors"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"testing"
)

type contents = map[string]string

func commit(dir string, files contents, inputs ...string) error {
	set, err := Open(dir, "test", inputs)
	if err != nil {
		return err
	}
	defer set.Close()
	for name, content := range files {
		if err := set.Write(name, Bytes([]byte(content))); err != nil {
			return err
		}
	}
	return set.Commit()
}

func ok(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func refused(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want an error with %q", err, want)
	}
}

func put(t *testing.T, dir, name, content string) {
	t.Helper()
	ok(t, os.WriteFile(filepath.Join(dir, name), []byte(content), fileMode))
}

func expect(t *testing.T, dir string, want contents) {
	t.Helper()
	got := contents{}
	ok(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || strings.HasPrefix(name, ".intertie/") {
			return err
		}
		content, err := os.ReadFile(filepath.Join(dir, name))
		got[name] = string(content)
		return err
	}))
	if !maps.Equal(got, want) {
		t.Errorf("the folder holds %v, want %v", got, want)
	}
}

func onRename(t *testing.T, hook func(from, to string) error) {
	rename = func(from, to string) error {
		if err := hook(from, to); err != nil {
			return &os.LinkError{Op: "rename", Old: from, New: to, Err: err}
		}
		return os.Rename(from, to)
	}
	t.Cleanup(func() { rename = os.Rename })
}

var (
	earlier = contents{"report.xlsx": "old", "plots/a.png": "old", "plots/gone/b.png": "old"}
	later   = contents{"report.xlsx": "new", "plots/a.png": "new", "tables/c.csv": "new"}
)

func folderWithResults(t *testing.T) string {
	dir := t.TempDir()
	ok(t, commit(dir, earlier))
	return dir
}

func TestStaleFilesGoAndOthersStay(t *testing.T) {
	dir := folderWithResults(t)
	put(t, dir, "plots/notes.txt", "mine")
	ok(t, commit(dir, later))
	expect(t, dir, contents{"report.xlsx": "new", "plots/a.png": "new", "tables/c.csv": "new", "plots/notes.txt": "mine"})
	if exists(filepath.Join(dir, "plots", "gone")) {
		t.Error("an emptied folder was left")
	}
}

func TestFilesThatAreNotOursAreNeverReplaced(t *testing.T) {
	dir := t.TempDir()
	put(t, dir, "report.xlsx", "mine")
	refused(t, Check(dir, "test", nil, "report.xlsx"), "is in the way")
	refused(t, commit(dir, later), "is in the way")
	expect(t, dir, contents{"report.xlsx": "mine"})
}

func TestInputsAreNeitherReplacedNorRemoved(t *testing.T) {
	dir := folderWithResults(t)
	refused(t, commit(dir, later, filepath.Join(dir, "plots", "..", "report.xlsx")), "one of the inputs")
	expect(t, dir, earlier)
	ok(t, commit(dir, nil, filepath.Join(dir, "report.xlsx")))
	expect(t, dir, contents{"report.xlsx": "old"})
}

func TestEditsAreKept(t *testing.T) {
	dir := folderWithResults(t)
	put(t, dir, "plots/gone/b.png", "retouched")
	for _, edit := range []string{"first", "second"} {
		put(t, dir, "report.xlsx", edit)
		ok(t, commit(dir, contents{"report.xlsx": "new"}))
	}
	expect(t, dir, contents{"report.xlsx": "new", "edited/report.xlsx": "first", "edited/report-2.xlsx": "second", "plots/gone/b.png": "retouched"})
}

func TestADamagedManifestLosesNothing(t *testing.T) {
	for _, damage := range []string{`{"version":1,"fi`, `{"version":1,"files":{"../outside":""}}`} {
		dir := t.TempDir()
		ok(t, commit(dir, contents{"a": "old"}))
		put(t, dir, ".intertie/set-test.json", damage)
		ok(t, commit(dir, contents{"a": "new"}))
		expect(t, dir, contents{"a": "new", "edited/a": "old"})
		put(t, dir, ".intertie/set-test.json", `{"version":2}`)
		refused(t, commit(dir, nil), "newer intertie")
	}
}

// busy is the error of a move onto a file that another program has open.
func busy() error {
	if runtime.GOOS == "windows" {
		return syscall.Errno(32) // a sharing violation
	}
	return syscall.EBUSY
}

func TestAFileHeldOpenForAMomentIsWaitedFor(t *testing.T) {
	dir, tries := folderWithResults(t), 0
	onRename(t, func(string, string) error {
		if tries++; tries%2 == 1 {
			return busy()
		}
		return nil
	})
	ok(t, commit(dir, later))
	expect(t, dir, later)
}

func TestAnOpenWorkbookLeavesEverythingAsItWas(t *testing.T) {
	dir := folderWithResults(t)
	workbook := filepath.Join(dir, "report.xlsx")
	onRename(t, func(from, to string) error {
		if from == workbook || to == workbook {
			return busy()
		}
		return nil
	})
	refused(t, commit(dir, later), "report.xlsx: it is read-only or open in another program, such as Excel")
	expect(t, dir, earlier)
}

func TestAFullDiskLeavesEverythingAsItWas(t *testing.T) {
	dir := folderWithResults(t)
	full := error(syscall.ENOSPC)
	if runtime.GOOS == "windows" {
		full = syscall.Errno(112)
	}
	fill := func(w io.Writer) error {
		_, _ = w.Write(make([]byte, 2*bufferSize))
		return &fs.PathError{Op: "write", Path: "staged", Err: full}
	}
	set, err := Open(dir, "test", nil)
	ok(t, err)
	refused(t, set.Write("report.xlsx", fill), "report.xlsx: the disk is full")
	set.Close()
	refused(t, WriteFile(filepath.Join(dir, "report.xlsx"), fill), "report.xlsx: the disk is full")
	expect(t, dir, earlier)
}

// killed runs work until its nth move, and says whether it got so far. Like a kill, the panic
// gives it no chance to undo anything.
func killed(t *testing.T, n int, work func()) (was bool) {
	onRename(t, func(string, string) error {
		if n--; n == 0 {
			panic("killed")
		}
		return nil
	})
	defer func() { was, rename = recover() == "killed", os.Rename }()
	work()
	return false
}

func TestAKillAtAnyMoveIsUndone(t *testing.T) {
	for n := 1; ; n++ {
		dir := folderWithResults(t)
		if !killed(t, n, func() { ok(t, commit(dir, later)) }) {
			if expect(t, dir, later); n < 5 {
				t.Errorf("only %d moves were tried", n)
			}
			return
		}
		// The recovery is killed too, after each of its own moves.
		for killed(t, 2, func() { ok(t, (&Set{dir: dir, owner: "test"}).recover()) }) {
		}
		expect(t, dir, earlier)
		ok(t, commit(dir, later))
		expect(t, dir, later)
	}
}

func TestAFailureAtAnyMoveIsUndone(t *testing.T) {
	for n := 1; n <= 6; n++ {
		dir, left := folderWithResults(t), n
		onRename(t, func(string, string) error {
			if left--; left == 0 {
				return errors.New("broken")
			}
			return nil
		})
		refused(t, commit(dir, later), "earlier results are unchanged")
		expect(t, dir, earlier)
	}
}

func TestOneWriterAtATime(t *testing.T) {
	dir := t.TempDir()
	set, err := Open(dir, "test", nil)
	ok(t, err)
	refused(t, commit(dir, later), "another run is writing")
	refused(t, set.Write("../a", Bytes(nil)), "outside")
	set.Close()
	ok(t, commit(dir, later))
}

func TestWriteFile(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "new", "a.json")
	ok(t, WriteFile(path, JSON(1)))
	ok(t, WriteFile(path, JSON(2)))
	refused(t, WriteFile(path, JSON(3), path), "one of the inputs")
	refused(t, WriteFile(dir, JSON(3)), "it is a folder")
	expect(t, dir, contents{"new/a.json": "2\n"})
}

func TestNamesAreSafeAndDistinct(t *testing.T) {
	var names Names
	for _, c := range [][2]string{
		{"../a", "a"}, {"A", "a-2"}, {"a 2", "a-2-2"}, {"CON", "con_"}, {"lpt¹", "lpt1_"}, {"nul.txt", "nul-txt"}, {"..", "unnamed"}, {"", "unnamed-2"},
		{"Québec", "quebec"}, {"Que\u0301bec", "quebec-2"}, {`C:\x*?. `, "c-x"}, {"-rf", "rf"}, {"서울", "서울"},
		{strings.Repeat("x", 300), strings.Repeat("x", longestName)},
	} {
		if got := names.Add(c[0]); got != c[1] {
			t.Errorf("%q gives %q, want %q", c[0], got, c[1])
		}
	}
}
