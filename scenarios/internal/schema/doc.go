// Package schema is the one description of the scenario format: every key with its shape,
// meaning and default. Files are read against it, and the JSON Schema and the reference page
// are generated from it.
package schema
