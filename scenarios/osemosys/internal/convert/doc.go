// Package convert turns OSeMOSYS data into a scenario with the same optimum as the official
// formulations. Comments name their equations, such as EBb4. Where the long one and the fast
// one disagree, docs/osemosys.md says which is followed.
package convert
