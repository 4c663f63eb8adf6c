package read

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"sort"
	"strings"

	"intertie/internal/schema"
	"intertie/internal/tabular"
	"intertie/internal/units"
	"intertie/model"
	"intertie/scenarios/internal/tree"
)

// UnitsOf returns the labels of a scenario's units.
func UnitsOf(root *tree.Node) model.Units {
	label := func(key string) string { return root.Get("units", key).String() }
	return model.Units{Energy: label("energy"), Capacity: label("capacity"), Money: label("money"), Emissions: label("emissions")}
}

// errNoUnits says that the scenario does not name a unit that a conversion needs.
var errNoUnits = errors.New("the scenario does not say its units")

// Unit returns the scenario's unit of a dimension, and its name.
func Unit(labels model.Units, d schema.Dimension) (u units.Unit, name string, err error) {
	u = units.One
	var over, under []string
	for _, part := range []struct {
		key, label string
		exponent   int
	}{{"money", labels.Money, d.Money}, {"emissions", labels.Emissions, d.Emissions}, {"energy", labels.Energy, d.Energy},
		{"capacity", labels.Capacity, d.Capacity}, {"", "years", d.Years}, {"", "hours", d.Hours}} {
		factor, known := units.Parse(part.label)
		switch {
		case part.exponent == 0:
			continue
		case part.label == "":
			return u, "", fmt.Errorf("%w: units.%s is missing", errNoUnits, part.key)
		case !known:
			return u, "", fmt.Errorf("%w in a known form: units.%s is %q", errNoUnits, part.key, part.label)
		case part.exponent > 0:
			over = append(over, part.label)
		default:
			under = append(under, part.label)
		}
		u = u.Times(factor, part.exponent)
	}
	return u, strings.Join(append([]string{cmp.Or(strings.Join(over, " "), "1")}, under...), "/"), nil
}

// conversion returns how a number in a unit becomes one of that dimension in the scenario's units.
func (r *reader) conversion(from units.Unit, d schema.Dimension) (units.Conversion, error) {
	if d.Free {
		d = schema.Dimension{Energy: from.Energy, Capacity: from.Power, Money: from.Money, Emissions: from.Mass, PerYear: true}
	}
	to, name, err := Unit(r.units, d)
	if err != nil {
		return units.Conversion{}, err
	}
	if d.PerYear && from.Time == to.Time-1 {
		to = to.Times(units.Year, -1)
	}
	convert, err := from.To(to)
	switch {
	case errors.Is(err, units.ErrDimension) && d == schema.Pure:
		err = fmt.Errorf("%w: this is a plain number", err)
	case errors.Is(err, units.ErrDimension):
		err = fmt.Errorf("%w: this is in %s", err, name)
	}
	return convert, err
}

// quantity is a number and its unit, with a currency sign on either side.
var quantity = regexp.MustCompile(`^([+-]?)([$€£]?) ?([0-9.][0-9.,' _]*?(?:[eE][+-]?[0-9]+)?) ?([^0-9.,' _].*)?$`)

// withOwnUnit reads a value such as 220 $/kWh. It reports found = false for text of another form.
func (r *reader) withOwnUnit(shape *schema.Shape, n *tree.Node) (v float64, ok, found bool) {
	parts := quantity.FindStringSubmatch(n.Text)
	if parts == nil {
		return 0, false, false
	}
	from, known := units.Parse(parts[2] + " " + parts[4])
	if !known {
		return 0, false, false
	}
	r.sawUnits = true
	if v, ok = r.plainFloat(shape, &tree.Node{Position: n.Position, Text: parts[1] + parts[3]}); !ok {
		return 0, false, true
	}
	convert, err := r.conversion(from, shape.Dimension)
	if err != nil {
		r.fail(n, fmt.Sprintf("%q cannot be converted, because %v", tree.Excerpt(n.Text), err), unitsAdvice(err))
		return 0, false, true
	}
	r.unitUse = tree.Converted
	v, ok = r.finite(n, convert.Of(v))
	return v, ok, true
}

func (r *reader) finite(n *tree.Node, v float64) (float64, bool) {
	if math.IsInf(v, 0) {
		r.fail(n, fmt.Sprintf("%q is too large a number in the scenario's units", tree.Excerpt(n.Text)), "")
	}
	return v, !math.IsInf(v, 0)
}

func unitsAdvice(err error) string {
	if errors.Is(err, errNoUnits) {
		return "write, for example, units: {energy: TWh, capacity: GW, money: M$, emissions: Mt} at the top level"
	}
	return "give it in that unit or a multiple of it"
}

