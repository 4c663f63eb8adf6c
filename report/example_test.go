package report_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"intertie/model"
	"intertie/report"
	"intertie/scenarios"
	"intertie/solve"
)

// Solve every case of a file, write the report, and read the saved study back.
func ExampleWrite() {
	check := func(err error) {
		if err != nil {
			log.Fatal(err)
		}
	}
	file, err := scenarios.Load("example:pool")
	check(err)
	study := &model.Study{Name: file.Name, Description: file.Description}
	for _, name := range file.Cases() {
		c, err := file.Case(name)
		check(err)
		scenario, err := file.Scenario(name)
		check(err)
		c.Result, c.Dividends, err = solve.Dividends(context.Background(), scenario, solve.Options{}, solve.Sharing{})
		check(err)
		study.Cases = append(study.Cases, c)
	}
	dir, err := os.MkdirTemp("", "report")
	check(err)
	check(report.Write(dir, study, report.Options{Inputs: file.Sources()}))

	saved, err := report.Load(dir)
	check(err)
	for _, c := range saved.Cases {
		fmt.Println(c.Name, c.Result.Status)
	}
	check(os.RemoveAll(dir))
	// Output:
	// base optimal
	// permits optimal
}
