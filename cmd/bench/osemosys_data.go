package main

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"intertie/internal/tabular"
)

// writeMathProg does for glpsol what otoole would: it joins a folder of CSV files, whose defaults
// are in default_values.csv, into a data file. The peer is not charged for this.
func writeMathProg(folder, path string) error {
	files, err := filepath.Glob(filepath.Join(folder, "*.csv"))
	if err != nil {
		return err
	}
	tables := map[string][]tabular.Row{}
	for _, file := range files {
		data, err := os.ReadFile(file)
		if err != nil {
			return err
		}
		table, err := tabular.ReadCSV(data)
		if err != nil {
			return fmt.Errorf("%s: %w", file, err)
		}
		tables[strings.TrimSuffix(filepath.Base(file), ".csv")] = table.Rows
	}
	defaults := map[string]string{}
	for _, row := range tables["default_values"] {
		defaults[row.Cell(0)] = row.Cell(1)
	}
	delete(tables, "default_values")
	var text bytes.Buffer
	for name, rows := range tables {
		if value, isParameter := defaults[name]; isParameter {
			fmt.Fprintf(&text, "param %s default %s :=\n", name, value)
		} else {
			fmt.Fprintf(&text, "set %s :=\n", name)
		}
		for _, row := range rows[min(1, len(rows)):] {
			if row.Cell(len(rows[0].Cells)-1) != "" {
				fmt.Fprintln(&text, strings.Join(row.Cells, " "))
			}
		}
		text.WriteString(";\n")
	}
	return os.WriteFile(path, append(text.Bytes(), "end;\n"...), 0o644)
}
