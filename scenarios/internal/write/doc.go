// Package write sets out a scenario for a person to read and edit: YAML with the keys that are
// given, with templates for what regions have in common, and with CSV tables beside it if it
// would otherwise be long. The schema says what the keys are, so a new one needs no change here.
package write
