// Package schema has moved to intertie/internal/schema.
package schema

import "intertie/internal/schema"

// The types, under their old import path.
type (
	Shape = schema.Shape
	Key   = schema.Key
	Kind  = schema.Kind
)

// The constants, under their old import path.
const (
	Version, Required                        = schema.Version, schema.Required
	Text, Flag, Number, Year, Series, Sliced = schema.Text, schema.Flag, schema.Number, schema.Year, schema.Series, schema.Sliced
	List, Map, Record, Include, Opaque       = schema.List, schema.Map, schema.Record, schema.Include, schema.Opaque
)

// The shapes and functions, under their old import path.
var (
	File, Case, Table, Mode                           = schema.File, schema.Case, schema.Table, schema.Mode
	Advice, Synonym, IsKey, KeysUnder, Nouns, Records = schema.Advice, schema.Synonym, schema.IsKey, schema.KeysUnder, schema.Nouns, schema.Records
)
