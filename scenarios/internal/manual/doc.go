// Package manual writes the reference tables of docs/format.md and the JSON Schema for editors,
// both from package schema. Its test keeps them current:
//
//	go test ./scenarios/internal/manual -update
package manual
