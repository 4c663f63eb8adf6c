// Package pypsa turns a PyPSA network into a scenario with the same optimum as the linear
// program that PyPSA 1.0 builds of it. docs/pypsa.md says what becomes of each component.
package pypsa
