// Package read turns a scenario file, with the files and tables that it names, into one tree
// whose keys and values have the shapes that the schema gives them. It reports every mistake
// of form and carries on, leaving an Invalid node in its place.
package read
