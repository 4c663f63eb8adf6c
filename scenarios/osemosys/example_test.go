package osemosys_test

import (
	"fmt"
	"log"
	"os"
	"path/filepath"

	"intertie/scenarios/osemosys"
)

func ExampleImport() {
	dir, err := os.MkdirTemp("", "example")
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = os.RemoveAll(dir) }()
	source := filepath.Join(dir, "data.txt")
	if err := os.WriteFile(source, []byte(twoCountries), 0o644); err != nil {
		log.Fatal(err)
	}

	result, err := osemosys.Import(source, filepath.Join(dir, "model.yaml"), osemosys.Options{Split: []string{"N", "S"}})
	if err != nil {
		log.Fatal(err)
	}
	for _, p := range result.Placements[:4] {
		fmt.Println(p.Name, p.Fate, p.Regions)
	}
	// Output:
	// MINE copied [N S]
	// PLANT_N moved [N]
	// PLANT_S moved [S]
	// LINE_N_S trade [N S]
}
