// Package scenarios reads scenario files: YAML with templates, cases, included files and
// tables. Load checks every case and reports all mistakes at once, each with its place;
// the File then gives a model.Scenario for each case.
//
// The format is described in docs/format.md and docs/tables.md.
package scenarios
