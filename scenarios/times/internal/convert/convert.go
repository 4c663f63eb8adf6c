// Package convert restates a TIMES model as a scenario with the same optimum. Part II of TIMES's
// documentation gives the equations that it follows.
package convert

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"intertie/model"
	"intertie/scenarios/internal/importer"
	"intertie/scenarios/internal/write"
	"intertie/scenarios/times/internal/dd"
)

type converter struct {
	*importer.Log
	data     *dd.Data
	tables   map[string]*table
	scenario *model.Scenario
	horizon
	tree
	regions []*region
	byName  map[string]*region
	// taken holds the names of the constraints.
	taken map[string]bool
	// firstYear is the earliest in which a cost counts.
	firstYear int
}

// region is one of the model's own regions, as opposed to the outside that it trades with.
type region struct {
	*converter
	*model.Region
	name string
	money
	commodities map[string]*commodity
	// goods and processes are in the order of the data.
	goods     []*commodity
	processes []*process
	byName    map[string]*process
	// groups lists the members of each group and each type of commodity.
	groups map[string][]string
	// sunk is the discounted cost of past capacity that the technologies' own costs leave out.
	sunk float64
}

// Convert returns the scenario with its baseline, and logs whatever it could not carry over.
func Convert(data *dd.Data, log *importer.Log) (*write.Document, error) {
	c := &converter{Log: log, data: data, tables: map[string]*table{}, scenario: &model.Scenario{}, byName: map[string]*region{}, taken: map[string]bool{}}
	for _, step := range []func() error{c.index, c.readRegions, c.readHorizon, c.readSlices, c.readMoney} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	c.checkSwitches()
	for _, r := range c.regions {
		r.readTopology()
	}
	c.declareCommodities()
	for _, r := range c.regions {
		for _, p := range r.processes {
			p.write()
		}
	}
	c.writeTrades()
	for _, r := range c.regions {
		for _, good := range r.goods {
			good.write()
		}
		for _, p := range r.processes {
			p.writeLimits()
		}
		r.paySunkCosts()
	}
	c.writeUserConstraints()
	c.label()
	c.reportUnused()
	return &write.Document{Scenario: c.scenario, Baseline: c.baseline()}, nil
}

func (c *converter) readRegions() error {
	entries := c.every("REG")
	if len(entries) == 0 {
		return errors.New("SET REG names no region, so this is not a whole TIMES model; give its run file")
	}
	c.scenario.Regions = make([]model.Region, len(entries))
	for i, e := range entries {
		r := &region{converter: c, Region: &c.scenario.Regions[i], name: e.labels[0],
			commodities: map[string]*commodity{}, byName: map[string]*process{}, groups: map[string][]string{}}
		r.Name = c.data.Spelling(r.name)
		c.regions, c.byName[r.name] = append(c.regions, r), r
	}
	return nil
}

// scalar returns a value that has no year.
func (c *converter) scalar(fallback float64, name string, labels ...string) float64 {
	if e := c.one(name, labels...); e != nil && !math.IsInf(e.value, 0) {
		return e.value
	}
	return fallback
}

func (c *converter) setting(name string) string { return strings.ToUpper(c.data.Switches[name].Value) }

// followed are the switches that change the optimum, with the values that are supported besides NO.
var followed = map[string][]string{
	"OBJ": {"AUTO", "MOD", "STD"}, "OBLONG": {"YES"}, "MID_YEAR": {"YES"}, "VARCOST": {"LIN"}, "ANNCOST": {"LEV"}, "DISCSHIFT": {"0", "0.5", ".5", "1"},
}

// idleSwitches name the run, choose its reports or how it is solved, or enable attributes that are reported by themselves.
var idleSwitches = strings.Fields(`RUN_NAME SCENARIO_NAME MODEL_NAME REDUCE VDA DEBUG DUMPSOL SOLVE_NOW XTQA VAR_UC SOLVEDA SOLANS
	DATAGDX VEDAVDD BOTIME EOTIME DSCAUTO DSC RETIRE DAMAGE BENCOST RPT_FLOTS SPOINT LPOINT GDXPATH MEMCLEAN STARTRUN LEVCOST PUNITS`)

func (c *converter) checkSwitches() {
	for _, name := range slices.Sorted(maps.Keys(c.data.Switches)) {
		if value := c.setting(name); value != "NO" && value != "" && !slices.Contains(followed[name], value) && !slices.Contains(idleSwitches, name) {
			c.Lose(strings.TrimSuffix(fmt.Sprintf("the switch %s %s, which is not supported, at %s", name, value, c.data.Switches[name].Place), ", at "))
		}
	}
	for _, statement := range c.data.Unread {
		c.Lose("GAMS code, which is not run", fmt.Sprintf("%q at %s", statement.Text, statement.Place))
	}
}
