package outdir

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"sync"
)

// Set is a group of files that replace their forerunners together or not at all.
type Set struct {
	dir, owner string
	inputs     []fs.FileInfo
	lock       *os.File

	mutex  sync.Mutex
	staged map[string]string // name: SHA-256
}

// Open starts a set in dir, making the folder if need be and undoing any replacement that a
// kill left half done. Each owner, a plain word such as "report", has its own files.
// None of inputs will be replaced or removed. The caller must Close the set.
func Open(dir, owner string, inputs []string) (*Set, error) {
	if err := makeFolder(Private(dir)); err != nil {
		return nil, explain(dir, err)
	}
	s := &Set{dir: dir, owner: owner, inputs: statAll(inputs), staged: map[string]string{}}
	lock, err := os.OpenFile(s.state(".lock"), os.O_RDWR|os.O_CREATE, fileMode)
	if err != nil {
		return nil, explain(dir, err)
	}
	if !claim(lock) {
		_ = lock.Close() // nothing was written to it
		return nil, fmt.Errorf("another run is writing to %s; wait for it or choose another folder", dir)
	}
	s.lock = lock
	if err := s.recover(); err != nil {
		s.Close()
		return nil, err
	}
	return s, nil
}

// Check says, ahead of long work, whether a set could write the named files in dir.
func Check(dir, owner string, inputs []string, names ...string) error {
	s, err := Open(dir, owner, inputs)
	if err != nil {
		return err
	}
	defer s.Close()
	earlier, err := s.readManifest()
	for _, name := range names {
		if err == nil {
			_, err = s.judge(name, "", earlier)
		}
	}
	return err
}

// Write stages a file, whose name is relative to the folder and uses forward slashes.
// It is safe for concurrent use.
func (s *Set) Write(name string, write func(io.Writer) error) error {
	if !filepath.IsLocal(name) {
		return fmt.Errorf("cannot write %q: it would lie outside %s", name, s.dir)
	}
	hash := sha256.New()
	err := create(s.incoming(name), false, func(w io.Writer) error { return write(io.MultiWriter(w, hash)) })
	if err != nil {
		return unchanged(explain(s.target(name), err))
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.staged[name] = hex.EncodeToString(hash.Sum(nil))
	return nil
}

// Scratch returns a folder for temporary files, which goes when the set is closed.
func (s *Set) Scratch() string {
	return s.state(".stage")
}

// Close drops whatever was not committed and lets another run use the folder.
func (s *Set) Close() {
	if !exists(s.journalPath()) {
		_ = os.RemoveAll(s.Scratch()) // the next Open tries again
	}
	_ = s.lock.Close() // nothing was written to it
}

func (s *Set) state(suffix string) string {
	return filepath.Join(Private(s.dir), "set-"+s.owner+suffix)
}

func (s *Set) target(name string) string   { return filepath.Join(s.dir, name) }
func (s *Set) incoming(name string) string { return filepath.Join(s.Scratch(), "new", name) }
func (s *Set) backup(name string) string   { return filepath.Join(s.Scratch(), "old", name) }
func (s *Set) journalPath() string         { return s.state(".journal") }

func unchanged(err error) error {
	return fmt.Errorf("%w; any earlier results are unchanged", err)
}
