package pypsa_test

import (
	"archive/zip"
	"cmp"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"intertie/scenarios/pypsa"
	"intertie/solve"
)

// paper has two snapshots of 2 and 3 hours, in which South needs 10 and 40 MW. Gas there costs 50 and hydro in North 10.
// The line has 15 MW, at 100 a MW; one more would save 3 × 40, so it grows to its limit of 25.
//
//	with trade   2 × 10 × 10 + 3 × (25 × 10 + 15 × 50) + 25 × 100 = 5700
//	without      2 × 10 × 50 + 3 × 40 × 50 + 15 × 100 = 8500
var paper = map[string]string{
	"snapshots":   ",snapshot,objective,stores,generators\n0,2030-03-01 00:00:00,2,2,2\n1,2030-03-01 02:00:00,3,3,3\n",
	"buses":       "name,v_nom,country\nNorth,380,N\nSouth,380,S\n",
	"generators":  "name,bus,p_nom,marginal_cost,carrier\nhydro,North,100,10,\ngas,South,100,50,gas\n",
	"lines":       "name,bus0,bus1,type,length,s_nom,s_nom_extendable,s_nom_min,s_nom_max,capital_cost\n0,North,South,Al/St 240/40 4-bundle 380.0,90,12,True,15,25,100\n",
	"loads":       "name,bus\ntown,South\n",
	"loads-p_set": ",town\n0,10\n1,40\n",
}

func with(tables map[string]string) map[string]string {
	all := maps.Clone(paper)
	maps.Copy(all, tables)
	return all
}

func TestALinesMinimumIsPaidWithOrWithoutTrade(t *testing.T) {
	c, result, err := imported(t, folder(t, paper), pypsa.Options{})
	if err != nil || result.Constant != 1200 || len(result.Warnings) > 0 {
		t.Fatal(result, err)
	}
	if !strings.Contains(c.Scenario.Description, "includes 1,200.00") {
		t.Errorf("the description is %q", c.Scenario.Description)
	}
	r, d, err := solve.Dividends(t.Context(), c.Scenario, c.Options, c.Sharing)
	if err != nil || !near(r.TotalCost, 5700) || !near(d.TotalGain, 2800) || !near(new(d.Shapley["N"]), 1400) {
		t.Errorf("%v: a cost of %v, and %+v", err, *r.TotalCost, d)
	}
}

func zipOf(t *testing.T, inside string, tables map[string]string) string {
	path := filepath.Join(t.TempDir(), "network.zip")
	file := must(os.Create(path))
	archive := zip.NewWriter(file)
	for name, text := range tables {
		must(must(archive.Create(inside + name + ".csv")).Write([]byte(text)))
	}
	must(0, archive.Close())
	must(0, file.Close())
	return path
}

// workbookOf gives numbers, switches and times their own types of cell, as pandas does.
func workbookOf(t *testing.T, tables map[string]string) string {
	book, path := excelize.NewFile(), filepath.Join(t.TempDir(), "network.xlsx")
	for name, text := range tables {
		must(book.NewSheet(name))
		for i, line := range strings.Split(strings.TrimSpace(text), "\n") {
			var cells []any
			for cell := range strings.SplitSeq(line, ",") {
				var value any = cell
				if number, err := strconv.ParseFloat(cell, 64); err == nil {
					value = number
				} else if stamp, err := time.Parse(time.DateTime, cell); err == nil {
					value = stamp
				} else if cell == "True" {
					value = true
				}
				cells = append(cells, value)
			}
			must(0, book.SetSheetRow(name, fmt.Sprint("A", i+1), &cells))
		}
	}
	must(0, book.DeleteSheet("Sheet1"))
	must(0, book.SaveAs(path))
	return path
}

func TestEveryLayoutGivesTheSameNetwork(t *testing.T) {
	labelled := "name,town\n2030-03-01 02:00:00,40\n2030-03-01 00:00:00,10\n"
	for name, source := range map[string]string{
		"zip":          zipOf(t, "", paper),
		"zip of a dir": zipOf(t, "export/network/", paper),
		"workbook":     workbookOf(t, paper),
		"one weighting, rows by label": folder(t, with(map[string]string{
			"snapshots": "name,weightings\n2030-03-01 00:00:00,2\n2030-03-01 02:00:00,3\n", "loads-p_set": labelled})),
		"labels first": folder(t, with(map[string]string{
			"snapshots": "snapshot,objective,generators,stores\n2030-03-01 00:00:00,2,2,2\n2030-03-01 02:00:00,3,3,3\n", "loads-p_set": labelled})),
		"no dates": folder(t, with(map[string]string{"snapshots": ",snapshot,objective\n0,0,2\n1,1,3\n"})),
		"results and other columns": folder(t, with(map[string]string{"generators-p": ",gas\n0,x\n", "loads": "name,bus,note\ntown,South,=1\n",
			"loads-p_set": ";town\n0;10,0\n1;40,0\n"})),
	} {
		c, result, err := imported(t, source, pypsa.Options{})
		if err != nil || len(result.Warnings) > 0 {
			t.Errorf("%s: %v, %+v", name, err, result)
		} else if r := solved(t, c); !near(r.TotalCost, 5700) || name == "workbook" && c.Scenario.Slices[1].Name != "2030-03-01 02:00" {
			t.Errorf("%s: %s, in the steps %v", name, r.Status, c.Scenario.Slices)
		}
	}
}

