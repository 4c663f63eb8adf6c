package manual

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strings"

	"intertie/internal/schema"
)

type object = map[string]any

// JSONSchema returns the format in draft 7, which editors know best. It requires no key and
// allows null everywhere, since a template, a case or an included file holds only a part.
func JSONSchema(solver []schema.Key) ([]byte, error) {
	definitions := object{
		"number": object{"type": []string{"number", "string", "null"}, "pattern": `^([-+−]? ?[0-9.][0-9.,' _]*([eE][-+]?[0-9]+)? ?%?|none)$`},
		"text":   object{"type": []string{"string", "number", "boolean", "null"}},
		"series": anyOf(reference("number"), reference("table"), object{"type": "array", "items": reference("number")},
			object{"type": "object", "propertyNames": object{"pattern": "^[0-9]+$"}, "additionalProperties": reference("number")}),
		"sliced": anyOf(reference("series"), object{"type": "object", "additionalProperties": reference("series")}),
		"solver": properties(solver),
	}
	for _, record := range schema.Records() {
		definitions[anchor(record.Title)] = properties(record.Keys)
	}
	table := properties(schema.Table.Keys)
	table["required"] = []string{"table"}
	table["type"] = "object"
	definitions["table"] = table

	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", " ")
	err := encoder.Encode(object{
		"$schema": "http://json-schema.org/draft-07/schema#", "title": fmt.Sprintf("intertie scenario, format %d", schema.Version),
		"allOf": []any{reference(anchor(schema.File.Title))}, "definitions": definitions,
	})
	return out.Bytes(), err
}

func reference(name string) object { return object{"$ref": "#/definitions/" + name} }

func anyOf(forms ...any) object { return object{"anyOf": forms} }

func properties(keys []schema.Key) object {
	all := object{}
	for _, k := range keys {
		property := anyOf(forms(k.Shape)...)
		property["description"] = k.Doc
		if k.Default == schema.Required {
			property["description"] = k.Doc + " Required."
		} else if k.Default != "" {
			property["description"] = strings.TrimSuffix(k.Doc, ".") + ". Default: " + k.Default + "."
		}
		if all[k.Name] = property; k.Alias != "" {
			all[k.Alias] = property
		}
	}
	return object{"type": []string{"object", "null"}, "properties": all, "additionalProperties": false}
}

// forms lists the ways in which a value may be written.
func forms(s *schema.Shape) []any {
	null, table := object{"type": "null"}, reference("table")
	bareNames := object{"type": "array", "items": reference("text")}
	switch {
	case s == schema.Solver:
		return []any{reference("solver")}
	case s.Choices != nil:
		return []any{object{"enum": s.Choices}, null, table}
	}
	switch s.Kind {
	case schema.Flag:
		return []any{object{"enum": []any{true, false, "yes", "no", nil}}, table}
	case schema.Number, schema.Year:
		return []any{reference("number"), table}
	case schema.Series:
		return []any{reference("series")}
	case schema.Sliced:
		return []any{reference("sliced")}
	case schema.List:
		return append([]any{object{"type": "array", "items": anyOf(forms(s.Element)...)}}, forms(s.Element)...)
	case schema.Map:
		written := []any{object{"type": []string{"object", "null"}, "additionalProperties": anyOf(forms(s.Element)...)}, table}
		if s.Element.Kind == schema.Record {
			written = append(written, bareNames)
		}
		return written
	case schema.Record:
		if s.Short != "" {
			return append([]any{reference(anchor(s.Title))}, forms(s.Key(s.Short).Shape)...)
		}
		if s.ListsNames() {
			return []any{reference(anchor(s.Title)), table, bareNames}
		}
		return []any{reference(anchor(s.Title)), table}
	case schema.Include:
		return []any{object{"type": "array", "items": anyOf(reference("text"), table)}, reference("text"), table}
	case schema.Opaque:
		return []any{object{}}
	}
	return []any{reference("text"), table}
}
