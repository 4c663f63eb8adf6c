// Package envelope gives stored files their kind, version and checksum.
//
// A file is gzipped, so that gzip's CRC-32 detects damage. Its first line is the JSON object
// {"format": NAME, "version": N}, and the rest is its payload.
package envelope

import (
	"bufio"
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
)

// largest bounds a payload, at some 80 cases of 32 regions and 24 slices.
const largest = 2 << 30

// Format is a kind of file, and the latest version of it. Versions count from 1.
type Format struct {
	Name    string `json:"format"`
	Version int    `json:"version"`
}

// ErrDamaged is the cause of every error of Read but a later version.
var ErrDamaged = errors.New("is damaged")

// Write writes a file whose payload comes from write.
func (f Format) Write(w io.Writer, write func(io.Writer) error) error {
	zipped, err := gzip.NewWriterLevel(w, gzip.BestSpeed)
	if err != nil {
		return err
	}
	return errors.Join(json.NewEncoder(zipped).Encode(f), write(zipped), zipped.Close())
}

// Read hands a file's payload to read, and then checks that it was whole. An error
// completes a sentence about the file: "is damaged (...)", or that it is of a later version.
func (f Format) Read(r io.Reader, read func(version int, payload io.Reader) error) error {
	found, payload, err := f.open(bufio.NewReader(r))
	if found.Name == f.Name && found.Version > f.Version {
		return fmt.Errorf("is in format %d and this program reads up to %d; upgrade intertie", found.Version, f.Version)
	}
	if err == nil && (found.Name != f.Name || found.Version < 1) {
		err = fmt.Errorf("it is not a saved %s", strings.TrimPrefix(f.Name, "intertie-"))
	}
	if err == nil {
		limited := &io.LimitedReader{R: payload, N: largest}
		if err = read(found.Version, limited); err == nil {
			_, err = io.Copy(io.Discard, limited) // the checksum is at the end
		}
		if limited.N == 0 {
			err = fmt.Errorf("it unzips to more than %d GiB", largest>>30)
		}
	}
	if err != nil {
		return fmt.Errorf("%w (%w)", ErrDamaged, err)
	}
	return nil
}

// open reads the header. The first release put that of a checkpoint ahead of the gzipped part, as "NAME N".
func (f Format) open(r *bufio.Reader) (found Format, payload io.Reader, err error) {
	if start, _ := r.Peek(len(f.Name)); string(start) == f.Name {
		if _, err = fmt.Fscanf(r, "%s %d\n", &found.Name, &found.Version); err == nil {
			payload, err = gzip.NewReader(r)
		}
		return found, payload, err
	}
	zipped, err := gzip.NewReader(r)
	if err != nil {
		return found, nil, err
	}
	const longestHeader = 1 << 10
	decoder := json.NewDecoder(io.LimitReader(zipped, longestHeader))
	if err = decoder.Decode(&found); err != nil {
		return found, nil, err
	}
	payload = io.MultiReader(decoder.Buffered(), zipped)
	_, err = io.CopyN(io.Discard, payload, 1) // the end of the line
	return found, payload, err
}
