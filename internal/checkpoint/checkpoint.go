// Package checkpoint keeps work in an output folder so that a rerun need not repeat it.
//
// A file is an envelope, and its name is its kind and the hash of its key.
package checkpoint

import (
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"intertie/internal/envelope"
	"intertie/internal/lists"
	"intertie/internal/outdir"
)

var format = envelope.Format{Name: "intertie-checkpoint", Version: 1}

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
	return outdir.WriteFile(s.path(key), func(w io.Writer) error { return format.Write(w, outdir.Bytes(payload)) })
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
	var payload []byte
	err = format.Read(file, func(_ int, r io.Reader) (err error) {
		payload, err = io.ReadAll(r)
		return err
	})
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

// Remove forgets a key.
func (s Store) Remove(key string) error {
	if err := os.Remove(s.path(key)); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}

// KeepOnly forgets every key but these.
func (s Store) KeepOnly(keys []string) error {
	kept := lists.Map(keys, s.path)
	entries, err := os.ReadDir(s.dir)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	for _, entry := range entries {
		path := filepath.Join(s.dir, entry.Name())
		if strings.HasPrefix(entry.Name(), s.kind+"-") && strings.HasSuffix(path, ".bin") && !slices.Contains(kept, path) {
			err = errors.Join(err, os.Remove(path))
		}
	}
	return err
}
