package tabular

import "strings"

// evidence records the roles that points and commas play in a table's unambiguous numbers.
type evidence struct {
	point, comma [Thousands + 1]bool
}

func (e *evidence) see(cell string) {
	mark, plain := plainMark(cell)
	known := mark == 0 || mark == '.' && e.point[Decimal] || mark == ',' && e.comma[Decimal]
	if plain && (known || isAmbiguous(strings.TrimLeft(cell, "+-"))) || !strings.ContainsAny(cell, ".,") {
		return
	}
	parts := numeral.FindStringSubmatch(typeset.Replace(cell))
	if parts == nil || isAmbiguous(parts[2]) {
		return
	}
	if _, err := (Notation{}).plain(parts[2]); err != nil {
		return
	}
	whole, fraction := split(parts[2])
	e.point[Decimal] = e.point[Decimal] || strings.HasPrefix(fraction, ".")
	e.comma[Decimal] = e.comma[Decimal] || strings.HasPrefix(fraction, ",")
	e.point[Thousands] = e.point[Thousands] || strings.Contains(whole, ".")
	e.comma[Thousands] = e.comma[Thousands] || strings.Contains(whole, ",")
}

// notation settles 1.234 and 1,234. A mark separates thousands only if the table shows it doing
// so, since a wrong guess is off by a factor of a thousand. With no evidence at all, the decimal
// mark is the one that goes with the kind of file.
func (e *evidence) notation(usual byte) Notation {
	role := func(own, other [Thousands + 1]bool, isUsual bool) Role {
		switch {
		case own[Thousands] && !own[Decimal]:
			return Thousands
		case !own[Thousands] && !other[Decimal] && (own[Decimal] || other[Thousands] || isUsual):
			return Decimal
		}
		return Unknown
	}
	return Notation{Point: role(e.point, e.comma, usual == '.'), Comma: role(e.comma, e.point, usual == ',')}
}
