package dataset

import (
	"slices"
	"strings"

	"intertie/internal/lists"
)

// slice fixes some indices of a parameter, and leaves the others to the records that follow.
type slice struct {
	indices []string
	free    []int
}

// records reads what follows a parameter's name, in any mix of these forms:
//
//	[R, *, *]              a slice
//	A 2020 1.5             the free indices, and a value
//	: 2020 2021 := A 1 2   a table over two free indices
//	(tr) : A := 2020 1     the same transposed, which holds until the next slice
func (p *parser) records(name token, parameter *Parameter) {
	current := slice{indices: make([]string, len(parameter.Indices)), free: lists.Indices(len(parameter.Indices))}
	transposed := false
	for p.more(name) {
		switch start := p.token; {
		case p.accept(":="):
		case p.accept("["):
			current, transposed = p.slice(start, parameter), false
		case p.accept("("):
			if !p.accept("tr") || !p.accept(")") {
				p.fail(start, "expected (tr)")
			}
			p.accept(":")
			transposed = true
			p.table(start, parameter, current, transposed)
		case p.accept(":"):
			p.table(start, parameter, current, transposed)
		default:
			p.plain(parameter, current)
		}
	}
}

func (p *parser) slice(start token, parameter *Parameter) slice {
	var s slice
	for p.err == nil && !p.accept("]") {
		if p.accept("*") {
			s.free = append(s.free, len(s.indices))
			s.indices = append(s.indices, "")
		} else {
			s.indices = append(s.indices, p.label().text)
		}
	}
	if len(s.indices) != len(parameter.Indices) {
		p.fail(start, "this slice has %d indices, and %s has %d", len(s.indices), parameter.signature(), len(parameter.Indices))
	}
	return s
}

func (p *Parameter) signature() string {
	return p.Name + "[" + strings.Join(lists.Map(p.Indices, Set.String), ", ") + "]"
}

func (p *parser) plain(parameter *Parameter, s slice) {
	for _, i := range s.free {
		s.indices[i] = p.label().text
	}
	p.value(parameter, s.indices, true)
}

func (p *parser) table(start token, parameter *Parameter, s slice, transposed bool) {
	if len(s.free) != 2 {
		p.fail(start, "a table needs two free indices, and here %s has %d", parameter.signature(), len(s.free))
		return
	}
	down, across := s.free[0], s.free[1]
	if transposed {
		down, across = across, down
	}
	columns := p.labels()
	if !p.accept(":=") {
		p.fail(p.token, "expected \":=\" after the table's columns, and found %s", p.token)
	}
	for p.token.isLabel() && !p.token.is("param") && !p.token.is("set") {
		s.indices[down] = p.next().text
		for _, column := range columns {
			s.indices[across] = column.text
			p.value(parameter, s.indices, false)
		}
	}
}

// value reads one value, for which a dot means the default. Where it alone ends a row, it
// may be blank, as otoole writes an empty cell: the next line then starts with a name.
func (p *parser) value(parameter *Parameter, indices []string, mayBeBlank bool) {
	at := p.token
	value, isNumber := parseNumber(at.text)
	switch {
	case isNumber:
		p.into.addRow(parameter, indices, value, p.from, at.line, at.column)
		p.next()
	case p.accept("."):
	case mayBeBlank && at.line > p.lastLine && p.lastCount == len(indices):
		p.checkIndices(parameter, indices)
		p.into.addBlank(p.place(p.lastLine, 0))
	case strings.EqualFold(at.text, "nan"):
		p.into.addBlank(p.place(at.line, at.column))
		p.next()
	default:
		p.fail(at, "expected a number for %s at [%s], and found %s", parameter.signature(), strings.Join(indices, ", "), at)
	}
}

// checkIndices refuses a row that is one short because an index is blank, so that its value
// stands in the place of the last index.
func (p *parser) checkIndices(parameter *Parameter, indices []string) {
	last := len(indices) - 1
	set, label := parameter.Indices[last], indices[last]
	_, isNumber := parseNumber(label)
	if isNumber && !slices.Contains(p.into.sets[set], canonical(set, label)) && (set != Year || !looksLikeYear(label)) {
		p.fail(token{line: p.lastLine}, "this row of %s lacks an index; give every index in every row", parameter.signature())
	}
}