func TestRarerAttributesAgainstPaper(t *testing.T) {
	generators := func(column, hydro, gas string) string {
		return "name,bus,p_nom,marginal_cost," + column + "\nhydro,North,100,10," + hydro + "\ngas,South,100,50," + gas + "\n"
	}
	for name, c := range map[string]struct {
		tables map[string]string
		cost   float64
	}{
		// 4 MW more of gas for 2 hours, at 40 more.
		"p_set":            {map[string]string{"generators-p_set": ",gas\n0,4\n1,\n"}, 6020},
		"p_set before 1.0": {map[string]string{"generators-p_set": ",gas\n0,4\n1,\n", "generators": generators("p_set", "0", "7"), "network": "name,pypsa_version\nold,0.25.1\n"}, 6020},
		// 45 MWh of gas emit 18 t, so a limit of 18 is just met, by the column's early name.
		"co2_limit": {map[string]string{"generators": generators("source,efficiency", ",1", "gas,0.5"), "carriers": "name,co2_emissions\ngas,0.2\n", "network": "name,co2_limit\nold,18\n"}, 5700},
		// The line comes in units of 10, so it has 20 MW, and 5 MW come from gas for 3 hours.
		"s_nom_mod": {map[string]string{"lines": "name,bus0,bus1,x,s_nom_extendable,s_nom_min,s_nom_max,s_nom_mod,capital_cost\n0,North,South,1,True,15,25,10,100\n"}, 5800},
		"s_nom_set": {map[string]string{"lines": "name,bus0,bus1,x,s_nom_extendable,s_nom_set,capital_cost\n0,North,South,1,True,20,100\n"}, 5800},
		// Two transformers of x/s_nom = 0.1/40 and, by its type and tap, 0.12 × 1.03 / 100 nearly; the first fills at 40 × 0.25 MW.
		"types": {map[string]string{"lines": "name\n", "transformer_types": "name,s_nom,vsc,tap_step\nown,100,12,1.5\n",
			"transformers": "name,bus0,bus1,x,s_nom,s_max_pu,type,tap_position\na,North,South,0.1,40,0.25,,\nb,North,South,,,1,own,2\n"},
			200 + 3*(2000-40*10*(1+0.0025/(0.0012*1.03)))},
		// 15 MW more of hydro in the first snapshot would be 30 MWh, but the store is held to 12, each of which saves 40.
		"e_set": {map[string]string{"stores": "name,bus,e_nom\ntank,South,100\n", "stores-e_set": ",tank\n0,12\n1,\n"}, 5700 - 12*40},
		// Solar would be free, but South may have 5 MW only. In the first snapshot it saves hydro, and then gas.
		"nom_max": {map[string]string{"generators": generators("carrier,p_nom_extendable", ",", ",") + "sun,South,0,0,solar,True\n", "carriers": "name\nsolar\n",
			"buses": "name,nom_max_solar\nNorth,\nSouth,5\n"}, 5700 - 5*(2*10+3*50)},
	} {
		if imported, _, err := imported(t, folder(t, with(c.tables)), pypsa.Options{}); err != nil {
			t.Errorf("%s: %v", name, err)
		} else if r := solved(t, imported); !near(r.TotalCost, c.cost) {
			t.Errorf("%s: %s at %v, want %v", name, r.Status, *cmp.Or(r.TotalCost, new(0.0)), c.cost)
		}
	}
}

func TestWhatCannotBeCarriedOverIsRefusedOrSaid(t *testing.T) {
	source := folder(t, with(map[string]string{"generators": "name,bus,p_nom,marginal_cost,committable,p_min_pu,marginal_cost_quadratic,fom_cost\n" +
		"hydro,North,100,10,False,0,0.1,3\ngas,South,100,50,True,0.9,0,0\n"}))
	_, _, err := imported(t, source, pypsa.Options{})
	for _, want := range []string{"unit commitment", "generator gas", "quadratic", "generator hydro", "fom_cost", "--leave-out"} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("no %q in: %v", want, err)
		}
	}
	c, _, err := imported(t, source, pypsa.Options{LeaveOut: true})
	if err != nil || !near(solved(t, c).TotalCost, 5700) || !strings.Contains(strings.Join(c.Scenario.Caveats, " "), "unit commitment") {
		t.Errorf("%v; caveats %q", err, c.Scenario.Caveats)
	}
}

