package report

import (
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"intertie/model"
)

// StudyFile is the name under which Write saves the study.
const StudyFile = "study.json.gz"

const (
	savedFormat  = "intertie-study"
	savedVersion = 1
	// largestSaved bounds the unzipped study, at some 80 cases of 32 regions and 24 slices.
	largestSaved = 2 << 30
)

// savedHeader is the first line of a saved study; the study is the second. The two are
// gzipped, and gzip's CRC-32 is the checksum.
type savedHeader struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
}

func save(w io.Writer, study *model.Study) error {
	zipped, err := gzip.NewWriterLevel(w, gzip.BestSpeed)
	if err != nil {
		return err
	}
	encoder := json.NewEncoder(zipped)
	if err := encoder.Encode(savedHeader{savedFormat, savedVersion}); err != nil {
		return err
	}
	if err := encoder.Encode(study); err != nil {
		return err
	}
	return zipped.Close()
}

// Load reads the study that Write saved in dir. A damaged file is an error, and so is one
// in a format newer than this program's.
func Load(dir string) (*model.Study, error) {
	if info, err := os.Stat(dir); err == nil && !info.IsDir() {
		return nil, fmt.Errorf("%s is a file; give the folder that `intertie run` wrote", dir)
	}
	path := filepath.Join(dir, StudyFile)
	file, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%s holds no saved run, which `intertie run` writes as %s: %w", dir, StudyFile, fs.ErrNotExist)
	}
	if err != nil {
		return nil, err
	}
	defer file.Close() //nolint:errcheck // only read
	study, version, err := decode(file)
	switch {
	case err != nil:
		return nil, fmt.Errorf("%s is damaged (%w); run the study again", path, err)
	case version > savedVersion:
		return nil, fmt.Errorf("%s is in format %d and this program reads up to %d; upgrade intertie", path, version, savedVersion)
	}
	return study, nil
}

// decode reads no further than the header of a newer version.
func decode(r io.Reader) (study *model.Study, version int, err error) {
	zipped, err := gzip.NewReader(r)
	if err != nil {
		return nil, 0, err
	}
	limited := &io.LimitedReader{R: zipped, N: largestSaved}
	decoder := json.NewDecoder(limited)
	var header savedHeader
	if err := decoder.Decode(&header); err != nil {
		return nil, 0, err
	}
	if header.Format != savedFormat || header.Version < 1 {
		return nil, 0, errors.New("it is not a saved study")
	}
	if header.Version <= savedVersion {
		err = decoder.Decode(&study)
	}
	if err == nil {
		_, err = io.Copy(io.Discard, limited) // the checksum is at the end
	}
	switch {
	case limited.N == 0:
		err = fmt.Errorf("it unzips to more than %d GiB", largestSaved>>30)
	case err == nil && header.Version <= savedVersion:
		err = validate(study)
	}
	return study, header.Version, err
}
