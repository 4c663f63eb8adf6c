// Package shared finds the reference data that tests and benchmarks read in place:
// the folder named by INTERTIE_SHARED, or else "shared" beside the repository.
package shared

import (
	"os"
	"path/filepath"
	"testing"
)

// Dir returns where the reference data is expected, whether or not it is there.
func Dir() string {
	if dir := os.Getenv("INTERTIE_SHARED"); dir != "" {
		return dir
	}
	return filepath.Join(Root(), "..", "shared")
}

// Root returns the repository's folder: the nearest one above with a go.mod.
func Root() string {
	dir, err := os.Getwd()
	for ; err == nil && dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, missing := os.Stat(filepath.Join(dir, "go.mod")); missing == nil {
			return dir
		}
	}
	return "."
}

// Path returns the path of a reference file or folder, and skips the test if it is absent.
func Path(t testing.TB, elements ...string) string {
	t.Helper()
	path := filepath.Join(append([]string{Dir()}, elements...)...)
	if _, err := os.Stat(path); err != nil {
		t.Skipf("the reference data %s is absent; set INTERTIE_SHARED to its folder", path)
	}
	return path
}

// Cases returns the path of a file or folder among the scenarios with known answers,
// which the repository holds in testdata/cases.
func Cases(elements ...string) string {
	return filepath.Join(append([]string{Root(), "testdata", "cases"}, elements...)...)
}