func TestMistakesAreNamedWithTheirPlace(t *testing.T) {
	for want, tables := range map[string]map[string]string{
		`loads.csv:2: the bus of load town is "Soth", and there is no such bus; did you mean "South"`: {"loads": "name,bus\ntown,Soth\n"},
		`generators.csv:2: "ten" under "p_nom"`:                                                       {"generators": "name,bus,p_nom\ng,North,ten\n"},
		`generators.csv:3: there is already a generator "g"`:                                          {"generators": "name,bus\ng,North\ng,South\n"},
		"generators.csv:2: this row has more cells":                                                   {"generators": "name,bus\ng,North,5\n"},
		"generators.csv:2: generator g: no capacity meets":                                            {"generators": "name,bus,p_nom_extendable,p_nom_min,p_nom_max\ng,North,True,5,4\n"},
		"loads-p_set.csv:1: this time series has 1 rows":                                              {"loads-p_set": ",town\n0,10\n"},
		"loads-p_set.csv:3: load town needs a finite p_set":                                           {"loads-p_set": ",town\n0,10\n1,\n"},
		"no row is labelled as the snapshot 2030-03-01 00:00":                                         {"loads-p_set": ",town\n2031-03-01 00:00,10\n2031-03-01 02:00,40\n"},
		"snapshots.csv:3: the weighting objective must be":                                            {"snapshots": ",snapshot,objective\n0,a,1\n1,b,0\n"},
		`lines.csv:2: there is no line type "Al/St 240/40`:                                            {"lines": "name,bus0,bus1,type\n0,North,South,Al/St 240/40 4-bundle 380\n"},
		"the period 2020 has 2 snapshots and 2030 has 1":                                              {"snapshots": ",period,timestep\n0,2020,a\n1,2020,b\n2,2030,a\n", "loads-p_set": ""},
		`the sense must be <=, >= or ==, not "<"`:                                                     {"global_constraints": "name,sense\ncap,<\n"},
		"storages.pump.charge_efficiency":                                                             {"storage_units": "name,bus,p_nom,efficiency_store\npump,North,5,1.2\n"},
	} {
		if _, _, err := imported(t, folder(t, with(tables)), pypsa.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v\nwant %s", err, want)
		}
	}
	if _, _, err := imported(t, t.TempDir(), pypsa.Options{}); err == nil || !strings.Contains(err.Error(), "no buses.csv") {
		t.Errorf("an empty folder: %v", err)
	}
}

func TestPlayersComeFromPatternsCountriesOrBuses(t *testing.T) {
	patterns := filepath.Join(folder(t, map[string]string{"patterns": "pattern,region\nS*,Coast\n"}), "patterns.csv")
	links := "name,bus0,bus1,p_nom\nelectrolysis,South,tank,5\ncable,North,Isle,5\n"
	for _, c := range []struct{ countries, patterns, want string }{
		{"A,B,A", "", "A B"},
		{"A,B,A", patterns, "A Coast"},
		{",,", "", "North South Isle"},
		{"A,A,A", "", "North South Isle"},
		{"A,A,", "", "A Isle"},
	} {
		of := strings.Split(c.countries, ",")
		buses := fmt.Sprintf("name,carrier,country\nNorth,AC,%s\nSouth,AC,%s\ntank,H2,\nIsle,AC,%s\n", of[0], of[1], of[2])
		_, result, err := imported(t, folder(t, with(map[string]string{"buses": buses, "links": links})), pypsa.Options{Patterns: c.patterns})
		if err != nil || !slices.Equal(result.Players, strings.Fields(c.want)) || result.Regions != 3 {
			t.Errorf("%v: %+v, %v", c, result, err)
		}
	}
}

// Each cell of each table is spoiled in turn. That may be refused, but what is written must load.
func TestNoDamageCausesAPanic(t *testing.T) {
	tables := with(map[string]string{
		"storage_units":      "name,bus,p_nom,max_hours,standing_loss,state_of_charge_initial,efficiency_dispatch\npump,North,5,2,0.1,1,0.9\n",
		"links":              "name,bus0,bus1,p_nom,p_min_pu,efficiency,ramp_limit_up\ndc,North,South,5,0,0.9,\n",
		"global_constraints": "name,type,carrier_attribute,sense,constant\nc,operational_limit,gas,<=,900\n",
	})
	damage, k := []string{"", "inf", "-1", "0", "-inf", "1e300", "*", "nan"}, 0
	for _, name := range slices.Sorted(maps.Keys(tables)) {
		lines := strings.Split(tables[name], "\n")
		for column := range strings.Count(lines[1], ",") + 1 {
			for range map[bool]int{false: 2, true: len(damage)}[os.Getenv("INTERTIE_SLOW") != ""] {
				cells, spoiled := strings.Split(lines[1], ","), maps.Clone(tables)
				cells[column], k = damage[k%len(damage)], k+1
				spoiled[name] = strings.Replace(tables[name], lines[1], strings.Join(cells, ","), 1)
				_, _, _ = imported(t, folder(t, spoiled), pypsa.Options{})
			}
		}
	}
}