// unitOf returns the unit that a table gives for a cell, and where: beside its parameter, in a
// column of units, in its heading, or in the reference to the table.
func (l *layout) unitOf(cell tree.Position) (string, tree.Position) {
	if l.unitColumn >= 0 || l.parameter >= 0 {
		row := sort.Search(len(l.Rows), func(i int) bool { return l.Rows[i].Line >= int(cell.Line) })
		if text := l.Rows[row].Cell(l.parameter); strings.HasSuffix(text, ")") || strings.HasSuffix(text, "]") {
			return unitIn(text), l.at(row, l.parameter)
		}
		if text := l.Rows[row].Cell(l.unitColumn); text != "" && l.hasOneKey {
			return bare(text), l.at(row, l.unitColumn)
		}
	}
	if column := int(cell.Column) - 1; column < len(l.units) && l.units[column] != "" {
		return l.units[column], l.at(l.header, column)
	}
	return "", tree.Position{}
}

// tableUnit is a unit that a table gives to many values, and what it means for one dimension.
type tableUnit struct {
	source    *tree.Source
	text      string
	dimension schema.Dimension
	stated    bool
}

type tableConversion struct {
	units.Conversion
	use     tree.UnitUse
	refused bool
}

// inTableUnit converts a number by the unit that its table gives.
func (r *reader) inTableUnit(shape *schema.Shape, n *tree.Node, v float64) (float64, bool) {
	if r.reading == nil || n.Source != r.reading.source {
		return v, true
	}
	text, at := r.reading.unitOf(n.Position)
	if r.statedUnit != nil {
		text, at = r.statedUnit.Text, r.statedUnit.Position
	}
	if text == "" {
		return v, true
	}
	id := tableUnit{n.Source, text, shape.Dimension, r.statedUnit != nil}
	c, done := r.conversions[id]
	if !done {
		c = r.tableConversion(id, at)
		r.conversions[id] = c
	}
	if r.unitUse = max(r.unitUse, c.use); c.use == tree.Converted {
		return r.finite(n, c.Of(v))
	}
	return v, !c.refused
}

// tableConversion is lenient with a header, whose brackets may hold a mere remark, or the unit of
// a commodity that is no energy. It refuses only a unit that it knows to be wrong.
func (r *reader) tableConversion(id tableUnit, at tree.Position) tableConversion {
	r.sawUnits = true
	from, known := units.Parse(id.text)
	convert, err := r.conversion(from, id.dimension)
	_, own, errOwn := Unit(r.units, id.dimension)
	switch {
	case !known && id.stated:
		r.report(at, id.text, fmt.Sprintf("%q is not a known unit", id.text), "write it as MW, TWh or $/kW")
	case !known && (errOwn != nil || id.dimension == schema.Pure || id.dimension.Free || id.text == own || id.text == "-"):
		return tableConversion{}
	case known && err == nil && convert.IsIdentity():
		return tableConversion{use: tree.Labelled}
	case known && err == nil:
		return tableConversion{Conversion: convert, use: tree.Converted}
	case errors.Is(err, errNoUnits) && !id.stated:
		r.checkOneUnit(id, from, at)
		return tableConversion{}
	case !id.stated && (!known || errors.Is(err, units.ErrDimension) && (from.Mass != 0 || id.dimension == schema.Pure || id.dimension.Free)):
		r.warn(at, id.text, fmt.Sprintf("the values under %q are taken as they stand, since that cannot be converted to the scenario's units", id.text), "")
		return tableConversion{}
	default:
		r.report(at, id.text, fmt.Sprintf("values in %s cannot be converted, because %v", id.text, err), unitsAdvice(err))
	}
	return tableConversion{refused: true}
}

// checkOneUnit warns where a scenario without units has tables in two units of one kind.
func (r *reader) checkOneUnit(id tableUnit, from units.Unit, at tree.Position) {
	first, seen := r.firstUnits[from.Dimension]
	if !seen {
		r.firstUnits[from.Dimension] = id.text
		return
	}
	other, _ := units.Parse(first)
	if convert, err := from.To(other); err != nil || !convert.IsIdentity() {
		r.warn(at, id.text, fmt.Sprintf("these values are in %s and others in %s, and nothing is converted, because %v", id.text, first, errNoUnits), unitsAdvice(errNoUnits))
	}
}

// float reads a finite number in the scenario's units, or the none of a limit.
func (r *reader) float(shape *schema.Shape, n *tree.Node) (v float64, ok bool) {
	if n.Kind == tree.Text && !tabular.IsPlain(n.Text) {
		if v, ok, found := r.withOwnUnit(shape, n); found {
			return v, ok
		}
	}
	if v, ok = r.plainFloat(shape, n); !ok || math.IsInf(v, 0) || strings.HasSuffix(n.Text, "%") {
		return v, ok
	}
	return r.inTableUnit(shape, n, v)
}
