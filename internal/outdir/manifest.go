package outdir

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// stateVersion is that of the manifest and the journal.
const stateVersion = 1

// manifest lists the files of the last commit, each with its SHA-256.
type manifest struct {
	Version int               `json:"version"`
	Files   map[string]string `json:"files"`
	// damaged means that there was a commit, but nobody can now tell of what.
	damaged bool
}

// manifestName is relative to the folder, since the manifest is replaced with the other files.
func (s *Set) manifestName() string {
	return ".intertie/set-" + s.owner + ".json"
}

func (s *Set) readManifest() (manifest, error) {
	path := s.target(s.manifestName())
	content, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return manifest{}, nil
	}
	if err != nil {
		return manifest{}, err
	}
	var m manifest
	if json.Unmarshal(content, &m) != nil || m.Version < 1 {
		return manifest{damaged: true}, nil
	}
	if m.Version > stateVersion {
		return manifest{}, fmt.Errorf("%s was written by a newer intertie; upgrade, or choose another folder", s.dir)
	}
	for name := range m.Files {
		if !filepath.IsLocal(name) {
			return manifest{damaged: true}, nil
		}
	}
	return m, nil
}

// judge returns an error if a file with the given hash may not take a name. Otherwise it says
// whether the file that has the name now was edited since we wrote it.
func (s *Set) judge(name, hash string, earlier manifest) (edited bool, err error) {
	path := s.target(name)
	info, err := os.Lstat(path)
	if err != nil {
		return false, nil
	}
	if err := refuseInput(path, s.inputs); err != nil {
		return false, err
	}
	recorded, ours := earlier.Files[name]
	if info.Mode().IsRegular() {
		sum := sha256.New()
		err := CopyOf(path)(sum)
		switch found := hex.EncodeToString(sum.Sum(nil)); {
		case err != nil:
			return false, explain(path, err)
		case found == recorded || found == hash:
			return false, nil
		case ours || earlier.damaged:
			return true, nil
		}
	}
	return false, fmt.Errorf("%s is in the way and is not from an earlier run of this command; move it, or choose another folder", path)
}
