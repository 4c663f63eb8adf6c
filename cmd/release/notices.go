package main

import (
	"bytes"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// licenceFile matches the files, and the folders of them, in which modules keep their terms.
var licenceFile = regexp.MustCompile(`(?i)^(third.party.)?(licen[cs]es?|copying|notice|patents)([-._].*)?$`)

// notices returns the licences of Go and of every module that the program links for this target.
func (t toolchain) notices() ([]byte, error) {
	listed, err := t.run("list", "-deps", "-f", "{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}\t{{.Dir}}{{end}}{{end}}", "./cmd/intertie")
	if err != nil {
		return nil, err
	}
	goRoot, err := t.run("env", "GOROOT")
	if err != nil {
		return nil, err
	}
	goLicence, err := os.ReadFile(filepath.Join(goRoot, "LICENSE"))
	if err != nil {
		return nil, err
	}
	out := bytes.NewBufferString("intertie includes the following software, under these terms.\n")
	fmt.Fprintf(out, "\n==== The Go standard library ====\n\n%s", goLicence)
	for _, line := range slices.Compact(slices.Sorted(strings.SplitSeq(listed, "\n"))) {
		if module, dir, ok := strings.Cut(line, "\t"); ok {
			if err := appendLicences(out, module, os.DirFS(dir)); err != nil {
				return nil, err
			}
		}
	}
	return out.Bytes(), nil
}

func appendLicences(out *bytes.Buffer, module string, files fs.FS) error {
	before := out.Len()
	err := fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && entry.Name() == "testdata":
			return fs.SkipDir
		case entry.IsDir(), path.Ext(name) == ".go", !licenceFile.MatchString(entry.Name()) && !licenceFile.MatchString(path.Base(path.Dir(name))):
			return nil
		}
		text, err := fs.ReadFile(files, name)
		fmt.Fprintf(out, "\n==== %s: %s ====\n\n%s", module, name, text)
		return err
	})
	if err == nil && out.Len() == before {
		return fmt.Errorf("the module %s has no licence file", module)
	}
	return err
}
