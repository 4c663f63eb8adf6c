// Package write sets out an imported scenario for a person to read and edit: YAML without
// defaults, with templates for what regions have in common, and with CSV tables beside it
// if it would otherwise be long. It writes the keys that an import can give, and periods of one year.
package write
