// Package netlib lists the Netlib LPs and their known answers, for tests and benchmarks.
package netlib

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"

	"intertie/model/lp"
)

// LP is one line of optima.csv. Its sizes leave out free rows.
type LP struct {
	Name, Set, Path     string
	Rows, Cols, Entries int
	Status              lp.Status
	Objective           float64
}

// List reads optima.csv in dir.
func List(dir string) ([]LP, error) {
	text, err := os.ReadFile(filepath.Join(dir, "optima.csv"))
	if err != nil {
		return nil, err
	}
	reader := csv.NewReader(strings.NewReader(string(text)))
	reader.FieldsPerRecord = 7
	records, err := reader.ReadAll()
	if err != nil {
		return nil, err
	}
	var list []LP
	for _, r := range records[min(1, len(records)):] {
		entry := LP{Name: r[0], Set: r[1], Path: filepath.Join(dir, r[1], r[0]+".mps.gz"), Status: lp.Status(strings.ToLower(r[5]))}
		if _, err := fmt.Sscanln(strings.Join([]string{r[2], r[3], r[4], cmp.Or(r[6], "0")}, " "), &entry.Rows, &entry.Cols, &entry.Entries, &entry.Objective); err != nil {
			return nil, fmt.Errorf("optima.csv: %s: %w", r[0], err)
		}
		list = append(list, entry)
	}
	return list, nil
}

// Matches reports whether a solution has the known status and, to 1e-6, the known optimum.
func (l LP) Matches(s *lp.Solution) bool {
	return s.Status == l.Status && (s.Status != lp.Optimal || math.Abs(s.Objective-l.Objective) <= 1e-6*math.Abs(l.Objective))
}
