package dataset

import (
	"archive/zip"
	"fmt"
	"io/fs"
	"maps"
	"path"
	"path/filepath"
	"slices"

	"intertie/internal/tabular"
	"intertie/internal/words"
)

// MUIO keeps a model as JSON files in a folder, and writes a data file for each case that is
// run, as res/CASE/data.txt. Its backup is a zip of that folder under WebAPP/DataStorage.
var modelFolders = []string{".", "*", "*/*", "*/*/*"}

func find(files fs.FS, pattern string) []string {
	var found []string
	for _, folder := range modelFolders {
		matches, _ := fs.Glob(files, path.Join(folder, pattern)) // the pattern is well formed
		found = append(found, matches...)
	}
	return found
}

// isMUIO reports whether a folder holds a MUIO model, or is that of one of its cases.
func isMUIO(files fs.FS) bool {
	return len(dataFiles(files)) > 0 || len(find(files, "genData.json")) > 0
}

// dataFiles returns the path of each case's data file.
func dataFiles(files fs.FS) map[string]string {
	paths := map[string]string{}
	for _, name := range []string{"data_processed.txt", "data.txt"} {
		if _, err := fs.Stat(files, name); err == nil {
			paths["."] = name
		}
		found := find(files, "res/*/"+name)
		for _, file := range found {
			run := path.Base(path.Dir(file))
			if slices.ContainsFunc(found, func(other string) bool { return other != file && path.Base(path.Dir(other)) == run }) {
				run = path.Dir(file)
			}
			paths[run] = file
		}
	}
	return paths
}

func (c *collector) readZip(source string) error {
	archive, err := zip.OpenReader(source)
	if err != nil {
		return fmt.Errorf("%s: %w", source, err)
	}
	defer func() { _ = archive.Close() }() // it is only read
	c.Inputs = append(c.Inputs, source)
	if !isMUIO(archive) {
		return fmt.Errorf("%s is not the backup of a MUIO model; unpack it, and give the data file, folder or workbook in it", source)
	}
	return c.readMUIO(source, archive)
}

// readMUIO reads the data file of the case that the options name, or of the only one.
func (c *collector) readMUIO(source string, files fs.FS) error {
	paths := dataFiles(files)
	cases, chosen := slices.Sorted(maps.Keys(paths)), c.options.Case
	switch {
	case len(cases) == 0:
		return fmt.Errorf("%s is a MUIO model without a data file; generate one for a case in MUIO, which saves it as res/CASE/data.txt", source)
	case chosen == "" && len(cases) > 1:
		return fmt.Errorf("%s holds several cases of a MUIO model; choose %s with --case", source, words.Either(cases))
	case chosen == "":
		chosen = cases[0]
	case paths[chosen] == "":
		return fmt.Errorf("%s has no data file for the case %q; choose %s", source, chosen, words.Either(cases))
	}
	c.options.Case = ""
	name := filepath.Join(source, filepath.FromSlash(paths[chosen]))
	file, err := files.Open(paths[chosen])
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	data, err := tabular.ReadAll(file, maxFileBytes)
	if err == nil {
		data, err = tabular.Decode(data)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	c.Note("the data file that is read is " + paths[chosen] + "; changes in MUIO since it was generated are not in it")
	return c.readMathProg(name, string(data))
}
