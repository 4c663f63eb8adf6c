package scenarios

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"intertie/internal/shared"
	"intertie/model"
)

const timed = `format: 1
units: {energy: TWh, capacity: GW}
capacity_to_activity: 8.76
periods: {starts: [2030], end: 2030}
time: {table: t.csv}
commodities: {power: {}}
regions:
  A:
    demand: {power: {load: {table: t.csv, column: load}}}
    technologies:
      wind: {outputs: {power: 1}, residual_capacity: 9, capacity_factor: {table: w.csv}}
      gas: {outputs: {power: 1}, variable_cost: 50}
`

var firstStamp = time.Date(2030, 1, 31, 0, 0, 0, 0, time.UTC)

// stampedTable has a row for each of n steps from firstStamp.
func stampedTable(header string, n int, step time.Duration, row func(i int, at time.Time) string) string {
	lines := []string{header}
	for i := range n {
		lines = append(lines, row(i, firstStamp.Add(time.Duration(i)*step)))
	}
	return strings.Join(lines, "\n") + "\n"
}

// loadAs is two days in which the load is the number of the hour, with its stamps in a layout.
func loadAs(header, layout string) string {
	return stampedTable(header, 48, time.Hour, func(i int, at time.Time) string { return fmt.Sprint(at.Format(layout), ",", i) })
}

var (
	hourlyLoad = loadAs("time,load", time.DateTime)
	hourlyWind = stampedTable("time,wind", 48, time.Hour, func(i int, at time.Time) string { return fmt.Sprint(at.Format(time.DateTime), ",", float64(i/2%4)/4) })
)

func valuesOf(s model.Sliced) (values []float64) {
	for _, series := range s {
		values = append(values, series[0])
	}
	return values
}

func TestTimeGivesTheSlices(t *testing.T) {
	s := caseOf(t, mustLoad(t, strings.Replace(timed, "time: {table: t.csv}", "time: {table: t.csv, from: 2030-01-31 06:00, to: 2030-01-31, step: 6}", 1),
		"t.csv", hourlyLoad, "w.csv", hourlyWind), Base)
	if len(s.Slices) != 3 || !s.Chronological || s.Slices[2].Name != "2030-01-31 18:00" || s.Slices[2].Hours[0] != 6 || s.Slices[2].Share[0] != 1.0/3 {
		t.Errorf("the slices are %+v", s.Slices)
	}
	if got := valuesOf(s.Regions[0].Demands[0].Load); !slices.Equal(got, []float64{8.5, 14.5, 20.5}) {
		t.Errorf("the load is %v", got)
	}
}

func TestWeightsAndACasesOwnTime(t *testing.T) {
	f := mustLoad(t, strings.Replace(timed, "time: {table: t.csv}", "time: {table: s.csv, weights: weight, hours: hours}\ncases: {full: {time: t.csv}}", 1),
		"s.csv", "time,hours,weight\n2030-01-31 00:00,2,2190\n2030-02-01 12:00,4,6570\n", "t.csv", hourlyLoad, "w.csv", hourlyWind)
	s := caseOf(t, f, Base)
	if got := valuesOf(s.Regions[0].Demands[0].Load); !slices.Equal(got, []float64{0.5, 37.5}) || s.Slices[1].Share[0] != 0.75 || s.Slices[1].Hours[0] != 4 {
		t.Errorf("the load is %v in %+v", got, s.Slices)
	}
	if full := caseOf(t, f, "full"); len(full.Slices) != 48 || full.Slices[0].Share[0] != 1.0/48 {
		t.Errorf("the case has %d slices", len(full.Slices))
	}
}

func TestStampedTablesAsPeopleHaveThem(t *testing.T) {
	want := mustLoad(t, timed, "t.csv", hourlyLoad, "w.csv", hourlyWind)
	var zipped bytes.Buffer
	writer := gzip.NewWriter(&zipped)
	_, _ = writer.Write([]byte(hourlyLoad))
	_ = writer.Close()
	reversed := strings.Split(strings.TrimSpace(hourlyLoad), "\n")
	slices.Reverse(reversed[1:])
	for name, table := range map[string]string{
		"gzipped": zipped.String(), "latest first": strings.Join(reversed, "\n"),
		"no header": loadAs(",load", "2006-01-02T15:04"), "day first": loadAs("Datum,load", "02.01.2006 15:04"), "American": loadAs("Timestamp,Load (GW)", "1/2/06 3:04 PM"),
		"date and time":    loadAs("Hourly load\nDate,Time,load", "2 Jan 2006,15:04"),
		"four columns":     loadAs("year,month,day,hour,load", "2006,1,2,15"),
		"a row of dashes":  loadAs("time,load\n,-", time.DateTime),
		"a row of units":   loadAs("time,load\nUTC,GW", time.DateTime),
		"hours from 1":     stampedTable("date,hour,load", 48, time.Hour, func(i int, at time.Time) string { return fmt.Sprint(at.Format(time.DateOnly), ",", i%24+1, ",", i) }),
		"an index, and MW": stampedTable(",when,load [MW]", 48, time.Hour, func(i int, at time.Time) string { return fmt.Sprint(i, ",", at.Format(time.DateTime), ",", 1000*i) }),
		"Unix time":        stampedTable("time,load", 48, time.Hour, func(i int, at time.Time) string { return fmt.Sprint(at.Unix(), ",", i) }),
	} {
		t.Run(name, func(t *testing.T) { wantSame(t, want, mustLoad(t, timed, "t.csv", table, "w.csv", hourlyWind)) })
	}
	for name, table := range map[string]string{
		"coarser": stampedTable("time,wind", 25, 2*time.Hour, func(i int, at time.Time) string { return fmt.Sprint(at.Format(time.DateTime), ",", float64(i%4)/4) }),
		"finer": stampedTable("time,wind", 96, 30*time.Minute, func(i int, at time.Time) string {
			return fmt.Sprint(at.Format(time.DateTime), ",", float64(i/4%4)/4*(0.75+float64(i%2)/2))
		}),
	} {
		t.Run(name, func(t *testing.T) { wantSame(t, want, mustLoad(t, timed, "t.csv", hourlyLoad, "w.csv", table)) })
	}
	t.Run("two zones", func(t *testing.T) {
		wind := stampedTable("time,wind", 48, time.Hour, func(i int, at time.Time) string {
			return fmt.Sprint(at.In(time.FixedZone("", -5*3600)).Format(time.RFC3339), ",", float64(i/2%4)/4)
		})
		wantSame(t, want, mustLoad(t, timed, "t.csv", loadAs("time,load", time.RFC3339), "w.csv", wind))
	})
	t.Run("a workbook's dates", func(t *testing.T) {
		book := workbookOf(t, hourlyLoad, func(book *excelize.File) (err error) {
			for i := 0; i < 48 && err == nil; i++ {
				err = book.SetCellValue("Data", fmt.Sprint("A", i+2), firstStamp.Add(time.Duration(i)*time.Hour))
			}
			return err
		})
		wantSame(t, want, mustLoad(t, strings.ReplaceAll(timed, "t.csv", "t.xlsx"), "t.xlsx", book, "w.csv", hourlyWind))
	})
	t.Run("a demand alone", func(t *testing.T) {
		wantSame(t, want, mustLoad(t, strings.Replace(timed, "{load: {table: t.csv, column: load}}", "{table: t.csv}", 1), "t.csv", hourlyLoad, "w.csv", hourlyWind))
	})
}

