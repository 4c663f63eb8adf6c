package manual

import (
	"fmt"
	"strings"

	"intertie/internal/schema"
)

// Reference returns a section of Markdown for each record of the format, and for the solver's settings.
func Reference(solver []schema.Key) string {
	var page strings.Builder
	for _, record := range append(schema.Records(), schema.Table) {
		fmt.Fprintf(&page, "\n### %s\n", record.Title)
		if record.Doc != "" {
			fmt.Fprintf(&page, "\n%s\n", record.Doc)
		}
		switch record { // their other keys are those of the top level
		case schema.Case:
		case schema.WeatherYear:
			writeKeys(&page, record.Keys[:1])
		default:
			writeKeys(&page, record.Keys)
		}
	}
	page.WriteString("\n### Solver\n")
	writeKeys(&page, solver)
	return page.String()
}

func writeKeys(page *strings.Builder, keys []schema.Key) {
	page.WriteString("\n| key | value | default | meaning |\n|---|---|---|---|\n")
	for _, k := range keys {
		name := "`" + k.Name + "`"
		if k.Alias != "" {
			name += " or `" + k.Alias + "`"
		}
		fmt.Fprintf(page, "| %s | %s | %s | %s |\n", name, describe(k.Shape), k.Default, k.Doc)
	}
}

// describe words a shape as the page's section on values does.
func describe(s *schema.Shape) string {
	switch {
	case s == schema.Solver:
		return link("Solver")
	case s.Choices != nil:
		return "`" + strings.Join(s.Choices, "`, `") + "`"
	case s.Kind == schema.Record:
		return link(s.Title)
	case s.Kind == schema.Map:
		return s.Noun + ": " + describe(s.Element)
	case s.Kind == schema.List && s.Element.Kind == schema.Text:
		return "names"
	case s.Kind == schema.List:
		return "list of " + describe(s.Element)
	case s.Kind == schema.Series && s.Limit != 0:
		return "limit"
	}
	return map[schema.Kind]string{schema.Text: "text", schema.Flag: "`true`, `false`", schema.Number: "number", schema.Year: "whole number",
		schema.Series: "series", schema.Sliced: "sliced", schema.Include: "files", schema.Opaque: "anything"}[s.Kind]
}

func link(title string) string {
	return fmt.Sprintf("[%s](#%s)", strings.ToLower(title), anchor(title))
}

func anchor(title string) string { return strings.ReplaceAll(strings.ToLower(title), " ", "-") }
