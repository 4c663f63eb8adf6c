package dd

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"

	"intertie/model"
)

// state is what a parser expects next.
type state uint8

const (
	statement state = iota
	name            // of a set or a parameter
	opening         // the / before its data
	data
	semicolon // that ends a statement which is not read
)

// GAMS's limits on the characters of a line, the dimensions of a symbol and the characters of a label.
const (
	maxLine   = 80_000
	maxLabels = 20
	maxLabel  = 63
)

// parser reads one file, line by line.
type parser struct {
	*reader
	// started is where the current symbol began, and comment where an open $ONTEXT did.
	place, started, comment model.Place
	state                   state
	isSet                   bool
	current                 *Symbol
}

// placed is an error that already names its place.
type placed struct{ error }

func (p *parser) parse(text string) error {
	for line := range strings.Lines(text) {
		p.place.Line++
		if err := p.line(strings.TrimSuffix(line, "\n")); err != nil {
			if _, ok := errors.AsType[placed](err); ok {
				return err
			}
			return placed{fmt.Errorf("%s: %w", p.place, err)}
		}
	}
	if p.comment.Line > 0 {
		return placed{fmt.Errorf("%s: the file ends before the $OFFTEXT that closes this comment", p.comment)}
	}
	if p.state == name || p.state == opening || p.state == data {
		return placed{fmt.Errorf("%s: the file ends before the / that closes this set or parameter", p.started)}
	}
	return nil
}

func (p *parser) line(line string) (err error) {
	trimmed := strings.TrimSpace(line)
	switch {
	case len(line) > maxLine:
		return fmt.Errorf("the line is longer than the limit of %d characters", maxLine)
	case p.comment.Line > 0:
		if strings.HasPrefix(strings.ToUpper(strings.ReplaceAll(trimmed, " ", "")), "$OFFTEXT") {
			p.comment = model.Place{}
		}
		return nil
	case strings.HasPrefix(line, "*"):
		return nil
	case strings.HasPrefix(trimmed, "$"):
		return p.command(strings.TrimLeft(trimmed, "$"))
	}
	for rest := trimmed; rest != "" && err == nil; rest = strings.TrimSpace(rest) {
		rest, err = p.step(rest)
	}
	return err
}

// step reads the next thing of a line, and returns what is left.
func (p *parser) step(text string) (string, error) {
	switch p.state {
	case statement:
		return p.statement(text)
	case name:
		word, rest := cutWord(text)
		if word == "" {
			return "", fmt.Errorf("expected the name of a set or a parameter, found %q", excerpt(text))
		}
		if p.current, p.state, p.started = p.symbol(word, p.isSet), opening, p.place; p.current.IsSet != p.isSet {
			return "", fmt.Errorf("%s is given both as a set and as a parameter", p.current.Name)
		}
		return rest, nil
	case opening:
		return p.opening(text)
	case data:
		if text[0] == '/' {
			p.state = statement
		}
		if text[0] == '/' || text[0] == ',' {
			return text[1:], nil
		}
		return p.record(text)
	}
	_, rest, found := strings.Cut(text, ";")
	if found {
		p.state = statement
	}
	return rest, nil
}

// opening passes over a domain and a description, which are on the line of the name unless quoted.
func (p *parser) opening(text string) (string, error) {
	switch rest, _, quoted := cutQuoted(text); {
	case text[0] == '/':
		p.state = data
	case text[0] == ';':
		p.state = statement
	case p.place != p.started && (!quoted || strings.HasPrefix(rest, ".")):
		return "", fmt.Errorf("expected the / that opens %s, found %q", p.current.Name, excerpt(text))
	case quoted:
		return rest, nil
	}
	return text[1:], nil
}

func (p *parser) statement(text string) (string, error) {
	word, rest := cutWord(text)
	switch upper := strings.ToUpper(word); {
	case text[0] == ';':
		return text[1:], nil
	case upper == "SET" || upper == "SETS" || upper == "PARAMETER" || upper == "PARAMETERS" || upper == "SCALAR" || upper == "SCALARS":
		p.state, p.started, p.isSet = name, p.place, strings.HasPrefix(upper, "SET")
		return rest, nil
	case upper == "OPTION" || upper == "OPTIONS" || upper == "DISPLAY":
		options, rest, _ := strings.Cut(rest, ";")
		if lower := strings.ToLower(options); strings.Contains(lower, "clear") || strings.Contains(lower, "kill") || strings.Contains(lower, "<") {
			p.unread(text)
		}
		return rest, nil
	}
	// The one assignment that is read is that of a number to a scalar, such as G_DYEAR = 2015.
	if value, isAssigned := strings.CutPrefix(strings.TrimSpace(rest), "="); isAssigned && word != "" {
		value, rest, _ = strings.Cut(value, ";")
		if v, err := p.number(strings.TrimSpace(value)); err == nil {
			p.symbol(word, false).put(Record{Value: v, Place: p.place})
			return rest, nil
		}
	}
	if word == "" || !strings.ContainsAny(text, "=(;") && !strings.EqualFold(word, "TABLE") {
		return "", fmt.Errorf("expected SET or PARAMETER, found %q; look for a / too many before it", excerpt(text))
	}
	p.unread(text)
	p.state = semicolon
	return text, nil
}

