// Package checkpoint keeps work in an output folder so that a rerun need not repeat it.
//
// A file is the line "intertie-checkpoint VERSION" and then its payload, gzipped, so that
// gzip's CRC-32 detects damage. Its name is its kind and the hash of its key.
package checkpoint

import (
	"bufio"
	"compress/gzip"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"intertie/internal/outdir"
)

const (
	header  = "intertie-checkpoint %d\n"
	version = 1
	// largest bounds a payload, far above the saved cuts or results of 64 regions.
	largest = 2 << 30
)

// Store holds the checkpoints of one kind in an output folder.
type Store struct{ dir, kind string }

// Open returns a store. The kind is a fixed word, never a user's text. Without a folder it keeps nothing.
func Open(outputDir, kind string) Store {
	if outputDir == "" {
		return Store{}
	}
	return Store{outdir.Private(outputDir), kind}
}

func (s Store) path(key string) string {
	if s.dir == "" {
		return "" // a file that never exists
	}
	sum := sha256.Sum256([]byte(key))
	return filepath.Join(s.dir, fmt.Sprintf("%s-%x.bin", s.kind, sum[:12]))
}

// Key digests all that a piece of work depends on into a short key.
func Key(parts ...string) string {
	sum := sha256.Sum256(fmt.Appendf(nil, "%q", parts))
	return fmt.Sprintf("%x", sum[:12])
}

// Has reports whether a key has a payload that is whole.
func (s Store) Has(key string) bool {
	payload, err := s.Load(key)
	return err == nil && payload != nil
}

// Save replaces a key's payload atomically.
func (s Store) Save(key string, payload []byte) error {
	if s.dir == "" {
		return nil
	}
	return outdir.WriteFile(s.path(key), func(w io.Writer) error {
		if _, err := fmt.Fprintf(w, header, version); err != nil {
			return err
		}
		zipped, err := gzip.NewWriterLevel(w, gzip.BestSpeed)
		if err != nil {
			return err
		}
		_, err = zipped.Write(payload)
		return errors.Join(err, zipped.Close())
	})
}

// Load returns a key's payload, or nil if there is none. An error means that the file is
// damaged or from a later program, and that its work must be redone.
func (s Store) Load(key string) ([]byte, error) {
	file, err := os.Open(s.path(key))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	defer file.Close() //nolint:errcheck // only read
	payload, err := read(bufio.NewReader(file))
	if err != nil {
		return nil, fmt.Errorf("%s %w", s.path(key), err)
	}
	return payload, nil
}

// SaveJSON saves a value as a key's payload.
func (s Store) SaveJSON(key string, value any) error {
	payload, err := json.Marshal(value)
	if err != nil {
		return err
	}
	return s.Save(key, payload)
}

// LoadJSON reads a key's payload into a value, and reports whether there was one.
func (s Store) LoadJSON(key string, value any) (found bool, err error) {
	payload, err := s.Load(key)
	if err != nil || payload == nil {
		return false, err
	}
	return true, json.Unmarshal(payload, value)
}

func read(r *bufio.Reader) ([]byte, error) {
	var written int
	if _, err := fmt.Fscanf(r, header, &written); err != nil || written < 1 {
		return nil, errors.New("is damaged")
	}
	if written > version {
		return nil, fmt.Errorf("is in format %d, from a later intertie", written)
	}
	zipped, err := gzip.NewReader(r)
	if err != nil {
		return nil, fmt.Errorf("is damaged (%w)", err)
	}
	payload, err := io.ReadAll(io.LimitReader(zipped, largest))
	if err == nil && len(payload) == largest {
		err = errors.New("too large")
	}
	if err != nil {
		return nil, fmt.Errorf("is damaged (%w)", err)
	}
	return payload, nil
}

// Remove forgets a key.
func (s Store) Remove(key string) error {
	if err := os.Remove(s.path(key)); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}

// KeepOnly forgets every key but these.
func (s Store) KeepOnly(keys []string) error {
	kept := make(map[string]bool, len(keys))
	for _, key := range keys {
		kept[s.path(key)] = true
	}
	entries, err := os.ReadDir(s.dir)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	for _, entry := range entries {
		path := filepath.Join(s.dir, entry.Name())
		if strings.HasPrefix(entry.Name(), s.kind+"-") && strings.HasSuffix(path, ".bin") && !kept[path] {
			err = errors.Join(err, os.Remove(path))
		}
	}
	return err
}
