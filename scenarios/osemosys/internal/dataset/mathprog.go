package dataset

import "fmt"

// rateByTechnology is added to a mistake in DiscountRate, which it most often explains.
const rateByTechnology = "; a DiscountRate by technology, as some older formulations have, discounts each technology's " +
	"costs at its own rate and cannot be carried over: give one rate for each region, and DiscountRateIdv for a technology's cost of capital"

// parser reads the data section of a GNU MathProg model:
//
//	set NAME := members ;
//	param NAME [default V] records ;
//	param [default V] : [SET :] NAME... := rows ;
type parser struct {
	*lexer
	into *collector
	from placer
}

func (c *collector) readMathProg(file, text string) error {
	p := parser{lexer: newLexer(file, text), into: c}
	p.from = p.place
	for p.token.kind != endOfFile {
		switch start := p.next(); {
		case start.is("set"):
			p.set()
		case start.is("param") && (p.token.is("default") || p.token.is(":")):
			p.tabbing()
		case start.is("param"):
			p.param()
		case start.is("end"):
			p.end()
		case !start.is("data") && !start.is(";"):
			p.fail(start, "expected set or param, and found %s; is this an OSeMOSYS data file?", start)
		}
	}
	return p.err
}

func (p *parser) end() {
	if p.accept(";"); p.token.kind != endOfFile {
		p.into.warn("%s: what follows \"end;\" is left out, as it is by glpsol", p.place(p.token.line, p.token.column))
	}
	p.offset, p.token = len(p.text), token{}
}

// more reports whether the statement that began with name goes on, and moves past its end if not.
func (p *parser) more(name token) bool {
	if p.token.kind == endOfFile || p.token.is("param") || p.token.is("set") {
		p.fail(name, "the statement for %s does not end with a semicolon", name.text)
		return false
	}
	return !p.accept(";")
}

func (p *parser) label() token {
	if !p.token.isLabel() {
		p.fail(p.token, "expected a name, and found %s", p.token)
	}
	return p.next()
}

func (p *parser) number(of string) float64 {
	value, ok := parseNumber(p.token.text)
	if !ok {
		p.fail(p.token, "expected a number for %s, and found %s", of, p.token)
	}
	p.next()
	return value
}

func (p *parser) set() {
	name := p.label()
	set, ok := SetNamed(name.text)
	if !ok {
		p.skipForeignSet(name)
		return
	}
	p.into.declared[set] = true
	for p.more(name) {
		if !p.accept(":=") {
			p.into.addMember(set, p.label().text)
		}
	}
}

func (p *parser) param() {
	name := p.label()
	parameter := p.parameter(name)
	if parameter == nil {
		p.skipForeign(name)
		return
	}
	if p.token.is("{") {
		p.fail(name, "%s is declared here, so this is a model file; give the data file", name.text)
	}
	if p.accept("default") {
		p.setDefault(name, parameter, p.number(name.text))
	}
	if p.records(name, parameter); p.err != nil && parameter == DiscountRate {
		p.err = fmt.Errorf("%w%s", p.err, rateByTechnology)
	}
}

// parameter returns the one that the current statement gives, or nil if it is foreign.
// DiscountRateIdv has a YEAR in some formulations, which shows in that no rate looks like one.
func (p *parser) parameter(name token) *Parameter {
	parameter := parameterNamed(name.text)
	if parameter == TechnologyRate {
		for ahead := *p.lexer; ahead.token.kind != endOfFile && !ahead.token.is(";") && parameter == TechnologyRate; {
			if looksLikeYear(ahead.next().text) {
				parameter = TechnologyRateByYear
			}
		}
	}
	p.into.named[parameter] = true
	return parameter
}

func (p *parser) setDefault(name token, parameter *Parameter, value float64) {
	if earlier, stated := p.into.defaults[parameter]; stated && earlier != value {
		p.fail(name, "%s has two defaults, %v and %v", name.text, earlier, value)
	}
	p.into.defaults[parameter] = value
}

// tabbing reads rows that give several parameters side by side, and may define a set.
func (p *parser) tabbing() {
	start := p.token
	fallback, stated := 0.0, p.accept("default")
	if stated {
		fallback = p.number("the default")
	}
	if !p.accept(":") {
		p.fail(p.token, "expected a colon, and found %s", p.token)
	}
	var defined token
	names := p.labels()
	if len(names) == 1 && p.accept(":") {
		defined, names = names[0], p.labels()
	}
	if len(names) == 0 || !p.token.is(":=") {
		p.fail(start, "expected the names of parameters, and then \":=\"")
		return
	}
	columns, width := p.columns(names)
	for i, parameter := range columns {
		if parameter == nil {
			p.into.foreignNamed(names[i].text).fallback = fallback
		} else if stated {
			p.setDefault(names[i], parameter, fallback)
		}
	}
	if width == 0 {
		p.skipForeign(names...)
		return
	}
	p.next()
	if p.tabbingRows(names, columns, width, defined); p.err != nil && columns[0] == DiscountRate {
		p.err = fmt.Errorf("%w%s", p.err, rateByTechnology)
	}
}

func (p *parser) labels() []token {
	var list []token
	for p.token.isLabel() {
		list = append(list, p.next())
	}
	return list
}

// columns returns the known parameters of these names, nil for the others, and the
// number of indices that they share, which is 0 if none is known.
func (p *parser) columns(names []token) (columns []*Parameter, width int) {
	for _, name := range names {
		parameter := p.parameter(name)
		columns = append(columns, parameter)
		if parameter == nil {
			continue
		}
		if width != 0 && width != len(parameter.Indices) {
			p.fail(name, "%s has %d indices, and the parameters before it %d", name.text, len(parameter.Indices), width)
			return nil, 0
		}
		width = len(parameter.Indices)
	}
	return columns, width
}

func (p *parser) tabbingRows(names []token, columns []*Parameter, width int, defined token) {
	indices := make([]string, width)
	set, definesSet := SetNamed(defined.text)
	for p.more(names[0]) {
		for i := range indices {
			indices[i] = p.label().text
		}
		if definesSet {
			p.into.addMember(set, indices[0])
		}
		for i, parameter := range columns {
			if parameter != nil {
				p.value(parameter, indices, len(columns) == 1)
			} else if value, isNumber := parseNumber(p.label().text); isNumber {
				p.into.foreignNamed(names[i].text).add(value)
			}
		}
	}
}