func (p *parser) unread(text string) {
	const most = 1000
	if len(p.Unread) < most {
		p.Unread = append(p.Unread, Statement{excerpt(text), p.place})
	}
}

// record reads labels that are joined by dots, and then a value or a description.
func (p *parser) record(text string) (rest string, err error) {
	if p.records++; p.records > maxRecords {
		return "", fmt.Errorf("the files hold more than the limit of %d records", maxRecords)
	}
	r := Record{Place: p.place}
	if token, after := cutValue(text); !p.isSet && len(p.current.Records) <= 1 && (after == "" || after[0] == '/') {
		if r.Value, err = p.number(token); err == nil { // a scalar
			p.current.put(r)
			return after, nil
		}
	}
	if r.Labels, rest, err = p.tuple(text); err != nil {
		return "", err
	}
	if after, description, quoted := cutQuoted(rest); p.isSet && quoted {
		r.Text, rest = strings.Clone(description), after
	} else if p.isSet && strings.IndexAny(rest, `'"`) == 0 {
		return "", fmt.Errorf("the quote of %q is not closed", excerpt(rest))
	} else if p.isSet {
		r.Text, rest = cutBefore(rest, ",/")
		if r.Text = strings.Clone(strings.TrimSpace(r.Text)); strings.HasPrefix(r.Text, "*") {
			return "", fmt.Errorf("a range such as %q is not read; list its members", excerpt(text))
		}
	} else {
		token, after := cutValue(rest)
		if r.Value, err = p.number(token); err != nil {
			return "", fmt.Errorf("%s %s: %w", p.current.Name, excerpt(strings.Join(r.Labels, ".")), err)
		}
		if rest = after; strings.HasPrefix(rest, ",") && len(rest) > 1 && unicode.IsDigit(rune(rest[1])) && !strings.ContainsAny(rest, " \t") {
			return "", fmt.Errorf("%q has a comma, and numbers take a decimal point", excerpt(token+rest))
		}
		if rest != "" && rest[0] != ',' && rest[0] != '/' {
			return "", fmt.Errorf("%q follows the value %s; a record ends with its line or a comma", excerpt(rest), token)
		}
	}
	p.current.put(r)
	return rest, nil
}

func (p *parser) tuple(text string) (labels []string, rest string, err error) {
	for more := true; more; text, more = strings.CutPrefix(strings.TrimSpace(rest), ".") {
		text = strings.TrimSpace(text)
		var label string
		var quoted bool
		if rest, label, quoted = cutQuoted(text); !quoted {
			label, rest = cutWord(text)
		}
		switch label = strings.TrimSpace(label); {
		case label == "":
			return nil, "", fmt.Errorf("expected a label of %s, found %q", p.current.Name, excerpt(text))
		case len(label) > maxLabel || len(labels) == maxLabels:
			return nil, "", fmt.Errorf("a record has at most %d labels of at most %d characters, unlike %q", maxLabels, maxLabel, excerpt(text))
		}
		// After a space, a dot starts a number such as .5, and not a label.
		if labels = append(labels, p.intern(label)); len(rest) > 2 && rest[0] != '.' && !p.isSet && startsNumber(strings.TrimSpace(rest)) {
			break
		}
	}
	return labels, strings.TrimSpace(rest), nil
}

func startsNumber(text string) bool {
	token, _ := cutValue(text)
	_, err := strconv.ParseFloat(token, 64)
	return err == nil
}

func (p *parser) number(token string) (float64, error) {
	switch strings.ToUpper(token) {
	case "":
		return 0, errors.New("the value is missing")
	case "EPS":
		return 0, nil
	case "INF", "+INF":
		return math.Inf(1), nil
	case "-INF":
		return math.Inf(-1), nil
	}
	v, err := strconv.ParseFloat(token, 64)
	switch {
	case err != nil || strings.ContainsAny(token, "xXpPnN_"):
		return 0, fmt.Errorf("%q is not a number", excerpt(token))
	case v == 0 && !p.zeroIsEps:
		return absent, nil
	}
	return v, nil
}

// cutWord splits off a name or a label that has no quotes.
func cutWord(text string) (word, rest string) {
	rest = strings.TrimLeftFunc(text, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune("_+-", r) })
	return text[:len(text)-len(rest)], rest
}

func cutValue(text string) (token, rest string) {
	token, rest = cutBefore(text, " \t,/")
	return token, strings.TrimSpace(rest)
}

// cutBefore splits text at the first of some characters, or at its end.
func cutBefore(text, characters string) (before, rest string) {
	if end := strings.IndexAny(text, characters); end >= 0 {
		return text[:end], text[end:]
	}
	return text, ""
}

// cutQuoted splits off text in single or double quotes.
func cutQuoted(text string) (rest, inside string, found bool) {
	if text == "" || text[0] != '\'' && text[0] != '"' {
		return text, "", false
	}
	inside, rest, found = strings.Cut(text[1:], text[:1])
	if !found {
		return text, "", false
	}
	return rest, inside, true
}

func excerpt(text string) string {
	const most = 60
	if len(text) > most {
		return strings.ToValidUTF8(text[:most], "") + "..."
	}
	return strings.Clone(text)
}
