package checkpoint

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func saved(t *testing.T, s Store, key, payload string) {
	t.Helper()
	if err := s.Save(key, []byte(payload)); err != nil {
		t.Fatal(err)
	}
}

func TestNoDamageIsReadAsOtherData(t *testing.T) {
	const payload = "the cuts of Québec, the cuts of Ontario"
	s := Open(t.TempDir(), "cuts")
	saved(t, s, "../a", payload)
	whole, err := os.ReadFile(s.path("../a"))
	if err != nil {
		t.Fatal(err)
	}
	for i := range whole {
		flipped := bytes.Clone(whole)
		flipped[i] ^= 0x10
		for _, damaged := range [][]byte{whole[:i], flipped} {
			if err := os.WriteFile(s.path("../a"), damaged, 0o666); err != nil {
				t.Fatal(err)
			}
			if got, err := s.Load("../a"); err == nil && (string(got) != payload || len(damaged) < len(whole)) {
				t.Fatalf("damage at byte %d gave %q and no error", i, got)
			}
		}
	}
}

func TestALaterFormatIsNamed(t *testing.T) {
	s := Open(t.TempDir(), "case")
	saved(t, s, "k", "x")
	if err := os.WriteFile(s.path("k"), []byte("intertie-checkpoint 2\nanything"), 0o666); err != nil {
		t.Fatal(err)
	}
	if _, err := s.Load("k"); err == nil || !strings.Contains(err.Error(), "format 2") {
		t.Errorf("got %v", err)
	}
}

func TestKeepOnlySparesOtherKindsAndFiles(t *testing.T) {
	dir := t.TempDir()
	cases, cuts := Open(dir, "case"), Open(dir, "cuts")
	saved(t, cases, "old", "1")
	saved(t, cases, "new", "2")
	saved(t, cuts, "old", "3")
	note := filepath.Join(cases.dir, "case-notes.txt")
	if err := os.WriteFile(note, nil, 0o666); err != nil {
		t.Fatal(err)
	}
	if err := cases.KeepOnly([]string{"new"}); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		store     Store
		key, want string
	}{{cases, "old", ""}, {cases, "new", "2"}, {cuts, "old", "3"}} {
		if got, err := c.store.Load(c.key); err != nil || string(got) != c.want {
			t.Errorf("%s %s: got %q, %v", c.store.kind, c.key, got, err)
		}
	}
	if _, err := os.Stat(note); err != nil {
		t.Error(err)
	}
}
