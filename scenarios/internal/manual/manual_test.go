package manual

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"intertie/internal/schema"
	"intertie/internal/shared"
	"intertie/solve"
)

var update = flag.Bool("update", false, "write the generated docs")

func solverKeys() []schema.Key {
	var keys []schema.Key
	for _, s := range solve.Settings() {
		shape := &schema.Shape{Kind: schema.Text, Choices: s.Choices}
		if s.IsSwitch {
			shape.Kind = schema.Flag
		}
		key := schema.Key{Name: strings.ReplaceAll(s.Name, "-", "_"), Shape: shape, Default: s.Default, Doc: strings.ToUpper(s.Help[:1]) + s.Help[1:] + "."}
		if key.Name != s.Name {
			key.Alias = s.Name
		}
		keys = append(keys, key)
	}
	return keys
}

// keepCurrent compares a file of docs with what generate makes of it.
func keepCurrent(t *testing.T, name string, generate func(old string) string) {
	path := filepath.Join(shared.Root(), "docs", name)
	old, _ := os.ReadFile(path)
	switch current := generate(string(old)); {
	case *update:
		if err := os.WriteFile(path, []byte(current), 0o644); err != nil {
			t.Fatal(err)
		}
	case current != string(old):
		t.Errorf("docs/%s is out of date; run go test ./scenarios/internal/manual -update", name)
	}
}

func TestTheReferencePageIsCurrent(t *testing.T) {
	const opening, closing = "<!-- generated:keys -->\n", "\n<!-- /generated:keys -->"
	keepCurrent(t, "format.md", func(old string) string {
		before, rest, _ := strings.Cut(old, opening)
		_, after, _ := strings.Cut(rest, closing)
		return before + opening + Reference(solverKeys()) + closing + after
	})
}

func TestTheJSONSchemaIsCurrent(t *testing.T) {
	generated, err := JSONSchema(solverKeys())
	if err != nil {
		t.Fatal(err)
	}
	keepCurrent(t, "scenario.schema.json", func(string) string { return string(generated) })
}
