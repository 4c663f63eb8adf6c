package outdir

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"time"
)

const (
	fileMode   = 0o666
	folderMode = 0o777
	bufferSize = 1 << 16
	// A refused move is tried again after pauses that double from the first up to the longest.
	firstPause, longestPause = 10 * time.Millisecond, 320 * time.Millisecond
)

// Private returns the subfolder of dir that holds the program's own state. This package keeps
// to the names in it that begin with "set-"; the others are the caller's.
func Private(dir string) string {
	return filepath.Join(dir, ".intertie")
}

// WriteFile replaces one file atomically, making its folder if need be. It refuses to
// replace any of inputs. After an error the file is as it was.
func WriteFile(path string, write func(io.Writer) error, inputs ...string) error {
	if err := refuseInput(path, statAll(inputs)); err != nil {
		return err
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return fmt.Errorf("cannot write %s: it is a folder; give the name of a file", path)
	} else if err == nil && !info.Mode().IsRegular() {
		return fmt.Errorf("cannot write %s: it is not an ordinary file", path)
	}
	temporary := filepath.Join(filepath.Dir(path), fmt.Sprintf(".intertie-%016x.tmp", rand.Uint64()))
	err := create(temporary, true, write)
	if err == nil {
		err = renamePatiently(temporary, path)
	}
	if err != nil {
		_ = os.Remove(temporary) // it may never have been made
		return explain(path, err)
	}
	return nil
}

// Bytes is the content of a file that is already in memory.
func Bytes(content []byte) func(io.Writer) error {
	return func(w io.Writer) error { _, err := w.Write(content); return err }
}

// JSON is the content of a file that holds one value.
func JSON(value any) func(io.Writer) error {
	return func(w io.Writer) error { return json.NewEncoder(w).Encode(value) }
}

// CopyOf is the content of another file.
func CopyOf(path string) func(io.Writer) error {
	return func(w io.Writer) error {
		file, err := os.Open(path)
		if err != nil {
			return err
		}
		_, err = io.Copy(w, file)
		return errors.Join(err, file.Close())
	}
}

// renamePatiently outwaits the virus scanners, indexers and sync clients that on Windows hold
// each new file open for a moment.
func renamePatiently(from, to string) error {
	err := rename(from, to)
	for pause := firstPause; inUse(err) && pause <= longestPause; pause *= 2 {
		time.Sleep(pause)
		err = rename(from, to)
	}
	return err
}

// makeFolder is os.MkdirAll, but names a file that stands where a folder is needed. Windows
// itself says only that it cannot find the path.
func makeFolder(dir string) error {
	err := os.MkdirAll(dir, folderMode)
	for ; err != nil && dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if info, missing := os.Stat(dir); missing == nil && !info.IsDir() {
			return fmt.Errorf("%s is a file, where a folder is needed; choose another name for the folder", dir)
		}
	}
	return err
}

// create writes a file that does not exist yet; if durable, all the way to the disk.
func create(path string, durable bool, write func(io.Writer) error) error {
	if err := makeFolder(filepath.Dir(path)); err != nil {
		return err
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, fileMode)
	if err != nil {
		return err
	}
	buffer := bufio.NewWriterSize(file, bufferSize)
	err = write(buffer)
	if err == nil {
		err = buffer.Flush()
	}
	if err == nil && durable {
		err = file.Sync()
	}
	if closing := file.Close(); err == nil {
		err = closing
	}
	return err
}

// explain names the file that the user knows, not its staged copy, and says what to do.
func explain(path string, err error) error {
	var pathError *fs.PathError
	var linkError *os.LinkError
	switch {
	case errors.As(err, &linkError):
		err = linkError.Err
	case errors.As(err, &pathError):
		err = pathError.Err
	}
	switch {
	case diskFull(err):
		return fmt.Errorf("cannot write %s: the disk is full; free some space and run again (%w)", path, err)
	case inUse(err):
		return fmt.Errorf("cannot replace %s: it is read-only or open in another program, such as Excel; close it and run again (%w)", path, err)
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}

func statAll(paths []string) []fs.FileInfo {
	var found []fs.FileInfo
	for _, path := range paths {
		if info, err := os.Stat(path); err == nil {
			found = append(found, info)
		}
	}
	return found
}

// refuseInput compares files and not names, so it sees through links and letter case.
func refuseInput(path string, inputs []fs.FileInfo) error {
	info, err := os.Stat(path)
	if err == nil && slices.ContainsFunc(inputs, func(input fs.FileInfo) bool { return os.SameFile(info, input) }) {
		return fmt.Errorf("cannot write %s: it is one of the inputs; choose another place for the output", path)
	}
	return nil
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}
