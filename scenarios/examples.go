package scenarios

import (
	"embed"
	"fmt"
	"io/fs"
	"slices"

	"intertie/internal/lists"
	"intertie/internal/suggest"
)

//go:embed examples
var examples embed.FS

// Examples lists the names of the bundled examples. Load reads one as "example:NAME".
func Examples() []string {
	folders, _ := examples.ReadDir("examples") // the compiler has checked that it is there
	return lists.Map(folders, fs.DirEntry.Name)
}

// Example returns the files of a bundled example: NAME.yaml and whatever it reads.
func Example(name string) (fs.FS, error) {
	if !slices.Contains(Examples(), name) {
		return nil, Issues{{Text: name, Message: fmt.Sprintf("there is no example %q", name), Suggestion: suggest.Hint(name, Examples())}}
	}
	return fs.Sub(examples, "examples/"+name)
}
