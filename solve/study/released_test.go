package study

import (
	"bytes"
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"testing"

	"intertie/internal/envelope"
	"intertie/model/lp"
)

// A new program solves saved cases again, since their keys hold the program's identity. They must still open.
func TestCasesSavedByAReleaseOpenWhole(t *testing.T) {
	paths, _ := filepath.Glob("../../internal/released/testdata/*/solved/.intertie/case-*.bin")
	if len(paths) == 0 {
		t.Fatal("no saved case is on record")
	}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		var saved outcome
		err = envelope.Format{Name: "intertie-checkpoint", Version: 1}.Read(bytes.NewReader(data), func(_ int, r io.Reader) error {
			decoder := json.NewDecoder(r)
			decoder.DisallowUnknownFields()
			return decoder.Decode(&saved)
		})
		if err != nil || !saved.finished() || saved.Result.Status != lp.Optimal {
			t.Errorf("%s gives %+v, %v", path, saved, err)
		}
	}
}
