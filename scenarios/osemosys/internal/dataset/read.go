package dataset

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"intertie/internal/tabular"
	"intertie/internal/words"
	"intertie/scenarios/internal/importer"
)

// Options say what a source leaves open. Each may be left out.
type Options struct {
	// Config holds the defaults of a folder or a workbook: otoole's config.yaml or default_values.csv.
	Config string
	// Case is one of those of a MUIO model.
	Case string
	// Formulation comes before Model, the path of a model file, and that before what the data suggest.
	Formulation Formulation
	Model       string
}

// Read reads a MathProg data file, a folder of CSV files, a workbook, or a MUIO model's folder or zip.
func Read(job *importer.Job, options Options) (*Data, error) {
	source, config := job.Source, options.Config
	info, err := os.Stat(source)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("there is no file or folder %s", source)
	} else if err != nil {
		return nil, err
	}
	c := newCollector(job)
	if options.Model != "" && options.Formulation == TZ {
		return nil, errors.New("tz-osemosys is a Python package, and has no model file to compare")
	}
	if c.options = options; options.Model != "" {
		if err := c.readModel(options.Model); err != nil {
			return nil, err
		}
	}
	switch extension := strings.ToLower(filepath.Ext(source)); {
	case info.IsDir():
		err = c.readFolder(source, config)
	case tabular.IsWorkbookName(source):
		err = c.readWorkbook(source, config)
	case extension == ".zip" && config == "":
		err = c.readZip(source)
	case extension == ".csv":
		err = fmt.Errorf("%s is one table of a model; give the folder that holds them all", source)
	case config != "":
		err = fmt.Errorf("%s is a MathProg data file, which holds its own defaults and takes no configuration", source)
	default:
		var text string
		if text, err = c.readText(source); err == nil {
			err = c.readMathProg(source, text)
		}
	}
	if err != nil {
		return nil, err
	}
	if c.options.Case != "" {
		return nil, fmt.Errorf("%s is not the folder or zip of a MUIO model, so it has no case %q", source, options.Case)
	}
	return c.finish()
}

func (c *collector) readText(path string) (string, error) {
	c.Inputs = append(c.Inputs, path)
	data, err := importer.ReadFile(path, maxFileBytes)
	if err != nil {
		return "", err
	}
	if data, err = tabular.Decode(data); err != nil {
		return "", fmt.Errorf("%s: %w", path, err)
	}
	return string(data), nil
}

const defaultsTable = "default_values"

func (c *collector) readFolder(source, config string) error {
	folder, paths, err := findTables(source)
	if err != nil && config == "" && isMUIO(os.DirFS(source)) {
		return c.readMUIO(source, os.DirFS(source))
	}
	if err != nil {
		return err
	}
	hasDefaults := slices.ContainsFunc(paths, func(path string) bool { return strings.EqualFold(stem(path), defaultsTable) })
	if config == "" && !hasDefaults {
		config = findConfig(folder, filepath.Join(folder, ".."))
	}
	return c.readTables(config, func(visit func(string, *importer.Grid) error) error {
		for _, path := range paths {
			c.Inputs = append(c.Inputs, path)
			g, err := importer.ReadGrid(path)
			if err == nil {
				err = visit(stem(path), g)
			}
			if err != nil {
				return err
			}
		}
		return nil
	})
}

func (c *collector) readWorkbook(path, config string) error {
	c.Inputs = append(c.Inputs, path)
	return c.readTables(cmp.Or(config, findConfig(filepath.Dir(path))), func(visit func(string, *importer.Grid) error) error {
		return importer.EachSheet(path, visit)
	})
}

// readTables reads a configuration, if there is one, and then each table that walk visits.
func (c *collector) readTables(config string, walk func(visit func(name string, g *importer.Grid) error) error) error {
	var fullNames map[string]string
	var err error
	switch {
	case strings.EqualFold(filepath.Ext(config), ".csv"):
		c.Inputs = append(c.Inputs, config)
		var g *importer.Grid
		if g, err = importer.ReadGrid(config); err == nil {
			err = c.readDefaults(g)
		}
	case config != "":
		fullNames, err = c.readConfig(config)
	}
	if err != nil {
		return err
	}
	return walk(func(name string, g *importer.Grid) error {
		switch {
		case !strings.EqualFold(name, defaultsTable):
			return c.readTable(cmp.Or(fullNames[name], name), g)
		case config == "":
			return c.readDefaults(g)
		}
		return nil
	})
}

// findTables returns the CSV files of the folder that holds YEAR.csv: the source, or one folder inside it.
func findTables(source string) (folder string, paths []string, err error) {
	entries, err := os.ReadDir(source)
	if err != nil {
		return "", nil, err
	}
	if paths = tablesIn(source); paths != nil {
		return source, paths, nil
	}
	var folders []string
	for _, entry := range entries {
		if inner := filepath.Join(source, entry.Name()); entry.IsDir() && tablesIn(inner) != nil {
			folders = append(folders, inner)
		}
	}
	switch len(folders) {
	case 0:
		return "", nil, fmt.Errorf("%s has no YEAR.csv, so it is not an otoole folder, nor is it a MUIO model; for a data file or a workbook, give the file", source)
	case 1:
		return folders[0], tablesIn(folders[0]), nil
	}
	return "", nil, fmt.Errorf("%s holds several models; give one of %s", source, words.Either(folders))
}

// tablesIn returns a folder's CSV files, or nil if YEAR.csv is not among them.
func tablesIn(folder string) []string {
	entries, _ := os.ReadDir(folder) // a folder that cannot be read holds no model
	var paths []string
	for _, entry := range entries {
		// Systems and editors leave files such as ._YEAR.csv and ~$YEAR.csv.
		if name := entry.Name(); strings.EqualFold(filepath.Ext(name), ".csv") && !strings.ContainsAny(name[:1], ".~") {
			paths = append(paths, filepath.Join(folder, name))
		}
	}
	if !slices.ContainsFunc(paths, func(path string) bool { return strings.EqualFold(stem(path), Year.String()) }) {
		return nil
	}
	return paths
}

func findConfig(folders ...string) string {
	for _, folder := range folders {
		for _, name := range []string{"config.yaml", "config.yml", "otoole.yaml", "otoole_config.yaml", defaultsTable + ".csv"} {
			if _, err := os.Stat(filepath.Join(folder, name)); err == nil {
				return filepath.Join(folder, name)
			}
		}
	}
	return ""
}

func stem(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }
