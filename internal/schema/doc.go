// Package schema is the one description of the scenario format: every key with its shape, range,
// dimension, field, meaning and default. Files are read, decoded and written by it, a
// model.Scenario is checked against it, and the JSON Schema and the reference page are generated
// from it. It names the model's fields without importing them, so that the model can import it.
package schema
