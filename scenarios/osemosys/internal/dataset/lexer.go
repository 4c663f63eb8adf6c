package dataset

import (
	"fmt"
	"strings"

	"intertie/model"
)

type tokenKind int

const (
	endOfFile tokenKind = iota
	word                // a name or a number
	quoted              // a string, without its quotes
	mark                // punctuation
)

type token struct {
	kind         tokenKind
	text         string
	line, column int
}

func (t token) is(text string) bool { return t.kind != quoted && t.text == text }

func (t token) isLabel() bool { return t.kind == word || t.kind == quoted }

func (t token) String() string {
	if t.kind == endOfFile {
		return "the end of the file"
	}
	return fmt.Sprintf("%.40q", t.text)
}

// lexer cuts a MathProg data section into tokens. It skips commas, which are optional
// wherever they may stand. After an error it gives only endOfFile.
type lexer struct {
	file, text              string
	offset, line, lineStart int
	token                   token
	// lastLine is the line of the token before, and lastCount how many were read from it.
	lastLine, lastCount int
	err                 error
}

func newLexer(file, text string) *lexer {
	l := &lexer{file: file, text: text, line: 1}
	l.next()
	return l
}

func (l *lexer) place(line, column int) model.Place {
	return model.Place{File: l.file, Line: line, Column: column}
}

// fail records the first error, and ends the input.
func (l *lexer) fail(at token, format string, args ...any) {
	if l.err == nil {
		l.err = fmt.Errorf("%s: %s", l.place(at.line, at.column), fmt.Sprintf(format, args...))
	}
	l.offset, l.token = len(l.text), token{}
}

// accept moves past the current token if it is the given one.
func (l *lexer) accept(text string) bool {
	found := l.token.is(text)
	if found {
		l.next()
	}
	return found
}

// next returns the current token, and moves on.
func (l *lexer) next() token {
	current := l.token
	if current.line != l.lastLine {
		l.lastLine, l.lastCount = current.line, 0
	}
	l.lastCount++
	l.skipSpace()
	l.token = token{line: l.line, column: l.offset - l.lineStart + 1}
	rest := l.text[l.offset:]
	switch {
	case rest == "":
	case rest[0] == '"' || rest[0] == '\'':
		l.readString(rest)
	case strings.HasPrefix(rest, ":="):
		l.take(mark, 2)
	case !inWord[rest[0]]:
		l.take(mark, 1)
	default:
		n := 1
		for n < len(rest) && inWord[rest[n]] && !strings.HasPrefix(rest[n:], noBreakSpace) {
			n++
		}
		l.take(word, n)
	}
	return current
}

func (l *lexer) take(kind tokenKind, n int) {
	l.token.kind, l.token.text = kind, l.text[l.offset:l.offset+n]
	l.offset += n
}

// noBreakSpace comes with text that is pasted from a web page or a PDF.
const noBreakSpace = "\u00a0"

// inWord marks the bytes of names and numbers. Letters outside ASCII are taken too.
var inWord = func() (table [256]bool) {
	for c := range table {
		table[c] = c > ' ' && !strings.ContainsRune(`,;:=[](){}*#"'/`, rune(c))
	}
	return table
}()

func (l *lexer) skipSpace() {
	for l.offset < len(l.text) {
		rest := l.text[l.offset:]
		switch {
		case rest[0] <= ' ' || rest[0] == ',':
			l.skip(1)
		case strings.HasPrefix(rest, noBreakSpace):
			l.skip(len(noBreakSpace))
		case rest[0] == '#':
			n := strings.IndexAny(rest, "\r\n")
			if n < 0 {
				n = len(rest)
			}
			l.offset += n
		case strings.HasPrefix(rest, "/*"):
			n := strings.Index(rest[2:], "*/")
			if n < 0 {
				l.fail(token{line: l.line, column: l.offset - l.lineStart + 1}, "this comment is never closed")
				return
			}
			l.skip(n + 4)
		default:
			return
		}
	}
}

// skip moves on by n bytes, counting lines.
func (l *lexer) skip(n int) {
	for end := l.offset + n; l.offset < end; l.offset++ {
		if c := l.text[l.offset]; c == '\n' || (c == '\r' && !strings.HasPrefix(l.text[l.offset:], "\r\n")) {
			l.line, l.lineStart = l.line+1, l.offset+1
		}
	}
}

// readString reads a string on one line, in which a doubled quote stands for itself.
func (l *lexer) readString(rest string) {
	quote := rest[:1]
	for n := 1; n < len(rest) && rest[n] != '\n'; n++ {
		switch {
		case rest[n] != rest[0]:
		case strings.HasPrefix(rest[n+1:], quote):
			n++
		default:
			l.token.kind, l.token.text = quoted, strings.ReplaceAll(rest[1:n], quote+quote, quote)
			l.offset += n + 1
			return
		}
	}
	l.fail(l.token, "this string is never closed")
}
