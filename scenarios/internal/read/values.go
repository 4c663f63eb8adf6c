package read

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"intertie/internal/schema"
	"intertie/internal/suggest"
	"intertie/internal/tabular"
	"intertie/scenarios/internal/tree"
)

func (r *reader) text(shape *schema.Shape, n *tree.Node) *tree.Node {
	switch {
	case n.Kind != tree.Text:
		return r.expected(n, "text", "put it in quotes if it is")
	case shape.Choices == nil:
		return n
	}
	for _, choice := range shape.Choices {
		if suggest.Fold(choice) == suggest.Fold(n.Text) {
			return &tree.Node{Position: n.Position, Text: choice}
		}
	}
	return r.fail(n, fmt.Sprintf("%q is not a choice here", tree.Excerpt(n.Text)), suggest.Hint(n.Text, shape.Choices))
}

func (r *reader) flag(n *tree.Node) *tree.Node {
	switch strings.ToLower(n.Text) {
	case "true", "yes", "on", "1":
		return &tree.Node{Position: n.Position, Text: "true"}
	case "false", "no", "off", "0":
		return &tree.Node{Position: n.Position, Text: "false"}
	}
	return r.expected(n, "true or false", "")
}

func (r *reader) number(shape *schema.Shape, n *tree.Node) *tree.Node {
	v, ok := r.float(shape, n)
	if !ok {
		return &tree.Node{Kind: tree.Invalid, Position: n.Position, Text: n.Text}
	}
	return &tree.Node{Kind: tree.Number, Position: n.Position, Text: n.Text, Number: v}
}

// plainFloat reads a finite number without a unit, or the none of a limit.
func (r *reader) plainFloat(shape *schema.Shape, n *tree.Node) (v float64, ok bool) {
	if n.Kind != tree.Text {
		r.expected(n, "a number", "")
		return 0, false
	}
	v, err := n.Source.Notation.Number(n.Text)
	quoted := func() string { return strconv.Quote(tree.Excerpt(n.Text)) }
	switch {
	case err != nil && shape.Limit != 0 && strings.EqualFold(n.Text, "none"):
		return math.Inf(shape.Limit), true
	case err != nil && n.Source.Table && isDash(n.Text) && shape.Limit > 0:
		r.fail(n, "a dash could mean zero or no limit", "write 0 or none")
	case err != nil && n.Source.Table && isDash(n.Text):
		r.warn(n.Position, n.Text, "a dash is read as 0, which Excel's accounting format shows so", "leave the cell blank if it has no value")
		return 0, true
	case errors.Is(err, tabular.ErrNotNumber):
		r.expected(n, "a number", numberAdvice(shape, n.Text))
	case !n.Source.Table && strings.Contains(n.Text, ",") && !strings.Contains(n.Text, ".") && strings.Count(n.Text, ",") == 1:
		r.fail(n, quoted()+" has a comma, and numbers in YAML take a decimal point", tree.CommaAdvice(n.Text))
	case err != nil:
		r.fail(n, quoted()+" is "+err.Error(), "")
	case !shape.Percent && strings.HasSuffix(n.Text, "%"):
		r.fail(n, quoted()+" is a percentage, but this is not a rate or a share", "give the amount itself")
	default:
		return v, true
	}
	return 0, false
}

// isDash allows for the currency sign that stands beside the dash.
func isDash(text string) bool {
	return slices.Contains([]string{"-", "–", "—"}, strings.Trim(text, " $€£"))
}

func numberAdvice(shape *schema.Shape, text string) string {
	switch word := strings.Trim(strings.ToLower(text), "+-."); {
	case tabular.IsTableName(text):
		return fmt.Sprintf("to read a table write {table: %s}", text)
	case shape.Limit != 0 && (strings.HasPrefix(word, "inf") || word == "unlimited"):
		return "write none for no limit"
	case word == "nan" || word == "n/a" || word == "na":
		return "leave it out, or give a number"
	case word == "none":
		return "only a limit can be none; leave the key out, or write null"
	case strings.HasPrefix(text, tabular.DatePrefix):
		return "Excel has taken the number for a date; format the cell as General and type it again"
	case strings.HasPrefix(text, "#"):
		return "the cell's formula has failed"
	case strings.HasPrefix(text, "="):
		return "formulas are not worked out; open the workbook in Excel and save it again"
	case strings.ContainsAny(text, "0123456789"):
		return "write the number alone, or with a unit such as MW, TWh or $/kW"
	}
	return ""
}

// parseYear reads 2030, and the 2030.0 of a table that was written by a program.
func parseYear(text string) (int, bool) {
	if whole, fraction, cut := strings.Cut(strings.Replace(text, ",", ".", 1), "."); cut && len(fraction) != 3 && strings.Trim(fraction, "0") == "" {
		text = whole
	}
	if text == "" || len(text) > 6 || text[0] < '0' || text[0] > '9' {
		return 0, false
	}
	year, err := strconv.Atoi(text)
	return year, err == nil
}

func (r *reader) year(n *tree.Node) *tree.Node {
	year, ok := parseYear(n.Text)
	if !ok {
		return r.expected(n, "a whole number", "")
	}
	return &tree.Node{Kind: tree.Number, Position: n.Position, Text: n.Text, Number: float64(year)}
}

func isYearTable(n *tree.Node) bool {
	for _, e := range n.Entries {
		if _, ok := parseYear(e.Name); !ok {
			return false
		}
	}
	return len(n.Entries) > 0
}

