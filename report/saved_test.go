package report_test

import (
	"bytes"
	"compress/gzip"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"intertie/model"
	"intertie/report"
)

func loadBytes(t *testing.T, content []byte) (*model.Study, error) {
	t.Helper()
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, report.StudyFile), content, 0o666); err != nil {
		t.Fatal(err)
	}
	return report.Load(dir)
}

func zipped(text string) []byte {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	must(w.Write([]byte(text)))
	must(0, w.Close())
	return out.Bytes()
}

func TestLoadReturnsWhatWasWrittenOrNoticesDamage(t *testing.T) {
	study := paperStudy()
	content := read(written(t, study, report.Options{}), report.StudyFile)
	if loaded, err := loadBytes(t, content); err != nil || !reflect.DeepEqual(loaded, study) {
		t.Fatalf("got %+v, %v", loaded, err)
	}
	for at := len(content) - 1; at >= 0; at -= 13 {
		flipped := bytes.Clone(content)
		flipped[at] ^= 0x10
		for _, damaged := range [][]byte{flipped, content[:at]} {
			// Some bits of gzip's header mean nothing.
			if loaded, err := loadBytes(t, damaged); err == nil && !reflect.DeepEqual(loaded, study) {
				t.Fatalf("damage at byte %d gave another study", at)
			} else if err != nil && !strings.Contains(err.Error(), "is damaged") {
				t.Fatalf("damage at byte %d: %v", at, err)
			}
		}
	}
}

func TestLoadSaysWhatIsWrong(t *testing.T) {
	for text, want := range map[string]string{
		`{"format":"intertie-study","version":2} anything`:                 "upgrade",
		`{"format":"other","version":1} {}`:                                "not a saved study",
		`{"format":"intertie-study","version":1} null`:                     "no cases",
		`{"format":"intertie-study","version":1} {"cases":[{"name":"a"}]}`: "no result",
	} {
		if _, err := loadBytes(t, zipped(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
	if _, err := report.Load(t.TempDir()); err == nil || !strings.Contains(err.Error(), "holds no saved run") {
		t.Errorf("an empty folder gives %v", err)
	}
}

// The sample is never made anew: users' folders hold files like it.
func TestAStudySavedInVersion1StillLoads(t *testing.T) {
	study := must(report.Load(filepath.Join("testdata", "version-1")))
	book := openWorkbook(t, written(t, study, report.Options{}))
	book.row("Summary", "Québec", "670", "600", "70", "50", "34.8")
	book.row("Comparison", "Total cost", "M$", "1210", "1360", "", "150")
	book.says("Problems", "study.yaml:12")
}
