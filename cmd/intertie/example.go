package main

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"intertie/internal/outdir"
	"intertie/scenarios"
)

func newExample(a *app) *cobra.Command {
	var dir string
	cmd := &cobra.Command{
		Use:       "example [NAME]",
		Short:     "List the bundled examples, or copy one out to edit",
		Example:   "  intertie example\n  intertie example northeast --out my-study",
		Args:      cobra.MaximumNArgs(1),
		ValidArgs: scenarios.Examples(),
		RunE: func(cmd *cobra.Command, args []string) error {
			switch {
			case len(args) == 1:
				return a.copyExample(strings.TrimPrefix(args[0], "example:"), dir)
			case cmd.Flags().Changed("out"):
				return errors.New("--out needs the name of an example to copy; 'intertie example' lists them")
			}
			return a.listExamples()
		},
	}
	cmd.Flags().StringVar(&dir, "out", ".", "the folder to copy it into")
	return cmd
}

func (a *app) listExamples() error {
	w := tabwriter.NewWriter(a.stdout, 0, 0, 2, ' ', 0)
	for _, name := range scenarios.Examples() {
		file, err := scenarios.Load("example:" + name)
		if err != nil {
			return err
		}
		fmt.Fprintf(w, "%s\t%s\n", name, file.Description)
	}
	return w.Flush()
}

// copyExample writes nothing if a file of the same name holds anything else: it may be the user's edited copy.
func (a *app) copyExample(name, dir string) error {
	files, err := scenarios.Example(name)
	if err != nil {
		return err
	}
	var paths []string
	contents := map[string][]byte{}
	err = fs.WalkDir(files, ".", func(source string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		path := filepath.Join(dir, filepath.FromSlash(source))
		if contents[path], err = fs.ReadFile(files, source); err != nil {
			return err
		}
		paths = append(paths, path)
		if existing, err := os.ReadFile(path); !bytes.Equal(existing, contents[path]) {
			if _, missing := os.Lstat(path); missing == nil {
				return errors.Join(fmt.Errorf("%s is in the way; choose another folder with --out", path), err)
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	for _, path := range paths {
		if err := outdir.WriteFile(path, outdir.Bytes(contents[path])); err != nil {
			return err
		}
		fmt.Fprintln(a.stdout, "Wrote", path)
	}
	return nil
}
