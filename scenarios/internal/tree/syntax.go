package tree

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"intertie/model"
)

var yamlError = regexp.MustCompile(`(?s)^(?:yaml: )?(?:line (\d+): )?(.*)$`)

// syntaxAdvice gives the usual cure for the YAML library's complaints.
var syntaxAdvice = []struct{ complaint, advice string }{
	{"mapping values are not allowed", `check the indentation, and put quotes around text that holds ": "`},
	{"did not find expected key", "check that the keys of this block are indented alike"},
	{"expected ',' or '}'", `look for a missing "," or "}" from here on`},
	{"expected ',' or ']'", `look for a missing "," or "]" from here on`},
	{"could not find expected ':'", `write "key: value", with a space after the colon`},
	{"unknown anchor", "an anchor (&name) must come before its alias (*name)"},
	{"unexpected end of stream", "look for a quote that is not closed"},
	{"escape", "write a Windows path with / or in single quotes"},
	{"hexdecimal", "write a Windows path with / or in single quotes"},
	{"cannot start any token", "remove any ``` around the scenario, and put quotes around text that starts with @ or %"},
}

// syntaxIssue turns the YAML library's error into a place, the line's text and advice.
func syntaxIssue(source *Source, text []byte, err error) *model.Issue {
	parts := yamlError.FindStringSubmatch(err.Error())
	line, _ := strconv.Atoi(parts[1])
	if line == 0 && !strings.Contains(parts[2], "anchor") && !strings.Contains(parts[2], "characters") {
		line = 1 // the library does not name the first line
	}
	issue := &model.Issue{Place: model.Place{File: source.File, Line: line}, Message: "this is not valid YAML: " + parts[2]}
	if strings.Contains(parts[2], "max depth") {
		issue.Message = fmt.Sprintf("values are nested deeper than the limit of %d levels", MaxDepth)
		return issue
	}
	for _, s := range syntaxAdvice {
		if strings.Contains(parts[2], s.complaint) {
			issue.Suggestion = s.advice
			break
		}
	}
	if stray := strayIndent(text, line); stray > 0 && strings.Contains(parts[2], "did not find expected key") {
		line, issue.Place.Line = stray, stray
		issue.Message, issue.Suggestion = "this line is not indented like any key above it", "line it up with the other keys of its block"
	}
	number := 0
	for content := range bytes.Lines(text) {
		number++
		indent := content[:len(content)-len(bytes.TrimLeft(content, " \t"))]
		if tab := bytes.IndexByte(indent, '\t'); tab >= 0 && (number == line || number == line+1) {
			issue.Place.Line, issue.Place.Column = number, tab+1
			issue.Message, issue.Suggestion = "this line is indented with a tab, which YAML forbids", "indent with spaces"
			issue.Text = Excerpt(string(content))
			break
		}
		if number == line {
			issue.Place.Column, issue.Text = len(indent)+1, Excerpt(string(content))
		}
	}
	return issue
}

// strayIndent returns the first line after start that steps back to a depth at which no block
// is open, or 0. The YAML library names only the start of the enclosing block, which can be far above.
func strayIndent(text []byte, start int) int {
	var open []int
	number := 0
	for line := range bytes.Lines(text) {
		number++
		content := bytes.TrimLeft(line, " ")
		if len(bytes.TrimSpace(content)) == 0 || content[0] == '#' {
			continue
		}
		depth := len(line) - len(content)
		outer, found := slices.BinarySearch(open, depth)
		if !found && outer < len(open) && number > start {
			return number
		}
		open = append(open[:outer], depth)
		if item, isItem := bytes.CutPrefix(content, []byte("- ")); isItem {
			open = append(open, len(line)-len(bytes.TrimLeft(item, " ")))
		}
	}
	return 0
}

// Excerpt shortens text to fit in a message.
func Excerpt(text string) string {
	const longest = 80
	if text = strings.TrimSpace(text); len(text) > longest {
		return strings.ToValidUTF8(text[:longest], "") + "..."
	}
	return text
}
