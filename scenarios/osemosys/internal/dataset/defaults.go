package dataset

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"intertie/scenarios/internal/importer"

	"go.yaml.in/yaml/v3"
)

// configEntry is what otoole's configuration says of a set, a parameter or a result.
type configEntry struct {
	Type      string  `yaml:"type"`
	ShortName string  `yaml:"short_name"`
	Default   *string `yaml:"default"`
}

// aResult stands for the name of a table that holds results, and no data.
const aResult = "\x00"

// readConfig takes the defaults from an otoole configuration, and returns the full name for each short one.
func (c *collector) readConfig(path string) (map[string]string, error) {
	text, err := c.readText(path)
	if err != nil {
		return nil, err
	}
	var entries map[string]configEntry
	if err := yaml.Unmarshal([]byte(text), &entries); err != nil {
		return nil, fmt.Errorf("%s is not an otoole configuration: %w", path, err)
	}
	fullNames := map[string]string{}
	for _, name := range slices.Sorted(maps.Keys(entries)) {
		entry := entries[name]
		if entry.ShortName != "" {
			fullNames[entry.ShortName] = name
		}
		if entry.Type == "result" {
			fullNames[name] = aResult
		}
		if entry.Default == nil || entry.Type == "result" {
			continue
		}
		value, ok := parseNumber(*entry.Default)
		if !ok && parameterNamed(name) != nil {
			return nil, fmt.Errorf("%s: the default of %s, %.40q, is not a number", path, name, *entry.Default)
		}
		c.setDefault(name, value)
	}
	return fullNames, nil
}

// readDefaults reads default_values.csv, whose columns are name and default_value.
func (c *collector) readDefaults(g *importer.Grid) error {
	isName := func(cell string) bool { return strings.EqualFold(cell, "name") }
	header := g.RowWith(isName)
	if header < 0 {
		return fmt.Errorf("%s: expected the columns name and default_value", g.Place(0, 0))
	}
	names := slices.IndexFunc(g.Rows[header], isName)
	values := slices.IndexFunc(g.Rows[header], func(cell string) bool { return strings.HasPrefix(strings.ToLower(cell), "default") })
	for row := header + 1; row < len(g.Rows); row++ {
		value, err := g.Number(row, values)
		if err != nil {
			return fmt.Errorf("%s: the default_value of %s is %w", g.Place(row, max(values, 0)), g.Cell(row, names), err)
		}
		c.setDefault(g.Cell(row, names), value)
	}
	return nil
}

func (c *collector) setDefault(name string, value float64) {
	if p := parameterNamed(name); p != nil {
		c.defaults[p] = value
	} else {
		c.foreignNamed(name).fallback = value
	}
}
