package memory

import (
	"math"
	"os"
	"path/filepath"
	"testing"
)

func TestAGroupIsLimitedByItsParents(t *testing.T) {
	root := t.TempDir()
	for file, text := range map[string]string{
		"job/step/memory.max": "max\n", "job/memory.max": "4000\n", "memory.max": "9000\n", "memory/old/memory.limit_in_bytes": "700\n",
	} {
		file = filepath.Join(root, file)
		if err := os.MkdirAll(filepath.Dir(file), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(file, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	for groups, want := range map[string]uint64{"0::/job/step\n": 4000, "0::/\n": 9000, "3:cpu:/job\n4:memory:/old\n": 700, "": math.MaxUint64} {
		if got := groupLimit(root, groups); got != want {
			t.Errorf("the limit of %q is %d, want %d", groups, got, want)
		}
	}
}
