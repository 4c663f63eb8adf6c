package osemosys

import (
	"fmt"
	"hash/crc32"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"intertie/internal/outdir"
	"intertie/scenarios/osemosys/internal/convert"
	"intertie/scenarios/osemosys/internal/dataset"
	"intertie/scenarios/osemosys/internal/split"
	"intertie/scenarios/osemosys/internal/write"
)

// Options adjust an import. The zero value keeps the model as it is.
type Options struct {
	// Config is otoole's config.yaml or default_values.csv. By default it is sought beside the source.
	Config string
	// Split holds the codes of the countries that are to become regions.
	Split []string
	// Patterns is a table of patterns that put names in regions, ahead of the codes.
	Patterns string
	// Unlimited, unless it is 0, is the value from which an upper limit is read as none.
	Unlimited float64
}

// Result tells what an import did.
type Result struct {
	// Files are those written, the scenario first.
	Files []string
	// Warnings tell of what could not be carried over, or looks like a mistake in the model.
	// Notes tell of what was left out or restated without any effect on the optimum.
	Warnings, Notes []string
	// Placements say, after a split, what went where.
	Placements []Placement
}

// Placement says what became of a member of a set.
type Placement struct {
	// Set is TECHNOLOGY, FUEL, STORAGE or EMISSION.
	Set, Name string
	// Fate is "moved" to one region, "copied" to several, "trade" for a technology that joins
	// two, or "shared" for an emission of several.
	Fate    string
	Regions []string
	NewName string
}

// Import reads the model at source and writes it as the scenario file out. Long tables go in
// a folder beside it. The files replace those of an earlier import together or not at all,
// and never replace anything else.
func Import(source, out string, options Options) (*Result, error) {
	if extension := strings.ToLower(filepath.Ext(out)); extension != ".yaml" && extension != ".yml" {
		return nil, fmt.Errorf("the scenario's name, %q, must end in .yaml", out)
	}
	if options.Unlimited < 0 || math.IsNaN(options.Unlimited) {
		return nil, fmt.Errorf("the value from which limits are read as none must be above 0, not %v", options.Unlimited)
	}
	data, err := dataset.Read(source, options.Config)
	if err != nil {
		return nil, err
	}
	converted, err := convert.Convert(data, options.Unlimited)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", source, err)
	}
	result := &Result{Warnings: slices.Concat(data.Warnings, converted.Warnings), Notes: converted.Notes}
	document := &write.Document{Scenario: converted.Scenario}
	if unused := convert.DropUnused(document.Scenario); len(unused) > 0 {
		result.Notes = append(result.Notes, "fuels that nothing makes or needs are left out: "+dataset.List(unused))
	}
	if len(options.Split) > 0 || options.Patterns != "" {
		if err := result.split(document, options); err != nil {
			return nil, err
		}
	}
	convert.SettleBalances(document.Scenario)
	for _, issue := range document.Scenario.Check() {
		if !issue.Warning {
			result.Warnings = append(result.Warnings, "the scenario cannot be solved until this is put right: "+issue.String())
		}
	}
	document.Comments = result.comments(source)
	return result, result.save(document, out, append(data.Files, options.Patterns))
}

func (r *Result) split(document *write.Document, options Options) error {
	patterns, err := split.ReadPatterns(options.Patterns)
	if err != nil {
		return err
	}
	parts, err := split.Split(document.Scenario, options.Split, patterns)
	if err != nil {
		return err
	}
	r.Warnings = append(r.Warnings, parts.Warnings...)
	for _, p := range parts.Placements {
		r.Placements = append(r.Placements, Placement{p.Set.String(), p.Name, string(p.Fate), p.Regions, p.NewName})
	}
	convert.DropUnused(parts.Scenario)
	document.Scenario, document.Closed = parts.Scenario, parts.Closed
	return nil
}

func (r *Result) save(document *write.Document, out string, inputs []string) error {
	dir, name := filepath.Dir(out), filepath.Base(out)
	folder := strings.TrimSuffix(name, filepath.Ext(name)) + "_tables"
	files := document.Files(name, folder)
	if r.Placements != nil {
		files = append(files, write.File{Name: folder + "/names.csv", Content: r.placementTable()})
	}
	set, err := outdir.Open(dir, ownerOf(name), inputs)
	if err != nil {
		return err
	}
	defer set.Close()
	for _, file := range files {
		if err := set.WriteBytes(file.Name, file.Content); err != nil {
			return err
		}
		r.Files = append(r.Files, filepath.Join(dir, file.Name))
	}
	return set.Commit()
}

// ownerOf gives each scenario in a folder its own set of files.
func ownerOf(name string) string {
	return fmt.Sprintf("import-%08x", crc32.ChecksumIEEE([]byte(name)))
}

// comments head the scenario file, so that its reader sees what the import said.
func (r *Result) comments(source string) []string {
	comments := []string{fmt.Sprintf("Imported from the OSeMOSYS model %q.", filepath.Base(source))}
	for _, warning := range r.Warnings {
		comments = append(comments, "Warning: "+warning+".")
	}
	for _, note := range r.Notes {
		comments = append(comments, "Note: "+note+".")
	}
	return comments
}

func (r *Result) placementTable() []byte {
	records := [][]string{{"set", "name", "fate", "regions", "new_name"}}
	for _, p := range r.Placements {
		records = append(records, []string{p.Set, asText(p.Name), p.Fate, asText(strings.Join(p.Regions, " ")), asText(p.NewName)})
	}
	return write.CSV(records)
}

// asText keeps a spreadsheet from running a name as a formula.
func asText(name string) string {
	if strings.IndexAny(name, "=+-@\t") == 0 {
		return "'" + name
	}
	return name
}
