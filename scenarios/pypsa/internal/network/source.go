package network

import (
	"archive/zip"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"intertie/internal/tabular"
	"intertie/scenarios/internal/importer"
)

// tables holds a way to read each table of a source, by a name such as buses or loads-p_set.
type tables map[string]func() (*importer.Grid, error)

// read returns nil for a table that is absent or has no header.
func (t tables) read(name string) (*importer.Grid, error) {
	if t[name] == nil {
		return nil, nil
	}
	g, err := t[name]()
	if err != nil || len(g.Rows) == 0 {
		return nil, err
	}
	return g, nil
}

// open lists the tables of a folder, a zip or a workbook, and notes the job's inputs. The caller must call done.
func open(job *importer.Job) (t tables, done func() error, err error) {
	source, done := job.Source, func() error { return nil }
	info, err := os.Stat(source)
	if err != nil {
		return nil, done, err
	}
	job.Inputs = append(job.Inputs, source)
	switch extension := strings.ToLower(filepath.Ext(source)); {
	case info.IsDir():
		t, err = csvFiles(job, os.DirFS(source))
	case extension == ".zip":
		var archive *zip.ReadCloser
		if archive, err = zip.OpenReader(source); err != nil {
			return nil, done, fmt.Errorf("%s: %w", source, err)
		}
		done = archive.Close
		t, err = csvFiles(job, archive)
	case tabular.IsWorkbookName(source):
		t = tables{}
		err = importer.EachSheet(source, func(name string, g *importer.Grid) error {
			t[name] = func() (*importer.Grid, error) { return g, nil }
			return nil
		})
		if err == nil && t[string(Bus)] == nil {
			err = fmt.Errorf("%s has no sheet buses, so it is no workbook that PyPSA's export_to_excel wrote", source)
		}
	case extension == ".nc" || extension == ".h5" || extension == ".hdf5":
		folder := strings.TrimSuffix(source, filepath.Ext(source))
		err = fmt.Errorf("%s is in a binary format that intertie does not read. In Python, export it with\n"+
			"  import pypsa; pypsa.Network(%q).export_to_csv_folder(%q)\nand import that folder", source, source, folder)
	default:
		err = fmt.Errorf("%s is not a folder of CSV files, a zip of one or a workbook; give the folder that export_to_csv_folder wrote", source)
	}
	return t, done, err
}

// csvFiles lists the tables in the one folder that has buses.csv. That may be a level or two down, as in most zips.
func csvFiles(job *importer.Job, files fs.FS) (tables, error) {
	var found []string
	for _, pattern := range []string{"buses.csv", "*/buses.csv", "*/*/buses.csv"} {
		if found == nil {
			found, _ = fs.Glob(files, pattern) // the patterns are sound
		}
	}
	if len(found) != 1 {
		if found == nil {
			return nil, fmt.Errorf("%s holds no buses.csv, so it is no network that PyPSA's export_to_csv_folder wrote", job.Source)
		}
		return nil, fmt.Errorf("%s holds %d networks; give one of them, such as %s", job.Source, len(found), filepath.Join(job.Source, path.Dir(found[0])))
	}
	folder := path.Dir(found[0])
	entries, err := fs.ReadDir(files, folder)
	t := tables{}
	for _, entry := range entries {
		name, isTable := strings.CutSuffix(entry.Name(), ".csv")
		if !isTable || entry.IsDir() {
			continue
		}
		inside := path.Join(folder, entry.Name())
		shown := filepath.Join(job.Source, inside)
		job.Inputs = append(job.Inputs, shown)
		t[name] = func() (*importer.Grid, error) {
			file, err := files.Open(inside)
			var data []byte
			if err == nil {
				data, err = tabular.ReadAll(file, tabular.MaxFileSize)
			}
			if cause, ok := errors.AsType[*fs.PathError](err); ok {
				err = cause.Err
			}
			if err != nil {
				return nil, fmt.Errorf("%s: %w", shown, err)
			}
			return importer.ParseGrid(shown, data)
		}
	}
	return t, err
}
