package outdir

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

// editedFolder receives a copy of each file of ours that the user changed, before it is replaced.
const editedFolder = "edited"

// rename is a variable so that tests can fail or kill a commit at any move.
var rename = os.Rename

// journal lists the moves of a commit. While it is on disk, the commit has not happened.
type journal struct {
	Version int      `json:"version"`
	Write   []string `json:"write"`
	Remove  []string `json:"remove"`
}

// Commit moves the staged files into place and removes the owner's stale ones. It refuses to
// replace a file that is not the owner's. One that the user has edited is first copied to the
// subfolder "edited", or left alone if it is stale. After an error the folder is as it was.
func (s *Set) Commit() error {
	moves, err := s.plan()
	if err == nil {
		err = WriteFile(s.journalPath(), JSON(moves))
	}
	if err != nil {
		return unchanged(err)
	}
	if err = s.apply(moves); err == nil {
		err = os.Remove(s.journalPath())
	}
	if err != nil {
		if undoing := s.undo(moves); undoing != nil {
			return errors.Join(err, undoing)
		}
		return unchanged(err)
	}
	s.prune(moves.Remove)
	return nil
}

func (s *Set) plan() (journal, error) {
	earlier, err := s.readManifest()
	if err != nil {
		return journal{}, err
	}
	ours := maps.Clone(s.staged)
	moves := journal{Version: stateVersion}
	for name, hash := range earlier.Files {
		if _, kept := ours[name]; !kept {
			if edited, err := s.judge(name, hash, earlier); err == nil && !edited {
				moves.Remove = append(moves.Remove, name)
			}
		}
	}
	for _, name := range slices.Sorted(maps.Keys(ours)) {
		if s.renamedByCase(name, moves.Remove) {
			continue
		}
		edited, err := s.judge(name, ours[name], earlier)
		if err == nil && edited {
			err = s.keepEdited(name)
		}
		if err != nil {
			return journal{}, err
		}
	}
	if err := s.Write(s.manifestName(), JSON(manifest{Version: stateVersion, Files: ours})); err != nil {
		return journal{}, err
	}
	// Files at the top go first: the workbook is the one most likely to be held open.
	moves.Write = slices.Sorted(maps.Keys(s.staged))
	slices.SortStableFunc(moves.Write, func(a, b string) int { return strings.Count(a, "/") - strings.Count(b, "/") })
	return moves, nil
}

// renamedByCase says whether name is a stale file under another spelling, as it can be on
// Windows and macOS.
func (s *Set) renamedByCase(name string, stale []string) bool {
	return slices.ContainsFunc(stale, func(old string) bool {
		return strings.EqualFold(old, name) && refuseInput(s.target(name), statAll([]string{s.target(old)})) != nil
	})
}

// keepEdited stages a copy of a file under a free name, which no manifest will list.
func (s *Set) keepEdited(name string) error {
	extension := path.Ext(name)
	kept := path.Join(editedFolder, name)
	for n := 2; exists(s.target(kept)) || s.staged[kept] != ""; n++ {
		kept = path.Join(editedFolder, fmt.Sprintf("%s-%d%s", strings.TrimSuffix(name, extension), n, extension))
	}
	return s.Write(kept, CopyOf(s.target(name)))
}

func (s *Set) apply(moves journal) error {
	for _, name := range moves.Remove {
		if exists(s.target(name)) {
			if err := move(s.target(name), s.backup(name)); err != nil {
				return explain(s.target(name), err)
			}
		}
	}
	for _, name := range moves.Write {
		if err := s.replace(name); err != nil {
			return explain(s.target(name), err)
		}
	}
	return nil
}

// replace backs a file up by a hard link where it can, so that the name is never missing.
func (s *Set) replace(name string) error {
	target, backup := s.target(name), s.backup(name)
	if exists(target) && (os.MkdirAll(filepath.Dir(backup), folderMode) != nil || os.Link(target, backup) != nil) {
		if err := move(target, backup); err != nil {
			return err
		}
	}
	return move(s.incoming(name), target)
}

func move(from, to string) error {
	if err := os.MkdirAll(filepath.Dir(to), folderMode); err != nil {
		return err
	}
	return renamePatiently(from, to)
}

// undo reverses as much of a commit as was done. It can be interrupted and repeated, because
// each new file goes back to the stage before its forerunner returns.
func (s *Set) undo(moves journal) error {
	for i, name := range slices.Concat(moves.Write, moves.Remove) {
		target := s.target(name)
		var err error
		if i < len(moves.Write) && !exists(s.incoming(name)) && exists(target) {
			err = move(target, s.incoming(name))
		}
		if err == nil && exists(s.backup(name)) && !exists(target) {
			err = move(s.backup(name), target)
		}
		if err != nil {
			return fmt.Errorf("restoring the earlier results, which the next run will finish: %w", explain(target, err))
		}
	}
	s.prune(moves.Write)
	return os.Remove(s.journalPath())
}

// recover undoes a commit that was killed, and leaves an empty stage.
func (s *Set) recover() error {
	content, err := os.ReadFile(s.journalPath())
	var moves journal
	switch {
	case errors.Is(err, fs.ErrNotExist):
		err = nil
	case err != nil:
	case json.Unmarshal(content, &moves) == nil && moves.valid() && exists(s.Scratch()):
		err = s.undo(moves)
	default:
		err = os.Remove(s.journalPath())
	}
	if err != nil {
		return err
	}
	// Whatever cannot be removed now shows as an error when its name is next needed.
	_ = os.RemoveAll(s.Scratch())
	if err := os.MkdirAll(s.Scratch(), folderMode); err != nil {
		return explain(s.dir, err)
	}
	return nil
}

func (j journal) valid() bool {
	outside := func(name string) bool { return !filepath.IsLocal(name) }
	return j.Version == stateVersion && !slices.ContainsFunc(slices.Concat(j.Write, j.Remove), outside)
}

// prune removes the folders that the named files have left empty.
func (s *Set) prune(names []string) {
	for _, name := range names {
		for folder := path.Dir(name); folder != "."; folder = path.Dir(folder) {
			if info, err := os.Lstat(s.target(folder)); err != nil || !info.IsDir() || os.Remove(s.target(folder)) != nil {
				break
			}
		}
	}
}
