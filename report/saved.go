package report

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"intertie/internal/envelope"
	"intertie/model"
)

// StudyFile is the name under which Write saves the study.
const StudyFile = "study.json.gz"

var savedStudy = envelope.Format{Name: "intertie-study", Version: 1}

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
	var study *model.Study
	err = savedStudy.Read(file, func(_ int, r io.Reader) error {
		if err := json.NewDecoder(r).Decode(&study); err != nil {
			return err
		}
		return validate(study)
	})
	switch {
	case errors.Is(err, envelope.ErrDamaged):
		return nil, fmt.Errorf("%s %w; run the study again", path, err)
	case err != nil:
		return nil, fmt.Errorf("%s %w", path, err)
	}
	return study, nil
}
