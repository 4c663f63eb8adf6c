package schema

import (
	"slices"
	"sync"

	"intertie/internal/lists"
	"intertie/internal/suggest"
)

// Table is the shape of a reference to a table, which may stand for any value.
var Table = record("Table", "Any value or block may come from a table. [Tables](tables.md) describes their columns.", []Key{
	key("table", text, Required, "A `.csv`, `.tsv`, `.txt`, `.xlsx` or `.xlsm` file, relative to the file that names it. Text may be gzipped, as `.csv.gz`."),
	sheet, where,
	key("partial", flag, "false", "Confirms that some rows of the table are meant to be left, which is otherwise a warning."),
	key("column", text, "", "Takes the values from this column, and leaves out the other columns of values."),
	key("parameter", text, "", "The key that all the values belong to, for a table that does not say."),
	key("ignore", names, "", "Columns to leave out."),
	key("unit", text, "the table's", "The unit of the values, such as `MW`, for a table that does not say. They are converted to the scenario's."),
	dates,
})

var (
	sheet = key("sheet", text, "the only table", "The sheet of a workbook.")
	where = key("where", by("column", text), "all rows", "Takes only the rows that have these texts in these columns.")
	dates = key("dates", oneOf("day-first", "month-first"), "what gives even steps", "How to read a time stamp such as 01/02/2030.")
)

// Nouns lists what the names of the format's maps can be.
func Nouns() []string {
	var nouns []string
	for _, s := range Records() {
		for _, k := range s.Keys {
			if noun := k.Shape.Noun; noun != "" && k.Name != where.Name && !slices.Contains(nouns, noun) {
				nouns = append(nouns, noun)
			}
		}
	}
	return nouns
}

// KeysUnder lists the keys of all the records that a value of that shape can hold.
func KeysUnder(shape *Shape) []string {
	var keys []string
	for _, s := range recordsUnder(shape) {
		for _, k := range s.Keys {
			keys = lists.Include(keys, k.Name)
		}
	}
	return keys
}

// IsKey reports whether a word, as suggest.Fold writes it, is a key anywhere in the format.
func IsKey(folded string) bool { return foldedKeys()[folded] }

var foldedKeys = sync.OnceValue(func() map[string]bool {
	keys := map[string]bool{}
	for _, key := range KeysUnder(File) {
		keys[suggest.Fold(key)] = true
	}
	return keys
})