func (r *reader) series(shape *schema.Shape, n *tree.Node) *tree.Node {
	switch {
	case n.Kind == tree.Text:
		return r.number(shape, n)
	case len(n.Entries) == 0:
		return r.fail(n, "there is no number in this series", "give one, or write null for none")
	case n.Kind == tree.List:
		return r.byPeriod(shape, n)
	}
	return r.yearTable(shape, n)
}

func (r *reader) yearTable(shape *schema.Shape, n *tree.Node) *tree.Node {
	table := &tree.Node{Kind: tree.Years, Position: n.Position, Points: make([]tree.Point, 0, len(n.Entries))}
	for _, e := range n.Entries {
		year, isYear := parseYear(e.Name)
		if !isYear {
			if !r.missesSpace(e) {
				r.report(e.Position, e.Name, fmt.Sprintf("expected a year, found %q", e.Name), yearAdvice(n))
			}
			return &tree.Node{Kind: tree.Invalid, Position: n.Position}
		}
		v, ok := r.float(shape, e.Value)
		if !ok {
			table.Kind = tree.Invalid
		}
		table.Points = append(table.Points, tree.Point{Year: year, Value: v})
	}
	slices.SortFunc(table.Points, func(a, b tree.Point) int { return cmp.Compare(a.Year, b.Year) })
	for i := 1; i < len(table.Points); i++ {
		if year := table.Points[i].Year; year == table.Points[i-1].Year {
			return r.yearTwice(n, year)
		}
	}
	return table
}

func yearAdvice(n *tree.Node) string {
	if n.Entry("table") != nil {
		return "the name of a table ends in .csv, .csv.gz, .tsv, .txt, .xlsx or .xlsm"
	}
	return "this key takes a number or a year table such as {2030: 40, 2050: 90}"
}

// yearTwice reports a year that is spelled in two ways, such as 2030 and 2030.0.
func (r *reader) yearTwice(n *tree.Node, year int) *tree.Node {
	same := slices.DeleteFunc(slices.Clone(n.Entries), func(e tree.Entry) bool {
		other, _ := parseYear(e.Name)
		return other != year
	})
	return r.fail(&tree.Node{Position: same[1].Position, Text: same[1].Name},
		fmt.Sprintf("%d is given twice, on line %d and on line %d", year, same[0].Line, same[1].Line), "keep one")
}

// byPeriod reads a list with a number for each period. [1,5] could be one number or two.
func (r *reader) byPeriod(shape *schema.Shape, n *tree.Node) *tree.Node {
	list := &tree.Node{Kind: tree.List, Position: n.Position, Entries: slices.Clone(n.Entries)}
	for i, e := range n.Entries {
		if before := n.Entries[max(i-1, 0)]; before.Line == e.Line && int(e.Column-before.Column) == len(before.Value.Text)+1 {
			text := before.Value.Text + "," + e.Value.Text
			return r.fail(&tree.Node{Position: before.Position, Text: text}, fmt.Sprintf("%q could be one number or two", text),
				"put a space after the comma between two numbers; "+tree.CommaAdvice(text))
		}
		if list.Entries[i].Value = r.number(shape, e.Value); list.Entries[i].Value.Kind == tree.Invalid {
			list.Kind = tree.Invalid
		}
	}
	return list
}

func (r *reader) sliced(shape *schema.Shape, n *tree.Node) *tree.Node {
	if n.Kind != tree.Map || len(n.Entries) == 0 || isYearTable(n) && !r.numbersAreSlices(n) {
		return r.series(shape.Element, n)
	}
	return r.named(shape, n)
}

// shapeKeys are mostly given by slice, and all other keys mostly by year.
var shapeKeys = []string{"capacity_factor", "profile", "inflow_profile", "load", "inflow_power"}

// numbersAreSlices tells {1: 0.4, 2: 0.6} from a year table, where slices are named by numbers.
func (r *reader) numbersAreSlices(n *tree.Node) bool {
	if slices.Contains(shapeKeys, r.path[len(r.path)-1]) || !r.numberedSlices[n.Entries[0].Name] {
		return r.numberedSlices[n.Entries[0].Name]
	}
	const centuries = 300
	return slices.ContainsFunc(n.Entries, func(e tree.Entry) bool {
		number, _ := parseYear(e.Name)
		return number < r.firstYear-centuries
	})
}

func (r *reader) list(shape *schema.Shape, n *tree.Node) *tree.Node {
	items := n.Entries
	if n.Kind != tree.List {
		items = []tree.Entry{{Position: n.Position, Value: n}}
	}
	if len(items) == 0 {
		return r.fail(n, "the list is empty", "leave the key out, or write null, for its default")
	}
	list := &tree.Node{Kind: tree.List, Position: n.Position, Entries: slices.Clone(items)}
	for i, e := range items {
		item := e.Value
		if item.Kind == tree.Null { // a name such as NULL
			item = &tree.Node{Position: item.Position, Text: item.Text}
		}
		if shape.Element.IsBlock() {
			item = r.under(strconv.Itoa(i+1), shape.Element, item)
		} else {
			item = r.value(shape.Element, item)
		}
		list.Entries[i].Value = item
		r.incomplete = r.incomplete || item.Kind == tree.Invalid && shape.Element.Kind == schema.Text
	}
	return list
}
