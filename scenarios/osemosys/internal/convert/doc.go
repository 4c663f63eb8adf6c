// Package convert turns OSeMOSYS data into a scenario with the same optimum as their
// formulation. Comments name its equations, such as EBb4. docs/osemosys.md says how the formulations differ.
package convert
