package dataset

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"intertie/internal/words"
)

// Formulation is a model file: the equations for which data are written. Several make a set.
type Formulation uint8

// The formulations that are known.
const (
	Standard Formulation = 1 << iota
	Fast
	MUIO
	MUIO53
	CLEWs
	Global
	TZ

	AnyMUIO = MUIO | MUIO53
	every   = TZ<<1 - 1
)

var formulationNames = []string{"standard", "fast", "muio", "muio-5.3", "clews", "osemosys-global", "tz-osemosys"}

// In reports whether the formulation is one of a set.
func (f Formulation) In(set Formulation) bool { return f&set != 0 }

// String gives the name that --formulation takes, or for a set each of them.
func (f Formulation) String() string {
	var names []string
	for i, name := range formulationNames {
		if f.In(1 << i) {
			names = append(names, name)
		}
	}
	return words.Either(names)
}

// FormulationNamed returns 0 for an empty name. RELAC has the model file of OSeMOSYS Global.
func FormulationNamed(name string) (Formulation, error) {
	aliases := map[string]Formulation{"": 0, "long": Standard, "short": Standard, "muio-5.4": MUIO, "relac": Global}
	if f, ok := aliases[strings.ToLower(name)]; ok {
		return f, nil
	}
	if i := slices.Index(formulationNames, strings.ToLower(name)); i >= 0 {
		return 1 << i, nil
	}
	return 0, fmt.Errorf("there is no formulation %q; choose %s", name, every)
}

// recognise returns the formulation that the names in the data point to, and the reason.
func (c *collector) recognise() (Formulation, string) {
	first := func(parameters ...*Parameter) string {
		if i := slices.IndexFunc(parameters, func(p *Parameter) bool { return c.named[p] }); i >= 0 {
			return parameters[i].Name
		}
		return ""
	}
	muio := first(ConstraintTag, ConstraintConstant, EmissionOfChange, InputToNewCapacity, InputToCapacity, RecoveryFactor)
	for _, set := range []Set{Constraint, Intraday, Intrayear} {
		if c.declared[set] {
			muio = set.String()
		}
	}
	earlier := first(ConstraintDemand, ReserveMargin, ReserveFuel)
	tz := slices.IndexFunc(parameters, func(p *Parameter) bool { return p.used == TZ && len(c.rows[p]) > 0 })
	switch byMode := first(MaxModeActivity, MinModeActivity, MaxModeIncrease, MaxModeDecrease); {
	case c.named[TechnologyRateByYear]:
		return MUIO53, "DiscountRateIdv has a YEAR"
	case muio != "" && earlier != "":
		return MUIO53, "the data have " + muio + " and " + earlier
	case muio != "":
		return MUIO, "the data have " + muio
	case byMode != "":
		return CLEWs, "the data have " + byMode + " and nothing of MUIO's"
	case tz >= 0:
		return TZ, "the data have " + parameters[tz].Name
	}
	return Standard, "the data have nothing that points to another"
}

// settleFormulation takes the formulation that the user names, or that of the model file, or
// that of the data.
func (c *collector) settleFormulation(d *Data) {
	d.Formulation, d.Reason = c.options.Formulation, "you named it"
	switch {
	case c.modelFile != nil:
		file, closest := c.modelFile.closest(cmp.Or(d.Formulation, every))
		if c.modelFile.compare(file, &c.Log); d.Formulation == 0 {
			d.Formulation, d.Reason = closest, "it is the closest to the model file"
		}
	case d.Formulation == 0:
		d.Formulation, d.Reason = c.recognise()
		c.warnOfLookalikes(d)
	}
}

// warnOfLookalikes tells of a formulation whose data look the same and whose optimum does not.
func (c *collector) warnOfLookalikes(d *Data) {
	switch {
	case d.Formulation == Standard && (c.indexSets || len(d.sets[Storage]) > 0):
		c.Note("data for the fast formulation, OSeMOSYS Global and RELAC look like these, but storage, depreciation and " +
			"renewable targets differ there; if that is your model file, pass --model FILE or --formulation")
	case d.Formulation == MUIO && !c.named[RecoveryFactor]:
		c.Note("data for MUIO before 5.4 can look like these, but salvage and storage differ there; " +
			"if that is your version, pass --model FILE or --formulation muio-5.3")
	}
}

// dropUnused empties a parameter that the equations do not have, so that it has no effect.
// Where the model file would not even read its data, they were meant for other equations.
func (c *collector) dropUnused(d *Data, p *Parameter) {
	unmentioned := c.modelFile != nil && p.used.In(d.Formulation) && !c.modelFile.mentions(p.Name)
	if p.used.In(d.Formulation) && !unmentioned {
		return
	}
	switch holds := d.holdsData(p); {
	case !holds:
	case unmentioned:
		c.Warn("no equation of the model file uses these, so they have no effect here either", p.Name)
	case p.idle.In(d.Formulation):
		c.Note(fmt.Sprintf("%s uses these in no equation, so they have no effect here either", d.Formulation), p.Name)
	default:
		c.Lose(fmt.Sprintf("parameters that the formulation %s does not have (--formulation %s does)", d.Formulation, p.used), p.Name)
	}
	d.tables[p] = &table{fallback: p.neutral()}
}

// holdsData reports whether a parameter says anything that would have an effect.
func (d *Data) holdsData(p *Parameter) bool {
	t := d.tables[p]
	matters := func(v float64) bool { return v != p.neutral() && v != p.usual && (!p.upper || !meansNone(v)) }
	for _, values := range t.rows {
		if slices.ContainsFunc(values, func(v float64) bool { return v != t.fallback && matters(v) }) {
			return true
		}
	}
	spans := !slices.ContainsFunc(p.Indices, func(set Set) bool { return len(d.sets[set]) == 0 })
	// A reserve margin acts only through its tags.
	return spans && matters(t.fallback) && p != ReserveMargin
}