func TestAFaultInStampsIsNamedOnce(t *testing.T) {
	const fifth = "2030-01-31 05:00:00,5\n"
	for name, c := range map[string]struct {
		old, with string
		want      []string
	}{
		"a gap":           {fifth, "", []string{"t.csv:7:1", "gap between 2030-01-31 04:00 and 2030-01-31 06:00"}},
		"a repeat":        {fifth, fifth + fifth, []string{"t.csv:8:1", "2030-01-31 05:00 is given twice, on line 7 and on line 8"}},
		"a blank":         {fifth, "2030-01-31 05:00:00,\n", []string{"t.csv:7:2", "2030-01-31 05:00 is missing"}},
		"no stamp":        {fifth, "2030-01-32 05:00:00,5\n", []string{"t.csv:7:1", "not a date"}},
		"a decimal comma": {fifth, "2030-01-31 05:00:00,5,5\n", []string{"t.csv:7:3", "5,5"}},
		"a short profile": {"2030-02-01 23:00:00,0.75\n", "", []string{"w.csv:48:1", "no row for 2030-02-01 23:00"}},
		"no time":         {"time: {table: t.csv}\n", "", []string{"time-stamped", "no time", "write time:"}},
		"as annual":       {"{load: {table", "{annual: {table", []string{"one value for each year", "as load"}},
		"slices too":      {"commodities:", "slices: {all: 1}\ncommodities:", []string{"either slices or time"}},
		"an odd step":     {"time: {table: t.csv}", "time: {table: t.csv, step: 1.5}", []string{"whole number", "1 hour"}},
		"another year":    {"time: {table: t.csv}", "time: {table: t.csv, from: 2031-01-01}", []string{"leave no step", "runs from 2030-01-31 00:00"}},
	} {
		t.Run(name, func(t *testing.T) {
			change := strings.NewReplacer(c.old, c.with).Replace
			scenario := change(timed)
			if name == "no time" {
				scenario = strings.Replace(scenario, "{table: w.csv}", "{table: t.csv}", 1)
			}
			wantIssue(t, issuesOf(t, scenario, "t.csv", change(hourlyLoad), "w.csv", change(hourlyWind)), c.want...)
		})
	}
	oneDay := "time,load\n01/02/2030 00:00,1\n01/02/2030 01:00,1\n"
	scenario := strings.Replace(timed, ", capacity_factor: {table: w.csv}", "", 1)
	wantIssue(t, issuesOf(t, scenario, "t.csv", oneDay), "day or the month first", "dates: day-first")
	if s := caseOf(t, mustLoad(t, strings.ReplaceAll(scenario, "t.csv", "t.csv, dates: month-first"), "t.csv", oneDay), Base); s.Slices[0].Name != "2030-01-02 00:00" {
		t.Errorf("the first step is %s", s.Slices[0].Name)
	}
}

// The sum is that of the file's column NY, from awk.
func TestFiveYearsOfPublishedLoadServeAsTheyAre(t *testing.T) {
	path := shared.Path(t, "hourly", "load-ny-ne-2020-2024.csv.gz")
	scenario := strings.NewReplacer("t.csv, column: load", "'"+path+"', column: NY, unit: MW", "t.csv", "'"+path+"'", ", capacity_factor: {table: w.csv}", "").Replace(timed)
	f := mustLoad(t, scenario)
	load, sum := valuesOf(caseOf(t, f, Base).Regions[0].Demands[0].Load), 0.0
	for _, v := range load {
		sum += v
	}
	if len(load) != 43848 || math.Abs(sum-752618.183) > 1e-6 || len(f.Warnings) > 0 {
		t.Errorf("%d steps sum to %v GWh; %v", len(load), sum, f.Warnings)
	}
}
